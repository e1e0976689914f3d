// Formula in, merge step by step, intervals, obstructions, answers, link out.

import { FIRST, cli, expect, fragment, hardFormula, stateOf, test } from "./harness.js";

test("it opens on a drawn example with an obstruction, its answers and a hint", async ({ app, page }) => {
  await app.goto();
  await app.expectText(FIRST);
  await expect(page.locator(".hint")).toContainText("On Satisfiability Problems with a Linear Structure");
  await expect(page.getByRole("link", { name: "Read why it works" })).toBeVisible();
  await expect(app.id("obstruction")).toContainText("every merge has to add c2–x4");
  await expect(app.figure("obstruction").locator('[data-key^="pattern:"]').first()).toBeVisible();
  await expect(app.part("intervals", "var:x4")).toBeVisible();
  await Promise.all([app.result("k", 1), app.result("count", 20), app.result("cost", 0)]);
  await expect.poll(() => stateOf(page.url()).work.text).toBe(FIRST);
});

test("results follow the typing, and an error keeps the last picture, dimmed", async ({ app, page }) => {
  await app.goto();
  await app.replaceText("(a ∨ ¬b) ∧ (b ∨ c)");
  await Promise.all([app.result("k", 0), app.result("count", 4)]);
  await expect(app.id("no-obstruction")).toContainText("k = 0");
  await app.input.pressSequentially(" & (d ?");
  await expect(app.id("error")).toContainText("Line 1, column 25");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("?");
  await expect(app.part("merge", "var:a")).toBeVisible();
  await expect(app.figure("merge").locator(".canvas")).toHaveCSS("opacity", "0.35");
  await expect(app.id("result-count")).not.toHaveAttribute("data-value");
  await app.input.press("Backspace");
  await app.input.press(")");
  await app.result("count", 4);
  await expect(app.id("error")).toHaveCount(0);
});

test("the editor keeps the focus and the caret while the page changes around it", async ({ app, page }) => {
  await app.goto();
  await app.input.press("ControlOrMeta+Home");
  await page.keyboard.type("(y | z)\n", { delay: 20 });
  await app.expectText(`(y | z)\n${FIRST}`);
  await app.result("count", 60);
});

test("the merge steps by button and key, shows a failed budget and restarts", async ({ app, page }) => {
  await app.open({}, { text: "vars: x z\nA: z\nC: x" });
  const line = page.locator(".code [aria-current]");
  await app.id("step-next").click();
  await expect(app.narration).toContainText("C would need an edge to z (condition 1");
  await expect(app.part("merge", "why:C:z")).toHaveText("1");
  await expect(line).toContainText("while added");
  await page.keyboard.press("ArrowRight");
  await expect(app.part("merge", "why:C:z")).toHaveText("2");
  await page.keyboard.press("c");
  await expect(app.narration).toContainText("C fits nowhere");
  await expect(page.locator(".trail .failed")).toContainText("0");
  await app.id("step-back").click();
  await expect(app.id("step-label")).toHaveText("q = 0 · step 4 of 9");
  await app.option("merge", "Next budget");
  await expect(app.narration).toContainText("start again with q = 1");
  await app.option("merge", "Next clause");
  await expect(line).toContainText("put c after");
  await app.expectLinkToReopen();
  await page.getByRole("slider", { name: "Step" }).fill("8");
  await expect(app.narration).toContainText("k = 1");
  await expect(app.id("step-next")).toBeDisabled();
});

test("space plays to the end at the chosen speed", async ({ app, page }) => {
  await app.open();
  await app.option("merge", "20×");
  await page.keyboard.press("Escape");
  await app.id("step-next").click();
  await page.keyboard.press("Space");
  await expect(app.id("step-label")).toHaveText("q = 1 · step 23 of 23");
  await expect(app.button("Play")).toBeVisible();
  await app.expectLinkToReopen();
});

test("galloping doubles the budget and ends on the same k", async ({ app, page }) => {
  await app.open({}, { text: "vars: a b c d e\nA: b c d e\nB: a\nC: a" });
  await app.option("merge", "Gallop");
  for (const budget of [1, 2, 4, 3, 4]) {
    await page.keyboard.press("q");
    await expect(app.id("step-label")).toContainText(`q = ${budget} `);
  }
  await app.result("k", 4);
  await app.expectLinkToReopen();
});

test("obstructions are stepped through", async ({ app }) => {
  await app.open({ view: "obstructions" });
  await expect(app.id("step-label")).toHaveText("1 of 2 · two clauses");
  await app.option("obstruction", "Next obstruction");
  await expect(app.id("step-label")).toHaveText("2 of 2 · three clauses");
  await expect(app.id("obstruction")).toContainText(/has to add c.–x. or c3–x3/);
  await app.expectLinkToReopen();
});

test("pointing at a vertex or focusing it lights it up in every view", async ({ app, page }) => {
  await app.goto();
  const { x, y } = await app.centre("intervals", "var:x4");
  await page.mouse.move(x, y);
  for (const figure of ["merge", "intervals", "obstruction"]) await expect(app.part(figure, "var:x4")).toHaveClass("lit");
  await expect(app.id("obstruction").locator(".lit").first()).toHaveText("x4");
  await page.mouse.move(0, 0);
  await app.figureMenu("merge").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  await expect(app.part("obstruction", "var:x1")).toHaveClass("lit");
  await expect(app.part("obstruction", "var:x4")).not.toHaveClass("lit");
});

test("a weighted formula shows its exact cost, assignment and falsified clauses", async ({ app }) => {
  await app.goto();
  await app.replaceText("h 1 0\n9007199254740993 -1 0\n2 -1 2 0\n");
  await app.result("cost", "9007199254740993");
  await expect(app.id("assignment")).toHaveText("Best assignment: x1 and x2 are true. It leaves line 2 false.");
  await expect(app.page.locator(".tiles")).toContainText("of the hard clauses");
  await app.replaceText("h 1 0\nh -1 0");
  await app.result("cost", "unsatisfiable");
});

test("literal weights give an exact fraction beside the plain count", async ({ app, page }) => {
  await app.goto();
  await page.getByLabel("Examples").selectOption("Weighted models");
  await Promise.all([app.result("weighted", "11/25"), app.result("count", 3)]);
  await expect(page.locator(".tiles")).toContainText("plain count, unweighted");
});

test("headerless numbers show the guess and a switch", async ({ app }) => {
  await app.goto();
  await app.replaceText("2 1 0\n3 -1 0\n");
  await app.result("cost", 0);
  await app.button("WCNF").click();
  await app.result("cost", 2);
  await app.expectLinkToReopen();
  await app.input.press("ControlOrMeta+Home");
  await app.page.keyboard.insertText("-");
  await expect(app.id("error")).toContainText("weight");
  await app.button("CNF").click();
  await expect(app.id("error")).toHaveCount(0);
});

test("a dropped benchmark gives k and the count that the command line gives", async ({ app, page }) => {
  const text = cli("generate interval 1000 --width 30 --k 2");
  await app.goto();
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "bench.cnf"));
    return transfer;
  }, text);
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await Promise.all([app.result("k", 2), app.result("count", JSON.parse(cli("count - --json", text)).count)]);
  await expect(app.id("method")).toContainText("variables as written");
});

test("Cancel stops a run, and a late reply never lands on a newer formula", async ({ app, page }) => {
  await app.goto();
  await app.replaceText(hardFormula());
  await expect(page.locator(".status")).toContainText("width");
  const working = page.workers();
  await app.id("cancel").click();
  await expect(page.locator(".status")).toContainText("Cancelled");
  await expect.poll(() => working.some((worker) => !page.workers().includes(worker))).toBe(true);
  await app.button("Run again").click();
  await expect(app.id("cancel")).toBeVisible();
  await app.replaceText("a b c");
  await app.result("count", 7);
  await expect(app.id("cancel")).toHaveCount(0);
  await app.result("count", 7);
});

test("Copy link copies this screen, and the command line's links open", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open({ view: "tables", sweep: 3 });
  await app.button("Copy link").click();
  await expect(page.locator(".toast")).toContainText("Copied");
  expect(stateOf(await page.evaluate(() => navigator.clipboard.readText())).screen).toEqual({ view: "tables", sweep: 3 });
  await page.goto(cli(`link - --base ${app.url}`, "p cnf 5 1\n1 2 0\n").trim());
  await app.result("count", 24);
  await app.goto(`#f=${encodeURIComponent("(été ∨ b) ∧ ¬b")}`);
  await app.result("count", 1);
});

test("a damaged link and a newer one get a plain message", async ({ app }) => {
  await app.goto(fragment().slice(0, -9));
  await expect(app.id("error")).toHaveText("This link is damaged or cut short, so it could not be opened.");
  await app.goto("#v2=abc");
  await expect(app.id("error")).toContainText("newer version");
  await app.result("count", 20);
});

test("a link with indices beyond its formula still opens in every view", async ({ app }) => {
  const huge = 4_000_000_000;
  const screen = { moment: { attempt: 0, step: huge }, obstruction: huge, sweep: huge, cell: { row: huge, column: 0 }, clause: huge, variable: huge, camera: { level: -2_000_000_000, x: huge, y: huge } };
  for (const view of ["merge", "obstructions", "matrix", "hand", "tables", "models", "expansion"]) {
    await app.open({ view, ...screen }, { repairs: [[huge, 1]], hand: [9, 1], fixed: [0, -2147483648] });
    await app.page.keyboard.press("ArrowRight");
    await app.result("count", 20);
  }
});
