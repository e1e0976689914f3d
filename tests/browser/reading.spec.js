// What the page says that it has read, and loops with their sliders.

import { expect, test } from "./harness.js";

test("the variables and the line under the cursor are shown as they were read", async ({ app, page }) => {
  await app.open({}, { text: "a & b | c\nrain -> a -> c" });
  await expect(app.id("variables-read")).toHaveText("4 variables: a×2 b×1 c×2 rain×1 in order of name");
  await expect(app.id("understood")).toHaveText("Line 1 reads (a ∧ b) ∨ c");
  await app.input.focus();
  await page.keyboard.press("ControlOrMeta+End");
  await expect(app.id("understood")).toHaveText("Line 2 reads rain → (a → c)");
});

test("a doubt is settled in one click, and undo takes that back", async ({ app }) => {
  await app.open({}, { text: "A und nicht B" });
  await app.button("Write all such words as signs").click();
  await app.expectText("A & ! B");
  await app.result("count", 1);
  await app.button("Undo").click();
  await app.expectText("A und nicht B");
});

test("a slider makes the line longer, and k stays put", async ({ app, page }) => {
  await app.open({}, { text: "let n = 9\nfor i in 1..n: !x[i] | !x[i+1]" });
  await app.result("count", 144);
  await expect(app.id("cnf")).toContainText("line 2, i = 3");
  await page.getByRole("slider", { name: "n", exact: true }).fill("20");
  await app.expectText(/^let n = 20\n/);
  await app.result("count", 28657);
  await app.result("k", 0);
  await app.button("Present").click();
  await page.getByRole("slider", { name: "n", exact: true }).fill("2");
  await app.result("count", 5);
});
