// The orders as a way of looking, the structure of a formula, and answers that can be read.

import { cli, expect, hardFormula, stateOf, test } from "./harness.js";

const kOf = (text, kept) => JSON.parse(cli(`order - --keep ${kept} --json`, text)).k;
const countOf = (text) => JSON.parse(cli("count - --json", text)).count;

test("no answer of the formula before stands beside one whose run is cancelled", async ({ app, page }) => {
  await app.goto();
  await app.result("count", 20);
  await app.drop("hard.cnf", hardFormula());
  await expect(page.locator(".remarks")).toContainText("300 variables");
  await app.id("cancel").first().click();
  await expect(app.id("result-count")).toHaveText("–");
  await expect(page.locator(".results")).not.toContainText("Count: ");
});

test("the tiles say why they differ from the count with a variable fixed", async ({ app, page }) => {
  await app.open({ view: "models" }, { text: "a b\nb c", fixed: [2] });
  await expect(app.id("fixed-count")).toHaveText("4");
  await app.result("count", 5);
  await expect(page.locator(".tiles")).toContainText("with no variable fixed");
});

test("a file opens on its structure in the best orders, beside the written ones, and other orders leave text and answers alone", async ({ app, page }) => {
  const text = cli("generate interval 60 --width 6 --shuffle");
  await app.goto();
  await app.drop("shuffled.cnf", text);
  await expect(app.button("Structure")).toHaveAttribute("aria-pressed", "true");
  await app.result("k", 0);
  await expect(app.id("before")).toContainText(`k was ${JSON.parse(cli("merge - --json", text)).k}.`);
  await expect(app.id("lead")).toContainText("the paper's DP swept");
  await expect(app.id("verdict")).toContainText("An interval formula");
  await expect(app.id("certainty")).toHaveText("Proved. The least k over all orders is 0.");
  await app.otherOrders("Best variable order");
  await app.result("k", kOf(text, "clauses"));
  await app.id("better-order").click();
  await Promise.all([app.result("k", 0), app.result("count", countOf(text))]);
  await expect.poll(() => stateOf(page.url())).toMatchObject({ work: { text }, screen: { orders: "found" } });
  const saved = await app.download(() => app.otherOrders("Save a file in these orders"));
  expect([JSON.parse(cli("merge - --json", saved)).k, countOf(saved)]).toEqual([0, countOf(text)]);
});

test("orders are written into the text only on request, and undo brings it back", async ({ app }) => {
  await app.open({}, { text: "vars: x z\nA: z\nC: x\n" });
  await app.otherOrders("Best clause order");
  await app.result("k", 0);
  await app.expectText("vars: x z\nA: z\nC: x\n");
  await app.expectLinkToReopen();
  await app.writeOrders();
  await app.expectText("vars: x z\nC: x\nA: z\n");
  await app.button("Undo").click();
  await app.expectText("vars: x z\nA: z\nC: x\n");
});

test("an edit in a picture in other orders changes the clause that it names", async ({ app }) => {
  await app.open({ view: "matrix", orders: "clauses" }, { text: "vars: x z\nA: z\nC: x\n" });
  await app.click("matrix", "clause:A");
  await app.button("Remove A").click();
  await app.expectText(/^vars: x z\nC: x\n$/);
});

test("a culprit is set aside, and the place that forces k opens in another view", async ({ app }) => {
  await app.open({ view: "structure" }, { text: "ham egg\negg jam\njam ham\n" });
  await expect(app.id("verdict")).toContainText("A line with 1 fault");
  await app.id("blame").locator("summary").click();
  await app.id("blame").getByRole("button", { name: /^Set .* aside$/ }).first().click();
  await expect(app.id("blame")).toContainText("the same orders have k = 0; it was 1");
  await app.result("count", 4);
  await app.id("blame").locator(".row button").click();
  await expect(app.id("place")).toContainText("fails at c2");
  await app.id("place").getByLabel("See it in").selectOption("Obstructions");
  await expect(app.id("obstruction")).toContainText("c2–ham");
});

test("a lower bound comes with a certificate that can be saved", async ({ app }) => {
  const pairs = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((later) => Array.from({ length: later }, (_, earlier) => `v${earlier} v${later}\n`));
  await app.open({ view: "structure", orders: "found" }, { text: pairs.join("") });
  await expect(app.id("certainty")).toHaveText("Proved. The least k over all orders is 6.");
  await app.id("certificate").locator("summary").click();
  const saved = await app.download(() => app.button("Save them").click());
  expect(String(saved).trim().split("\n").slice(1).sort()).toEqual(["v0", "v1", "v2", "v3", "v4", "v5", "v6", "v7"]);
});

test("a stopped search keeps its best orders and claims no proof", async ({ app }) => {
  await app.goto();
  await app.drop("planted.cnf", cli("generate interval 3000 --width 10 --k 3 --shuffle"));
  await expect(app.id("certainty")).toContainText("Only searched for");
  await app.id("cancel").first().click();
  await expect(app.id("verdict")).toContainText("The search was stopped");
  await expect(app.id("better-order")).toHaveAttribute("data-value", /^\d+$/);
});

test("the table follows the solver's sweep where the orders on screen are too wide", async ({ app }) => {
  const text = cli("generate window 120 --width 4 --shuffle");
  await app.open({ view: "tables", sweep: 9999 }, { text });
  await expect(app.id("route")).toContainText("solver");
  await expect(app.figure("table")).toBeVisible();
  await app.result("count", countOf(text));
});

test("indexed names are read as a grid, and what is left false is named by its line", async ({ app }) => {
  await app.open({}, { text: "q[1,1]\nq[2,2]\n-q[1,2]\n-q[2,1]\nwet\ndry: -wet\nwet\n" });
  await expect(app.id("assignment")).toContainText("leaves dry false");
  await app.id("method").locator("summary").click();
  await app.button("Read the best assignment").click();
  await expect(app.id("whole-assignment").locator("td.true, td.false")).toHaveText(["●", "", "", "●"]);
});

test("with no model, a minimal set of conflicting lines is marked", async ({ app, page }) => {
  await app.open({}, { text: "rain -> wet\nsun or snow\nrain\nnot wet\n" });
  await expect(app.id("conflict")).toContainText("lines 1, 3 and 4 cannot all hold");
  await expect(page.locator(".cm-lintRange")).toHaveCount(3);
});

test("remarks and a small count do not wait for the solver's module", async ({ app, context, page }) => {
  await context.route(/worker/, () => undefined);
  await app.open({}, { text: "a b" });
  await app.result("count", 3);
  await app.open({ slide: 0 }, { course: { slides: [{ title: "One", remarks: "One *clause*." }] } });
  await expect(page.locator(".lesson em").first()).toBeVisible();
});
