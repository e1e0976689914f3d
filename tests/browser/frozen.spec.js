// What earlier releases gave to users. The files in tests/frozen are never edited, only added to.

import { readFileSync, readdirSync } from "node:fs";

import { VIEWS, expect, stateOf, test } from "./harness.js";

const frozen = (name) => readFileSync(`tests/frozen/${name}`, "utf8");
const links = readdirSync("tests/frozen").filter((name) => name.startsWith("v1-links")).flatMap((name) => JSON.parse(frozen(name)));

test("there is a frozen link for every view", () => {
  const views = links.filter(({ link }) => link.startsWith("#v1=")).map(({ link }) => stateOf(link).screen.view ?? "merge");
  expect(new Set(views)).toEqual(new Set(VIEWS));
});

for (const { name, link, shows } of links) {
  test(`the v1 link to ${name} opens whole`, async ({ app, page }) => {
    await app.goto(link);
    // A link to a lesson keeps its figure and state. The card around them, with its number, is now a section of the article.
    const isLesson = link.startsWith("#v1=") && "lesson" in stateOf(link).screen;
    if (isLesson) await expect(app.figure(stateOf(link).screen.view)).toBeVisible();
    for (const words of isLesson ? [] : shows) await expect(page.locator(".page")).toContainText(words);
    if (link.startsWith("#v1=")) {
      await expect.poll(() => page.evaluate(() => document.querySelector(".busy"))).toBeNull();
      const { work, screen } = stateOf(link);
      delete screen.lesson;
      expect(stateOf(page.url())).toMatchObject({ work, screen });
    }
  });
}

test("a v1 saved file opens whole", async ({ app }) => {
  await app.goto();
  await app.drop("work.kinterval.json", frozen("v1.kinterval.json"));
  await expect(app.narration).toContainText("Placed after x4, c3");
  await expect(app.id("hand-k")).toHaveAttribute("data-value", "2");
});

test("a v1 draft opens whole", async ({ app, page }) => {
  await app.goto();
  await page.evaluate((entries) => Object.assign(localStorage, entries), JSON.parse(frozen("v1-drafts.json")));
  await app.goto();
  await expect(app.id("hand-k")).toContainText("as good as the greedy merge");
});
