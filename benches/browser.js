// Measures the release site in Chromium, and prints Markdown tables.
// browser.js [solving] [frames] [tasks] [memory] [download] [FILE...]; solving also drops the files.
// KINTERVAL_SITE names the folder of another built site, which `frames` measures beside this one.

import { chromium } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

import { serve } from "../scripts/lib/static-server.js";
import { costsOfActions } from "./trace.js";

/** @typedef {import("@playwright/test").Page} Page */

const wanted = process.argv.slice(2);
const SCRATCH = "target/bench-formula.cnf";
const PHASES = /** @type {const} */ (["script", "style", "layout", "paint"]);
const DRAGS = [
  { view: "Matrix", figure: "matrix", key: "clause:c5", dx: 0, dy: 13 },
  { view: "Matrix", figure: "matrix", key: "var:x4", dx: 13, dy: 0 },
  { view: "By hand", figure: "hand", key: "clause:c1", dx: -24, dy: 0 },
];
const site = await serve({ folder: "dist", prefix: "/" });
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
});

/** @type {(args: string, input?: string) => string} */
const cli = (args, input) => execFileSync("target/release/kinterval", args.split(" "), { input, encoding: "utf8", maxBuffer: 1 << 28 });
/** @type {(...cells: unknown[]) => void} */
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
/** @type {(...cells: string[]) => void} */
const heading = (...cells) => console.log(`\n| ${cells.join(" | ")} |\n| --- |${" ---: |".repeat(cells.length - 1)}`);
/** @type {(values: number[], fraction: number) => number} */
const quantile = (values, fraction) => values.toSorted((a, b) => a - b)[Math.floor(fraction * (values.length - 1))];
/** @type {(milliseconds: number) => string} */
const ms = (milliseconds) => `${milliseconds.toFixed(milliseconds < 50 ? 1 : 0)} ms`;

/** @type {(url?: string) => Promise<Page>} */
async function openPage(url = site.url) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.goto(url);
  await page.locator("[data-testid=result-cost][data-value]").waitFor({ state: "attached" });
  return page;
}

/** Opens a text as a file, and waits until no job is running. @type {(page: Page, text: string) => Promise<void>} */
async function load(page, text) {
  await page.getByTestId("file-input").setInputFiles({ name: "formula.cnf", mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.getByTestId("file-name").getByText("formula.cnf").waitFor();
  await idle(page);
}

/**
 * Opens a view by its tab. The matrix and the merge by hand have none, and are reached from another view.
 * @type {(page: Page, name: string) => Promise<void>}
 */
async function openView(page, name) {
  const tab = page.getByRole("navigation", { name: "Views" }).getByRole("button", { name, exact: true });
  if (await tab.count()) return tab.click();
  if (name === "By hand") {
    await openView(page, "Merge");
    await page.getByTitle("Options: Greedy merge").click();
    return page.getByRole("button", { name: "Merge by hand" }).click();
  }
  await openView(page, "Structure");
  return page.getByRole("button", { name, exact: true }).click();
}

/** @type {(page: Page) => Promise<void>} */
async function idle(page) {
  await page.waitForTimeout(100);
  await page.locator(".page:not(.stale):not(:has(.busy))").waitFor({ timeout: 200_000 });
}

/**
 * From the drop of a file on a new page until the answer is in the document.
 * @type {(path: string, answer: string) => Promise<number>}
 */
async function dropToAnswer(path, answer) {
  const page = await openPage();
  // As long as a visitor takes to find a file.
  await page.waitForTimeout(2000);
  const time = await page.evaluate(
    ([name, text, answer]) => new Promise((resolve) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      const hook = (/** @type {string} */ id) => document.querySelector(`[data-testid=${id}]`);
      const start = performance.now();
      new MutationObserver(() => {
        if (hook("file-name")?.textContent === name && hook(answer)?.hasAttribute("data-value")) resolve(performance.now() - start);
      }).observe(document.body, { subtree: true, attributes: true, childList: true });
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }),
    [basename(path), readFileSync(path, "utf8"), answer],
  );
  await page.close();
  return time;
}

/** @type {(label: string, path: string, isMaxSat: boolean) => Promise<void>} */
async function compareWithNative(label, path, isMaxSat) {
  const native = Array.from({ length: 7 }, () => {
    const start = performance.now();
    execFileSync("target/release/kinterval", [isMaxSat ? "maxsat" : "count", path, "--json"], { stdio: "ignore" });
    return performance.now() - start;
  });
  const times = [];
  while (times.length < 5) times.push(await dropToAnswer(path, isMaxSat ? "result-cost" : "result-count"));
  const own = quantile(native, 0.5);
  row(`\`${label}\``, ms(own), ms(quantile(times, 0.5)), ms(250 + 2.5 * own));
}

/** @returns {Promise<void>} */
async function solving() {
  heading("formula", "native", "drop to answer", "aim");
  const recipes = ["interval 1000 --width 30 --k 2", "uneven 1000 --shuffle", "window 1000 --width 8 --k 2 --weights 100"];
  for (const path of wanted.filter(existsSync)) await compareWithNative(basename(path), path, path.endsWith(".wcnf"));
  for (const recipe of recipes) {
    writeFileSync(SCRATCH, cli(`generate ${recipe}`));
    await compareWithNative(recipe, SCRATCH, recipe.includes("--weights"));
  }
}

/** @typedef {import("./trace.js").Cost} Cost */

/**
 * Repeats an action on each page, and returns each page's costs. The pages take turns, so that
 * they meet the same load on the machine.
 * @type {(pages: Page[], act: (page: Page, index: number) => Promise<unknown>) => Promise<Cost[][]>}
 */
async function measure(pages, act) {
  await browser.startTracing(undefined, { categories: ["devtools.timeline"] });
  for (let index = 0; index < 26; index++) {
    for (const page of pages) {
      await act(page, index);
      await page.waitForTimeout(450);
    }
  }
  // The first few also pay for compiling the code that they use.
  return costsOfActions((await browser.stopTracing()).toString()).map((costs) => costs.slice(5));
}

/** @type {(pages: Page[], view: string) => Promise<Cost[][]>} */
async function measureSteps(pages, view) {
  for (const page of pages) {
    await openView(page, view);
    await idle(page);
  }
  return measure(pages, (page) => page.keyboard.press("ArrowRight"));
}

/** @type {(pages: Page[], drag: (typeof DRAGS)[number]) => Promise<Cost[][]>} */
async function measureDrag(pages, { view, figure, key, dx, dy }) {
  const starts = new Map();
  for (const page of pages) {
    await openView(page, view);
    await page.waitForTimeout(800);
    const part = page.locator(`[data-figure=${figure}] [data-key$="${key}"] > :is(text, rect)`).last();
    const { x, y, width, height } = (await part.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    const start = { x: x + width / 2, y: y + height / 2 };
    starts.set(page, start);
    await page.mouse.move(start.x, start.y);
    await page.mouse.down();
  }
  const costs = await measure(pages, (page, index) => page.mouse.move(starts.get(page).x + dx * (index + 1), starts.get(page).y + dy * (index + 1)));
  for (const page of pages) await page.mouse.up();
  return costs;
}

/**
 * The frame's time is that of each action's costliest frame. The other times are means.
 * @type {(name: string, costs: Cost[]) => void}
 */
function reportCosts(name, costs) {
  const mean = (/** @type {(cost: Cost) => number} */ part) => costs.reduce((sum, cost) => sum + part(cost), 0) / costs.length;
  const costliest = costs.filter((cost) => cost.frames.length > 0).map((cost) => Math.max(...cost.frames));
  const whole = mean((cost) => cost.whole);
  const phases = PHASES.map((phase) => mean((cost) => cost.phases[phase]));
  const other = phases.reduce((rest, time) => rest - time, whole);
  const times = [quantile(costliest, 0.5), quantile(costliest, 0.9), whole, ...phases, other];
  row(name, ...times.map(ms), mean((cost) => cost.frames.length).toFixed(0));
}

/** @returns {Promise<void>} */
async function frames() {
  heading("30 variables, 40 clauses", "median frame", "90th percentile", "whole", ...PHASES, "other", "frames");
  const clauses = cli("generate interval 30 --width 7 --k 2").split("\n").slice(1, -1);
  const formula = `p cnf 30 40\n${Array.from({ length: 40 }, (_, index) => clauses[Math.floor((index * clauses.length) / 40)]).join("\n")}\n`;
  const other = process.env.KINTERVAL_SITE;
  const otherSite = other ? await serve({ folder: other, prefix: "/" }) : undefined;
  const pages = [await openPage()];
  if (otherSite) pages.push(await openPage(otherSite.url));
  for (const page of pages) await load(page, formula);
  /** @type {(name: string, costs: Cost[][]) => void} */
  const report = (name, [own, others]) => {
    reportCosts(name, own);
    if (others) reportCosts("the same on the other site", others);
  };
  for (const view of ["Merge", "Obstructions", "Tables"]) report(`a step in ${view}`, await measureSteps(pages, view));
  for (const drag of DRAGS) report(`a drag of ${drag.key.split(":").at(-1)} in ${drag.view}`, await measureDrag(pages, drag));
  for (const page of pages) await page.close();
  otherSite?.close();
}

/** @returns {Promise<void>} */
async function tasks() {
  const recipes = ["interval 10000 --width 8 --k 2", "interval 10000 --width 30 --k 2", "window 130000"];
  heading("longest main-thread task", ...recipes.map((recipe) => `\`${recipe}\``));
  /** @type {Map<string, string[]>} */
  const table = new Map();
  for (const recipe of recipes) {
    const page = await openPage();
    const durations = await page.evaluateHandle(() => {
      /** @type {number[]} */
      const seen = [];
      new PerformanceObserver((list) => seen.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
      return seen;
    });
    /** @type {(name: string) => Promise<void>} */
    const note = async (name) => {
      await page.waitForTimeout(600);
      const longest = await durations.evaluate((seen) => Math.max(0, ...seen.splice(0)));
      table.set(name, [...(table.get(name) ?? []), longest ? ms(longest) : "< 50 ms"]);
    };
    writeFileSync(SCRATCH, cli(`generate ${recipe}`));
    await page.getByTestId("file-input").setInputFiles(SCRATCH);
    await page.getByTestId("file-name").getByText(basename(SCRATCH)).waitFor();
    await idle(page);
    await note("opening the file");
    for (const tab of ["Merge", "Intervals", "Obstructions", "Tables", "Models", "Structure"]) {
      await idle(page);
      await openView(page, tab);
      await idle(page);
      await page.locator(".focus .canvas").first().click({ position: { x: 12, y: 3 } });
      for (const key of ["ArrowRight", "ArrowRight", "End", ..."--------------++++++++++++++", "Alt+ArrowRight", "0"]) await page.keyboard.press(key);
      await idle(page);
      await note(`${tab}: stepping, zooming, panning`);
    }
    await page.getByTestId("formula-input").press("Space");
    await idle(page);
    await note("typing");
    await page.close();
  }
  table.forEach((cells, name) => row(name, ...cells));
}

/**
 * The largest resident size in MB among the browser's renderers, and all their processor time in seconds.
 * @returns {Promise<{ size: number, time: number }>}
 */
async function rendererUse() {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  const renderers = processInfo.filter((it) => it.type === "renderer");
  const sizes = execFileSync("ps", ["-o", "rss=", "-p", renderers.map((it) => it.id).join()], { encoding: "utf8" });
  const kibibytes = Math.max(...sizes.trim().split(/\s+/).map(Number));
  return { size: Math.round(kibibytes * 1.024e-3), time: renderers.reduce((sum, it) => sum + it.cpuTime, 0) };
}

/** @returns {Promise<void>} */
async function memory() {
  heading("`for i in 1..n: atmost(3, x[i]..x[i+8])`", "peak", "at rest", "processor time", "outcome");
  for (const length of [15_000, 30_000]) {
    const page = await openPage();
    const start = await rendererUse();
    const text = `for i in 1..${length}: atmost(3, x[i]..x[i+8])`;
    await page.getByTestId("file-input").setInputFiles({ name: "rule.txt", mimeType: "text/plain", buffer: Buffer.from(text) });
    let peak = 0;
    // The page is at rest once it has shown no job for 6 s.
    for (let calm = 0; calm < 60; calm = (await page.locator(".busy").count()) ? 0 : calm + 1) {
      await page.waitForTimeout(100);
      peak = Math.max(peak, (await rendererUse()).size);
    }
    const end = await rendererUse();
    const outcome = await page.locator("[data-testid=result-count][data-value], .stopped > span, [data-testid=error]").allTextContents();
    row(`n = ${length.toLocaleString("en")}`, `${peak} MB`, `${end.size} MB`, `${(end.time - start.time).toFixed(0)} s`, outcome.join("; "));
    await page.close();
  }
}

/**
 * @param {string} hash
 * @param {string[]} selectors
 * @returns {Promise<number[]>} When each part of a first visit is there, from the start of its navigation.
 */
async function slowVisit(hash, selectors) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: -1 });
  // Looked for in every frame, since Playwright's own waiting looks only twice a second.
  await page.addInitScript((selectors) => {
    const find = (/** @type {string} */ selector) => [document, document.querySelector(".source > div")?.shadowRoot].some((root) => root?.querySelector(selector));
    const seen = (/** @type {string} */ selector) => new Promise((resolve) => {
      const look = () => (find(selector) ? resolve(performance.now()) : requestAnimationFrame(look));
      look();
    });
    Object.assign(window, { times: Promise.all(selectors.map(seen)) });
  }, selectors);
  await page.goto(site.url + hash, { waitUntil: "commit" });
  const times = await page.evaluate(() => Reflect.get(window, "times"));
  await page.close();
  return times;
}

/** @returns {Promise<void>} */
async function download() {
  heading("at 1.6 Mbit/s and 150 ms", "median of five");
  /** @type {number[][]} */
  const visits = [];
  const parts = {
    "the figure": ".picture g",
    "the remarks": ".lesson em",
    "the count": "[data-testid=result-count][data-value]",
    "the editor": ".cm-line",
    "the other answers": "[data-testid=result-cost][data-value]",
  };
  const course = cli("link - --json", "---\nkinterval: 1\n---\n## Two\n\nOne *clause*.\n\n```formula\na b\n```\n");
  const hash = `#${JSON.parse(course).link.split("#")[1]}`;
  while (visits.length < 5) visits.push(await slowVisit(hash, Object.values(parts)));
  Object.keys(parts).forEach((part, index) => row(part, ms(quantile(visits.map((times) => times[index]), 0.5))));

  /** @type {number[][]} */
  const readings = [];
  // The second figure is in the file only after the whole of the first.
  while (readings.length < 5) readings.push(await slowVisit("paper.html", ["#bars figure", "#cars .live .picture g"]));
  ["the article's first figure", "that figure, alive"].forEach((part, index) => row(part, ms(quantile(readings.map((times) => times[index]), 0.5))));
}

for (const suite of [solving, frames, tasks, memory, download]) {
  if (wanted.length === 0 || wanted.includes(suite.name)) await suite();
}
await browser.close();
site.close();
