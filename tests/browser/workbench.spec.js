// How much the workbench shows at once, whether its panels agree, and the obstruction's proof.

import jsQR from "jsqr";
import { PNG } from "pngjs";

import { expect, stateOf, test } from "./harness.js";

const RING = { text: "A: a -c\nB: a b d\nC: c -d\n" };
const THREE_CLAUSES = { text: "vars: x y z w\nA: z\nB: w\nC: x z w\n" };
const WEIGHTED = { text: "A [hard]: a b\nB [3]: -a\nC [2]: -b c\nD [4]: -c -d\nE [5]: d a\nF [1]: -b -d\n" };

/** Counts what can be pressed or typed in. The editor is in a shadow root, and counts as one. */
function controlsInView() {
  const controls = [...document.querySelectorAll("button:not(.skip), select, input, summary, a[href], textarea, .source")];
  return controls.filter((it) => it.checkVisibility() && it.getBoundingClientRect().top < innerHeight).length;
}

test("no view of a small formula has more than 30 controls", async ({ app, page }) => {
  for (const work of [{}, RING, WEIGHTED]) {
    for (const view of ["merge", "hand", "intervals", "obstructions", "tables", "models", "matrix", "structure"]) {
      await app.show({ view }, work);
      await expect(app.id("result-cost")).toHaveAttribute("data-value");
      await expect(page.locator(".busy")).toHaveCount(0);
      expect(await page.evaluate(controlsInView), `${view} of ${work.text}`).toBeLessThanOrEqual(30);
    }
  }
});

test("a tile appears only when it means something", async ({ app }) => {
  await app.open();
  await app.result("cost", 0);
  await expect(app.id("result-cost")).toBeHidden();
  await expect(app.id("result-width")).toHaveCount(0);
  await app.replaceText("a\n-a");
  await expect(app.id("result-cost")).toBeVisible();
  await app.replaceText("A [2]: a\nB [3]: -a");
  await app.result("cost", 2);
  await expect(app.id("result-count")).toBeHidden();
});

test("an added edge is in every panel, with the k that remains", async ({ app }) => {
  await app.open({ view: "obstructions" }, RING);
  await app.button("Add B–c").click();
  await expect(app.id("no-obstruction")).toBeVisible();
  await Promise.all([app.result("k", 1), app.result("remaining", 0)]);
  await expect(app.figure("intervals").locator('[data-key^="added:"]:not([data-key="added:B:c"])')).toHaveCount(0);
  await app.tab("Merge").click();
  await app.page.keyboard.press("End");
  await expect(app.narration).toContainText("With your edge");
  await expect(app.id("step-label")).toContainText("q = 0");
});

test("the intervals have only the clauses that the merge has placed", async ({ app, page }) => {
  await app.open();
  const bars = app.figure("intervals").locator('[data-key^="clause:"]');
  await expect(app.part("intervals", "var:x1")).toBeVisible();
  expect(await bars.count()).toBeLessThan(2);
  await page.keyboard.press("End");
  await expect(bars).toHaveCount(5);
});

test("dragging a clause in Merge starts the visitor's own, on the grid of costs too", async ({ app }) => {
  await app.open({ moment: { attempt: 9, step: 0 } });
  const from = await app.centre("merge", "clause:c5");
  await app.drag(from, { ...from, x: (await app.centre("merge", "var:x4")).x + 10 });
  await expect(app.id("hand-k")).toBeVisible();
  await expect(app.tab("Merge")).toHaveAttribute("aria-pressed", "true");
  await app.button("Costs").click();
  await expect(app.narration).toContainText("A wall is a place that costs more than 1");
  await app.expectLinkToReopen();
});

for (const [pattern, work] of Object.entries({ two: { text: "vars: x z\nA: z\nC: x\n" }, three: THREE_CLAUSES })) {
  test(`the proof of the ${pattern}-clause pattern is stepped through until no place is left, and exports`, async ({ app, page }) => {
    await app.open({ view: "obstructions" }, work);
    await expect(app.id("step-label")).toContainText(`${pattern} clauses`);
    await page.keyboard.press("ArrowRight");
    await expect(app.id("case")).toContainText("condition 1 forces");
    const places = Number(/place 1 of (\d+)/.exec(await app.id("step-label").textContent())[1]);
    for (let place = 2; place <= places; place++) {
      await expect(app.id("case")).not.toContainText("No place is left");
      await page.keyboard.press("ArrowRight");
      await expect(app.id("step-label")).toContainText(`place ${place} of`);
    }
    await expect(app.id("case")).toContainText(/condition 2 forces.*No place is left for z/);
    await expect(app.figure("proof").locator('[data-key^="forced:"]').first()).toBeVisible();
    await app.expectLinkToReopen();
    expect(String(await app.export("proof", "SVG"))).toContain(">z<");
  });
}

test("dragging the deciding variable tries the places that it passes", async ({ app, page }) => {
  await app.open({ view: "obstructions" }, { text: "vars: x z\nA: z\nC: x\n" });
  const canvas = await app.figure("proof").locator(".canvas").boundingBox();
  for (const x of [canvas.x + 8, canvas.x + canvas.width - 8]) {
    const from = await app.centre("proof", "var:z");
    await app.drag(from, { ...from, x });
  }
  await expect(app.id("case")).toContainText("No place is left for z");
  expect(stateOf(page.url()).work.text).toBe("vars: x z\nA: z\nC: x\n");
});

test("all obstructions are grouped by their missing edge", async ({ app, page }) => {
  await app.open({ view: "obstructions" });
  await page.getByLabel("Examples").selectOption("Figures 2 and 3");
  await expect(app.id("most-removing")).toContainText("Adding c2–x4 removes all");
});

test.describe("at the projector", () => {
  test.use({ viewport: { width: 1024, height: 768 } });

  test("the next formula is typed without leaving, and its clauses are labelled", async ({ app, page }) => {
    await app.open({ present: true });
    await page.keyboard.press("e");
    await expect(app.input).toBeFocused();
    await page.keyboard.type("a b\n-b c");
    await page.keyboard.press("Escape");
    await expect(page.locator(".presenting").getByRole("list", { name: "The formula" })).toHaveText("c1: a ∨ bc2: ¬b ∨ c");
    await app.result("count", 4);
  });

  test("hidden answers hide the obstruction, and the room proposes one", async ({ app }) => {
    await app.open({ present: true, view: "obstructions", hides_answers: true }, { text: "vars: x y z\nA: z\nB: y\nC: x\n" });
    await expect(app.id("obstruction")).toHaveCount(0);
    for (const key of ["var:x", "var:y", "clause:A", "clause:C"]) await app.click("obstruction", key);
    await expect(app.id("proposal")).toContainText("These do not form one");
    for (const key of ["var:y", "var:z"]) await app.click("obstruction", key);
    await expect(app.id("proposal")).toContainText("Yes, these form an obstruction");
  });

  test("the QR code fills the screen, and Escape closes it alone", async ({ app, page }) => {
    await app.open({ present: true });
    await app.button("QR code").click();
    const code = page.getByRole("img", { name: "QR code" });
    expect((await code.boundingBox()).height).toBeGreaterThan(700);
    const { data, width, height } = PNG.sync.read(await code.screenshot());
    expect(stateOf(jsQR(new Uint8ClampedArray(data), width, height).data).work.text).toContain("c1:");
    await page.keyboard.press("Escape");
    await expect(page.getByRole("dialog")).toHaveCount(0);
    await expect(page.locator(".presenting")).toBeVisible();
  });
});

test("a cell that is picked on the walk back is not said to be on the best way", async ({ app }) => {
  await app.open({ view: "tables", task: "maxsat", sweep: 16 }, WEIGHTED);
  await expect(app.id("step-label")).toContainText("back · cut 4 of 10");
  await expect(app.narration).toContainText("the best way came through this cell, right after A");
  await app.click("table", "cell:1:0");
  await expect(app.id("step-label")).toHaveText("cut 4 of 10");
  await expect(app.narration).not.toContainText("best way");
});

test("after an example is chosen, the arrow keys step", async ({ app, page }) => {
  await app.goto();
  await page.getByLabel("Examples").selectOption("A chain");
  await page.getByLabel("Examples").press("ArrowRight");
  await expect(app.id("step-label")).toContainText("step 2");
  await app.result("count", 144);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a tap on a place of the proof tries it", async ({ app, page }) => {
    await app.open({ view: "obstructions" }, THREE_CLAUSES);
    await page.touchscreen.tap(...Object.values(await app.centre("proof", "case:1")));
    await expect(app.id("step-label")).toContainText("place 2 of");
  });
});
