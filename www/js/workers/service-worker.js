// Makes the site work offline.
//
// All files of a release lie in one folder named after their content, and its index.html points only
// there, so old and new files cannot mix. A new release's worker waits for the old pages to close
// before it drops their files. scripts/lib/seal-site fills in the two constants.

const RELEASE = "@RELEASE@";
const FILES = "@FILES@".split(" ");
const PAGES = new Map([["", "page.txt"], ["index.html", "page.txt"], ["paper.html", "paper.txt"]]);
/** A slower answer than this counts as being offline. */
const PATIENCE_MS = 3000;

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const root = scope.registration.scope;
const cachePrefix = `kinterval ${root} `;
const cacheName = cachePrefix + RELEASE;

/**
 * A file's address settles its content, so it is kept without the host's `Vary`, which would hide it
 * from later requests or keep it out of the cache altogether.
 * @param {Cache} cache
 * @param {string} url
 * @returns {Promise<void>}
 */
async function storeFile(cache, url) {
  if (await cache.match(url)) return;
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  const headers = { "Content-Type": response.headers.get("Content-Type") ?? "" };
  await cache.put(url, new Response(await response.blob(), { headers }));
}

/**
 * Fetches whatever the cache lacks.
 * @returns {Promise<void>}
 */
async function storeRelease() {
  const cache = await caches.open(cacheName);
  await Promise.all(FILES.map((file) => storeFile(cache, `${root}${RELEASE}/${file}`)));
}

/** @returns {Promise<void>} */
async function dropOtherReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  await Promise.all(others.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/**
 * The newest page if the server has one, and otherwise this release's.
 * @param {Request} request
 * @param {string} copy The name of the page's copy in the release.
 * @returns {Promise<Response>}
 */
async function page(request, copy) {
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  /** @type {Promise<undefined>} */
  const timeout = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh.catch(() => undefined), timeout]);
  if (response && response.status < 500) {
    return response;
  }
  return (await caches.match(`${root}${RELEASE}/${copy}`).then((stored) => stored && asHtml(stored))) ?? fresh;
}

/**
 * The stored page is not named .html, since some hosts answer such names with a redirect.
 * @param {Response} stored
 * @returns {Response}
 */
function asHtml(stored) {
  return new Response(stored.body, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}

scope.addEventListener("install", (event) => event.waitUntil(storeRelease()));
scope.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.split(/[?#]/)[0];
  const copy = PAGES.get(path.slice(root.length));
  if (request.mode === "navigate" && copy) {
    event.respondWith(page(request, copy));
    // The user or the browser may have cleared the cache since the worker was installed.
    event.waitUntil(storeRelease().catch(() => undefined));
  } else if (request.url.startsWith(`${root}app-`)) {
    event.respondWith(caches.match(request.url, { ignoreVary: true }).then((stored) => stored ?? fetch(request)));
  }
});
