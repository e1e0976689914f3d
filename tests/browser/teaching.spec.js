// The DP step by step, the rest of the paper, the exercises and the gallery.

import { expect, test } from "./harness.js";

test("the cut sweeps to the count, and a picked cell names its sources", async ({ app, page }) => {
  await app.open({ view: "tables" });
  for (let step = 0; step < 5; step++) await page.keyboard.press("ArrowRight");
  await expect(app.narration).toContainText("The cut passes x3");
  await expect(page.locator(".aside")).toContainText("c3: x2");
  await expect(page.locator(".aside")).toContainText("2 sets: ∅ {c1}");
  await app.click("table", "cell:2:0");
  await expect(app.id("cell-meaning")).toContainText("satisfy no later clause, and every earlier clause. It comes from the one outlined cell: 1 (with x3 = 1)");
  await app.expectLinkToReopen();
  await page.keyboard.press("End");
  await expect(app.narration).toContainText("the number of models: 20");
});

test("clicking the chart moves the cut", async ({ app, page }) => {
  await app.open({ view: "tables" });
  await expect(app.figure("chart")).toContainText("m·2ᵏ + 1 = 11");
  const box = await app.figure("chart").locator(".canvas").boundingBox();
  await page.mouse.click(box.x + box.width - 30, box.y + box.height / 2);
  await expect(app.id("step-label")).toHaveText("cut 11 of 11");
  await app.expectLinkToReopen();
});

test("MaxSAT walks back to the assignment", async ({ app, page }) => {
  await app.open({ view: "tables" }, { text: "A [3]: a\nB [2]: -a -b\nC [4]: b" });
  await app.button("MaxSAT").click();
  await page.getByRole("slider", { name: "Step" }).fill("5");
  await expect(app.narration).toContainText("the least cost: 2");
  await page.keyboard.press("End");
  await expect(app.narration).toContainText("That completes an optimal assignment");
  await expect(app.id("walked")).toContainText("a, b");
  await app.expectLinkToReopen();
});

test("expansion gives an interval formula with the same count", async ({ app }) => {
  await app.open({ view: "expansion" });
  await expect(app.narration).toHaveText("5 clauses become 8, with k = 0. Models before: 20. After: 20.");
  await app.id("step-next").click();
  await expect(app.id("copies").locator("li")).toHaveText(["x2 ∨ ¬x4 ∨ x3", "x2 ∨ ¬x4 ∨ ¬x3"]);
  await app.expectLinkToReopen();
});

test("the reduction is built from typed numbers", async ({ app, page }) => {
  await app.open({ view: "partition" });
  for (const word of ["anchor", "delimiter", "slots", "track", "numeral"]) await expect(app.figure("reduction")).toContainText(word);
  const numbers = page.getByLabel("Numbers", { exact: true });
  await numbers.fill("4 4 5 5 4 4");
  await expect(app.id("partition")).toContainText("Yes: 4 + 4 + 5 = 5 + 4 + 4 = 13");
  await expect(app.id("partition")).toContainText("k = 1");
  await expect(app.part("representation", "clause:t")).toBeVisible();
  await app.expectLinkToReopen();
  await numbers.fill("4 4 4 4 4 6");
  await expect(app.id("partition")).toContainText(/No:.*the graph has k = 1\./);
  await numbers.fill("6 3 3");
  await expect(app.id("partition")).toHaveText("6 must be less than half of the target b = 12.");
});

test("the cut also sweeps the interval picture", async ({ app }) => {
  await app.open({ view: "tables", sweep: 3 });
  const cut = async () => (await app.part("intervals", "cut").boundingBox()).x;
  const before = await cut();
  await app.id("step-next").click();
  await expect.poll(cut).toBeGreaterThan(before);
});

test("the tidy merge keeps k, adds fewer edges and stays in the link", async ({ app }) => {
  await app.open({ view: "intervals" });
  const added = async () => Number(/(\d+) added edge/.exec(await app.narration.textContent())[1]);
  const greedy = await added();
  await app.option("intervals", "Tidy");
  await expect(app.narration).toContainText("tidy merge");
  expect(await added()).toBeLessThan(greedy);
  await app.result("k", 1);
  await app.expectLinkToReopen();
});

test("an obstruction of every order is shown exactly when the formula is not an interval formula", async ({ app, page }) => {
  await app.open({ view: "obstructions" });
  await page.getByLabel("Obstructions of").selectOption("in any order");
  await expect(app.id("witness")).toContainText("This is an interval formula");
  await app.replaceText("A: a b\nB: b c\nC: a c\nD: c d\nE: d e");
  await expect(app.id("witness")).toContainText("These 3 clauses and 3 variables form a ring");
  await expect(app.figure("witness").locator('[data-key^="var:"]')).toHaveCount(3);
  await app.expectLinkToReopen();
  await page.getByLabel("Examples").selectOption("Three long legs");
  await app.button("Obstructions").click();
  await page.getByLabel("Obstructions of").selectOption("in any order");
  await expect(app.id("witness")).toContainText("form the spider of the atlas, which has no interval ordering");
});

test("completing a CSP's graph makes it an interval bigraph", async ({ app, page }) => {
  await app.open({ view: "csp" });
  await page.getByRole("slider", { name: "Variables" }).fill("5");
  await app.button("Completed").click();
  await expect(app.id("csp")).toContainText("With 3 added edges at each constraint");
  await expect(app.id("csp")).toContainText("k = 0");
  await expect(app.figure("csp").locator('[data-key^="added:"]')).toHaveCount(30);
  await app.expectLinkToReopen();
});

test.describe("exercise 7", () => {
  const check = async (app, words) => {
    await app.button("Check").click();
    await expect(app.id("feedback")).toContainText(words);
  };

  test("find the obstruction", async ({ app }) => {
    await app.open({ view: "exercise", exercise: { kind: "obstruction", seed: 7 } });
    for (const key of ["var:x1", "var:x4", "clause:c1", "clause:c2"]) await app.click("exercise", key);
    await check(app, "c2–x1 is not an edge");
    await app.expectLinkToReopen();
    for (const key of ["var:x1", "var:x2", "var:x3", "clause:c3", "clause:c4"]) await app.click("exercise", key);
    await check(app, "two variables and two clauses");
    for (const key of ["var:x2", "clause:c2", "clause:c3"]) await app.click("exercise", key);
    await check(app, "Right. c1–x4 and c4–x3 cross");
  });

  test("place the clause", async ({ app }) => {
    await app.open({ view: "exercise", exercise: { kind: "place", seed: 7 } });
    await app.click("exercise", "slot:1");
    await check(app, "but also further right");
    await app.click("exercise", "slot:5");
    await check(app, "c2 needs edges to x4 and x5");
    await app.click("exercise", "slot:4");
    await check(app, "Right.");
    await app.expectLinkToReopen();
  });

  test("reach the least k", async ({ app }) => {
    await app.open({ view: "exercise", exercise: { kind: "least", seed: 7 } });
    await check(app, "Try it further left");
    const slot = async (place) => ({ x: ((await app.centre("exercise", `var:x${place}`)).x + (await app.centre("exercise", `var:x${place + 1}`)).x) / 2, y: 400 });
    for (const [clause, place] of [["c3", 5], ["c2", 4]]) await app.drag(await app.centre("exercise", `token:clause:${clause}`), await slot(place));
    await check(app, "Right. k = 1");
    await app.expectLinkToReopen();
  });

  test("predict a table cell", async ({ app, page }) => {
    await app.open({ view: "exercise", exercise: { kind: "cell", seed: 7 } });
    await expect(app.part("exercise", "cell:1:0")).toHaveText("?");
    await page.getByLabel("Your answer").fill("99");
    await check(app, "add them up");
    await app.expectLinkToReopen();
    await app.button("Another").click();
    await expect(page.getByLabel("Exercise number")).toHaveValue("8");
    await expect(app.id("feedback")).toHaveCount(0);
  });
});

test("the gallery opens an example, and generates from its sliders", async ({ app, page }) => {
  await app.open({ view: "gallery" });
  await expect(page.locator(".example .picture")).toHaveCount(17);
  await page.getByRole("button", { name: "A chain" }).click();
  await app.result("count", 144);
  await app.button("Learn").click();
  await app.button("Window").click();
  for (const [name, value] of [["Variables", "7"], ["Width", "9"], ["Holes a clause", "2"], ["Seed", "5"]]) await page.getByRole("slider", { name }).fill(value);
  await app.expectLinkToReopen();
  await app.button("Open this formula").click();
  await expect(page.locator(".remarks")).toContainText("100 variables, 276 clauses");
  await app.result("k", 2);
});
