// What pages of notes need of the browser; see src/app/notes.rs.

const ARTICLE = "paper.html";

/**
 * @param {Element} element
 * @returns {Promise<void>}
 */
export function whenNear(element) {
  return new Promise((resolve) => {
    // Notes in the workbench scroll within their own box, which would clip the margin.
    const box = element.closest(".document");
    const root = box && box.scrollHeight > box.clientHeight ? box : null;
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      resolve();
    }, { root, rootMargin: "900px" });
    observer.observe(element);
  });
}

/**
 * @param {string} file Its name in this release's folder.
 * @returns {Promise<Response>}
 */
async function fetchOwn(file) {
  const response = await fetch(new URL(file, import.meta.url));
  if (!response.ok) throw new Error(`${file}: ${response.status}`);
  return response;
}

/**
 * @param {HTMLElement} host
 * @param {string} id
 * @returns {Promise<void>}
 */
export async function showSection(host, id) {
  const article = new DOMParser().parseFromString(await (await fetchOwn("paper.txt")).text(), "text/html");
  const section = article.getElementById(id);
  if (!section) throw new Error(`The article has no section ${id}.`);
  for (const link of section.querySelectorAll('a[href^="#"]')) link.setAttribute("href", ARTICLE + link.getAttribute("href"));
  host.replaceChildren(...section.children);
}

/** @returns {Promise<File>} */
export async function fetchArticle() {
  return new File([await (await fetchOwn("paper.md")).blob()], "paper.md");
}
