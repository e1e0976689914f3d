// The licences and notices that the site carries.

import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";

import { describePackage } from "../../scripts/lib/licences.js";
import { serve } from "../../scripts/lib/static-server.js";
import { App, expect, test } from "./harness.js";

const release = () => readdirSync("dist").find((name) => name.startsWith("app-"));

/** What is printed under each component, by its name and version. */
async function sections(request, site) {
  const text = await (await request.get(`${site.url}${release()}/licences.txt`)).text();
  return new Map(text.split(/^={80}\n/m).slice(1).map((section) => [section.split("\n")[0], section]));
}

test("the site has the notices of what it ships, and not of its tools", async ({ request, site }) => {
  const all = await sections(request, site);
  const under = (name) => [...all].find(([title]) => title.startsWith(`${name} `))?.[1];
  const inFull = (name) => under(name).replace(/The same text as under (.*), above\./g, (_, earlier) => all.get(earlier));
  for (const underApache of ["lzma-rust2", "num-modular", "temml"]) {
    expect(inFull(underApache)).toMatch(/Apache License\s+Version 2\.0[^]*4\. Redistribution[^]*END OF TERMS AND CONDITIONS/);
  }
  // The first two have no licence file, and the third has a NOTICE file only.
  expect(inFull("yew")).toContain("Permission is hereby granted");
  expect(inFull("batsat")).toContain("Niklas Een");
  expect(inFull("dashu-int")).toContain("Tomek Czajka");
  for (const bundled of ["@codemirror/view", "style-mod"]) expect(inFull(bundled)).toContain("Marijn Haverbeke");
  // Temml's bundle carries mhchem and the physics macros, each with a notice of its own.
  for (const holder of ["Ron Kok", "The MathJax Consortium", "Martin Hensel", "Kolen Cheung"]) expect(inFull("temml")).toContain(holder);
  expect(inFull("The Rust standard library")).toContain("The Rust Project Developers");
  for (const tool of ["clap", "syn", "eslint"]) expect(under(tool)).toBeUndefined();
});

/** A module as the compiler last wrote it, with the names of its functions. Debian's compiler has its own folder. */
function compiled(name) {
  const files = ["target", "target/debian"].map((folder) => `${folder}/wasm32-unknown-unknown/${name}/${name}.wasm`).filter(existsSync);
  return readFileSync(files.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs)[0], "latin1");
}

test("every crate that has functions in the modules has its notices", async ({ request, site }) => {
  // Both of Rust's manglings write a crate's name after its length.
  const symbols = ["app", "worker"].map(compiled).join().matchAll(/(?:Cs[0-9A-Za-z]+_|_ZN)(\d+)(?=(\w+))/g);
  const named = new Set([...symbols].map(([, length, rest]) => rest.slice(0, Number(length))));
  const locked = [...readFileSync("Cargo.lock", "utf8").matchAll(/^name = "(.*)"\nversion = .*\nsource/gm)].map(([, name]) => name);
  const shipped = locked.filter((name) => named.has(name.replaceAll("-", "_")));
  expect(shipped.length).toBeGreaterThan(10);
  const all = await sections(request, site);
  const noticed = new Set([...all.keys()].map((title) => title.split(" ")[0]));
  // The standard library has crates of its own.
  const library = [...all.values()].at(-1);
  expect(shipped.filter((name) => !noticed.has(name) && !library.includes(`${name}-`))).toEqual([]);
});

test("a package whose licence text cannot be found is refused", () => {
  const folder = test.info().outputPath("bare");
  mkdirSync(folder);
  writeFileSync(`${folder}/NOTICE`, "Made by somebody.");
  for (const license of [null, "Apache-2.0", "MIT-0", "Zlib AND (ISC OR MIT OR 0BSD)"]) {
    expect(() => describePackage({ name: "bare", version: "1.0.0", license }, folder)).toThrow("bare 1.0.0 would be shipped without a licence text");
  }
});

test.describe("after one visit", () => {
  test.use({ serviceWorkers: "allow" });

  test("the menu opens the licences, with the server gone", async ({ page, context }) => {
    const server = await serve({ folder: "dist", prefix: "/a/", headers: { "Cache-Control": "no-store" } });
    await new App(page, server.url).goto();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    server.close();
    await page.getByTitle("More", { exact: true }).click();
    const [opened] = await Promise.all([context.waitForEvent("page"), page.getByRole("link", { name: "Licences" }).click()]);
    await opened.waitForLoadState();
    expect(await opened.locator("body").textContent()).toContain(readFileSync("LICENSE", "utf8").trim());
    expect(await opened.evaluate(() => document.characterSet)).toBe("UTF-8");
  });
});
