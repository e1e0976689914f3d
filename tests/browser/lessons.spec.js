// Each lesson's last paragraph is carried out, and what the lesson claims is checked.

import { expect, test } from "./harness.js";

async function openLesson(app, number, instruction) {
  await app.goto();
  await app.button("Take the tour").click();
  await app.page.getByLabel("Lesson", { exact: true }).selectOption({ index: number - 1 });
  await expect(app.page.locator(".try")).toContainText(instruction);
  await expect(app.id("task-done")).toBeEmpty();
}

test.afterEach(({ app }) => expect(app.id("task-done")).toHaveText("✓ Done"));

test("1: moving the bars of C and D makes the overlaps exactly the edges", async ({ app }) => {
  await openLesson(app, 1, "Drag the bars of C and D");
  await app.dragBar("clause:C", 4);
  await expect(app.id("task-done")).toBeEmpty();
  await app.dragBar("clause:D", -3, "start");
  await expect(app.id("fit")).toContainText("exactly the edges");
});

test("2: moving the column of a to the far right opens gaps", async ({ app }) => {
  await openLesson(app, 2, "Drag the column of a to the far right");
  const diamonds = app.figure("matrix").locator('.canvas path.fill-added[d^="M"]');
  await app.result("k", 0);
  await expect(diamonds).toHaveCount(0);
  const last = (await app.figure("matrix").locator('[data-key^="var:"]').last().getAttribute("data-key"));
  await app.drag(await app.centre("matrix", "var:a"), await app.centre("matrix", last));
  await expect(diamonds.first()).toBeVisible();
  await expect(app.id("result-k")).not.toHaveText("0");
});

test("3: every clause can be dragged down to one added edge", async ({ app }) => {
  await openLesson(app, 3, "down to one added edge");
  for (const [clause, slot] of [["c5", 6], ["c4", 5], ["c3", 4], ["c2", 2], ["c1", 2]]) {
    const token = await app.centre("hand", `token:clause:${clause}`);
    await app.page.mouse.click(token.x, token.y);
    await app.drag(token, await app.slot("hand", slot));
  }
  await expect(app.id("hand-k")).toHaveAttribute("data-value", "1");
});

test("4: one edge clears the obstructions and the other makes a new one", async ({ app }) => {
  await openLesson(app, 4, "add c2–x4, and no obstruction is left. Undo, add c3–x2 instead");
  await app.button("Add c2–x4").click();
  await expect(app.id("no-obstruction")).toBeVisible();
  await app.button("Undo").click();
  await app.button("Add c3–x2").click();
  await expect(app.narration).toContainText("made 1 new obstruction");
});

test("5: the budget 0 fails, and the first that works is k", async ({ app, page }) => {
  await openLesson(app, 5, "Press Next until q = 0 fails");
  await expect(async () => {
    await app.id("step-next").click();
    expect(await page.locator(".trail .failed").allTextContents()).toEqual(["0 failed"]);
  }).toPass({ intervals: [0] });
  await page.keyboard.press("End");
  await expect(page.locator(".trail .met")).toHaveText("1 works");
  await app.result("k", 1);
});

test("6: a clause with an added edge becomes two, and the counts agree", async ({ app }) => {
  await openLesson(app, 6, "check that the two counts agree");
  await app.id("step-next").click();
  await expect(app.id("copies").locator("li")).toHaveCount(2);
  await app.page.keyboard.press("End");
  await expect(app.narration).toContainText(/with k = 0\. Models before: (\d+)\. After: \1\./);
});

test("7: the table has rows and columns within the bound, and MaxSAT takes minima", async ({ app, page }) => {
  await openLesson(app, 7, "pick a cell. Then switch to MaxSAT");
  await expect(app.part("table", "cell:1:1")).toBeVisible();
  await expect(app.figure("chart")).toContainText("m·2ᵏ + 1 = 11");
  await app.result("width", 4);
  await app.id("step-next").click();
  await app.click("table", "cell:0:0");
  await expect(app.id("cell-meaning")).toContainText("assignment");
  await app.button("MaxSAT").click();
  await page.getByRole("slider", { name: "Step" }).fill("6");
  await app.click("table", "cell:0:0");
  await expect(app.id("cell-meaning")).toContainText("least");
});

test("8: the completed graph is an interval bigraph", async ({ app }) => {
  await openLesson(app, 8, "Complete the graph");
  await app.button("Completed").click();
  await expect(app.id("csp")).toContainText("k = 0");
});

test("9: the printed construction accepts a no-instance, and the repaired one tells 2 2 from 3 1", async ({ app, page }) => {
  await openLesson(app, 9, "Type 4 4 4 4 4 6");
  const numbers = page.getByLabel("Numbers", { exact: true });
  await numbers.fill("4 4 4 4 4 6");
  await expect(app.id("partition")).toContainText(/^No:.*the graph has k = 1\./);
  await app.button("Repaired").click();
  for (const [typed, answer, k] of [["2 2", "Yes", 1], ["3 1", "No", 2]]) {
    await numbers.fill(typed);
    await expect(app.id("partition")).toContainText(new RegExp(`^${answer}:.*gives k = ${k}\\..*nobody has reviewed it`));
    await expect(app.id("live-search")).toContainText(`proved that k = ${k} is the least`);
  }
});

test("10: whichever fitting clause is picked, all land between the same variables", async ({ app, page }) => {
  await openLesson(app, 10, "pick one in the pool");
  const landings = [];
  for (const clause of ["A", "E"]) {
    await page.keyboard.press("Home");
    await expect(async () => {
      await app.id("step-next").click();
      expect(await app.narration.textContent()).toContain("Now A and E fit");
    }).toPass({ intervals: [0] });
    await app.click("merge", `clause:${clause}`);
    await expect(app.narration).toContainText(`${clause} drops after f`);
    await app.expectLinkToReopen();
    await page.keyboard.press("End");
    await expect(app.narration).toContainText("k = 1 is the least for this variable order");
    landings.push(await app.figure("merge").evaluate((figure) => {
      const left = (part) => part.getBoundingClientRect().left;
      const vars = [...figure.querySelectorAll('[data-key^="var:"]')];
      return [...figure.querySelectorAll('[data-key^="clause:"]')].map((part) => vars.filter((other) => left(other) < left(part)).length);
    }));
  }
  expect(landings[0]).toHaveLength(6);
  expect(landings[1]).toEqual(landings[0]);
});
