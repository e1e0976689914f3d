// TeX as MathML, through Temml. It is bundled apart, and loaded only for remarks with mathematics.

import temml from "temml";

const LONGEST = 4000;
/** A macro that doubles its argument would fill the memory long before any limit on expansions. */
const DEFINITION = /\\([gex]?def|let|futurelet|(re)?newcommand|providecommand|DeclareMathOperator)(?![A-Za-z])/;
const NEEDS_DISPLAY_MODE = /\\(begin|tag|\\)/;

/** @type {WeakMap<Element, Set<HTMLElement>>} */
const hostsByColumn = new WeakMap();
const resizing = new ResizeObserver((entries) => requestAnimationFrame(() => {
  for (const { target } of entries) {
    if (target.isConnected) hostsByColumn.get(target)?.forEach((host) => shrink(host, target));
    else resizing.unobserve(target);
  }
}));

/**
 * Makes mathematics smaller if its widest unbreakable piece is wider than its column.
 * @param {HTMLElement} host
 * @param {Element} column
 * @returns {void}
 */
function shrink(host, column) {
  host.style.removeProperty("font-size");
  const pieces = [...host.querySelectorAll("math > *")].map((piece) => Math.max(piece.getBoundingClientRect().width, piece.scrollWidth));
  const widest = Math.max(0, ...pieces);
  if (column.clientWidth > 0 && widest > column.clientWidth) host.style.setProperty("font-size", `${(0.97 * column.clientWidth) / widest}em`);
}

/**
 * @param {HTMLElement} host
 * @returns {void}
 */
function keepWithinColumn(host) {
  const column = host.closest("p, li, h1, h2, h3");
  if (!column) return;
  hostsByColumn.set(column, (hostsByColumn.get(column) ?? new Set()).add(host));
  shrink(host, column);
  resizing.observe(column);
}

/**
 * Temml runs untrusted, which leaves out the commands that link, load or style anything.
 * @param {HTMLElement} host
 * @param {string} tex
 * @param {boolean} isDisplay
 * @returns {void}
 */
export function typeset(host, tex, isDisplay) {
  try {
    if (tex.length > LONGEST) throw new Error(`it has more than ${LONGEST} characters`);
    if (DEFINITION.test(tex)) throw new Error("macros cannot be defined here");
    /** @type {(displayMode: boolean) => void} */
    const render = (displayMode) => temml.render(tex, host, { displayMode, wrap: "tex", throwOnError: true, trust: false, maxSize: [10, 120] });
    render(isDisplay);
    // Temml breaks no display into lines, so one that is too wide is set like running mathematics.
    if (isDisplay && !NEEDS_DISPLAY_MODE.test(tex) && (host.firstElementChild?.scrollWidth ?? 0) > host.clientWidth) {
      render(false);
      host.firstElementChild?.setAttribute("displaystyle", "true");
    }
    keepWithinColumn(host);
    for (const element of host.querySelectorAll("[id], [href]")) {
      element.removeAttribute("id");
      element.removeAttribute("href");
    }
  } catch (error) {
    const [source, reason] = [document.createElement("code"), document.createElement("small")];
    source.textContent = tex;
    reason.textContent = ` (not typeset: ${error instanceof Error ? error.message.trim().split(/ at (position|end of input)/)[0] : error})`;
    host.replaceChildren(source, reason);
  }
}
