// Graphs as input, intervals by hand, and the atlas.

import { FIRST, expect, stateOf, test } from "./harness.js";

const PATH = "A: a -b\nB: b";

test("a table is shown for import before any answer, and its choices can be changed later", async ({ app, page }) => {
  await app.goto();
  await app.drop("visits.csv", "id,target,source\n1,x,a\n2,y,a\n3,z,a\n4,z,b\n");
  await expect(app.id("import-sizes")).toHaveText("2 clauses, 3 variables and 4 edges");
  await expect(app.id("import").locator("td.clause")).toHaveText(["a", "a", "a", "b"]);
  await expect(app.id("result-count")).not.toHaveAttribute("data-value", /\d/);
  await app.id("import").getByRole("button", { name: "Swap sides" }).click();
  await expect(app.id("import-sizes")).toHaveText("3 clauses, 2 variables and 4 edges");
  await app.id("import-done").click();
  await app.result("count", 2);
  await app.expectLinkToReopen();
  await app.button("Change…").click();
  await app.id("import").getByRole("button", { name: "Formula" }).click();
  await page.keyboard.press("Escape");
  await app.result("count", 2);
  await app.button("Change…").click();
  await app.id("import").getByRole("button", { name: "Swap sides" }).click();
  await app.id("import-done").click();
  await app.result("count", 4);
});

test("a six-cycle in a link is a formula until it is switched, and then leads with its obstruction", async ({ app }) => {
  await app.open({}, { text: "1 1 0\n0 1 1\n1 0 1" });
  await app.button("Read as a 0/1 matrix").click();
  await expect(app.id("witness")).toContainText(/Not an interval bigraph.*the six-cycle.*least k over all orders is 1/);
  await app.result("interval", "no");
  await app.result("least", 1);
  await app.result("count", 4);
  await app.expectLinkToReopen();
  await app.button("Undo").click();
  await expect(app.button("Read as a 0/1 matrix")).toBeVisible();
});

test("a graph6 file leads with its intervals, swaps its sides, and is exported again", async ({ app }) => {
  await app.goto();
  await app.drop("star.g6", "Cs\n");
  await expect(app.id("witness")).toContainText("An interval bigraph");
  await expect(app.part("witness", "clause:0")).toBeVisible();
  await app.result("count", 7);
  await app.button("Swap sides").click();
  await app.result("count", 1);
  await app.menu("Share, embed, save");
  expect(String(await app.download(() => app.button("Edge list").click()))).toBe("# vars: 0\n1 0\n2 0\n3 0\n");
  expect(String(await app.download(() => app.button("graph6").click()))).toBe("CF\n");
  expect(String(await app.download(() => app.button("Intervals (CSV)").click()))).toMatch(/name,side,start,end,added_edges\n0,variable,/);
});

test("a graph that is not bipartite is refused with an odd cycle", async ({ app }) => {
  await app.goto();
  await app.replaceText("[(0, 1), (1, 2), (2, 0)]");
  await expect(app.id("error")).toContainText("odd cycle 1 – 0 – 2 – 1");
});

test("dragging a computed bar starts fitting, and one undo takes the drag back", async ({ app, page }) => {
  await app.open({ view: "intervals" });
  const from = await app.centre("intervals", "var:x1");
  await app.drag(from, { ...from, x: from.x + 500 });
  await expect(app.id("fit")).toContainText("missing");
  await app.expectText(FIRST);
  await app.expectLinkToReopen();
  await app.button("Undo").click();
  await expect.poll(() => stateOf(page.url()).work.bars).toBeUndefined();
});

test("in a drawing the formula follows the bars and keeps its signs", async ({ app, page }) => {
  await app.open({ view: "intervals", play: "draw" }, { text: PATH, bars: [[0, 0], [1, 2], [0, 1], [2, 2]] });
  await app.dragBar("var:b", 1, "start", { length: 8 });
  await app.expectText(/A: a\nB: b/);
  await app.dragBar("var:b", -1, "start", { length: 8 });
  await app.expectText(/A: a -b\nB: b/);
  const from = await app.centre("intervals", "clause:A");
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + 400, from.y, { steps: 4 });
  await app.expectText(/A:\nB: b/);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await app.expectText(/A: a -b\nB: b/);
  await app.button("Variable").click();
  await app.click("intervals", "clause:B");
  await app.button("Remove B").click();
  await app.expectText("vars: a b x3\nA: a -b\n");
  await app.result("count", 6);
});

test("bars and their ends move by keys", async ({ app, page }) => {
  await app.open({ view: "intervals", play: "fit" }, { text: PATH, bars: [[0, 0], [1, 2], [0, 1], [2, 2]] });
  await app.figureMenu("intervals").focus();
  for (const key of ["Tab", "ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight"]) {
    await page.keyboard.press(key);
    await app.nextFrame();
  }
  await app.result("bars", 1);
  await expect.poll(() => stateOf(page.url()).work.bars[0]).toEqual([0, 2]);
});

test("a graph of the atlas opens in fit, and without any one vertex its intervals exist", async ({ app, page }) => {
  await app.open({ view: "atlas" });
  await expect(page.locator(".atlas .example")).toHaveCount(10);
  await page.getByText("The clover").click();
  await expect(app.id("fit")).toContainText("The least possible is k = 1");
  for (const key of ["var:a", "clause:E"]) {
    await app.click("graph", key);
    await expect(app.id("fit")).toContainText(`Without ${key.at(-1)}. The overlaps are exactly the edges`);
  }
  await app.button("Put E back").click();
  await expect(app.id("fit")).toContainText("No bars do better");
});

test("the exercise with bars is marked", async ({ app }) => {
  await app.open({ view: "exercise", exercise: { kind: "fit", seed: 1, own: true, answer: [0, 0, 1, 2, 0, 1, 5, 5] } }, { text: PATH });
  await app.button("Check").click();
  await expect(app.id("feedback")).toContainText("B–b is an edge");
  await app.dragBar("clause:B", -3, undefined, { figure: "exercise", length: 8 });
  await app.button("Check").click();
  await expect(app.id("feedback")).toContainText("Right.");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a finger moves a bar", async ({ app, page }) => {
    await app.open({ view: "intervals", play: "fit" }, { text: PATH, bars: [[0, 0], [1, 2], [0, 1], [5, 5]] });
    const [from, to] = [await app.centre("intervals", "clause:B"), await app.centre("intervals", "var:b")];
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", from);
    for (const x of [from.x - 30, to.x + 18]) await touch("touchMove", { ...from, x });
    await touch("touchEnd");
    await expect(app.id("fit")).toContainText("exactly the edges");
  });
});

test("columns are left out in the preview, and the link keeps that", async ({ app }) => {
  await app.goto();
  await app.drop("visits.csv", "Site,Date,Plant,Visitor,Seen\nA,May,a,x,2\nA,May,a,y,1\nB,June,b,y,4\nB,June,b,x,0\nB,July,c,x,1\n");
  for (const column of [1, 2]) await app.id("import").getByLabel(`Use column ${column}`).click();
  await expect(app.id("import").locator("td.clause")).toHaveText(["a", "a", "b", "b", "c"]);
  await expect(app.id("import-sizes")).toHaveText("3 clauses, 2 variables and 4 edges");
  await app.id("import").getByRole("button", { name: "0 is no edge" }).click();
  await expect(app.id("import-sizes")).toHaveText("3 clauses, 2 variables and 5 edges");
  await app.id("import-done").click();
  await app.result("interval", "yes");
  await app.expectLinkToReopen();
});
