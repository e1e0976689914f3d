// Prints the site's licence, and the licences and notices of everything that is compiled or bundled into it.
// As a command, from the project's root: licences.js METAFILE..., with esbuild's report on each bundle.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "wasm32-unknown-unknown";
const LICENCE_FILE = /(^|[/-])((un)?licen[cs]es?|copying)\b/i;
const NOTICE_FILE = /(^|\/)(notice|copyright)s?\b/i;
const SOURCE_FILE = /\.(rs|[cm]?[jt]s)$/;
const APACHE_TERMS = /^\s*Apache License\s+Version 2\.0[^]*END OF TERMS AND CONDITIONS/;
/** Where a toolchain keeps its notices: rustup's, one built from source, and Debian's two. */
const RUST_NOTICES = ["rust/COPYRIGHT-library.html", "rustc/COPYRIGHT-library.html", "rustc-web/copyright", "rustc/copyright"];
/** @type {Record<string, string>} */
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"' };

/** @typedef {{ title: string, text: string }} Notice */
/** @typedef {{ name: string, licence: string, notices: Notice[] }} Component */
/** @typedef {{ name: string, version: string, license?: string | null, authors?: string[] }} Manifest */

/** @type {(file: string) => string} */
const read = (file) => readFileSync(file, "utf8").replaceAll("\r\n", "\n");

/** @type {(command: string, ...words: string[]) => string} */
const output = (command, ...words) => execFileSync(command, words, { encoding: "utf8", maxBuffer: 1 << 28 });

/**
 * Stands in for the licence file that some packages were published without. It gives the notices at
 * the head of their sources, and the standard terms if they offer the MIT licence.
 * @param {Manifest} manifest
 * @param {string[]} sources
 * @returns {Notice[]}
 */
function declaredLicence({ name, version, license, authors }, sources) {
  if (!license?.split(/ OR |\s*\/\s*/).includes("MIT") || license.includes(" AND ")) {
    throw new Error(`${name} ${version} would be shipped without a licence text: it has no licence file, and declares ${license ?? "no licence"}.`);
  }
  const headers = new Set(sources.flatMap((file) => /^\s*\/\*[^]*?\*\//.exec(read(file)) ?? []));
  const ours = read("LICENSE");
  const holders = authors?.join(", ") || `the authors of ${name}`;
  return [
    ...[...headers].filter((text) => /copyright/i.test(text)).map((text) => ({ title: "From its sources", text })),
    { title: `It has no licence file. The MIT licence, as offered by ${holders}`, text: ours.slice(ours.indexOf("Permission is")) },
  ];
}

/**
 * @param {Manifest} manifest
 * @param {string} folder
 * @returns {Component}
 */
export function describePackage(manifest, folder) {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => !file.startsWith("node_modules/") && statSync(path.join(folder, file)).isFile())
    .sort();
  const notices = files
    .filter((file) => !SOURCE_FILE.test(file) && (LICENCE_FILE.test(file) || NOTICE_FILE.test(file)))
    .map((file) => ({ title: file, text: read(path.join(folder, file)) }))
    .filter(({ text }) => text.trim());
  // A licence further down belongs to borrowed code, and not to the package.
  if (!notices.some(({ title }) => LICENCE_FILE.test(title.split("/")[0]))) {
    const sources = files.filter((file) => SOURCE_FILE.test(file)).map((file) => path.join(folder, file));
    notices.push(...declaredLicence(manifest, sources));
  }
  return { name: `${manifest.name} ${manifest.version}`, licence: manifest.license ?? "see its files", notices };
}

/**
 * The crates that are linked into the page or its worker. Macros and build scripts only run in the compiler.
 * @returns {Component[]}
 */
function crates() {
  const build = ["--locked", "--no-default-features", "--features=app,worker"];
  // The metadata alone would also name the dependencies of tests, and of features that are off.
  const tree = output("cargo", "tree", ...build, `--target=${TARGET}`, "--edges=normal,no-proc-macro", "--prefix=none");
  const linked = new Set(tree.trim().split("\n").slice(1).map((line) => line.split(" ", 2).join(" ")));
  /** @type {{ packages: (Manifest & { manifest_path: string })[] }} */
  const { packages } = JSON.parse(output("cargo", "metadata", ...build, `--filter-platform=${TARGET}`, "--format-version=1"));
  return [...linked].sort().map((id) => {
    const crate = packages.find(({ name, version }) => `${name} v${version}` === id);
    if (!crate) throw new Error(`Cargo has no metadata for ${id}.`);
    return describePackage(crate, path.dirname(crate.manifest_path));
  });
}

/**
 * The copyright notices inside bundled files. They belong to borrowed code, whose licence the
 * package's own file does not give, and the minifier strips them.
 * @param {string[]} files
 * @param {Notice | undefined} apacheLicence Its terms, which must go along with code under it.
 * @returns {Notice[]}
 */
function noticesInSources(files, apacheLicence) {
  const comments = files.flatMap((file) => read(file).match(/^\/\*[^]*?\*\//gm) ?? []);
  const notices = comments.filter((text) => /copyright (\(c\)|©|\d)/i.test(text)).map((text) => ({ title: "From its sources", text }));
  if (!notices.some(({ text }) => text.includes("Apache License"))) return notices;
  if (!apacheLicence) throw new Error(`${files.join(", ")} would be shipped without the terms of the Apache License.`);
  return [...notices, { ...apacheLicence, title: "The Apache License, for the parts that name it" }];
}

/**
 * The lock file lists the build tools too, so the bundler's reports choose among its packages.
 * @param {string[]} metafiles
 * @param {Notice | undefined} apacheLicence
 * @returns {Component[]}
 */
function bundledPackages(metafiles, apacheLicence) {
  const inputs = metafiles.flatMap((file) => Object.keys(JSON.parse(read(file)).inputs));
  const folders = new Set(inputs.flatMap((input) => /(?:node_modules\/(?:@[^/]+\/)?[^/]+\/)+/.exec(input)?.[0].slice(0, -1) ?? []));
  const { packages } = JSON.parse(read("package-lock.json"));
  return [...folders].sort().map((folder) => {
    if (!packages[folder]) throw new Error(`${folder} is bundled, but is not in package-lock.json.`);
    const component = describePackage({ name: folder.split("node_modules/").at(-1), ...packages[folder] }, folder);
    component.notices.push(...noticesInSources(inputs.filter((input) => input.startsWith(`${folder}/`)), apacheLicence));
    return component;
  });
}

/**
 * @param {string} html
 * @returns {string}
 */
function plainText(html) {
  return html
    .replace(/<head>[^]*?<\/head>|<[^>]*>/g, "")
    .replace(/&(#?\w+);/g, (entity, name) => (name[0] === "#" ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (ENTITIES[name] ?? entity)))
    .replace(/\n\s*\n/g, "\n\n");
}

/**
 * The standard library is in no lock file, so its notices are those that come with the compiler.
 * @returns {Component}
 */
function standardLibrary() {
  const docs = path.join(output("rustc", "--print=sysroot").trim(), "share/doc");
  const file = RUST_NOTICES.map((name) => path.join(docs, name)).find(existsSync);
  if (!file) throw new Error(`Rust's standard library would be shipped without its notices: ${docs} has none of ${RUST_NOTICES.join(", ")}.`);
  const text = file.endsWith(".html") ? plainText(read(file)) : read(file);
  // rustup's notices only name some licences, whose texts lie beside them among the compiler's.
  const folder = path.join(path.dirname(file), "licenses");
  const named = existsSync(folder) ? readdirSync(folder).filter((name) => text.includes(path.parse(name).name)) : [];
  return {
    name: `The Rust standard library ${output("rustc", "--version").split(" ")[1]}`,
    licence: "MIT OR Apache-2.0, with the exceptions in its notices",
    notices: [...named.map((title) => ({ title, text: read(path.join(folder, title)) })), { title: path.basename(file), text }],
  };
}

/**
 * Most packages carry the same few texts, so each is printed once and referred to after that.
 * @param {Component[]} components
 * @returns {string}
 */
function report(components) {
  const parts = ["kinterval", read("LICENSE").trim(), "This site also contains the following, whose licences and notices are below."];
  parts.push(components.map(({ name, licence }) => `  ${name}: ${licence}`).join("\n"));
  /** @type {Map<string, string>} */
  const printed = new Map();
  for (const { name, notices } of components) {
    parts.push(`${"=".repeat(80)}\n${name}`);
    for (const { title, text } of notices) {
      const words = text.trim().replace(/\s+/g, " ");
      const earlier = printed.get(words);
      parts.push(`--- ${title}`, earlier ? `The same text as under ${earlier}, above.` : text.replace(/^\n+/, "").trimEnd());
      if (!earlier) printed.set(words, name);
    }
  }
  // The byte order mark tells browsers the encoding, which many hosts do not.
  return `\uFEFF${parts.join("\n\n")}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const linked = crates();
  const apacheLicence = linked.flatMap(({ notices }) => notices).find(({ text }) => APACHE_TERMS.test(text));
  console.log(report([...linked, ...bundledPackages(process.argv.slice(2), apacheLicence), standardLibrary()]));
}
