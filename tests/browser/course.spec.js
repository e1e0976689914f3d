// A course is made, presented, done as homework on a phone, marked and printed.

import AxeBuilder from "@axe-core/playwright";
import { readFileSync } from "node:fs";

import { cli, expect, stateOf, test } from "./harness.js";

const FILE = "tests/frozen/v1-course.md";
const open = (app, flags = "") => app.goto(new URL(cli(`link ${FILE}${flags}`).trim()).hash);

async function expectNoViolations(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 120)}`)).toEqual([]);
}

test("a course is made from screens, edited with undo, kept as one draft and saved as Markdown", async ({ app, page }) => {
  await app.open({}, { text: "vars: x z\nA: z\nC: x" });
  await app.id("step-next").click();
  await app.menu("Add as slide");
  await page.getByLabel("Title", { exact: true }).fill("One");
  await page.getByRole("textbox", { name: "Remarks" }).fill("Look at *C*. <img src=x> [no](javascript:void)");
  await expectNoViolations(page);
  await app.button("Done").click();
  await page.locator(".handout").waitFor({ state: "attached" });
  await page.mouse.move(0, 0);
  await page.locator(".lesson em .name").hover();
  await expect(app.part("merge", "clause:C")).toHaveClass("lit");
  await expect(page.locator(".lesson .prose")).toHaveText("Look at C. <img src=x> no");
  await expect(page.locator(".lesson :is(a, img)")).toHaveCount(0);

  await app.button("Add as slide").click();
  await page.getByLabel("Title", { exact: true }).fill("Two");
  await page.getByRole("combobox", { name: "Exercise" }).selectOption("Find orders with k = 0");
  await app.button("All slides").click();
  const titles = app.id("slides").locator("button.slide");
  await app.button("Duplicate").first().click();
  await app.button("Move up").last().click();
  await app.button("Delete").first().click();
  await expect(titles).toHaveText(["Two", "One"]);
  await app.button("Undo").click();
  await expect(titles).toHaveText(["One", "Two", "One"]);
  await page.getByLabel("Title of the course").fill("Mine");
  await expectNoViolations(page);
  const file = await app.download(() => app.button("Markdown").click());
  expect(stateOf(cli("link -", file).trim()).work.course.slides.map((slide) => slide.title)).toEqual(["One", "Two", "One"]);

  await titles.first().click();
  await expect(app.id("step-label")).toContainText("step 2");
  await app.expectLinkToReopen();
  await app.menu("Your drafts");
  await expect(page.locator(".draft")).toHaveText(["Mine"]);
});

test("a remote alone drives the lecture, and one key resets a slide", async ({ app, page }) => {
  await app.goto();
  await app.drop("week3.md", `${readFileSync(FILE, "utf8").replace("moment: end\n", "")}`);
  await expect(page.locator(".lesson h2")).toHaveText("1/5");
  await page.keyboard.press("p");
  await expect(page.getByRole("list", { name: "The formula" })).toHaveText("A: zC: x");
  await page.keyboard.press("PageDown");
  await expect(page.locator(".slide-title")).toHaveText("What is k?");
  expect(await page.locator(".code").evaluate((code) => parseFloat(getComputedStyle(code).fontSize))).toBeGreaterThanOrEqual(18);
  await expectNoViolations(page);
  await page.keyboard.press("PageDown");
  await expect(app.id("step-label")).toContainText("step 2");
  await page.keyboard.press("r");
  await expect(app.id("step-label")).toContainText("step 1 ");
  for (let step = 0; step < 8; step++) await page.keyboard.press("PageDown");
  await expect(app.id("result-count")).toHaveText("?");
  await page.keyboard.press("PageDown");
  await app.result("count", 1);
  await page.keyboard.press("PageDown");
  await expect(page.locator(".lesson h2")).toHaveText("3/5");
  await page.keyboard.press("PageUp");
  await expect(page.locator(".lesson h2")).toHaveText("2/5");
  await page.keyboard.press("f");
  await page.waitForFunction(() => document.fullscreenElement);
  await app.button("Stop presenting").click();
  await page.waitForFunction(() => !document.fullscreenElement);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("homework is done by touch, handed in and marked", async ({ app, page, context }) => {
    const feedback = app.id("feedback");
    const tap = async (key) => page.touchscreen.tap(...Object.values(await app.centre("exercise", key)));
    await open(app);
    await page.getByLabel("Slide", { exact: true }).selectOption("Straighten it out");
    const [from, to] = [await app.centre("exercise", "clause:C"), await app.centre("exercise", "clause:A")];
    const session = await context.newCDPSession(page);
    for (const [type, touchPoints] of [["touchStart", [from]], ["touchMove", [{ x: from.x, y: (from.y + to.y) / 2 }]], ["touchMove", [to]], ["touchEnd", []]]) await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await app.button("Check").tap();
    await expect(feedback).toContainText("Right.");
    await app.button("Next slide").tap();
    for (const [slot, words] of [[1, "also further right"], [4, "Right."]]) {
      await tap(`slot:${slot}`);
      await app.button("Check").tap();
      await expect(feedback).toContainText(words);
    }
    await app.button("Next slide").tap();
    await app.button("Give up and see a solution").tap();
    await expect(feedback).toContainText("add those: C–z");
    await expect(app.id("progress")).toContainText("2 of 3 solved");
    await expectNoViolations(page);
    await app.button("Hand in").tap();
    await page.getByLabel("Your name").fill("=student <1>");
    const handedIn = await page.getByLabel("Send this link").inputValue();
    await expectNoViolations(page);

    await open(app, " --lecturer");
    await app.button("To the list of slides").tap();
    await app.button("Marks").tap();
    await page.getByLabel("The students' links").fill(`${handedIn}\n${handedIn.slice(0, -20)}`);
    await expect(app.id("marks").locator("tbody tr")).toHaveText(["1=student <1>2 of 3right at try 1right at try 2saw the solution", /Link 2.*damaged/]);
    await expectNoViolations(page);
    expect((await app.download(() => app.button("CSV").tap())).toString()).toContain("\n'=student <1>,2,1,1,1,2,saw the solution,0,");
  });
});

test("a course prints as a handout with vector figures", async ({ app, page }) => {
  await open(app);
  await expect(page.locator(".handout figure svg.wide")).toHaveCount(5);
  await expect(page.locator(".handout")).toBeHidden();
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".handout h1")).toBeVisible();
  await expect(page.locator(".page")).toBeHidden();
  await expect(page.locator(".handout section").first()).toContainText("the paper. <b>Not bold.</b>");
  expect(await page.locator(".handout a").first().evaluate((link) => getComputedStyle(link, "::after").content)).toContain("arxiv.org/abs/1602.07876");
  await expect(page.locator(".handout h2").nth(1)).toHaveText("2 What is k?");
});

test("a course is read as notes with live figures, which withhold what its slides do", async ({ app, page }) => {
  const file = "---\nkinterval: 1\nauthor: A\n---\n## Step\n```formula\nA: z\nC: x\n```\n```show\nview: tables\n```\n## Guess\n```show\nview: obstructions\nhides_answers: yes\n```\n## Try\n```show\nexercise: least 3\n```\n";
  await app.goto(new URL(cli("link -", file).trim()).hash);
  await app.button("Read as notes").click();
  const [step, guess, exercise] = [0, 1, 2].map((index) => app.id("notes").locator("figure").nth(index));
  await expect(step.getByTestId("step-label")).toHaveText("cut 2 of 4");
  await step.getByTestId("step-next").click();
  await expect(step.getByTestId("step-label")).toHaveText("cut 3 of 4");
  await guess.scrollIntoViewIfNeeded();
  await expect(guess.getByTestId("proposal")).toBeVisible();
  await expect(app.id("obstruction")).toHaveCount(0);
  await page.reload();
  await exercise.getByRole("button", { name: "Try it on its slide" }).click();
  await expect(page.locator(".lesson h2")).toHaveText("3/3");
});

test("a faulty course names its line, and a long one says why its QR code has one screen", async ({ app, page }) => {
  await app.goto();
  await app.drop("bad.md", "## One\n\n```show\nveiw: merge\n```\n");
  await expect(app.id("error")).toContainText("bad.md:4:1: there is no setting");
  await app.button("Teach").click();
  await app.button("Start from the article").click();
  await app.id("slides").locator("button.slide").first().click();
  await app.menu("Share, embed, save");
  await expect(page.getByRole("dialog")).toContainText("opens this screen alone");
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
});
