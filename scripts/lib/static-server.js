// Serves a folder on the loopback address, the way a plain static host would.
// As a command: static-server.js FOLDER [PORT]

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** @type {Map<string, { content: Buffer, packed: Buffer }>} */
const lastPacked = new Map();

/**
 * @param {string} name
 * @param {Buffer} content
 * @returns {Buffer}
 */
function packed(name, content) {
  let entry = lastPacked.get(name);
  if (!entry?.content.equals(content)) lastPacked.set(name, (entry = { content, packed: gzipSync(content) }));
  return entry.packed;
}

/**
 * @typedef {object} Site
 * @property {string} folder May be changed while serving, as when a site is updated.
 * @property {string} prefix The path that the folder is served under, with both slashes.
 * @property {Record<string, string>} [headers]
 */

/**
 * @param {Site} site
 * @param {import("node:http").IncomingMessage} request
 * @param {import("node:http").ServerResponse} response
 * @returns {Promise<void>}
 */
async function respond(site, request, response) {
  // URL resolves every "..", so the file is always inside the folder.
  const { pathname } = new URL(request.url ?? "/", "http://localhost");
  const name = pathname.slice(site.prefix.length).replace(/(^|\/)$/, "$1index.html");
  const content = pathname.startsWith(site.prefix) && (await readFile(path.join(site.folder, name)).catch(() => false));
  if (!(content instanceof Buffer)) {
    response.writeHead(404).end("Not found");
    return;
  }
  const isPacked = Boolean(request.headers["accept-encoding"]?.includes("gzip"));
  response.writeHead(200, {
    "Content-Type": MEDIA_TYPES[path.extname(name)] ?? "text/plain",
    "Cache-Control": name.startsWith("app-") ? "max-age=31536000, immutable" : "no-cache",
    ...(isPacked && { "Content-Encoding": "gzip" }),
    ...site.headers,
  });
  response.end(isPacked ? packed(name, content) : content);
}

/**
 * Takes any free port if `port` is 0 or in use.
 * @param {Site} site
 * @param {number} port
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export function serve(site, port = 0) {
  const server = createServer((request, response) => void respond(site, request, response).catch(() => response.destroy()));
  return new Promise((resolve, reject) => {
    server.on("error", (error) => ("code" in error && error.code === "EADDRINUSE" ? server.listen(0, "127.0.0.1") : reject(error)));
    server.listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}${site.prefix}`, close: () => server.close().closeAllConnections() });
    });
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { url } = await serve({ folder: process.argv[2], prefix: "/" }, Number(process.argv[3]));
  console.log(`kinterval is at ${url} (Ctrl+C stops it)`);
}
