// The editor's look: the page's own colours, on the part of the text that is in view.

import { Facet, RangeSetBuilder, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin } from "@codemirror/view";

import { tokens } from "./tokens.js";

/** @type {Facet<import("./tokens.js").Notation, import("./tokens.js").Notation>} */
export const notation = Facet.define({ combine: (values) => values[0] ?? "plain" });

/**
 * @param {EditorView} view
 * @returns {import("@codemirror/view").DecorationSet}
 */
function colouring(view) {
  /** @type {RangeSetBuilder<Decoration>} */
  const marks = new RangeSetBuilder();
  for (const range of view.visibleRanges) {
    let start = range.from;
    for (const line of view.state.sliceDoc(range.from, range.to).split("\n")) {
      for (const { from, to, kind } of tokens(line, view.state.facet(notation))) {
        marks.add(start + from, start + to, Decoration.mark({ class: kind }));
      }
      start += line.length + 1;
    }
  }
  return marks.finish();
}

export const colours = ViewPlugin.define(
  (view) => ({
    marks: colouring(view),
    /** @param {import("@codemirror/view").ViewUpdate} update */
    update(update) {
      const hasOtherNotation = update.state.facet(notation) !== update.startState.facet(notation);
      if (update.docChanged || update.viewportChanged || hasOtherNotation) this.marks = colouring(update.view);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

/** @typedef {[line: number, ink: string][]} Hues The lines with rules, ascending and from 1, each with its colour. */

/** @type {import("@codemirror/state").StateEffectType<Hues>} */
export const setHues = StateEffect.define();

/** A line with rules has a stripe in the colour of their bars. */
export const huedLines = StateField.define({
  create: () => Decoration.none,
  update(stripes, { effects, changes, newDoc }) {
    /** @type {Hues | undefined} */
    const hues = effects.find((effect) => effect.is(setHues))?.value;
    if (!hues) return stripes.map(changes);
    const present = hues.filter(([line]) => line <= newDoc.lines);
    return Decoration.set(present.map(([line, ink]) => Decoration.line({ class: `hue-${ink}` }).range(newDoc.line(line).from)));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * @param {string} ink
 * @returns {Record<string, string>}
 */
function underlined(ink) {
  return { background: `var(--${ink}-tint)`, paddingBottom: "0", textDecoration: `underline wavy var(--${ink}) 1px`, textDecorationSkipInk: "none", textUnderlineOffset: "3px" };
}

const control = { margin: "0", minHeight: "26px", border: "1px solid var(--line)", borderRadius: "6px", background: "var(--paper)", color: "inherit", font: "inherit" };

export const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { font: "var(--source-font)", scrollbarWidth: "thin" },
  ".cm-content": { padding: "8px 0", caretColor: "var(--text)" },
  ".cm-line": { padding: "0 10px" },
  ".cm-gutters": { border: "0", background: "var(--wash)", color: "var(--muted)" },
  ".cm-lineNumbers .cm-gutterElement": { padding: "0 6px 0 10px" },
  ".cm-placeholder, .comment, .sign": { color: "var(--muted)" },
  // A word joiner keeps a line from breaking between a minus and its name.
  ".sign::after": { content: '"\\2060"' },
  ".cm-specialChar": { color: "var(--obstruction)" },
  ".var": { color: "var(--var)" },
  ".clause, .weight": { color: "var(--clause)" },
  ".clause, .keyword": { fontWeight: "600" },
  ...Object.fromEntries(["clause", "violet", "olive", "slate"].map((ink) => [`.hue-${ink}`, { boxShadow: `inset 4px 0 var(--${ink})` }])),
  ".lit": { background: "var(--clause-tint)" },
  ".cm-lintRange-error": underlined("obstruction"),
  ".cm-lintRange-warning": underlined("added"),
  ".cm-tooltip": { maxWidth: "22em", overflow: "hidden", border: "1px solid var(--line)", borderRadius: "8px", background: "var(--paper)", boxShadow: "var(--shadow)" },
  ".cm-searchMatch": { background: "var(--added-tint)" },
  ".cm-searchMatch-selected": { background: "var(--added-tint)", outline: "1.5px solid var(--added)" },
  ".cm-panels": { zIndex: "1", borderColor: "var(--border)", background: "var(--wash)", color: "var(--text)" },
  ".cm-panel.cm-search": { display: "flex", flexWrap: "wrap", gap: "4px", padding: "6px 30px 6px 8px", fontSize: "12px" },
  ".cm-panel.cm-search :is(label, br, [name=select])": { display: "none" },
  ".cm-panel.cm-search input.cm-textfield": { ...control, flex: "1 1 36%", width: "0", font: "var(--source-font)" },
  ".cm-panel.cm-search button.cm-button": { ...control, padding: "0 7px" },
  ".cm-panel.cm-search [name=close]": { top: "6px", width: "24px", height: "26px", color: "inherit", fontSize: "18px" },
});
