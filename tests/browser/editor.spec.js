// The editor, and how its text is read.

import { cli, expect, test } from "./harness.js";

test("names have the figures' colours, and a warning is underlined in place", async ({ app, page }) => {
  await app.open({}, { text: "Wet [2]: rain or not hose # why" });
  await expect(page.locator(".cm-line .var")).toHaveText(["rain", "hose"]);
  await expect(page.locator(".cm-line .clause")).toHaveText("Wet");
  const ink = await app.part("merge", "var:rain").locator("text").evaluate((text) => getComputedStyle(text).fill);
  await expect(page.locator(".cm-line .var").first()).toHaveCSS("color", ink);
  await app.replaceText("p cnf 2 1\n1 7 0");
  await expect(page.locator(".cm-lintRange-warning")).toHaveText("7");
});

test("an error after characters beyond 16 bits is underlined where it is", async ({ app, page }) => {
  await app.goto();
  await app.replaceText('"😀😀" | b ? c');
  await expect(page.locator(".cm-lintRange-error")).toHaveText("?");
});

test("a clause and its line light each other up", async ({ app, page }) => {
  await app.open();
  await page.locator(".cm-line", { hasText: "c4:" }).hover();
  await expect(app.part("merge", "clause:c4")).toHaveClass("lit");
  const { x, y } = await app.centre("merge", "clause:c2");
  await page.mouse.move(x, y);
  await expect(page.locator(".cm-line.lit")).toHaveText("c2: -x1 x2");
});

test("search finds a line far down, and its keys do not reach the page", async ({ app, page }) => {
  await app.goto();
  await app.drop("long.cnf", `${cli("generate window 3000")}c needle 4\n`);
  await expect(page.locator(".remarks")).toContainText("3,000 variables");
  await app.editorOption("Search the text");
  await page.keyboard.type("needle 4");
  await page.keyboard.press("Enter");
  await expect(page.locator(".cm-searchMatch-selected").first()).toBeInViewport();
  await expect(app.button("Structure")).toHaveAttribute("aria-pressed", "true");
});

test("it widens, and shows the file's name, which downloads keep", async ({ app, page }) => {
  await app.goto();
  await app.drop("week 3.cnf", "p cnf 2 1\n1 2 0\n");
  await expect(app.id("file-name")).toHaveText("week 3.cnf");
  const width = async () => (await page.locator(".source").boundingBox()).width;
  const before = await width();
  await app.editorOption("Enlarge the editor");
  await expect.poll(width).toBeGreaterThan(1.5 * before);
  const [download] = await Promise.all([page.waitForEvent("download"), app.id("save-solution").click()]);
  expect(download.suggestedFilename()).toBe("week 3.sol");
});

test("the variable order of a link is a visible choice, with the k of each", async ({ app, page }) => {
  await app.open({}, { text: "A: z\nC: x", order: "name" });
  const choice = page.getByLabel("Variable order");
  await expect(choice.locator("option")).toHaveText(["by name (k = 1)", "by first use (k = 0)"]);
  await choice.selectOption({ index: 1 });
  await app.result("k", 0);
  await app.expectText("A: z\nC: x");
  await app.expectLinkToReopen();
});
