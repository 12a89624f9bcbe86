// Getting to the right page, and staying at the right place. The pages work without it.
import { all } from "../common/helpers.js";
import { placeInView } from "./place.js";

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
export function isStale() {
  const isReload = performance.getEntriesByType("navigation")[0]?.type === "reload";
  const namesAClass = location.hash.includes("-") && !document.getElementById("forwarder");
  return namesAClass && !isReload && !document.getElementById(location.hash.slice(1));
}

export function keepPlaceAcrossLanguages() {
  for (const link of all(".languages a")) {
    const follow = () => {
      const id = placeInView()?.id ?? location.hash.slice(1);
      link.hash = id.startsWith("letter-") ? id.split("_")[0] : id; // its pages are cut otherwise
    };
    for (const type of ["click", "focus", "pointerenter"]) link.addEventListener(type, follow);
  }
}

// On a narrow screen the contents open over the page, at the branch that she is in.
export function offerContents() {
  const tree = document.getElementById("tree");
  const button = document.querySelector("button.to-contents");
  if (!tree?.showPopover) {
    button?.addEventListener("click", () => location.assign(tree ? "#tree" : "index.html"));
    return;
  }
  tree.addEventListener("toggle", () => {
    tree.scrollTop = (tree.querySelector(".here")?.offsetTop ?? 0) - tree.clientHeight / 3;
  });
  tree.addEventListener("click", ({ target }) => {
    if (target.closest("a") && tree.matches(":popover-open")) tree.hidePopover();
  });
}
