// What to colour in a line of a formula. The engine's reader alone decides what a text means.

/** @typedef {"plain" | "cnf" | "wcnf"} Notation */
/** @typedef {"comment" | "keyword" | "clause" | "var" | "weight" | "sign"} Kind */

const NAME = String.raw`"[^"\n]*"|[\p{L}\p{N}\p{M}_][\p{L}\p{N}\p{M}_'.%@?]*`;

/** Each group is named after its kind; the first that matches wins. */
const PLAIN = [
  String.raw`(?<comment>(?:#|//|^\s*%).*)`,
  String.raw`(?<keyword>^\s*vars\s*:|\b(?:let(?=\s+\w+\s*=)|for\s+\w+\s+in\b[^:)#]*))`,
  String.raw`(?<clause>(?:${NAME})(?=\s*(?:\[[^\]]*\]\s*)?:))`,
  String.raw`(?<weight>\[[^\]]*\](?=\s*:))`,
  String.raw`(?<sign>\\[a-z]+|(?:n?and|[nx]?or|xnor|not|implies|iff?|then|else|true|false|at_?most|at_?least|exactly)(?![\p{L}\p{N}_])|[^\s\p{L}\p{N}_"])`,
  String.raw`(?<var>${NAME})`,
];
const DIMACS = [String.raw`(?<comment>^\s*c.*)`, String.raw`(?<keyword>^\s*[pw]\b.*)`];
const LITERALS = [String.raw`(?<sign>\b0\b|-)`, String.raw`(?<var>\d+)`];

/** @type {Record<Notation, RegExp>} */
const PATTERNS = {
  plain: new RegExp(PLAIN.join("|"), "giu"),
  cnf: new RegExp([...DIMACS, ...LITERALS].join("|"), "g"),
  wcnf: new RegExp([...DIMACS, String.raw`(?<weight>^\s*(?:h|\d+))`, ...LITERALS].join("|"), "g"),
};

/**
 * @param {string} line
 * @param {Notation} notation
 * @returns {Generator<{ from: number, to: number, kind: Kind }>}
 */
export function* tokens(line, notation) {
  for (const match of line.matchAll(PATTERNS[notation])) {
    const [kind] = Object.entries(match.groups ?? {}).find(([, text]) => text !== undefined) ?? [];
    yield { from: match.index, to: match.index + match[0].length, kind: /** @type {Kind} */ (kind) };
  }
}
