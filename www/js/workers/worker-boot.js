// Loads the solver. The first message is its compiled module; the page sends no more until the solver
// has said that it is ready.

const glue = import(new URL("worker.js", import.meta.url).href);

/**
 * @param {WebAssembly.Module} module
 * @returns {Promise<void>}
 */
async function load(module) {
  const solver = await glue;
  await solver.default({ module_or_path: module });
  addEventListener("message", (event) => solver.handleMessage(/** @type {MessageEvent} */ (event).data));
}

// A rejected promise would not reach the page, but an error does.
addEventListener("message", (event) => void load(/** @type {MessageEvent} */ (event).data).catch(reportError), { once: true });
