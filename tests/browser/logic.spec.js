// Formulas that are not in CNF, and text that can be read in two ways.

import { cli, expect, test } from "./harness.js";

const PARITY = "rain -> wet\nXor(a, b, c, d, e, f)";

test("the CNF is shown, each clause leads to its line, and helpers are marked", async ({ app, page }) => {
  await app.open({}, { text: PARITY });
  await app.result("count", 96);
  await app.id("cnf").locator("summary").click();
  const rows = app.id("cnf").getByRole("listitem");
  await expect(rows.first()).toHaveText("c1: ¬rain ∨ wetline 1");
  await expect(app.id("cnf")).toContainText("5 helpers");
  await expect(rows.nth(1).locator(".helper")).toHaveText("@1");
  await rows.nth(1).locator(".clause").hover();
  await expect(page.locator(".cm-line.lit")).toContainText("Xor(");
  await expect(app.id("assignment")).not.toContainText("@");
  await app.button("Models").click();
  await app.button("List the variables").click();
  await expect(app.id("variables").locator("tbody tr")).toHaveCount(8);
  await expect(app.figure("shares").locator('[data-key^="share:"]')).toHaveCount(8);
  expect((await app.download(() => app.option("shares", "Shares as CSV"))).toString()).not.toContain("@");
});

test("an edit in a picture asks before it replaces the text, and undo brings that back", async ({ app, page }) => {
  await app.open({ view: "matrix" }, { text: "(a & b) | c" });
  await app.button("Variable").click();
  await app.button("Keep my text").click();
  await app.id("better-order").click();
  await app.writeOrders();
  await expect(page.getByRole("dialog")).toContainText("take the place of your text");
  await page.keyboard.press("Escape");
  await app.expectText("(a & b) | c");
  await app.button("Variable").click();
  await app.button("Replace and edit").click();
  await app.expectText("vars: a b c x4\nc1: a c\nc2: b c\n");
  await app.result("count", 10);
  await app.button("Undo").click();
  await app.expectText("(a & b) | c");
});

test("a doubt offers the other reading in one click, which the link keeps", async ({ app, page }) => {
  await app.open({}, { text: "AB + C" });
  await app.result("count", 3);
  await expect(page.locator(".remark.warning")).toContainText("AB was read as one name");
  await app.button("Read as a product of letters").click();
  await app.result("count", 5);
  await app.expectLinkToReopen();
  await app.button("Read as one name").click();
  await app.result("count", 3);
});

test("accents are normalised, on the page and in its worker", async ({ app }) => {
  await app.open({}, { text: "\u00e9 & (!e\u0301 | b)" });
  await app.result("count", 1);
  await expect(app.figure("merge").locator('[data-key^="var:"]')).toHaveCount(2);
});

test("a short text that converts to a large CNF is counted as the command line counts it", async ({ app }) => {
  const text = `atmost(40, ${Array.from({ length: 200 }, (_, index) => `x${index}`)})`;
  await app.open({}, { text });
  await app.result("count", JSON.parse(cli("count - --json", text)).count);
});

test("the WCNF export pays for each rule once", async ({ app }) => {
  await app.open({}, { text: "R: a & b & c\nS: -a & -b & -c" });
  await app.result("cost", 1);
  await app.menu("Share, embed, save");
  expect(JSON.parse(cli("maxsat - --json", await app.download(() => app.button("WCNF").click()))).cost).toBe("1");
});
