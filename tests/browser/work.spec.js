// What two tabs, Back, a second click and a stray key must neither lose nor reveal.

import { readFileSync } from "node:fs";

import { App, cli, expect, stateOf, test } from "./harness.js";

const WEEK_3 = readFileSync("tests/frozen/v1-course.md", "utf8");
const WITHHELD = "---\nkinterval: 1\nsolutions: false\n---\n## How many?\n\n```formula\nA: z\nC: x\n```\n\n```show\nhides_answers: true\n```\n";

const studentsLink = (file) => new URL(cli("link -", file).trim()).hash;
const toSlide = (page, title) => page.getByLabel("Slide", { exact: true }).selectOption(title);
const stored = (page) => page.evaluate(() => Object.values(localStorage).join("\n"));

async function secondTab(app) {
  const other = new App(await app.page.context().newPage(), app.url);
  await other.goto(new URL(app.page.url()).hash);
  return other;
}

async function typeAtTheEnd(app, text) {
  await app.input.press("ControlOrMeta+End");
  await app.page.keyboard.insertText(text);
  await expect.poll(() => stateOf(app.page.url()).work.text).toContain(text);
}

test("a step in an older tab leaves newer work alone, and typing in both keeps both", async ({ app, page }) => {
  await app.open({}, { text: "a b" });
  await typeAtTheEnd(app, "\nfirst");
  const older = await secondTab(app);
  await typeAtTheEnd(app, "\nnewer");
  await older.id("step-next").click();
  await expect.poll(() => stateOf(older.page.url()).screen.moment).toBeTruthy();
  expect(await stored(page)).toContain("newer");

  await typeAtTheEnd(older, "\nother");
  await expect(older.page.locator(".toast")).toContainText("Another tab has changed this draft");
  await older.menu("Your drafts");
  await expect(older.page.locator(".draft")).toHaveText([/first other/, /first newer/]);
});

test("a student's tries from two tabs add up", async ({ app, page }) => {
  await app.goto(studentsLink(WEEK_3));
  const other = await secondTab(app);
  await toSlide(page, "Place a clause");
  await app.click("exercise", "slot:4");
  await app.button("Check").click();
  await expect(other.id("progress")).toContainText("1 of 3 solved");
  await other.button("Next slide").click();
  await other.page.reload();
  await expect(other.id("progress")).toContainText("1 of 3 solved");
});

test("a formula that is pasted over another, or begun anew, gets a draft of its own", async ({ app, page }) => {
  await app.open({}, { text: "a b" });
  await typeAtTheEnd(app, " first");
  await app.replaceText("c second");
  await app.editorOption("New formula");
  await app.expectText("");
  await expect(app.input).toBeFocused();
  await page.keyboard.insertText("d third");
  await app.menu("Your drafts");
  await expect(page.locator(".draft")).toHaveText([/third/, /second/, /first/]);
});

test("Back changes the view and keeps what was typed since", async ({ app, page }) => {
  await app.open({}, { text: "a b" });
  await app.button("Intervals").click();
  await typeAtTheEnd(app, "\nb c");
  await page.goBack();
  await expect(app.button("Merge")).toHaveAttribute("aria-pressed", "true");
  await app.expectText("a b\nb c");
});

test("neither presenting nor the last step shows a student what is withheld", async ({ app, page }) => {
  await app.goto(studentsLink(WITHHELD));
  for (const key of ["p", "h", "End"]) await page.keyboard.press(key);
  await expect(app.narration).toHaveText("Every clause is placed, and the merge is over.");
  await expect(app.id("result-k")).toHaveText("?");
  await expect(page.getByRole("navigation", { name: "Views" })).toHaveCount(0);
});

test("a second click on a cell is on the same clause, whatever the orders", async ({ app, page }) => {
  await app.open({ view: "matrix", orders: "clauses" }, { text: "vars: a b c d\nA: a\nB: b\nC: c\n" });
  const x = (await app.centre("matrix", "var:d")).x;
  const y = (await app.centre("matrix", "clause:A")).y;
  for (const line of ["A: a d\n", "A: a -d\n"]) {
    await page.mouse.click(x, y);
    await expect.poll(() => app.text()).toContain(line);
  }
  await app.expectLinkToReopen();
});

test("undo in the editor's search box leaves the formula alone", async ({ app, page }) => {
  await app.open({}, { text: "a b" });
  await typeAtTheEnd(app, " c");
  await app.input.press("ControlOrMeta+f");
  await page.keyboard.type("b");
  await page.keyboard.press("ControlOrMeta+z");
  await app.nextFrame();
  await app.expectText("a b c");
});

test("a slide keeps its view when its exercise is taken away again", async ({ app, page }) => {
  await app.open({ view: "tables" });
  await app.menu("Add as slide");
  const exercise = page.getByRole("dialog").getByLabel("Exercise");
  await exercise.selectOption({ index: 1 });
  await exercise.selectOption("None");
  await app.button("Done").click();
  await expect(app.button("Tables")).toHaveAttribute("aria-pressed", "true");
});
