// Starts the page, or says what it needs. This is not a module, since modules do not load in the
// very places that it has to explain.

/** The smallest module that uses a SIMD instruction, as the page and its worker do. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";
const RELEASE_FOLDER = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);

/** @returns {string | undefined} Why the page cannot run here. */
function hindrance() {
  if (location.protocol === "file:") {
    return "kinterval cannot run from a file:// address, because browsers start no modules or workers there. Serve this folder instead: run “python3 -m http.server” in it, and open the address that it prints.";
  }
  if (origin === "null") {
    return "kinterval cannot run in this sandboxed frame, because its solver may not start there. Add allow-same-origin to the frame's sandbox attribute, or open the page in a tab of its own.";
  }
  const probe = Uint8Array.from(atob(SIMD_PROBE), (character) => character.charCodeAt(0));
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(probe)) {
    return "kinterval needs WebAssembly with SIMD, which this browser lacks or has turned off. Any current Firefox, Chrome, Edge or Safari will do.";
  }
  return undefined;
}

/**
 * @param {string} reason
 * @returns {void}
 */
function giveUp(reason) {
  const message = document.querySelector(".loading");
  message?.classList.remove("loading");
  message?.setAttribute("role", "alert");
  message?.replaceChildren(reason);
}

/** @returns {Promise<void>} */
async function start() {
  /** @type {[typeof import("./theme.js"), typeof import("./release.js")]} */
  const [theme, release] = await Promise.all([import(`${RELEASE_FOLDER}theme.js`), import(`${RELEASE_FOLDER}release.js`)]);
  theme.followTheme();
  void release.leaveIfOutdated();
  const app = await import(`${RELEASE_FOLDER}app.js`);
  await app.default();
  release.keepForOfflineUse();
}

const reason = hindrance();
if (reason) {
  giveUp(reason);
} else {
  start().catch((error) => giveUp(`kinterval could not be loaded. Check the connection and reload the page. (${String(error)})`));
}
