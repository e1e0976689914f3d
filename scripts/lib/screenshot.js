// Takes a picture of the first screen in the middle of the merge, and one of the article for previews of
// links to it: screenshot.js FILE PREVIEW.

import { chromium } from "@playwright/test";

import { serve } from "./static-server.js";

/** After this many steps a clause is tried in a place where it needs too many edges. */
const STEPS = 16;

const site = await serve({ folder: "dist", prefix: "/" });
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
});
const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, reducedMotion: "reduce", serviceWorkers: "block" });
await page.goto(site.url);
await page.locator(".cm-line").first().waitFor();
for (let step = 0; step < STEPS; step++) await page.keyboard.press("ArrowRight");
await page.locator("[data-testid=result-cost][data-value]").waitFor({ state: "attached" });
await page.locator(".page:not(:has(.busy))").waitFor();
await page.screenshot({ path: process.argv[2], animations: "disabled" });

await page.setViewportSize({ width: 1200, height: 630 });
await page.goto(`${site.url}paper.html`);
await page.locator("#nested").scrollIntoViewIfNeeded();
await page.locator("#nested .live .picture g").first().waitFor();
await page.waitForTimeout(1000);
await page.evaluate(() => {
  // A copy keeps its layout, where the live picture would be drawn again for the room that it has lost.
  const [title, picture] = ["h1", "#nested .live .picture"].map((selector) => /** @type {HTMLElement} */ (document.querySelector(selector)?.cloneNode(true)));
  Object.assign(title.style, { justifyContent: "center", padding: "26px 0 0", fontSize: "58px" });
  Object.assign(picture.style, { display: "block", width: "1200px", height: "505px" });
  document.body.replaceChildren(title, picture);
});
await page.screenshot({ path: process.argv[3], animations: "disabled" });
await browser.close();
site.close();
