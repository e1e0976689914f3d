// Rules as vertices: their pictures, their CNF, blame by line, and models as grids.

import { cli, expect, test } from "./harness.js";

const WINDOWS = "for i in 1..4: atmost(2, x[i..i+4])\n";

test("a text with rules opens on its rules, and its CNF is one click away", async ({ app }) => {
  await app.goto();
  await app.replaceText(WINDOWS);
  await app.result("k", 0);
  await app.result("count", JSON.parse(cli("count - --method paper --json", WINDOWS)).count);
  await expect(app.part("merge", "clause:L1[4]")).toBeVisible();
  await app.expectLinkToReopen();
  await app.button("CNF").click();
  await app.result("k", JSON.parse(cli("merge - --json", WINDOWS)).k);
  await app.button("Undo").click();
  await app.result("k", 0);
});

test("a row of the table says what each open rule still allows", async ({ app }) => {
  await app.open({ view: "tables", sweep: 3 }, { text: WINDOWS, rules: "counting" });
  await expect(app.figure("table")).toContainText("≤1");
  await expect(app.id("cell-meaning")).toContainText(/L1\[1\] (needs|holds)/);
  await app.result("width", 10);
});

test("rules leave the page as their CNF, with what is fixed", async ({ app }) => {
  const text = "for i in 1..3: atmost(4, x[i..i+9])\n";
  await app.open({ view: "models" }, { text, rules: "counting", fixed: [12] });
  await app.menu("Share, embed, save");
  const saved = await app.download(() => app.page.getByRole("button", { name: /^DIMACS/ }).click());
  const count = (flags, input) => JSON.parse(cli(`count - --json${flags}`, input)).count;
  expect(count("", saved)).toBe(count(" --fix=12", text));
});

test("of ten cars, the demands make the width, and all six sequences can be read", async ({ app, page }) => {
  await app.goto();
  await page.getByLabel("Examples").selectOption("Car sequencing");
  await app.result("count", 6);
  await app.button("Structure").click();
  await expect(app.id("better-order")).toHaveAttribute("aria-pressed", "true");
  await expect(app.id("verdict")).toHaveAttribute("aria-busy", "false");
  await expect(async () => {
    const [place, option, demand] = (await app.id("lines").locator("tbody td:nth-child(2)").allInnerTexts()).map(Number);
    expect(demand).toBeLessThan(Math.min(place, option));
  }).toPass();
  await app.id("orders-written").click();
  await app.button("Switch line 16 off").click();
  await expect(app.id("lines")).toContainText("The picture now has");
  const [, after, before] = (await app.id("lines").innerText()).match(/now has k = (\d+); it had (\d+)/);
  expect(Number(after)).toBeLessThan(Number(before) / 2);

  await app.button("Models").click();
  const seen = new Set();
  for (let number = 1; number <= 6; number++) {
    await expect(app.id("model-rank")).toHaveText(`${number} of 6`);
    await expect(app.id("solution")).not.toHaveAttribute("aria-busy", "true");
    await expect(app.id("solution").locator("td.true")).toHaveCount(10);
    seen.add(await app.id("solution").locator(".grids").innerText());
    await app.button("Next model").click();
  }
  expect(seen.size).toBe(6);
  await app.id("solution").getByTitle("car[1,1]", { exact: true }).click();
  await expect(app.id("model-rank")).toHaveText("1 of 3");
});

test("indexed names that are wider than their shares stand upright under them", async ({ app }) => {
  await app.open({ view: "models" }, { text: "for d in 1..14: exactly(2, on[d,p] for p in 1..3)", rules: "counting" });
  await expect(app.part("shares", "var:on[12,3]")).toHaveText("on[12,3]");
  await app.click("shares", "var:on[12,3]");
  await expect(app.narration).toContainText("with on[12,3]");
});

test("a weighted text opens on its best model, and steps from there to the first", async ({ app }) => {
  const text = "for d in 1..4: week [hard]: atmost(2, w[d..d+2])\nfor d in 1..6: wish [d]: w[d]\n";
  await app.open({ view: "models" }, { text, rules: "counting" });
  await expect(app.id("model-rank")).toHaveText("The best");
  const days = await app.id("solution").locator("td.true").evaluateAll((cells) => cells.map((cell) => cell.title));
  expect(days).toEqual(["w[2]", "w[3]", "w[5]", "w[6]"]);
  await app.button("Next model").click();
  await expect(app.id("model-rank")).toHaveText(/^1 of/);
  await app.expectLinkToReopen();
  await app.button("Previous model").click();
  await expect(app.id("model-cost")).toHaveText("Cost 5");
  await app.id("solution").getByTitle("w[4]", { exact: true }).click();
  await expect(app.id("model-rank")).toHaveText("The best");
  await expect(app.id("model-cost")).toHaveText("Cost 7");
});

test("the views of the graph call a rule a rule", async ({ app, page }) => {
  const text = "vars: a b c d\nA: atmost(1, a, c, d)\nB: atmost(1, a, b, d)\nC: atmost(1, a, b, c)\n";
  for (const view of ["merge", "hand", "intervals", "obstructions"]) {
    await app.open({ view }, { text, rules: "counting" });
    await expect(page.locator(".panels")).toContainText("rule");
    await expect(page.locator(".panels")).not.toContainText("clause");
  }
});
