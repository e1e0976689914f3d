import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "fuzz", "test-results"] },
  js.configs.recommended,
  { files: ["www/js/*.js", "www/editor/*.js", "www/math/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["www/js/boot.js"], languageOptions: { sourceType: "script" } },
  { files: ["www/js/workers/*.js"], languageOptions: { globals: { ...globals.worker, ...globals.serviceworker } } },
  // Tests and benchmarks also hand functions to the page.
  { files: ["*.js", "scripts/**", "tests/**", "benches/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
