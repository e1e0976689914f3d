// Measures the release site in Chromium, and prints Markdown tables.
// browser.js [solving] [frames] [tasks] [download] [FILE...]; solving also drops the files.

import { chromium } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

import { serve } from "../scripts/lib/static-server.js";

/** @typedef {import("@playwright/test").Page} Page */

const wanted = process.argv.slice(2);
const SCRATCH = "target/bench-formula.cnf";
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

/** @returns {Promise<Page>} */
async function openPage() {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.goto(site.url);
  await page.locator("[data-testid=result-cost][data-value]").waitFor();
  return page;
}

/** Opens a text as a file, and waits until no job is running. @type {(page: Page, text: string) => Promise<void>} */
async function load(page, text) {
  await page.getByTestId("file-input").setInputFiles({ name: "formula.cnf", mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.getByTestId("file-name").getByText("formula.cnf").waitFor();
  await idle(page);
}

/** @type {(page: Page, name: string) => Promise<void>} */
const openView = (page, name) => page.getByRole("navigation", { name: "Views" }).getByRole("button", { name, exact: true }).click();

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

/** @typedef {{ name: string, pid: number, tid: number, ts: number, dur?: number, tdur?: number, args?: { data?: { type?: string } } }} TraceEvent */

/**
 * For each action, the main thread's processor time in the costliest frame that follows it:
 * script, style, layout and paint, from Chromium's trace.
 * @type {(page: Page, count: number, act: (index: number) => Promise<unknown>) => Promise<number[]>}
 */
async function redraws(page, count, act) {
  await browser.startTracing(page, { categories: ["devtools.timeline"] });
  for (let index = 0; index < count; index++) {
    await act(index);
    await page.waitForTimeout(450);
  }
  /** @type {TraceEvent[]} */
  const events = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const inputs = events.filter((event) => ["keydown", "pointermove"].includes(event.args?.data?.type ?? ""));
  const own = events.filter((event) => event.pid === inputs[0].pid && event.tid === inputs[0].tid);
  /** @type {number[]} */
  const worst = [];
  let [frame, busyUntil, actedAt] = [0, 0, 0];
  for (const event of own.toSorted((a, b) => a.ts - b.ts || (b.dur ?? 0) - (a.dur ?? 0))) {
    if (inputs.includes(event) && event.ts > actedAt + 200_000) [frame, actedAt, worst[worst.length]] = [0, event.ts, 0];
    // Nested events are part of the time of the one around them.
    if (event.ts >= busyUntil) [frame, busyUntil] = [frame + (event.tdur ?? 0) / 1000, event.ts + (event.dur ?? 0)];
    if (event.name === "Layerize" && worst.length > 0) [worst[worst.length - 1], frame] = [Math.max(worst[worst.length - 1], frame), 0];
  }
  // The first few also pay for compiling the code that they use.
  return worst.slice(5);
}

/** @returns {Promise<void>} */
async function frames() {
  heading("30 variables, 40 clauses", "median", "90th percentile");
  const page = await openPage();
  const clauses = cli("generate interval 30 --width 7 --k 2").split("\n").slice(1, -1);
  await load(page, `p cnf 30 40\n${Array.from({ length: 40 }, (_, index) => clauses[Math.floor((index * clauses.length) / 40)]).join("\n")}\n`);
  /** @type {(name: string, times: number[]) => void} */
  const report = (name, times) => row(name, ms(quantile(times, 0.5)), ms(quantile(times, 0.9)));
  for (const tab of ["Merge", "Obstructions", "Tables"]) {
    await openView(page, tab);
    await idle(page);
    report(`a step in ${tab}`, await redraws(page, 25, () => page.keyboard.press("ArrowRight")));
  }
  for (const [tab, figure, key, dx, dy] of /** @type {const} */ ([["Matrix", "matrix", "clause:c5", 0, 13], ["Matrix", "matrix", "var:x4", 13, 0], ["By hand", "hand", "token:clause:c1", -24, 0]])) {
    await openView(page, tab);
    await page.waitForTimeout(800);
    const part = page.locator(`[data-figure=${figure}] [data-key="${key}"] > :is(text, rect)`).last();
    const { x, y, width, height } = (await part.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    report(`a drag of ${key.split(":").at(-1)} in ${tab}`, await redraws(page, 25, (index) => page.mouse.move(x + width / 2 + dx * (index + 1), y + height / 2 + dy * (index + 1))));
    await page.mouse.up();
  }
  await page.close();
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
    for (const tab of ["Merge", "Intervals", "Obstructions", "Matrix", "By hand", "Tables", "Models", "Structure", "Expansion"]) {
      if (tab === "Expansion") await page.getByRole("button", { name: "The paper" }).click();
      await openView(page, tab);
      await idle(page);
      await page.locator(".focus .canvas").click({ position: { x: 12, y: 3 } });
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
}

for (const suite of [solving, frames, tasks, download]) {
  if (wanted.length === 0 || wanted.includes(suite.name)) await suite();
}
await browser.close();
site.close();
