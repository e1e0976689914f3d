// CodeMirror, as src/app/components/editor/source.rs drives it. The page owns the text and its
// history. Offsets count UTF-16 units.

import { standardKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { openSearchPanel, search, searchKeymap } from "@codemirror/search";
import { Annotation, Compartment, EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";

import { colours, huedLines, notation, setHues, theme } from "./colours.js";

/** @typedef {{ line: number, column: number, length: number }} Place Counted in characters, from 1. */
/** @typedef {"within" | "typed over" | "pasted over"} Manner Whether a change is within the text, or takes the place of all of it. */
/** @typedef {(splices: { from: number, to: number, inserted: string }[], manner: Manner, time: number) => void} OnChange */
/** @typedef {(offsets: [lineStart: number, pointer: number, lineEnd: number] | undefined) => void} OnPoint */

const LONGEST_INSERTION = 10_000;
/** A selection counts as the whole text if it leaves out no more than this much white space at either end. */
const LONGEST_MARGIN = 200;
const LIGHTING_DELAY_MS = 40;

/** @type {import("@codemirror/state").AnnotationType<boolean>} */
const fromPage = Annotation.define();
/** @type {import("@codemirror/state").StateEffectType<number | undefined>} */
const lightAt = StateEffect.define();

const litLine = StateField.define({
  create: () => Decoration.none,
  update(lit, { effects, docChanged, newDoc }) {
    const effect = effects.find((effect) => effect.is(lightAt));
    if (!effect) return docChanged ? Decoration.none : lit;
    if (effect.value === undefined || effect.value > newDoc.length) return Decoration.none;
    return Decoration.set(Decoration.line({ class: "lit" }).range(newDoc.lineAt(effect.value).from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * @param {import("@codemirror/state").Text} doc
 * @param {Place} place
 * @returns {{ from: number, to: number }}
 */
function rangeOf(doc, place) {
  const { from, text } = doc.line(Math.min(Math.max(place.line, 1), doc.lines));
  let units = 0;
  const advance = (/** @type {number} */ characters) => {
    for (; characters > 0 && units < text.length; characters--) units += (text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
    return from + units;
  };
  return { from: advance(place.column - 1), to: advance(place.length) };
}

/**
 * One change that covers all that differs, so that the cursor and the scrolling stay elsewhere.
 * @param {string} old
 * @param {string} text
 * @returns {{ from: number, to: number, insert: string }}
 */
function difference(old, text) {
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old.charCodeAt(head) === text.charCodeAt(head)) head++;
  while (tail < shorter - head && old.charCodeAt(old.length - 1 - tail) === text.charCodeAt(text.length - 1 - tail)) tail++;
  return { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
}

/**
 * @param {import("@codemirror/state").Text} doc
 * @param {{ from: number, to: number }} range
 * @returns {boolean}
 */
function isWholeText(doc, { from, to }) {
  return from <= LONGEST_MARGIN && doc.length - to <= LONGEST_MARGIN && !(doc.sliceString(0, from) + doc.sliceString(to)).trim();
}

/**
 * @param {EditorState} before
 * @param {Parameters<OnChange>[0]} splices
 * @returns {Manner}
 */
function mannerOf({ doc, selection }, splices) {
  const [splice] = splices;
  const isPasted = [...splice.inserted.slice(0, 4)].length > 1;
  // Backspace on the last character also changes the whole text, but nothing was selected then.
  const wasSelected = !selection.main.empty && isWholeText(doc, selection.main);
  const isReplaced = splices.length === 1 && isWholeText(doc, splice) && (isPasted || (splice.from < splice.to && splice.inserted !== ""));
  if (!wasSelected && !isReplaced) return "within";
  return isPasted ? "pasted over" : "typed over";
}

/**
 * @param {OnChange} onChange
 * @returns {import("@codemirror/state").Extension}
 */
function reportChanges(onChange) {
  return EditorView.updateListener.of((update) => {
    if (!update.docChanged || update.transactions.some((transaction) => transaction.annotation(fromPage))) return;
    /** @type {Parameters<OnChange>[0]} */
    const splices = [];
    update.changes.iterChanges((from, to, _newFrom, _newTo, inserted) => splices.push({ from, to, inserted: inserted.toString() }));
    onChange(splices, mannerOf(update.startState, splices), performance.now());
  });
}

/**
 * CodeMirror hears of a new selection only a moment later, so the browser's own counts where it can be read.
 * @param {EditorView} view
 * @returns {{ from: number, to: number }}
 */
function selected(view) {
  const selection = /** @type {Partial<Document>} */ (view.root).getSelection?.();
  if (!selection?.rangeCount) return view.state.selection.main;
  const { startContainer, startOffset, endContainer, endOffset } = selection.getRangeAt(0);
  return { from: view.posAtDOM(startContainer, startOffset), to: view.posAtDOM(endContainer, endOffset) };
}

/**
 * Left to itself, a browser that types over coloured text keeps the colour in an inline style,
 * which the page's Content-Security-Policy forbids.
 * @param {InputEvent} event
 * @param {EditorView} view
 * @returns {boolean} Whether the event was dealt with.
 */
function typeOverSelection(event, view) {
  const { from, to } = selected(view);
  if (event.inputType !== "insertText" || event.data === null || from === to) return false;
  const insert = view.state.toText(event.data);
  view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length }, scrollIntoView: true, userEvent: "input.type" });
  return true;
}

export class TextEditor {
  #root;
  #view;
  #extensions;
  #notation = new Compartment();
  #isPointedAt = false;
  #lighting = 0;

  /**
   * @param {Element} host
   * @param {OnChange} onChange
   * @param {OnPoint} onPoint
   * @param {(line: number) => void} onCursor
   */
  constructor(host, onChange, onPoint, onCursor) {
    // In a shadow root CodeMirror adopts its style sheets, and so needs no inline style element.
    this.#root = host.attachShadow({ mode: "open" });
    this.#extensions = [
      [lineNumbers(), EditorView.lineWrapping, highlightSpecialChars(), placeholder("Type a formula, or drop a file"), theme, colours, litLine, huedLines],
      [search({ top: true }), keymap.of([...standardKeymap, ...searchKeymap])],
      EditorView.contentAttributes.of({ "aria-label": "Formula text", "data-testid": "formula-input", tabindex: "0" }),
      // The page opens a dropped file, in place of the text.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length), beforeinput: typeOverSelection }),
      reportChanges(onChange),
      EditorView.updateListener.of(({ state, selectionSet, docChanged }) => {
        // The page may be in the middle of the change that moved the cursor.
        if (selectionSet || docChanged) queueMicrotask(() => onCursor(state.doc.lineAt(state.selection.main.head).number));
      }),
    ];
    // It is shown with its first text. Whatever was typed before that would be mixed into it.
    this.#view = new EditorView({ root: this.#root, state: this.#stateOf("", "plain") });
    this.#followPointer(onPoint);
  }

  /**
   * @param {string} doc
   * @param {import("./tokens.js").Notation} name
   * @returns {EditorState}
   */
  #stateOf(doc, name) {
    return EditorState.create({ doc, extensions: [this.#notation.of(notation.of(name)), this.#extensions] });
  }

  /**
   * @param {OnPoint} onPoint
   * @returns {void}
   */
  #followPointer(onPoint) {
    const view = this.#view;
    view.scrollDOM.addEventListener("pointermove", ({ clientX: x, clientY: y }) => {
      const pointer = view.posAtCoords({ x, y }, false);
      const line = view.state.doc.lineAt(pointer);
      this.#isPointedAt = true;
      onPoint(y - view.documentTop > view.lineBlockAt(pointer).bottom ? undefined : [line.from, pointer, line.to]);
    });
    view.scrollDOM.addEventListener("pointerleave", () => {
      this.#isPointedAt = false;
      onPoint(undefined);
    });
  }

  /**
   * @param {string} text
   * @param {boolean} isOtherDocument Whether to start at its top.
   * @returns {void}
   */
  setText(text, isOtherDocument) {
    if (!this.#view.dom.parentNode) this.#root.append(this.#view.dom);
    const { doc } = this.#view.state;
    const change = isOtherDocument
      ? { changes: { from: 0, to: doc.length, insert: text }, selection: { anchor: 0 } }
      : { changes: difference(doc.toString(), text) };
    // While the editor is off the screen, CodeMirror draws every line that a change inserts.
    if (change.changes.insert.length > LONGEST_INSERTION) this.#view.setState(this.#stateOf(text, this.#view.state.facet(notation)));
    else this.#view.dispatch({ ...change, annotations: fromPage.of(true) });
    // CodeMirror's own scrolling would move the whole page to the editor.
    if (isOtherDocument) this.#view.scrollDOM.scrollTo(0, 0);
  }

  /**
   * @param {import("./tokens.js").Notation} name
   * @returns {void}
   */
  setNotation(name) {
    if (name !== this.#view.state.facet(notation)) this.#view.dispatch({ effects: this.#notation.reconfigure(notation.of(name)) });
  }

  /**
   * @param {import("./colours.js").Hues} hues
   * @returns {void}
   */
  setHues(hues) {
    if (hues.length > 0 || this.#view.state.field(huedLines).size > 0) this.#view.dispatch({ effects: setHues.of(hues) });
  }

  /**
   * @param {{ place: Place, severity: "error" | "warning", message: string }[]} remarks
   * @returns {void}
   */
  setRemarks(remarks) {
    const { state } = this.#view;
    const diagnostics = remarks.map(({ place, severity, message }) => ({ ...rangeOf(state.doc, place), severity, message: message.replaceAll("`", "") }));
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }

  /**
   * Lights the line, and brings it into view unless the user is busy with the text.
   * @param {number | undefined} offset
   * @returns {void}
   */
  light(offset) {
    // CodeMirror measures at every change, which must not hold up the figure's frame.
    clearTimeout(this.#lighting);
    this.#lighting = window.setTimeout(() => this.#lightNow(offset), LIGHTING_DELAY_MS);
  }

  /**
   * @param {number | undefined} offset
   * @returns {void}
   */
  #lightNow(offset) {
    const view = this.#view;
    view.dispatch({ effects: lightAt.of(offset) });
    if (offset === undefined || offset > view.state.doc.length || this.#isPointedAt || view.hasFocus) return;
    view.requestMeasure({
      read: () => ({ line: view.lineBlockAt(Math.min(offset, view.state.doc.length)), top: view.scrollDOM.scrollTop, height: view.scrollDOM.clientHeight }),
      write({ line, top, height }) {
        if (line.top < top || line.bottom + line.height > top + height) view.scrollDOM.scrollTop = line.top - height / 2;
      },
    });
  }

  /**
   * @param {Place} place
   * @returns {void}
   */
  reveal(place) {
    const { from, to } = rangeOf(this.#view.state.doc, place);
    this.#view.dispatch({ selection: { anchor: from, head: to }, effects: EditorView.scrollIntoView(from, { yMargin: 30, xMargin: 60 }) });
    this.#view.focus();
  }

  /** @returns {void} */
  selectAll() {
    this.#view.dispatch({ selection: { anchor: 0, head: this.#view.state.doc.length } });
    this.#view.focus();
  }

  /** @returns {void} */
  search() {
    openSearchPanel(this.#view);
  }

  /** @returns {void} */
  destroy() {
    clearTimeout(this.#lighting);
    this.#view.destroy();
  }
}
