// The article: it reads without scripts, and each figure's task does what its text says.

import AxeBuilder from "@axe-core/playwright";

import { App, expect, test } from "./harness.js";

/** Opens the article at a section, and returns the app as that section's live figure sees it. */
async function section(app, id) {
  await app.page.goto(`${app.url}paper.html#${id}`);
  const scope = app.page.locator(`#${id}`);
  await scope.locator(".live .canvas").waitFor();
  await scope.locator("figure").scrollIntoViewIfNeeded();
  return Object.assign(new App(app.page, app.url), {
    narration: scope.getByTestId("narration"),
    id: (testId) => scope.getByTestId(testId),
    button: (name) => scope.getByRole("button", { name, exact: true }),
    figure: (name) => scope.locator(`[data-figure="${name}"]`),
    scope,
  });
}

test.describe("without scripts", () => {
  test.use({ javaScriptEnabled: false, colorScheme: "dark" });

  test("it has its mathematics, its figures, its dark colours and its preview", async ({ app, page }) => {
    await page.goto(`${app.url}paper.html`);
    const figures = await page.locator("figure").count();
    expect(figures).toBeGreaterThanOrEqual(15);
    await expect(page.locator("figure svg:visible")).toHaveCount(figures);
    await expect(page.locator(".math:not(:has(math))")).toHaveCount(0);
    await expect(page.locator("body")).toHaveCSS("background-color", "rgb(25, 28, 35)");
    const preview = await page.locator('meta[property="og:image"]').getAttribute("content");
    expect((await page.request.get(new URL(preview, page.url()).href)).headers()["content-type"]).toBe("image/png");
  });
});

test("it is one click from the workbench, stores nothing, and leads back with a figure's state", async ({ app, page }) => {
  await app.goto();
  await page.getByRole("link", { name: "The paper", exact: true }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Counting along a line");
  const cars = await section(app, "cars");
  await cars.scope.getByRole("slider").fill("7");
  await expect(cars.id("lines")).toHaveText("504");
  expect(await page.evaluate(() => [location.hash, localStorage.length])).toEqual(["#cars", 0]);
  await cars.scope.getByRole("link", { name: "Open in the workbench" }).click();
  await app.button("Open it as a formula").click();
  await app.result("count", 504);
});

test("the puzzle can be solved, and reset", async ({ app }) => {
  const puzzle = await section(app, "bigraphs");
  await puzzle.dragBar("clause:C", 4);
  await puzzle.dragBar("clause:D", -3, "start");
  await expect(puzzle.id("fit")).toContainText("exactly the edges");
  await puzzle.button("Reset").click();
  await expect(puzzle.id("fit")).not.toContainText("exactly the edges");
});

test("a flip moves an assignment to another bucket, and a hole splits one in its own figure alone", async ({ app, page }) => {
  const cut = await section(app, "nested");
  await expect(cut.narration).toContainText("The longest false part is that of A");
  await cut.click("cut", "var:a");
  await expect(cut.narration).toContainText("The longest false part is that of C");
  await cut.click("cut", "literal:A:c");
  await expect(cut.id("buckets")).toContainText("32 assignments in 6 buckets");
  await expect(page.locator("#added-edges").getByTestId("buckets")).toContainText("With 4 clauses and 1 hole");
});

test("the tables end in the count and in the least loss", async ({ app }) => {
  for (const [id, cuts, answer] of [["counting", 10, "29"], ["maxsat", 7, "1"]]) {
    const tables = await section(app, id);
    await tables.scope.getByRole("slider").fill(String(cuts));
    await expect(tables.figure("table").locator('[data-key^="cell:"]')).toHaveText([answer]);
  }
});

test("one repair clears the obstructions, and the other makes a new one", async ({ app }) => {
  const repairs = await section(app, "repairs");
  await repairs.button("Add c2–x4").click();
  await expect(repairs.id("no-obstruction")).toBeVisible();
  await repairs.button("Reset").click();
  await repairs.button("Add c3–x2").click();
  await expect(repairs.narration).toContainText("made 1 new obstruction");
});

test("the repaired reduction tells 2 2 from 3 1", async ({ app }) => {
  const reduction = await section(app, "hardness");
  for (const [numbers, answer, k] of [["3 1", "No", 2], ["2 2", "Yes", 1]]) {
    await reduction.button(numbers).click();
    await expect(reduction.id("partition")).toContainText(new RegExp(`^${answer}:.*gives k = ${k}\\.`));
    await expect(reduction.id("live-search")).toContainText(`proved that k = ${k} is the least`);
  }
});

test("whichever fitting clause is picked from the pool, all land between the same variables", async ({ app }) => {
  const pool = await section(app, "questions");
  const landings = [];
  for (const clause of ["A", "E"]) {
    await expect(pool.narration).toContainText("Now A and E fit");
    await pool.click("merge", `clause:${clause}`);
    await expect(pool.narration).toContainText(`${clause} drops after f`);
    await pool.scope.getByRole("slider").press("End");
    await expect(pool.narration).toContainText("k = 1 is the least for this variable order");
    landings.push(await pool.figure("merge").evaluate((figure) => {
      const left = (part) => part.getBoundingClientRect().left;
      const vars = [...figure.querySelectorAll('[data-key^="var:"]')];
      return [...figure.querySelectorAll('[data-key^="clause:"]')].map((part) => vars.filter((other) => left(other) < left(part)).length);
    }));
    await pool.button("Reset").click();
  }
  expect(landings[0]).toHaveLength(6);
  expect(landings[1]).toEqual(landings[0]);
});

test("on a phone every figure comes alive and nothing sticks out, and on paper the figures are still", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(`${app.url}paper.html`);
  for (const figure of await page.locator("section:not(#atlas) figure").all()) {
    await figure.scrollIntoViewIfNeeded();
    await expect(figure.locator(".live .picture g").first()).toBeAttached();
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect((await new AxeBuilder({ page }).withTags(["wcag2a", "wcag2aa"]).analyze()).violations.map((it) => `${it.id}: ${it.nodes[0].html}`)).toEqual([]);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".still > svg:visible")).toHaveCount(await page.locator("figure").count());
  await expect(page.locator(".live:visible")).toHaveCount(0);
});

test("links to the pages that the article has taken in show their sections, and keep their formula", async ({ app }) => {
  for (const [screen, heading] of [[{ view: "errata" }, "Errata"], [{ view: "proofs", proof: "hardness" }, "Proofs: the repaired reduction"]]) {
    await app.open(screen, { text: "mine or yours" });
    await expect(app.id("excerpt").getByRole("heading").first()).toHaveText(heading);
    await app.button("Explore").click();
    await app.expectText("mine or yours");
  }
});
