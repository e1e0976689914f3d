// Large inputs, and files as people bring them.

import { mkdirSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { FIRST, cli, expect, test } from "./harness.js";

test("at 10,000 variables every view draws only a part, and zooms and pans", async ({ app, page }) => {
  const text = cli("generate interval 10000 --k 1");
  await app.goto();
  await app.drop("large.cnf", text);
  await app.result("count", JSON.parse(cli("count - --json", text)).count);
  const views = [
    ["merge", () => app.tab("Merge").click()],
    ["hand", () => app.option("merge", "Merge by hand").then(() => app.button("Costs").click())],
    ["intervals", () => app.tab("Intervals").click()],
    ["obstruction", () => app.tab("Obstructions").click()],
    ["table", () => app.tab("Tables").click()],
    ["shares", () => app.tab("Models").click()],
    ["matrix", () => app.tab("Structure").click().then(() => app.button("Matrix").click())],
  ];
  for (const [name, open] of views) {
    await open();
    const figure = page.locator(`.focus [data-figure="${name}"]`);
    await figure.getByRole("button", { name: "Show everything" }).click();
    // A key zooms what is drawn, so each waits until the one before it has been.
    for (let step = 0; step < 16; step++) {
      await app.nextFrame();
      await figure.locator(".canvas").press("+");
    }
    const named = figure.locator('[data-key^="var:"]').first();
    await expect(named, name).toHaveAttribute("data-key", /var:x[45]\d\d\d$/);
    const before = await named.getAttribute("data-key");
    for (let step = 0; step < 3; step++) await page.keyboard.press("Alt+ArrowRight");
    await expect(named, name).not.toHaveAttribute("data-key", before);
    expect(await page.locator("*").count(), name).toBeLessThan(5000);
  }
});

test("the wheel zooms, a drag pans, and the link keeps the window", async ({ app, page }) => {
  await app.open({ view: "intervals" }, { text: cli("generate window 300 --width 4") });
  const box = await app.figure("intervals").locator(".canvas").boundingBox();
  const middle = { x: box.x + box.width / 2, y: box.y + 4 };
  await page.mouse.move(middle.x, middle.y);
  await expect(async () => {
    await page.mouse.wheel(0, -300);
    await expect(app.part("intervals", "var:x150")).toHaveText("x150", { timeout: 200 });
  }).toPass();
  const { x } = await app.centre("intervals", "var:x150");
  await app.drag(middle, { ...middle, x: middle.x - 200 });
  expect((await app.centre("intervals", "var:x150")).x).toBeCloseTo(x - 200, -1);
  await app.expectLinkToReopen();
});

test("a 20 MB file opens, is edited at its far end, and is replaced by select-all", async ({ app, page }, { outputDir }) => {
  const text = cli("generate window 130000");
  expect(text.length).toBeGreaterThan(20e6);
  await app.goto();
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/huge.cnf`, text);
  await app.id("file-input").setInputFiles(`${outputDir}/huge.cnf`);
  await expect(page.locator(".remarks")).toContainText("130,000 variables");
  await app.result("k", 0);
  await app.input.press("ControlOrMeta+End");
  await app.input.press("?");
  await expect(app.id("error")).toContainText(`Line ${text.split("\n").length}, column 1`);
  expect(await page.locator(".cm-line").count()).toBeLessThan(200);
  await app.input.press("ControlOrMeta+a");
  await page.keyboard.type("a b");
  await app.result("count", 3);
  await app.drop("other.cnf", "p cnf 1 0");
  await app.result("count", 2);
  await app.replaceText("a b");
  await app.result("count", 3);
});

test("an instance too large for a link says so, and its file restores the same state", async ({ app, page, browser }) => {
  await app.goto();
  await app.drop("large.cnf", cli("generate interval 3000 --width 20"));
  await expect(page.locator(".remarks")).toContainText("3,000 variables");
  await app.button("Merge").first().click();
  for (let step = 0; step < 3; step++) await app.id("step-next").click();
  const label = await app.id("step-label").textContent();
  await app.button("Copy link").click();
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  const saved = await app.download(() => app.button("Save work").click());

  const other = await browser.newPage();
  await expect(page).toHaveURL(/#draft=/);
  await other.goto(page.url());
  await expect(other.getByTestId("error")).toContainText("Ask for the saved file");
  await other.getByTestId("file-input").setInputFiles({ name: "work.kinterval.json", mimeType: "application/json", buffer: saved });
  await expect(other.getByTestId("step-label")).toHaveText(label);
  await other.close();

  await expect.poll(() => page.evaluate(() => Object.values(localStorage).join())).toContain('step\\":3');
  await page.reload();
  await expect(app.id("step-label")).toHaveText(label);
});

test("packed and UTF-16 files are read, and a refused one loses nothing", async ({ app }) => {
  await app.goto();
  await app.drop("cut.cnf.gz", gzipSync("p cnf 1 1\n1 0\n").subarray(0, 18));
  await expect(app.id("error")).toContainText("gzip file is damaged");
  await app.expectText(FIRST);
  await app.drop("a.wcnf.gz", gzipSync("5 1 0\r\n7 -1 0\r\n"));
  await app.result("cost", 5);
  await app.drop("notes.txt", Buffer.from("\ufeff(雨 ∨ ¬été)", "utf16le"));
  await app.result("count", 3);
  await app.replaceText("p cnf 2000000000 1");
  await expect(app.id("error")).toContainText("over the limit of 5000000 variables");
});

test("a large file opens on a phone, where the editor is off the screen", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.open({ view: "models" });
  await expect(app.input).not.toBeInViewport();
  await app.drop("long.cnf", cli("generate window 2000"));
  await app.result("k", 0);
  expect(await app.input.locator(".cm-line").count()).toBeLessThan(500);
});
