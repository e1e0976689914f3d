// Presenting, embedding, the QR code and every export.

import jsQR from "jsqr";
import { PNG } from "pngjs";

import { cli, expect, stateOf, test } from "./harness.js";

const MARKUP = '# <img src=x onerror=alert(1)>\nvars: <b> a_b% "<script>&"\n"</text>": <b> -a_b%\nB: "<script>&"\nC: <b>\n';

test("presenting enlarges the picture and the words, and Escape leaves", async ({ app, page }) => {
  await app.open();
  const height = async () => (await app.part("merge", "var:x1").boundingBox()).height;
  const before = await height();
  await app.button("Present").click();
  await expect(app.input).toBeHidden();
  await expect.poll(height).toBeGreaterThan(1.5 * before);
  expect(await app.narration.evaluate((words) => parseFloat(getComputedStyle(words).fontSize))).toBeGreaterThan(24);
  await app.expectLinkToReopen();
  await page.keyboard.press("Escape");
  await expect(app.input).toBeVisible();
});

test("the QR code scans to the link", async ({ app, page }) => {
  await app.open({ view: "hand" });
  await app.menu("Share, embed, save");
  const { data, width, height } = PNG.sync.read(await page.getByRole("img", { name: "QR code" }).screenshot());
  expect(jsQR(new Uint8ClampedArray(data), width, height).data).toBe(await page.getByLabel("Link to this screen").inputValue());
});

test("the embed code works in an iframe and stores nothing", async ({ app, page }) => {
  await app.open();
  await app.menu("Share, embed, save");
  const code = await page.getByLabel("For course notes").inputValue();
  await page.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body: code }));
  await page.goto(`${app.url}notes.html`);
  const frame = page.frameLocator("iframe");
  await frame.getByTestId("step-next").click();
  await expect(frame.getByTestId("step-label")).toContainText("step 2");
  await expect(frame.getByTestId("formula-input")).toHaveCount(0);
  expect(stateOf(await frame.getByRole("link", { name: "Open the full page" }).getAttribute("href")).screen).toEqual({ moment: { attempt: 0, step: 1 } });
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("every figure exports its words and its legend, with a link back and names as text", async ({ app, page }) => {
  const figures = { merge: "merge", intervals: "intervals", obstructions: "obstruction", matrix: "matrix", hand: "hand", tables: "table", models: "shares", expansion: "expansion" };
  for (const [view, figure] of Object.entries(figures)) {
    await app.show({ view }, { text: MARKUP });
    await expect(app.figure(figure).locator(".canvas .picture")).toContainText("<b>");
    await expect(app.id("cancel")).toHaveCount(0);
    const svg = (await app.export(figure, "SVG")).toString();
    const { words, link } = await page.evaluate((svg) => {
      const file = new DOMParser().parseFromString(svg, "image/svg+xml");
      return { words: [...file.querySelectorAll("text")].map((text) => text.textContent), link: file.querySelector("a").getAttribute("href") };
    }, svg);
    expect(words, figure).toEqual(expect.arrayContaining(await app.figure(figure).locator(".canvas text, .legend li").allTextContents()));
    expect(stateOf(link).work.text).toBe(MARKUP);
    expect((await app.export(figure, "TikZ")).toString()).toMatch(/\$<\$b\$>\$[^]*\\href\{http.*\\#v1=/);
    await expect(page.locator("body :is(script, img), .picture b")).toHaveCount(0);
  }
});

test("the PNG is light or dark by choice, at twice the size, with the link", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open();
  const box = await app.figure("merge").locator(".canvas").boundingBox();
  const file = await app.export("merge", "PNG");
  const { width, data } = PNG.sync.read(file);
  expect(width).toBeGreaterThanOrEqual(2 * Math.floor(box.width));
  expect([...data.subarray(0, 4)]).toEqual([255, 255, 255, 255]);
  expect(file.toString("latin1")).toContain(`tEXtSource\0${app.url}#v1=`);
  await app.figureMenu("merge").click();
  await app.figure("merge").getByRole("button", { name: "Dark" }).click();
  const dark = await app.download(() => app.figure("merge").getByRole("button", { name: "PNG" }).click());
  expect([...PNG.sync.read(dark).data.subarray(0, 4)]).toEqual([0x19, 0x1c, 0x23, 255]);
});

test("an export has the whole of a figure that the screen shows in part", async ({ app }) => {
  await app.open({}, { text: cli("generate interval 120 --width 5") });
  await expect(app.figure("merge").getByRole("button", { name: "Show everything" })).toBeVisible();
  const svg = (await app.export("merge", "SVG")).toString();
  for (const name of ["x1", "x60", "x120"]) expect(svg).toContain(`>${name}<`);
});

test("the reordered formula exports as DIMACS and WCNF with the same answers", async ({ app }) => {
  await app.open({ view: "matrix" }, { text: MARKUP });
  await app.drag(await app.centre("matrix", "clause:C"), await app.centre("matrix", "clause:B"));
  await app.menu("Share, embed, save");
  const cnf = (await app.download(() => app.button("DIMACS").click())).toString();
  expect(cnf).toContain("c 1 <b>\n");
  expect(cnf).toContain("p cnf 3 3\n1 -2 0\n1 0\n3 0\n");
  const wcnf = (await app.download(() => app.button("WCNF").click())).toString();
  await app.result("count", JSON.parse(cli("count - --json", cnf)).count);
  await app.result("cost", JSON.parse(cli("maxsat - --json", wcnf)).cost);
});
