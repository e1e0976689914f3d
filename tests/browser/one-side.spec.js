// The pool of unordered clauses.

import { readFileSync } from "node:fs";

import { expect, stateOf, test } from "./harness.js";

const CROSSED = { text: "vars: x z\nA: z\nB: z\nC: x\n" };

test("only a clause that fits can be picked, and an edit forgets the picks", async ({ app, page }) => {
  await app.open({}, CROSSED);
  await app.option("merge", "Pool");
  await expect(app.part("merge", "cost:C")).toHaveText("+1");
  await app.click("merge", "clause:C");
  await expect(app.id("step-label")).toContainText("step 1 of");
  await app.click("merge", "clause:A");
  await expect(app.narration).toContainText("A drops after z with no added edge. Now only B fits.");
  await expect.poll(() => stateOf(page.url()).screen.picks).toEqual([{ attempt: 0, step: 1, clause: 0 }]);
  await app.replaceText("vars: x z\nC: x\nA: z\nB: z\n");
  await expect(app.narration).toContainText("B drops after z");
  await expect.poll(() => stateOf(page.url()).screen.picks).toBeUndefined();
});

test("the pool exercise takes exactly the clauses that fit", async ({ app }) => {
  await app.open({ view: "exercise", exercise: { kind: "pool", seed: 7 } });
  await app.button("Check").click();
  await expect(app.id("feedback")).toContainText("A clause that you have not picked fits");
  const frozen = readFileSync("tests/frozen/exercises-3.txt", "utf8");
  const [costs, order] = frozen.match(/\[.*?\]/g).map((list) => JSON.parse(list));
  for (const number of order.filter((_, rank) => costs[rank] <= 1)) await app.click("exercise", `clause:c${number}`);
  await app.button("Check").click();
  await expect(app.id("feedback")).toContainText("Right.");
});
