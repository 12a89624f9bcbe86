// Getting to the right page, and staying at the right place. The pages work without it.
import { all } from "../common/helpers.js";

const HEADER_HEIGHT = 80; // pixels
const NEAR_THE_TOP = 100;

// The site's first page sends a reader on to their language. `links` has one for each.
export function goToLanguage(links) {
  const wanted = navigator.languages.map((tag) => tag.split("-")[0]);
  const offered = wanted.map((code) => links.find((link) => link.hreflang === code));
  const link = offered.find(Boolean) || links[0];
  // Keep the form of address that they came by: a folder, or its index.html.
  const address = location.pathname.endsWith("/") ? new URL(".", link.href) : link.href;
  location.replace(address + location.search + location.hash);
}

// A page from the browser's cache may be older than the link to one of its classes.
export function reloadIfStale() {
  const isReload = performance.getEntriesByType("navigation")[0]?.type === "reload";
  const namesAClass = location.hash.includes("-");
  const isMissing = namesAClass && !document.getElementById(location.hash.slice(1));
  if (isMissing && !isReload) location.reload();
}

function isInView(block) {
  const box = block.getBoundingClientRect();
  return box.bottom > HEADER_HEIGHT && box.top < innerHeight;
}

// The class in the address or, if that is off screen, the first in view.
function currentClass() {
  const target = document.querySelector(".class:target");
  if (scrollY < NEAR_THE_TOP) return target;
  if (target && isInView(target)) return target;
  return all(".class").find(isInView);
}

export function keepPlaceAcrossLanguages() {
  for (const link of all(".languages a")) {
    const follow = () => {
      link.hash = currentClass()?.id ?? "";
    };
    for (const type of ["click", "focus", "pointerenter"]) link.addEventListener(type, follow);
  }
}
