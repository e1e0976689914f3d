// Projected counts, and MaxSAT runs that are stopped.

import { expect, hardFormula, stateOf, test } from "./harness.js";

const PROJECTED = "c t pwmc\np cnf 3 2\nc p show 1 2 0\nc p weight 1 1/4 0\nc p weight -1 3/4 0\nc p weight 3 1/9 0\nc p weight -3 1/9 0\n1 2 0\n-2 3 0\n";

/** The largest cut of a complete graph: easy to find, and far too hard to prove. */
function completeGraph(nodes) {
  const edges = Array.from({ length: nodes }, (_, a) => Array.from({ length: a }, (__, b) => `1 ${a + 1} ${b + 1} 0\n1 -${a + 1} -${b + 1} 0\n`));
  return `p wcnf ${nodes} ${nodes * (nodes - 1)}\n${edges.flat().join("")}`;
}

test("a file's projection is counted, weighed and labelled, and a click changes it", async ({ app, page }) => {
  await app.open({ view: "models" }, { text: PROJECTED });
  await app.result("count", 3);
  await app.result("weighted", "5/4");
  await expect(page.locator(".tiles")).toContainText("on 2 of 3 variables");
  await app.button("List the variables").click();
  await expect(app.id("variables").getByRole("row", { name: /x3/ })).toContainText("hidden");
  await app.button("Show x3").click();
  await app.result("count", 4);
  await expect(page.locator(".tiles")).not.toContainText("Projected");
});

test("variables hidden by a click stay hidden in the link, the export and the expansion, and undo shows them", async ({ app, page }) => {
  await app.open({ view: "models" }, { text: "rain -> wet\nhose -> wet\nsun xor rain" });
  await app.result("count", 5);
  await app.button("List the variables").click();
  await app.button("Hide hose").click();
  await app.result("count", 3);
  await expect(app.id("fixed-count")).toHaveAttribute("data-value", "3");
  await expect(app.id("variables").getByRole("row", { name: /wet/ })).toContainText("67%");
  await expect.poll(() => stateOf(page.url()).work.flipped).toEqual([1]);
  const { work } = stateOf(page.url());

  await app.menu("Share, embed, save");
  expect(String(await app.download(() => app.button("DIMACS").click()))).toContain("c p show 2 3 4 0");
  await page.keyboard.press("Escape");
  await app.button("Undo").click();
  await app.result("count", 5);
  await app.id("flip-listed").click();
  await app.result("count", 1);

  await app.open({ view: "expansion" }, work);
  await expect(app.narration).toContainText("Projected models before: 3. After: 3.");
});

test("MaxSAT shows its bounds on the way, and keeps its best assignment when it is cancelled", async ({ app }) => {
  await app.goto();
  await app.drop("cut.wcnf", completeGraph(60));
  await expect(app.id("bounds")).toHaveAttribute("data-upper", "870");
  await expect(app.id("bounds")).toHaveAttribute("data-lower", /^[1-9]/);
  await app.id("cancel").click();
  await expect(app.button("Run again")).toBeVisible();
  await expect(app.id("result-cost")).not.toHaveAttribute("data-value");
  await expect(app.id("assignment")).toContainText("not proved optimal");
  const saved = String(await app.download(() => app.id("save-solution").click()));
  expect(saved).toMatch(/^c lower bound \d+\nc not proved optimal\no 870\ns SATISFIABLE\nv [01]{60}\n$/);
  expect(saved.split("v ")[1].match(/1/g)).toHaveLength(30);
});

test("cores solve in the browser what no table can, and offer no ordering", async ({ app }) => {
  const clauses = hardFormula().replace("p cnf 300 700", "p cnf 300 702");
  await app.goto();
  await app.drop("random.cnf", `${clauses}1 0\n-1 0\n`);
  await app.result("cost", 1);
  await expect(app.id("method").locator("p", { hasText: "MaxSAT" })).toHaveText(/^MaxSAT: core-guided search; [\d.]+ m?s\. $/);
});
