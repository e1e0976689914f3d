// What a lecturer and a student must not lose, and what the room and a phone are shown.

import { readFileSync } from "node:fs";

import { cli, expect, stateOf, test } from "./harness.js";

const WEEK_3 = readFileSync("tests/frozen/v1-course.md", "utf8");
const HAND_IN = readFileSync("tests/frozen/v1-hand-in.txt", "utf8");
const FORMULA = "```formula\n(rain -> wet) & sun\n```\n";

const studentsLink = (file) => new URL(cli("link -", file.startsWith("---") ? file : `---\nkinterval: 1\n---\n${file}`).trim()).hash;
const toSlide = (page, title) => page.getByLabel("Slide", { exact: true }).selectOption(title);

async function drop(app, file) {
  await app.page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "week3.md"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, file);
}

async function lecture(app, file = WEEK_3) {
  await app.goto();
  await drop(app, file);
  await expect(app.page.locator(".lesson, .slides").first()).toBeVisible();
}

async function toMarks(app) {
  await app.button("To the list of slides").click();
  await app.tab("Marks").click();
}

async function editExercise(app, text) {
  await toSlide(app.page, "Straighten it out");
  await app.button("Edit the formula").click();
  await app.replaceText(text);
}

test("an edited exercise is kept on moving on, with the marks of released hand-ins", async ({ app, page }) => {
  await lecture(app);
  await editExercise(app, "vars: wet sun\nA:  sun # renamed\nC: wet");
  await expect(app.id("unsaved")).toContainText("Unsaved changes");
  await app.button("Next slide").click();
  await page.getByRole("dialog").getByRole("button", { name: "Keep" }).click();
  await expect(page.locator(".lesson h2")).toHaveText("4/5");
  await toSlide(page, "Straighten it out");
  await expect(page.locator(".clauses")).toContainText("A: sun");
  await toMarks(app);
  await page.getByLabel("The students' links").fill(HAND_IN);
  await expect(app.id("marks").locator("tbody tr")).toHaveText(["1a student2 of 3right at try 1not triedright at try 1"]);
});

test("a real change warns when it is made, and is marked as a change", async ({ app, page }) => {
  await lecture(app);
  await editExercise(app, "vars: x z\nA: z\nC: x\nD: z");
  await app.button("Keep").click();
  await expect(app.id("error")).toContainText("This changes the exercise of “Straighten it out”");
  await toMarks(app);
  await page.getByLabel("The students' links").fill(HAND_IN);
  await expect(app.id("marks")).toContainText("In the student's version: right at try 1.");
  expect((await app.download(() => app.button("CSV").click())).toString()).toContain("\na student,1,changed,,0,0,1,1,");
});

test("quoted links are read, repeats are flagged, and they survive a reload", async ({ app, page }) => {
  await lecture(app);
  await toMarks(app);
  const quoted = HAND_IN.replace(/.{60}/g, "$&\n> ");
  await page.getByLabel("The students' links").fill(`> ${quoted}\nThanks\n${HAND_IN}${HAND_IN.slice(0, 200)}`);
  const rows = [/2 of 3/, /A duplicate of row 1/, "3Link 3This link is damaged or cut short."];
  await expect(app.id("marks").locator("tbody tr")).toHaveText(rows);
  await expect.poll(() => stateOf(page.url()).screen.view).toBe("marks");
  await page.reload();
  await expect(app.id("marks").locator("tbody tr")).toHaveText(rows);
  const file = (await app.download(() => app.button("CSV").click())).toString();
  expect(file).toMatch(/^\uFEFFname,right,[^]*\nLink 3,,,/);
});

test("a student's tries come back with the link, and an unchecked one is pointed out", async ({ app, page }) => {
  await app.goto(studentsLink(WEEK_3));
  await toSlide(page, "Place a clause");
  await app.click("exercise", "slot:4");
  await app.button("Next slide").click();
  await app.button("Hand in").click();
  await expect(page.getByRole("alert")).toContainText("only once you have checked it");
  await app.button("Check it").click();
  await page.getByLabel("Your name").fill("Zoë");
  await expect(page.getByRole("alert")).toHaveCount(0);

  await app.goto(studentsLink(WEEK_3.replace("What is k?", "What is k, then?")));
  await expect(page.locator(".toast")).toContainText("Welcome back, Zoë");
  await expect(app.id("progress")).toContainText("1 of 3 solved");
  await app.menu("Your drafts");
  await expect(page.locator(".draft")).toHaveCount(1);
});

test("another sheet with the same title leaves the last one's draft alone", async ({ app, page }) => {
  for (const number of [7, 8]) {
    await app.goto(studentsLink(`# Homework\n## Task ${number}\n\`\`\`show\nexercise: place ${number}\n\`\`\`\n`));
    await app.click("exercise", "slot:2");
    await expect.poll(() => page.evaluate(() => Object.values(localStorage).join())).toContain(`Task ${number}`);
  }
  await app.menu("Your drafts");
  await expect(page.locator(".draft")).toHaveCount(2);
});

test("the students' link has no notes, no tries and no authoring", async ({ app, page }) => {
  await lecture(app, WEEK_3.replace("## Place a clause", "$&\n\n<!-- It is the fourth. -->"));
  await toSlide(page, "Place a clause");
  await app.click("exercise", "slot:4");
  await app.button("Check").click();
  await app.menu("Share, embed, save");
  const link = await page.getByLabel("Link for students").inputValue();
  expect(JSON.stringify(stateOf(link))).not.toContain("fourth");

  await app.goto(new URL(link).hash);
  await expect(app.id("progress")).toContainText("0 of 3 solved Practice");
  await expect(app.id("feedback")).toHaveCount(0);
  await page.keyboard.press("1");
  await expect(app.figure("exercise")).toBeVisible();
  await expect(page.getByRole("button", { name: /Add as slide|Edit|Explore|Marks|Merge/ })).toHaveCount(0);
  await app.button("To the list of slides").click();
  await expect(page.locator(".title-page h2")).toHaveText("Week 3: <orders> & merges");
  await expect(page.getByRole("checkbox").or(app.button("Marks"))).toHaveCount(0);
});

test("new versions of a file share a draft, and the lecturer's own edits are kept beside it", async ({ app, page }) => {
  await lecture(app);
  for (const title of ["Second", "Third"]) {
    await drop(app, WEEK_3.replace("Two crossed clauses", title));
    await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).toContain(title);
  }
  await app.button("Edit this slide").click();
  await page.getByLabel("Title", { exact: true }).fill("Mine");
  await app.button("Done").click();
  await drop(app, WEEK_3.replace("place 7", "place 8"));
  await expect(app.id("error")).toContainText("This changes the exercise of “Place a clause”");
  await app.menu("Your drafts");
  await expect(page.locator(".draft")).toHaveText([/merges$/, /merges \(as of /]);
});

test("a new slide does not inherit hidden answers", async ({ app, page }) => {
  await lecture(app);
  await toSlide(page, "What is k?");
  await app.button("Add as slide").click();
  await expect(page.getByLabel("Hide k and the answers")).not.toBeChecked();
});

test("remarks have mathematics, tables and no images, and Temml comes only when needed", async ({ app, page }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await lecture(app, `## Prices\n\nIt costs $5 and $10.\n\n${FORMULA}`);
  await expect(page.locator(".lesson .prose")).toHaveText("It costs $5 and $10.");
  expect(requests.filter((url) => url.endsWith("math.js"))).toEqual([]);

  await app.button("Edit this slide").click();
  const hostile = String.raw`$\text{<img src=x>}$ $\href{javascript:a}{b}$ $\def\a#1{\a{#1#1}}\a{x}$`;
  await page.getByRole("textbox", { name: "Remarks" }).fill(`$$\\bigvee_i x_i$$ ${hostile}\n\n| p | q |\n|---|--:|\n| 0 | 1 |\n\n![A graph](graph.png)`);
  const preview = page.getByRole("group", { name: "Preview" });
  await expect(preview.locator("math")).toHaveText([/⋁/, /<img.src=x>/]);
  await expect(preview.locator(".math small")).toHaveCount(2);
  await expect(preview.locator("td").last()).toHaveCSS("text-align", "right");
  await expect(preview).toContainText("A graph Image not shown");
  await expect(preview.locator("img, [href]")).toHaveCount(0);
});

test("a remote starts, paces, blanks and ends a lecture", async ({ app, page }) => {
  await lecture(app, `---\ntitle: Logic\nauthor: The lecturer\n---\n## One\n\nRemarks.\n\n${FORMULA}\n## Two\n\n\`\`\`show\nview: models\n\`\`\``);
  await app.button("One").click();
  await app.button("Edit this slide").click();
  for (const [name, value] of [["First step", "2"], ["Last step", "5"], ["Steps a press", "2"]]) await page.getByRole("slider", { name }).fill(value);
  await expect(page.getByRole("dialog")).toContainText("2 presses");
  await app.button("All slides").click();
  await page.keyboard.press("F5");
  await expect(page.locator(".presenting .title-page")).toContainText("The lecturer");
  for (const [key, step] of [["PageDown", 2], ["PageDown", 4], ["PageDown", 5], ["PageUp", 4], ["PageDown", 5]]) {
    await page.keyboard.press(key);
    await expect(app.id("step-label")).toContainText(`step ${step} `);
  }
  await expect(page.getByRole("list", { name: "The formula" })).toHaveText("c1: ¬rain ∨ wetc2: sun");
  const size = (locator) => locator.evaluate((element) => parseFloat(getComputedStyle(element).fontSize));
  expect(await size(page.locator(".lesson .prose"))).toBeGreaterThanOrEqual(await size(app.narration));
  for (const key of [".", "b"]) {
    await page.keyboard.press(key);
    await expect(page.locator(".blank")).toBeVisible();
    await page.keyboard.press(key);
    await expect(page.locator(".blank")).toHaveCount(0);
  }
  await page.keyboard.press("PageDown");
  await expect(app.id("fixed-count")).toBeVisible();
  await expect(page.locator(".listing:visible, .editing-hint:visible")).toHaveCount(0);
  await page.keyboard.press("Escape");
  await expect(page.locator(".presenting")).toHaveCount(0);
  await page.waitForFunction(() => !document.fullscreenElement);
});

test("undo works on Cyrillic and Greek layouts", async ({ app, page }) => {
  await app.open({}, { text: "a b" });
  for (const key of ["я", "ζ"]) {
    await app.replaceText("c d");
    // A made-up key does not wait for the typing before it, as a real one does.
    await expect.poll(() => stateOf(page.url()).work.text).toBe("c d");
    await app.input.dispatchEvent("keydown", { key, code: "KeyZ", ctrlKey: true });
    await app.expectText("a b");
    await expect.poll(() => stateOf(page.url()).work.text).toBe("a b");
  }
});

test("presenting cuts nothing off: mathematics wraps or shrinks, and remarks go on at the next press", async ({ app, page }) => {
  const cnf = String.raw`(x_1 \lor \lnot x_2 \lor x_3) \land (x_2 \lor x_3 \lor \lnot x_4) \land (\lnot x_1 \lor x_4 \lor x_5) \land (x_5 \lor x_6 \lor x_7)`;
  const wide = String.raw`\begin{aligned} f &= ${cnf} \\ g &= \cancel{x} \end{aligned}`;
  await lecture(app, `---\nauthor: A\n---\n## One\n\n$$${cnf}$$ and $${cnf}$\n\n$$${wide}$$\n\n${"Some more words. ".repeat(80)}The end.\n\n${FORMULA}\n## Two\n`);
  await app.button("Present").first().click();
  await page.locator(".title-page").click({ position: { x: 5, y: 5 } });
  await page.keyboard.press("PageDown");
  const remarks = page.locator(".lesson .prose");
  await expect(remarks.locator("math")).toHaveCount(3);
  const sticksOut = (box) => [...box.querySelectorAll("math mi")].filter((it) => it.getBoundingClientRect().right > box.getBoundingClientRect().right).length;
  await expect.poll(() => remarks.evaluate(sticksOut)).toBe(0);
  const step = await app.id("step-label").textContent();
  await expect(async () => {
    await page.keyboard.press("PageDown");
    expect(await remarks.evaluate((box) => box.scrollHeight - box.scrollTop - box.clientHeight)).toBeLessThan(5);
  }).toPass({ intervals: [0] });
  await expect(app.id("step-label")).toHaveText(step);
  await page.keyboard.press("PageDown");
  await expect(app.id("step-label")).not.toHaveText(step);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("no slide of the article cuts its text or its headings", async ({ app, page }) => {
    await app.articleSlide("Too many to try");
    for (let slide = 0; slide < 19; slide++) {
      const isCut = (parts) => parts.filter((it) => it.scrollHeight > it.clientHeight + 2 || it.scrollWidth > it.clientWidth + 1).map((it) => it.textContent);
      expect(await page.locator(".lesson .prose, .slide-title, .figure-bar h2").evaluateAll(isCut)).toEqual([]);
      await app.button("Next slide").tap();
    }
  });

  test("the largest exercises keep their rails and their names", async ({ app }) => {
    const text = Array.from({ length: 16 }, (_, index) => `c${index + 1}: x${Math.min(index + 1, 11)} x${index === 3 ? 1 : Math.min(index + 2, 12)}\n`).join("");
    await app.open({ view: "exercise", exercise: { kind: "least", seed: 1, own: true } }, { text });
    await expect(app.figure("exercise").locator('[data-key^="rail:"]')).toHaveCount(16);
    await app.open({ view: "exercise", exercise: { kind: "obstruction", seed: 1, own: true } }, { text });
    await expect(app.figure("exercise").locator('[data-key^="clause:"] text')).toHaveText(Array(16).fill(/\d/));
  });

  test("the rows of the table exercise can be read", async ({ app }) => {
    for (const seed of [1, 2, 3]) {
      await app.open({ view: "exercise", exercise: { kind: "cell", seed } });
      const [first, second] = [await app.centre("exercise", "cell:0:0"), await app.centre("exercise", "cell:1:0")];
      expect(second.y - first.y).toBeGreaterThanOrEqual(24);
    }
  });
});
