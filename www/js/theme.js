// Light or dark: the system's choice, unless the user has switched. The style sheet reads data-theme.

const KEY = "kinterval.theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
/** "light", "dark", or empty to follow the system. */
let chosen = "";

/** @returns {string} */
function systemTheme() {
  return prefersDark.matches ? "dark" : "light";
}

/** @returns {void} */
function apply() {
  document.documentElement.dataset.theme = chosen || systemTheme();
}

/** @returns {void} */
export function followTheme() {
  try {
    chosen = localStorage.getItem(KEY) ?? "";
  } catch {
    // Without storage, the system's theme stands.
  }
  prefersDark.addEventListener("change", apply);
  // Paper is white.
  addEventListener("beforeprint", () => (document.documentElement.dataset.theme = "light"));
  addEventListener("afterprint", apply);
  apply();
}

/** @returns {boolean} */
function isDark() {
  return document.documentElement.dataset.theme === "dark";
}

/** @returns {void} */
export function toggleTheme() {
  const other = isDark() ? "light" : "dark";
  chosen = other === systemTheme() ? "" : other;
  apply();
  try {
    localStorage.setItem(KEY, chosen);
  } catch {
    // The choice then lasts for this visit.
  }
}
