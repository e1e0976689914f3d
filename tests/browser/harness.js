// Serves the release build from a sub-path under a strict Content-Security-Policy, and fails any
// test during which the page throws, breaks that policy or asks another origin for anything.

import { test as base, expect } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { deflateRawSync, inflateRawSync } from "node:zlib";

import { serve } from "../../scripts/lib/static-server.js";

export { expect };

export const PREFIX = "/course/week%203/";
export const FIRST = "c1: x1 -x2 x4\nc2: -x1 x2\nc3: x2 -x4\nc4: -x3 x4\nc5: -x4 x5 -x6\n";
export const VIEWS = ["structure", "merge", "intervals", "obstructions", "matrix", "hand", "tables", "models", "paper", "expansion", "partition", "csp", "errata", "questions", "proofs", "gallery", "atlas", "exercise", "tour", "course", "marks", "cars", "ordering", "cut", "handout", "text"];
const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; connect-src 'self'; style-src 'self'; img-src 'self' blob:";

export function cli(args, input) {
  return execFileSync("target/debug/kinterval", args.split(" "), { input, encoding: "utf8", maxBuffer: 1 << 28 });
}

/** A formula as feature models have them: long names that differ only in the middle. */
export function longNames(count) {
  const names = Array.from({ length: count }, (_, index) => `c ${index + 1} CONFIG_PLATFORM_${["HTTP", "SSL", "BIGINT"][index % 3]}_OPTION_${index}_USE_DEFAULT_SETTINGS\n`);
  return names.join("") + cli(`generate interval ${count} --width 6 --k 1`).replace(/^c .*\n/gm, "");
}

export function fragment(screen = {}, work = {}) {
  return `#v1=${deflateRawSync(JSON.stringify({ work: { text: FIRST, ...work }, screen })).toString("base64url")}`;
}

export function stateOf(link) {
  return JSON.parse(inflateRawSync(Buffer.from(link.split("#v1=")[1], "base64url")));
}

/** Random 3-SAT that no run finishes. */
export function hardFormula() {
  let seed = 1;
  const literal = () => ((seed = (seed * 48271) % 2147483647) % 2 ? "" : "-") + (1 + ((seed >> 4) % 300));
  return `p cnf 300 700\n${Array.from({ length: 700 }, () => `${literal()} ${literal()} ${literal()} 0\n`).join("")}`;
}

export class App {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.input = page.getByTestId("formula-input");
    this.narration = page.getByTestId("narration");
  }

  async goto(hash = "") {
    await this.page.goto("about:blank");
    await this.page.goto(this.url + hash);
    await expect(this.page.locator(".page")).toBeVisible();
    // The page listens to keys only once it has been drawn.
    await this.nextFrame();
  }

  /** Opens the article as a course of one's own, at the slide with this title. */
  async articleSlide(title) {
    if (!(await this.page.getByLabel("Slide", { exact: true }).count())) {
      await this.open({ view: "course" });
      await this.button("Start from the article").click();
      await this.id("slides").locator("button.slide").first().click();
    }
    await this.page.getByLabel("Slide", { exact: true }).selectOption(title);
    await expect(this.page.locator(".slide-title")).toHaveText(title);
  }

  nextFrame() {
    return this.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  }

  open(screen, work) {
    return this.goto(fragment(screen, work));
  }

  /** Like `open`, but in the page that is loaded, if there is one. */
  async show(screen, work) {
    if (!this.page.url().startsWith(this.url)) return this.open(screen, work);
    await this.page.evaluate((hash) => new Promise((resolve) => {
      addEventListener("hashchange", () => setTimeout(() => requestAnimationFrame(() => requestAnimationFrame(resolve))), { once: true });
      location.hash = hash;
    }), fragment(screen, work));
  }

  /** All of it for a short text; the editor draws only the lines near its window. */
  text() {
    return this.input.evaluate((editor) => [...editor.querySelectorAll(".cm-line")].map((line) => (line.querySelector(".cm-placeholder") ? "" : line.textContent)).join("\n"));
  }

  /** Selects by key, since the editor may redraw a selection made in the DOM before it has heard of it. */
  async replaceText(text) {
    await this.input.press("ControlOrMeta+a");
    await (text ? this.page.keyboard.insertText(text) : this.page.keyboard.press("Delete"));
  }

  expectText(text) {
    const found = expect.poll(() => this.text());
    return text instanceof RegExp ? found.toMatch(text) : found.toBe(text);
  }

  id(testId) {
    return this.page.getByTestId(testId);
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async menu(item) {
    await this.page.getByTitle("More", { exact: true }).click();
    await this.button(item).click();
  }

  result(name, value) {
    return expect(this.id(`result-${name}`)).toHaveAttribute("data-value", String(value));
  }

  /** Chooses an item of the menu beside the orders. */
  async otherOrders(name) {
    await this.page.getByTitle("Other orders").click();
    await this.page.locator(".orders .menu-items").getByRole("button", { name }).click();
  }

  writeOrders() {
    return this.otherOrders("Write these into the text");
  }

  async editorOption(name) {
    await this.page.getByTitle("Options: Formula").click();
    await this.button(name).click();
  }

  figure(name) {
    return this.page.locator(`[data-figure="${name}"]`);
  }

  part(figure, key) {
    return this.figure(figure).locator(`[data-key="${key}"]`);
  }

  /** The middle of a part's label, or of the part if it has none. */
  async centre(figure, key) {
    const part = this.part(figure, key).first();
    await this.figure(figure).scrollIntoViewIfNeeded();
    await part.waitFor();
    const box = await ((await part.locator("text").count()) ? part.locator("text").first() : part).boundingBox();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }

  /** The middle of a slot's cell in the first row of a grid of costs. */
  async slot(figure, slot) {
    const box = await this.part(figure, "costs").locator("text").nth(slot).boundingBox();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }

  async click(figure, key) {
    const { x, y } = await this.centre(figure, key);
    await this.page.mouse.click(x, y);
  }

  async drag(from, to) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 8 });
    await this.page.mouse.up();
  }

  /** Moves a bar, or its "start" or "end", along a line of `length` cells. */
  async dragBar(key, cells, end, { figure = "intervals", length = 10 } = {}) {
    await this.figure(figure).scrollIntoViewIfNeeded();
    const bar = this.part(figure, key).locator("rect[class*=stroke-]");
    await bar.evaluate((rect) => Promise.all(rect.closest("svg").getAnimations({ subtree: true }).map((it) => it.finished)));
    const line = await this.figure(figure).locator(".canvas path.stroke-line").first().boundingBox();
    const box = await bar.boundingBox();
    const from = { x: { start: box.x - 5, end: box.x + box.width + 5 }[end] ?? box.x + box.width / 2, y: box.y + box.height / 2 };
    await this.drag(from, { ...from, x: from.x + (cells * line.width) / length });
  }

  drop(name, content) {
    return this.id("file-input").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  }

  async download(start) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), start()]);
    return readFile(await download.path());
  }

  figureMenu(figure) {
    return this.figure(figure).getByTitle(/^Options/);
  }

  /** Chooses an item of a figure's menu, which a companion shows only under the pointer. */
  async option(figure, name) {
    await this.figure(figure).locator("h2").hover();
    await this.figureMenu(figure).click();
    await this.figure(figure).getByRole("button", { name, exact: true }).click();
  }

  export(figure, format) {
    return this.download(() => this.option(figure, format));
  }

  tab(name) {
    return this.page.getByRole("navigation", { name: "Views" }).getByRole("button", { name, exact: true });
  }

  /** What the stage and the editor say and draw. */
  async screen() {
    await this.page.mouse.move(0, 0);
    return this.page.evaluate(() => {
      if (document.activeElement?.matches(".canvas")) document.activeElement.blur();
      const shown = (selector) => [...document.querySelectorAll(selector)];
      return {
        words: shown(".stage, .lesson, dl.tiles").map((part) => part.textContent),
        pictures: shown(".picture g").map((group) => `${group.dataset.key} ${group.getAttribute("transform")}`),
        text: document.querySelector(".source > div")?.shadowRoot?.querySelector(".cm-line")?.textContent,
      };
    });
  }

  /** The address, opened in a browser that has never seen the page, shows this same screen. */
  async expectLinkToReopen() {
    const browser = this.page.context().browser();
    const context = await browser.newContext({ viewport: this.page.viewportSize(), reducedMotion: "reduce", serviceWorkers: "block" });
    const fresh = new App(await context.newPage(), this.url);
    let opened;
    await expect(async () => {
      if (opened !== this.page.url()) {
        opened = this.page.url();
        await fresh.goto(new URL(opened).hash);
      }
      expect(await fresh.screen()).toEqual(await this.screen());
    }).toPass({ timeout: 30_000 });
    await context.close();
  }
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern.
    async ({}, use) => {
      const site = await serve({ folder: "dist", prefix: PREFIX, headers: { "Content-Security-Policy": POLICY } });
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],
  /** Set by tests that break the page on purpose. */
  expectsErrors: [false, { option: true }],
  app: async ({ page, site, expectsErrors }, use) => {
    const problems = [];
    page.on("pageerror", (error) => expectsErrors || problems.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && problems.push(message.text()));
    page.on("request", (request) => /^(blob:|about:)/.test(request.url()) || request.url().startsWith(site.url) || problems.push(request.url()));
    await use(new App(page, site.url));
    expect(problems).toEqual([]);
  },
});
