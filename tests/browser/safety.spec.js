// Nothing is lost, whatever the browser or the worker does.

import { FIRST, expect, fragment, hardFormula, stateOf, test } from "./harness.js";

const stored = (page) => page.evaluate(() => Object.values(localStorage).join());

test("work survives a reload, and a crash with the address lost", async ({ app, page, context }) => {
  await app.goto();
  await app.replaceText("mine or yours");
  await app.id("step-next").click();
  await expect.poll(() => stored(page)).toContain('step\\":1');
  await page.reload();
  await expect(app.id("step-label")).toContainText("step 2");
  const session = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent("crash"), void session.send("Page.crash").catch(() => undefined)]);
  const next = await context.newPage();
  await next.goto(app.url);
  await expect(next.getByTestId("formula-input")).toHaveText("mine or yours");
  expect(await next.evaluate(() => localStorage.length)).toBe(1);
});

test("Back and Forward go through views and examples, but not through every step", async ({ app, page }) => {
  await app.goto();
  await app.replaceText("a b");
  await app.id("step-next").click();
  await app.id("step-next").click();
  await app.tab("Intervals").click();
  await page.getByLabel("Examples").selectOption("A chain");
  await expect.poll(() => stateOf(page.url()).work.text).toContain("x10");
  await page.goBack();
  await app.expectText("a b");
  await page.goBack();
  await expect(app.id("step-label")).toContainText("step 3");
  await page.goForward();
  await page.goForward();
  await app.result("count", 144);
});

test("opening and even editing someone's link leaves the user's own draft whole", async ({ app, page }) => {
  await app.goto();
  await app.replaceText("my draft");
  await expect.poll(() => stored(page)).toContain("my draft");
  await page.goto(app.url + fragment({}, { text: "their link" }));
  await app.expectText("their link");
  await app.replaceText("their link changed");
  await expect.poll(() => stored(page)).toContain("changed");
  await app.open({}, { text: "another link" });
  await app.menu("Your drafts");
  await expect(page.locator(".draft")).toHaveText(["their link changed", "my draft"]);
  await app.button("my draft").click();
  await app.expectText("my draft");
  await app.menu("Your drafts");
  await app.button("my draft").click();
  await page.getByLabel("Examples").selectOption("A chain");
  await app.replaceText("a third");
  await expect.poll(() => stored(page)).toContain("a third");
  expect(await stored(page)).toContain("my draft");
});

for (const [kind, sabotage] of Object.entries({
  full: () => (Storage.prototype.setItem = () => { throw new DOMException("", "QuotaExceededError"); }),
  blocked: () => Object.defineProperty(window, "localStorage", { get() { throw new DOMException("", "SecurityError"); } }),
})) {
  test(`with storage ${kind}, the page says so and the address keeps the work`, async ({ app, page }) => {
    await page.addInitScript(sabotage);
    await app.goto();
    await app.replaceText("a b");
    await expect(app.id("error")).toContainText("storage is full or blocked");
    await page.reload();
    await app.result("count", 3);
  });
}

test("a refused clipboard shows the link to copy by hand", async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: { writeText: () => Promise.reject(new DOMException("", "NotAllowedError")) } }));
  await app.goto();
  await app.button("Copy link").click();
  await expect(page.getByRole("dialog")).toContainText("refused the clipboard");
  expect(stateOf(await page.getByLabel("Link to this screen").inputValue()).work.text).toBe(FIRST);
});

test("playback goes on while history updates are refused, and the address catches up", async ({ app, page }) => {
  await page.addInitScript(() => {
    const replace = history.replaceState.bind(history);
    history.replaceState = (...args) => {
      if (window.isRefusing) throw new DOMException("", "SecurityError");
      replace(...args);
    };
  });
  await app.open();
  await page.evaluate(() => (window.isRefusing = true));
  await app.option("merge", "20×");
  await page.keyboard.press("Escape");
  await app.button("Play").click();
  await expect(app.id("step-label")).toContainText("23 of 23");
  await page.evaluate(() => (window.isRefusing = false));
  await app.expectLinkToReopen();
});

test.describe("a worker that fails", () => {
  test.use({ expectsErrors: true });

  async function expectRecovery(app, cause) {
    await expect(app.page.locator(".status")).toContainText(cause);
    await app.button("Merge").first().click();
    await app.id("step-next").click();
    await expect(app.id("step-label")).toContainText("step 2");
    await app.replaceText("a b c");
    await app.result("count", 7);
  }

  test("to load", async ({ app, context }) => {
    await context.route("**/worker_bg.wasm", (route) => route.abort());
    await app.goto();
    await expect(app.page.locator(".status")).toContainText("could not be loaded");
    await context.unroute("**/worker_bg.wasm");
    await expectRecovery(app, "could not be loaded");
  });

  test("by running out of memory", async ({ app, context }) => {
    await context.route("**/worker_bg.wasm", async (route) => route.fulfill({ contentType: "application/wasm", body: withSmallMemory(await (await route.fetch()).body()) }), { times: 1 });
    await app.goto();
    await app.replaceText(hardFormula());
    await expectRecovery(app, "ran out of memory");
  });

  test("by a panic", async ({ app, page }) => {
    await page.addInitScript(() => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message) {
        const isGarbled = message?.content?.length > 9 && !window.hasGarbled;
        window.hasGarbled ||= isGarbled;
        post.call(this, isGarbled ? { ...message, content: new Uint8Array([200]) } : message);
      };
    });
    await app.goto();
    await expectRecovery(app, "hit a bug");
  });
});

/** The module with its memory capped at 40 pages. */
function withSmallMemory(module) {
  const MEMORY_SECTION = 5;
  for (let at = 8; ; ) {
    let [size, shift, next] = [0, 0, at + 1];
    do size |= (module[next] & 127) << (7 * shift++);
    while (module[next++] & 128);
    if (module[at] === MEMORY_SECTION) return Buffer.concat([module.subarray(0, at), Buffer.from([MEMORY_SECTION, 4, 1, 1, module[next + 2], 40]), module.subarray(next + size)]);
    at = next + size;
  }
}

for (const [isGranted, words] of [[true, "has agreed to keep"], [false, "Safari does after seven days"]]) {
  test(`persistent storage is asked for, and the drafts say that it was ${isGranted ? "granted" : "refused"}`, async ({ app, page }) => {
    await page.addInitScript((isGranted) => {
      if (!navigator.storage) return;
      navigator.storage.persist = async () => {
        window.wasAsked = true;
        return isGranted;
      };
      navigator.storage.persisted = async () => Boolean(window.wasAsked) && isGranted;
    }, isGranted);
    await app.goto();
    await app.replaceText("a b");
    await page.waitForFunction(() => window.wasAsked);
    await app.menu("Your drafts");
    await expect(app.id("persistence")).toContainText(words);
  });
}

test("without WebAssembly the page says what it needs", async ({ app, page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(app.url);
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the page says what it needs", async ({ app, page }) => {
    await page.goto(app.url);
    await expect(page.locator("noscript p")).toBeVisible();
    await expect(page.locator(".loading")).toBeHidden();
  });
});
