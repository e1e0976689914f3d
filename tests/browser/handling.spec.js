// Direct manipulation by mouse, touch and keyboard, each undone and reopened from its link.

import { expect, test } from "./harness.js";

async function cell(app, clause, variable) {
  return { x: (await app.centre("matrix", `var:${variable}`)).x, y: (await app.centre("matrix", `clause:${clause}`)).y };
}

test("a click cycles a cell, and the text and the matrix follow each other", async ({ app, page }) => {
  await app.open({ view: "matrix" });
  const { x, y } = await cell(app, "c2", "x4");
  for (const line of ["c2: -x1 x2 x4\n", "c2: -x1 x2 -x4\n", "c2: -x1 x2\n"]) {
    await page.mouse.click(x, y);
    await expect.poll(() => app.text()).toContain(line);
  }
  await app.button("Undo").click();
  await expect(app.part("matrix", "entry:c2:x4")).toBeVisible();
  await app.expectLinkToReopen();
  await app.button("Redo").click();
  await expect(app.part("matrix", "entry:c2:x4")).toHaveCount(0);
  await app.replaceText("A: p -q");
  await expect(app.part("matrix", "entry:A:q")).toBeVisible();
});

test("variables and clauses are added, weighed and removed", async ({ app, page }) => {
  await app.open({ view: "matrix" }, { text: "A: a\nB: -a\n" });
  await app.button("Variable").click();
  await app.button("Clause").click();
  await app.expectText("vars: a x2\nA: a\nB: -a\nc3:\n");
  await app.result("cost", 2);
  await app.click("matrix", "clause:c3");
  await page.getByLabel("Weight").fill("7");
  await page.keyboard.press("Enter");
  await app.result("cost", 8);
  await app.expectLinkToReopen();
  await app.button("Remove c3").click();
  await app.click("matrix", "var:x2");
  await app.button("Remove x2").click();
  await app.expectText("vars: a\nA [1]: a\nB [1]: -a\n");
  for (let step = 0; step < 5; step++) await page.keyboard.press("ControlOrMeta+z");
  await app.expectText("A: a\nB: -a\n");
});

test("k and the obstructions follow a drag before it ends, and one undo takes it back", async ({ app, page }) => {
  const text = "vars: x y z\nA: z\nC: x\n";
  await app.open({ view: "matrix" }, { text });
  const [from, to] = [await app.centre("matrix", "var:x"), await app.centre("matrix", "var:z")];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 8 });
  await app.result("k", 0);
  await expect(app.id("no-obstruction")).toBeVisible();
  await page.mouse.up();
  await app.expectText("vars: y z x\nA: z\nC: x\n");
  await app.expectLinkToReopen();
  await app.button("Undo").click();
  await app.expectText(text);
  await app.drag(await app.centre("obstruction", "clause:C"), await app.centre("obstruction", "clause:A"));
  await app.expectText("vars: x y z\nC: x\nA: z\n");
});

test("a clause is merged by hand and compared with the greedy merge", async ({ app }) => {
  await app.open({ view: "hand" });
  await expect(app.id("hand-k")).toHaveText("Your k = 4; the greedy merge reaches 1.");
  await app.drag(await app.centre("hand", "token:clause:c2"), await app.slot("hand", 2));
  await expect(app.narration).toContainText("Placed after x2, c2 needs an edge to x4");
  expect((await app.part("hand", "costs").locator("text").allTextContents()).slice(7, 14)).toEqual(["1", "1", "1", "2", "2", "3", "4"]);
  await app.expectLinkToReopen();
  const { x, y } = await app.slot("hand", 0);
  await app.page.mouse.click(x, y);
  await expect(app.narration).toContainText("Placed before all variables");
  await app.option("hand", "Use the greedy merge");
  await expect(app.id("hand-k")).toContainText("as good as the greedy merge");
  for (let step = 0; step < 3; step++) await app.button("Undo").click();
  await expect(app.id("hand-k")).toHaveAttribute("data-value", "4");
});

test("one repair clears the obstructions, the other makes a new one, and no answer changes", async ({ app, page }) => {
  await app.open({ view: "obstructions" });
  await page.getByLabel("Examples").selectOption("Figures 2 and 3");
  const text = await app.text();
  await app.button("Add c2–x4").click();
  await expect(app.id("no-obstruction")).toBeVisible();
  await app.button("Undo").click();
  await app.click("obstruction", "gap:c3:x2");
  await expect(app.narration).toContainText("The last one made 1 new obstruction");
  await expect(app.id("step-label")).toContainText("new");
  await Promise.all([app.result("count", 8), app.result("k", 1), app.result("remaining", 1), app.expectText(text)]);
  await app.expectLinkToReopen();
});

test("the keyboard alone edits, reorders, removes and slides", async ({ app, page }) => {
  const press = async (...keys) => { for (const key of keys) await page.keyboard.press(key); };
  const enter = async (figure) => {
    await app.figureMenu(figure).focus();
    await press("Tab");
  };
  await app.open({}, { text: "A: a\nB: b\n" });
  await press("6");
  await enter("matrix");
  await press("ArrowDown");
  await expect(app.figure("matrix").locator(".tip")).toHaveText("A has a");
  await press("Enter", "ArrowUp", "Shift+ArrowRight");
  await app.expectText("vars: b a\nA: -a\nB: b\n");
  await press("Delete");
  await app.expectText("vars: b\nA:\nB: b\n");
  await press("ControlOrMeta+z", "ControlOrMeta+z", "ControlOrMeta+y", "1");
  await app.figureMenu("merge").press("Enter");
  await app.button("Merge by hand").press("Enter");
  await app.button("Costs").press("Enter");
  await enter("hand");
  await press("ArrowRight", "ArrowDown", "ArrowDown");
  await expect(app.figure("hand").locator(".tip")).toHaveText("A = ¬a");
  await press("Shift+ArrowLeft");
  await expect(app.narration).toContainText("Placed after b");
  await press("?");
  await expect(page.getByRole("dialog")).toContainText("Play or pause");
  await press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a finger taps a cell and drags a name without scrolling the page", async ({ app, page, context }) => {
    await app.open({ view: "matrix" });
    const tapped = await cell(app, "c1", "x3");
    await page.touchscreen.tap(tapped.x, tapped.y);
    await expect(app.part("matrix", "entry:c1:x3")).toBeVisible();
    const [from, to] = [await app.centre("matrix", "clause:c3"), await app.centre("matrix", "clause:c1")];
    const session = await context.newCDPSession(page);
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
    for (const part of [0.3, 0.6, 1]) await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x: from.x, y: from.y + (to.y - from.y) * part }] });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await app.expectText(/^vars.*\nc3:.*\nc1:/);
    expect(await page.evaluate(() => scrollY)).toBe(0);
  });
});

test("a click fixes a variable, and the count, the shares and the random model follow", async ({ app }) => {
  await app.open({ view: "models" }, { text: "a b\nb c" });
  await expect(app.part("shares", "share:var:b")).toHaveText("80%");
  await app.click("shares", "var:b");
  await expect(app.id("fixed-count")).toHaveText("4");
  await app.click("shares", "var:b");
  await expect(app.id("fixed-count")).toHaveText("1");
  await app.button("Draw a random model").click();
  await expect(app.figure("shares").locator('[data-key^="share:"]')).toHaveText(["100%1", "0%0", "100%1"]);
  await app.result("count", 5);
  await app.expectLinkToReopen();
  await app.button("Undo").click();
  await expect(app.id("fixed-count")).toHaveText("4");
});
