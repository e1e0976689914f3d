// The built site on a static host: offline, through an update, and in Firefox.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

import { serve } from "../../scripts/lib/static-server.js";
import { App, cli, expect, test } from "./harness.js";

/** A copy of the site under another release's name. */
function nextRelease(folder) {
  const old = readdirSync("dist").find((name) => name.startsWith("app-"));
  cpSync("dist", folder, { recursive: true });
  renameSync(`${folder}/${old}`, `${folder}/app-next`);
  for (const file of ["index.html", "service-worker.js", "app-next/page.txt"]) {
    writeFileSync(`${folder}/${file}`, readFileSync(`${folder}/${file}`, "utf8").replaceAll(old, "app-next"));
  }
  return folder;
}

test("a page from the browser's cache moves on to the release that the host has now", async ({ page }, { outputDir }) => {
  const site = { folder: "dist", prefix: "/", headers: { "Cache-Control": "max-age=600" } };
  const server = await serve(site);
  const app = new App(page, server.url);
  await app.goto();
  await app.result("count", 20);
  site.folder = nextRelease(outputDir);
  await page.goto("about:blank");
  await page.goto(`${server.url}#f=a%20b`, { waitUntil: "commit" });
  await expect(page.locator("script[src^='app-next/']")).toBeAttached();
  await app.result("count", 3);
  server.close();
});

test("from a file, the page says how to serve it", async ({ page }) => {
  await page.goto(pathToFileURL("dist/index.html").href);
  await expect(page.getByRole("alert")).toContainText("cannot run from a file:// address");
});

test("in a sandboxed frame, the page says what the frame must allow", async ({ page, site }) => {
  await page.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body: `<iframe sandbox="allow-scripts" src="${site.url}"></iframe>` }));
  await page.goto(`${site.url}notes.html`);
  await expect(page.frameLocator("iframe").getByRole("alert")).toContainText("Add allow-same-origin");
});

test.describe("after one visit", () => {
  test.use({ serviceWorkers: "allow" });

  async function visit(page, site) {
    const server = await serve(site);
    const app = new App(page, server.url);
    await app.goto();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    return { app, server };
  }

  test("everything works with the server gone", async ({ page, context }, { outputDir }) => {
    cpSync("dist", `${outputDir}/site`, { recursive: true });
    execFileSync("sh", ["-c", "tar -czf site.tar.gz -C site . && mkdir unpacked && tar -xzf site.tar.gz -C unpacked"], { cwd: outputDir });
    const { app, server } = await visit(page, { folder: `${outputDir}/unpacked`, prefix: "/a/b/", headers: { "Cache-Control": "no-store" } });
    server.close();
    const offline = new App(await context.newPage(), app.url);
    await offline.goto("#f=a%20b");
    await offline.result("count", 3);
    await offline.drop("next.cnf", "p cnf 9 0");
    await offline.result("count", 512);
  });

  for (const Vary of ["Origin, Accept-Encoding", "*"]) {
    test(`a cleared cache is refilled, and works offline with Vary: ${Vary}`, async ({ page }) => {
      const { app, server } = await visit(page, { folder: "dist", prefix: "/", headers: { "Cache-Control": "no-store", Vary } });
      const stored = () => page.evaluate(async () => (await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()))).flat().length);
      const all = await stored();
      await page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));
      await app.goto();
      await expect.poll(stored).toBe(all);
      server.close();
      await app.goto("#f=a%20b");
      await app.result("count", 3);
    });
  }

  test("an open page keeps its own files through an update, and the next visit gets only new ones", async ({ page }, { outputDir }) => {
    const site = { folder: "dist", prefix: "/", headers: { "Cache-Control": "no-store" } };
    const { app, server } = await visit(page, site);
    site.folder = nextRelease(outputDir);
    await app.drop("next.cnf", "p cnf 9 0");
    await app.result("count", 512);

    // The old page is closed first, so that a late request of its own is not taken for the new page's.
    await page.goto("about:blank");
    const releases = new Set();
    page.on("request", (request) => releases.add(/app-\w+/.exec(request.url())?.[0]));
    await app.goto();
    await app.drop("last.cnf", "p cnf 4 0");
    await app.result("count", 16);
    expect([...releases].filter(Boolean)).toEqual(["app-next"]);
    server.close();
  });
});

test("the main journey passes in Firefox", async ({ site }, { outputDir }) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, defaultViewport: { width: 1366, height: 768 } });
  try {
    const page = await browser.newPage();
    const hook = (name) => `[data-testid="${name}"]`;
    const result = (name, value) => page.waitForSelector(`${hook(`result-${name}`)}[data-value="${value}"]`);
    const label = () => page.$eval(hook("step-label"), (label) => label.textContent);
    await page.goto(site.url);
    await result("count", 20);
    await page.waitForSelector(hook("obstruction"));
    await (await page.waitForSelector(`.source >>> ${hook("formula-input")}`)).focus();
    await page.keyboard.down("Control");
    await page.keyboard.press("a");
    await page.keyboard.up("Control");
    await page.keyboard.type("(b) & (a | !c)");
    await result("count", 3);
    await page.click(hook("step-next"));
    await page.keyboard.press("ArrowRight");
    await expect.poll(label).toContain("step 3");
    await expect.poll(() => page.evaluate(() => Object.values(localStorage).join())).toContain('step\\":2');
    await page.reload();
    await result("count", 3);
    expect(await label()).toContain("step 3");

    const text = cli("generate interval 1000 --width 30 --k 2");
    mkdirSync(outputDir, { recursive: true });
    writeFileSync(`${outputDir}/bench.cnf`, text);
    await (await page.$(hook("file-input"))).uploadFile(`${outputDir}/bench.cnf`);
    await result("k", 2);
    await result("count", JSON.parse(cli("count - --json", text)).count);
  } finally {
    await browser.close();
  }
});
