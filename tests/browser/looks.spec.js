// Layout, accessibility and download size.

import AxeBuilder from "@axe-core/playwright";

import { VIEWS, expect, test } from "./harness.js";

const TEN = Array.from({ length: 9 }, (_, i) => `c${i + 1}: x${i + 1} -x${i + 2}${i % 3 || i > 6 ? "" : ` x${i + 4}`}\n`).join("");

async function expectNoViolations(app) {
  await expect(app.id("cancel")).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page: app.page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html.slice(0, 120)).join(" ")}`)).toEqual([]);
}

for (const [colorScheme, viewport] of [["light", { width: 1366, height: 768 }], ["dark", { width: 1366, height: 768 }], ["light", { width: 390, height: 844 }]]) {
  test.describe(`${colorScheme} at ${viewport.width}`, () => {
    test.use({ colorScheme, viewport });

    test("no view has an axe violation or scrolls sideways", async ({ app, page }) => {
      const screens = [...VIEWS.map((view) => ({ view, sweep: 5 })), { present: true }, { embed: true }, { view: "exercise", exercise: { kind: "cell", seed: 1, checked: true } }];
      for (const screen of screens) {
        await app.show(screen);
        await expectNoViolations(app);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), JSON.stringify(screen)).toBe(viewport.width);
      }
    });

    test("nor has an error, a warning or a dialog", async ({ app, page }) => {
      await app.goto("#v9=x");
      for (const text of ["1 2 0", "a &", "AB + C -> D"]) {
        await app.replaceText(text);
        await expectNoViolations(app);
      }
      await app.editorOption("Syntax");
      await expect(page.getByRole("dialog")).toContainText("if a then b");
      await expectNoViolations(app);
      await page.keyboard.press("Escape");
      await app.replaceText("a");
      for (const dialog of ["Share, embed, save", "Your drafts", "Keyboard shortcuts"]) {
        await app.menu(dialog);
        await expectNoViolations(app);
        await page.keyboard.press("Escape");
      }
    });
  });
}

test("a ten-variable example is whole at 1366×768, with nothing to scroll or zoom", async ({ app, page }) => {
  for (const view of ["merge", "intervals", "obstructions", "matrix", "hand", "models"]) {
    await app.show({ view, moment: { attempt: 9, step: 0 } }, { text: TEN, hand: [2, 3, 4, 5, 6, 7, 8, 9, 10] });
    await app.result("cost", 0);
    const overflowing = await page.locator("html, .side, .aside:not(:has(.variables))").evaluateAll((boxes) => boxes.filter((box) => box.scrollHeight > box.clientHeight + 1).map((box) => box.className));
    expect(overflowing, view).toEqual([]);
    await expect(app.button("Zoom in")).toHaveCount(0);
    for (const figure of await page.locator('.figure:not([data-figure="proof"], [data-figure="missing"]) .canvas .picture').all()) await expect(figure, view).toContainText("x10");
  }
});

test("steps are announced, and motion is only for those who want it", async ({ app, page }) => {
  await app.open();
  await expect(app.narration).toHaveAttribute("aria-live", "polite");
  await expect(app.part("merge", "clause:c5")).toHaveCSS("transition-property", "none");
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await page.evaluate(() => addEventListener("transitionrun", (event) => (document.title = event.target.dataset.key === "clause:c5" ? "moved" : document.title)));
  await app.id("step-next").click();
  await expect(page).toHaveTitle("moved");
});

test("the theme can be switched and is remembered", async ({ app, page }) => {
  await app.goto();
  await app.menu("Switch theme");
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(15, 17, 22)");
});

test("the first figure needs neither the solver nor the editor, and at most 1,100 KB gzipped", async ({ app, context }) => {
  // At 1.6 Mbit/s that is 5.5 s, before round trips and starting up.
  const sizes = [];
  await context.route(/worker|editor/, () => undefined);
  context.on("requestfinished", (request) => sizes.push(request.sizes().then((size) => size.responseBodySize)));
  await app.goto();
  await expect(app.part("merge", "var:x1")).toBeVisible();
  const total = (await Promise.all(sizes)).reduce((sum, size) => sum + Math.max(size, 0));
  expect(total).toBeGreaterThan(100_000);
  expect(total).toBeLessThanOrEqual(1_100_000);
});

test("figures keep their colours in a browser without light-dark()", async ({ app, page }) => {
  await page.route("**/style.css", async (route) => route.fulfill({ contentType: "text/css", body: (await (await route.fetch()).text()).replaceAll("light-dark(", "unknown(") }));
  await app.open();
  await expect(app.part("merge", "var:x1").locator("text")).toHaveCSS("fill", "rgb(33, 86, 199)");
});

test("a seven-variable merge is whole at 1024×768", async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.open({}, { text: TEN.split("\n").slice(0, 6).join("\n") });
  for (const key of ["var:x1", "var:x7", "clause:c1", "clause:c6"]) await expect(app.part("merge", key)).toBeInViewport({ ratio: 1 });
  await expect(app.figure("merge").getByRole("button", { name: "Zoom in" })).toHaveCount(0);
});

test("an iframe of 680 pixels has every row of a table", async ({ app, page }) => {
  await page.setViewportSize({ width: 680, height: 560 });
  for (let sweep = 0; sweep <= 11; sweep++) {
    await app.show({ view: "tables", embed: true, sweep });
    await expect(app.part("table", "cell:0:0")).toBeVisible();
    await expect(app.figure("table").getByRole("button", { name: "Zoom in" })).toHaveCount(0);
  }
});

test("beside a slide, no card of the side column spills over another", async ({ app, page }) => {
  for (const title of ["Fit the bars yourself", "What crosses a cut", "The whole algorithm", "The greedy merge"]) {
    await app.articleSlide(title);
    await expect(app.id("result-cost")).toHaveAttribute("data-value");
    expect(await page.locator(".side, .side .card").evaluateAll((boxes) => boxes.filter((box) => box.scrollHeight > box.clientHeight + 1).map((box) => box.className))).toEqual([]);
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the instruction, the figure and its controls share a screen, and the formula is a tap away", async ({ app, page }) => {
    await app.goto();
    for (const title of [undefined, "No place is left", "The greedy merge", "Only the right ends matter"]) {
      if (title) {
        await app.articleSlide(title);
        // A slide's remarks stand above its task.
        await page.locator(".try").evaluate((task) => scrollBy(0, task.getBoundingClientRect().top - 4));
      }
      for (const part of [page.locator(".hint, .try"), page.locator(".focus .canvas").first(), app.id("step-next")]) await expect(part).toBeInViewport({ ratio: 1 });
    }
    await app.button("Formula").tap();
    await expect(page.locator(".cm-line").first()).toBeInViewport();
  });

  test("a touched clause is no longer lit on the next slide", async ({ app, page }) => {
    await app.articleSlide("Fit the bars yourself");
    await expect(page.locator(".try")).toBeVisible();
    const { x, y } = await app.centre("intervals", "clause:C");
    await page.touchscreen.tap(x, y);
    await expect(app.part("intervals", "clause:C")).toHaveClass("lit");
    await app.button("Next slide").tap();
    await expect(app.part("ordering", "clause:C").first()).toBeVisible();
    await expect(page.locator(".lit")).toHaveCount(0);
  });

  test("a term explains itself on a tap", async ({ app, page }) => {
    await app.open({ view: "tables" });
    await page.locator(".tile .term", { hasText: "ps-width" }).tap();
    await expect(page.getByRole("tooltip")).toContainText("The most rows or columns");
    await expect(page.getByRole("tooltip")).toBeInViewport({ ratio: 1 });
  });
});
