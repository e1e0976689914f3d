// Other people's formulas: long names, a large k, and what leaves the page.

import { cli, expect, longNames, test } from "./harness.js";

const clausesOf = (text) => text.split("\n").filter((line) => /^-?\d/.test(line)).map((line) => line.trim().split(/\s+/).slice(0, -1).map(Number));
const rowsOf = (csv) => csv.toString().trim().split(/\r?\n/).map((row) => row.split(","));

async function openShuffled(app) {
  const text = cli("generate interval 60 --width 6 --shuffle");
  await app.goto();
  await app.drop("shuffled.cnf", text);
  await app.result("count", JSON.parse(cli("count - --json", text)).count);
  return text;
}

test("after reordering, solutions, shares and samples are in the opened file's numbering", async ({ app }) => {
  const text = await openShuffled(app);
  const isModel = (isTrue) => clausesOf(text).every((clause) => clause.some((literal) => isTrue(Math.abs(literal)) === literal > 0));
  await app.id("better-order").click();
  await app.result("k", 0);
  await app.writeOrders();
  await expect(app.id("orders-written")).toHaveAttribute("data-value", "0");
  await app.result("cost", 0);
  const solution = (await app.download(() => app.id("save-solution").click())).toString();
  const values = /^v ([01]+)$/m.exec(solution)[1];
  expect(isModel((number) => values[number - 1] === "1")).toBe(true);

  await app.button("Models").click();
  const [heading, ...rows] = rowsOf(await app.download(() => app.option("shares", "Shares as CSV")));
  const { shares } = JSON.parse(cli("models - --json", text));
  expect(rows).toHaveLength(60);
  for (const row of rows) expect(Number(row[heading.indexOf("share")])).toBeCloseTo(shares[row[0] - 1], 9);
  const table = rowsOf(await app.download(() => app.option("shares", "10 samples as CSV")));
  const columns = [...table[0].keys()].filter((column) => table[0][column].startsWith("sample"));
  expect(columns.map((column) => isModel((number) => table.find((row) => Number(row[0]) === number)[column] === "1"))).toEqual(Array(10).fill(true));
});

test("an exported formula keeps its fixed variables", async ({ app }) => {
  await app.open({ view: "models" }, { text: "a b\nb c", fixed: [-2] });
  await app.menu("Share, embed, save");
  const cnf = await app.download(() => app.button("DIMACS").click());
  expect(JSON.parse(cli("count - --json", cnf)).count).toBe("1");
});

test("shares of a weighted formula are weighted, and say so", async ({ app }) => {
  await app.open({ view: "models" }, { text: "p cnf 1 0\nc p weight 1 0.25 0\n" });
  await expect(app.figure("shares")).toContainText("Weighted shares");
  await expect(app.part("shares", "share:var:x1")).toHaveText("25%");
  await app.button("All alike").click();
  await expect(app.part("shares", "share:var:x1")).toHaveText("50%");
});

test("the list of variables is searched, filtered, sorted and fixed by a click", async ({ app, page }) => {
  await app.open({ view: "models" }, { text: "sun\n-rain\nwind cloud\nwind fog" });
  await app.button("List the variables").click();
  const names = app.id("variables").locator("tbody .name");
  await expect(app.id("variables").getByRole("row", { name: "sun" })).toContainText("always");
  await app.button("Share").click();
  await expect(names).toHaveText(["sun", "wind", /fog|cloud/, /fog|cloud/, "rain"]);
  await app.button("Never").click();
  await expect(names).toHaveText(["rain"]);
  await app.button("All").click();
  await page.getByLabel("Search the variables").fill("WI");
  await expect(names).toHaveText(["wind"]);
  await app.button("wind: free").click();
  await expect(app.id("fixed-count")).toHaveText("4");
});

test("a rounded count says so, and opens in full", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open({}, { text: "p cnf 200 0" });
  await app.result("count", 2n ** 200n);
  await expect(page.locator(".tile", { hasText: "Models" })).toContainText("≈1.61×10⁶⁰rounded from 61 digits");
  await app.id("result-count").getByRole("button").click();
  await expect(app.id("digits")).toHaveText(String(2n ** 200n));
  await app.button("Copy").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(String(2n ** 200n));
});

test("long names stay distinguishable in every view, and are whole on hover", async ({ app, page }) => {
  const text = longNames(14);
  for (const [view, figure] of Object.entries({ merge: "merge", intervals: "intervals", matrix: "matrix", hand: "hand", models: "shares" })) {
    await app.show({ view }, { text });
    const parts = app.figure(figure).locator('[data-key^="var:"]:has(text)');
    await parts.first().waitFor();
    const labels = await parts.allTextContents();
    expect(new Set(labels).size, view).toBe(labels.length);
    const key = await parts.nth(2).getAttribute("data-key");
    const { x, y } = await app.centre(figure, key);
    await page.mouse.move(x, y);
    await expect(app.figure(figure).locator(".tip")).toContainText(key.slice(4));
  }
});
