// TeX as MathML, through Temml. It is bundled apart, and loaded only for remarks with mathematics.

import temml from "temml";

const LONGEST = 4000;
/** A macro that doubles its argument would fill the memory long before any limit on expansions. */
const DEFINITION = /\\([gex]?def|let|futurelet|(re)?newcommand|providecommand|DeclareMathOperator)(?![A-Za-z])/;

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
    temml.render(tex, host, { displayMode: isDisplay, throwOnError: true, trust: false, maxSize: [10, 120] });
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
