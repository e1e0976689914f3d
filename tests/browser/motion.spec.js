// How figures move, and what a step leaves alone.

import { expect, test } from "./harness.js";

test.use({ contextOptions: { reducedMotion: "no-preference" } });

/** Holds every running animation at this fraction of its time. */
function hold(fraction) {
  for (const animation of document.getAnimations().filter((animation) => animation.playState === "running")) {
    animation.pause();
    animation.currentTime = fraction * animation.effect.getTiming().duration;
  }
}

/** Measures how far each moving edge is from its clause. */
function looseness(figure) {
  const edges = [...figure.querySelectorAll('[data-key^="edge:"] > path')].filter((edge) => edge.getAnimations().length > 0);
  return edges.map((edge) => {
    const clause = figure.querySelector(`[data-key="clause:${edge.parentNode.dataset.key.split(":")[1]}"]`).getScreenCTM();
    const start = edge.getPointAtLength(0).matrixTransform(edge.getScreenCTM());
    return Math.hypot(start.x - clause.e, start.y - clause.f);
  });
}

test("edges stay on their clauses, even if a step interrupts the one before", async ({ app, page }) => {
  await app.open();
  // A slow motion cannot end before it is held.
  await page.evaluate(() => document.documentElement.style.setProperty("--motion", "1000s ease"));
  const distances = [];
  for (let round = 0; round < 4; round++) {
    // The second step starts from the middle of the first.
    for (const fraction of [0.3, 0]) {
      await page.keyboard.press("ArrowRight");
      await app.nextFrame();
      await page.evaluate(hold, fraction);
      distances.push(...(await app.figure("merge").evaluate(looseness)));
    }
    await page.evaluate(() => document.getAnimations().forEach((animation) => animation.finish()));
  }
  expect(distances.length).toBeGreaterThan(10);
  expect(Math.max(...distances)).toBeLessThan(1);
});

test("a step does not restyle the whole page", async ({ app, browser, page }) => {
  await app.open({ view: "tables" });
  await expect(app.part("table", "cut")).toBeAttached();
  await browser.startTracing(page, { categories: ["devtools.timeline"] });
  await page.keyboard.press("ArrowRight");
  await expect(app.narration).toContainText("The cut passes");
  await app.nextFrame();
  const events = JSON.parse(await browser.stopTracing()).traceEvents;
  const restyled = Math.max(...events.filter((event) => event.name === "UpdateLayoutTree").map((event) => event.args.elementCount ?? 0));
  expect(restyled).toBeGreaterThan(0);
  expect(restyled).toBeLessThan((await page.evaluate(() => document.querySelectorAll("*").length)) / 3);
});
