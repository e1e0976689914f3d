// This page's release, beside the one that its host has now.

const FOLDER = new URL(".", import.meta.url).pathname.split("/").at(-2);

/**
 * Whether the host has moved on, and may have deleted this release's files. Asking also renews the
 * browser's cached copy of the page.
 * @returns {Promise<boolean>}
 */
export async function isOutdated() {
  try {
    const response = await fetch(location.href, { cache: "no-cache" });
    const published = /(app-\w+)\/boot\.js/.exec(await response.text())?.[1];
    return response.ok && published !== undefined && published !== FOLDER;
  } catch {
    return false;
  }
}

/**
 * A page from the browser's cache can be older than the site. It is replaced at once, unless the
 * user has begun to work in it.
 * @returns {Promise<void>}
 */
export async function leaveIfOutdated() {
  // The service worker has asked the host already.
  if (navigator.serviceWorker?.controller) return;
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  let isUntouched = true;
  for (const kind of ["input", "drop", "pointerdown", "keydown"]) addEventListener(kind, () => (isUntouched = false), { capture: true, once: true });
  // Never twice in a row, in case the host's own caches disagree.
  if (navigation?.type !== "reload" && (await isOutdated()) && isUntouched) location.reload();
}

/**
 * An extra: plain HTTP and some private windows refuse it.
 * @returns {void}
 */
export function keepForOfflineUse() {
  navigator.serviceWorker?.register("service-worker.js").catch(() => undefined);
}
