// Prints paper.html: article.js FOLDER, where the folder has the worker's module, which draws the figures.
// The name of the release is left for scripts/lib/seal-site to fill in.

import { readFile } from "node:fs/promises";
import path from "node:path";
import { pathToFileURL } from "node:url";
import temml from "temml";

/** @type {Record<string, string>} */
const ENTITIES = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };

/**
 * @param {string} escaped
 * @param {boolean} isDisplay
 * @returns {string}
 */
function mathMl(escaped, isDisplay) {
  const tex = escaped.replace(/&\w+;/g, (entity) => ENTITIES[entity]);
  // Only mathematics in the style of running text is broken into lines.
  const set = temml.renderToString(isDisplay ? `\\displaystyle ${tex}` : tex, { wrap: "tex", throwOnError: true });
  if (set.includes(" style=")) throw new Error(`The page's security policy would drop a style of ${tex}`);
  return set;
}

const folder = path.resolve(process.argv[2]);
// The module tells its page when it is ready and how its memory grows, and here there is no page.
Object.assign(globalThis, { postMessage() {} });
const worker = await import(pathToFileURL(path.join(folder, "worker.js")).href);
await worker.default({ module_or_path: await readFile(path.join(folder, "worker_bg.wasm")) });

/** @type {string} */
const body = worker.renderArticle(await readFile("www/paper.md", "utf8"));
if (body.includes("no-figure")) throw new Error("A figure of www/paper.md could not be drawn.");
const typeset = body.replace(/(<span class="math( display)?">)([^<]*)/g, (_, tag, display, tex) => tag + mathMl(tex, Boolean(display)));
const template = await readFile("www/paper.html", "utf8");
const site = (process.env.KINTERVAL_SITE ?? "").replace(/([^/])$/, "$1/");
process.stdout.write(template.replace("@SITE@", () => site).replace("@ARTICLE@", () => typeset));
