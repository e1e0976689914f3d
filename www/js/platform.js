// Browser features that the Rust side uses; see src/app/browser/platform.rs.

export { fetchArticle, showSection, whenNear } from "./notes.js";
export { isOutdated } from "./release.js";
export { toggleTheme } from "./theme.js";

/** Safari draws nothing on a larger canvas. */
const MOST_PIXELS = 16_000_000;

/** @type {Promise<WebAssembly.Module> | undefined} */
let solver;

/** @returns {string} */
export function licencesUrl() {
  return new URL("licences.txt", import.meta.url).href;
}

/**
 * The first figure needs neither the solver nor the editor, so they wait until it is painted.
 * @returns {Promise<void>}
 */
function afterPaint() {
  return new Promise((resolve) => (document.hidden ? resolve() : requestAnimationFrame(() => setTimeout(resolve))));
}

/** @returns {Promise<WebAssembly.Module>} */
async function compileSolver() {
  await afterPaint();
  const response = await fetch(new URL("worker_bg.wasm", import.meta.url));
  // Streaming needs the right media type, which not every host sends.
  const isTyped = response.headers.get("Content-Type") === "application/wasm";
  return isTyped ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/**
 * All workers share one compiled module, so a cancelled one is replaced at once.
 * @returns {Worker}
 */
export function startWorker() {
  const worker = new Worker(new URL("worker-boot.js", import.meta.url), { type: "module" });
  solver ??= compileSolver();
  solver.then(
    (module) => worker.postMessage(module),
    () => {
      solver = undefined;
      worker.dispatchEvent(new Event("error"));
    },
  );
  return worker;
}

/** @returns {number} */
export function coreCount() {
  return navigator.hardwareConcurrency || 2;
}

/**
 * What the page and its workers may take together. Only Chromium tells how much memory the device
 * has, so elsewhere one without a mouse is taken for a phone.
 * @returns {number}
 */
export function memoryBudgetMib() {
  const told = /** @type {{ deviceMemory?: number }} */ (navigator).deviceMemory;
  const gibibytes = told ?? (matchMedia("(any-pointer: fine)").matches ? 8 : 4);
  return Math.min(1024, Math.max(256, 128 * gibibytes));
}

/**
 * @param {ConstructorParameters<typeof import("../editor/editor.js").TextEditor>} parts
 * @returns {Promise<import("../editor/editor.js").TextEditor>}
 */
export async function createEditor(...parts) {
  await afterPaint();
  /** @type {typeof import("../editor/editor.js")} */
  const { TextEditor } = await import(new URL("editor.js", import.meta.url).href);
  return new TextEditor(...parts);
}

/** @type {typeof import("../math/math.js") | undefined} */
let math;

/**
 * The TeX stands in until the library has come, and stays if it cannot.
 * @param {HTMLElement} host
 * @param {string} tex
 * @param {boolean} isDisplay
 * @returns {Promise<void>}
 */
export async function renderMath(host, tex, isDisplay) {
  host.textContent = tex;
  math ??= await import(new URL("math.js", import.meta.url).href).catch(() => undefined);
  if (host.textContent === tex) math?.typeset(host, tex, isDisplay);
}

/**
 * @param {HTMLElement} notes
 * @returns {void}
 */
export function renderAllMath(notes) {
  for (const host of /** @type {NodeListOf<HTMLElement>} */ (notes.querySelectorAll(".math"))) {
    void renderMath(host, host.textContent ?? "", host.classList.contains("display"));
  }
}

/**
 * @param {string} name
 * @param {string} type
 * @param {Uint8Array<ArrayBuffer>} content
 * @returns {void}
 */
export function download(name, type, content) {
  const link = document.createElement("a");
  // Excel reads a CSV file as UTF-8 only after a byte order mark.
  link.href = URL.createObjectURL(new Blob([name.endsWith(".csv") ? "\uFEFF" : "", content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {string} text
 * @returns {Promise<void>}
 */
export async function copyText(text) {
  await navigator.clipboard.writeText(text);
}

/**
 * @param {Blob} file
 * @returns {Promise<Uint8Array>}
 */
export async function readFile(file) {
  return new Uint8Array(await file.arrayBuffer());
}

/**
 * At twice the size if that fits, for slides and print.
 * @param {string} svg
 * @returns {Promise<Uint8Array>}
 */
export async function svgToPng(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  try {
    await image.decode();
    const scale = Math.min(2, Math.sqrt(MOST_PIXELS / (image.width * image.height)));
    const canvas = new OffscreenCanvas(scale * image.width, scale * image.height);
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await readFile(await canvas.convertToBlob());
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/**
 * Asks the browser not to clear the drafts of its own accord.
 * @returns {Promise<boolean>} Whether it has agreed.
 */
export async function askToPersist() {
  return (await isPersistent()) || Boolean(await navigator.storage?.persist?.().catch(() => false));
}

/** @returns {Promise<boolean>} */
export async function isPersistent() {
  return Boolean(await navigator.storage?.persisted?.().catch(() => false));
}

/**
 * @param {number} milliseconds
 * @returns {string}
 */
export function formatTime(milliseconds) {
  return new Date(milliseconds).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/**
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest} act
 * @returns {Promise<unknown>}
 */
function withLongTexts(mode, act) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("kinterval", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("texts");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("texts", mode);
      const request = act(transaction.objectStore("texts"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  });
}

/**
 * @param {string} key
 * @param {string | undefined} text
 * @returns {Promise<void>}
 */
export async function storeLongText(key, text) {
  await withLongTexts("readwrite", (store) => (text === undefined ? store.delete(key) : store.put(text, key)));
}

/**
 * @param {string} key
 * @returns {Promise<unknown>}
 */
export function loadLongText(key) {
  return withLongTexts("readonly", (store) => store.get(key));
}

/**
 * Replaces the page with a message, when the page itself cannot go on.
 * @param {string} reason
 * @returns {void}
 */
export function showFailure(reason) {
  const message = document.createElement("p");
  message.className = "splash";
  message.role = "alert";
  message.textContent = reason;
  document.body.replaceChildren(message);
}

let wantsFullScreen = false;

// In full screen the browser keeps Escape to itself, so the page hears of that key from here.
document.addEventListener("fullscreenchange", () => {
  if (document.fullscreenElement || !wantsFullScreen) return;
  wantsFullScreen = false;
  dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" }));
});

/**
 * Does nothing where the browser has no full screen or refuses it, as on an iPhone.
 * @param {boolean} isFull
 * @returns {void}
 */
export function setFullScreen(isFull) {
  wantsFullScreen = isFull;
  if (isFull === Boolean(document.fullscreenElement)) return;
  (isFull ? document.documentElement.requestFullscreen?.() : document.exitFullscreen())?.catch(() => undefined);
}

/** @returns {void} */
export function toggleFullScreen() {
  setFullScreen(!document.fullscreenElement);
}

/** @returns {void} */
export function focusEditor() {
  const content = document.querySelector(".source > div")?.shadowRoot?.querySelector(".cm-content");
  if (content instanceof HTMLElement) content.focus();
}
