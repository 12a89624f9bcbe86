// Small comforts. The pages work without them.
import { all } from "../common/helpers.js";

// The front door sends a reader to their language, by the form of address that they came by.
export function passDoorway(doors) {
  const wanted = navigator.languages.map((tag) => tag.split("-")[0]);
  const door = wanted.map((code) => doors.find((a) => a.hreflang === code)).find(Boolean) || doors[0];
  const address = location.pathname.endsWith("/") ? new URL(".", door.href) : door.href;
  location.replace(address + location.search + location.hash);
}

// A page from the browser's cache may be older than the link to one of its classes.
export function reloadIfStale() {
  const isReload = performance.getEntriesByType("navigation")[0]?.type === "reload";
  const isMissing = location.hash.includes("-") && !document.getElementById(location.hash.slice(1));
  if (isMissing && !isReload) location.reload();
}

// The language switch stays on the class in the address or, if that is off screen, in view.
export function keepPlaceAcrossLanguages() {
  for (const link of all(".languages a")) {
    const follow = () => {
      const inView = (each) => {
        const box = each.getBoundingClientRect();
        return box.bottom > 80 && box.top < innerHeight;
      };
      const target = document.querySelector(".class:target");
      const isAtTop = scrollY < 100;
      const here = target && (isAtTop || inView(target)) ? target : !isAtTop && all(".class").find(inView);
      link.hash = here ? here.id : "";
    };
    for (const type of ["click", "focus", "pointerenter"]) link.addEventListener(type, follow);
  }
}

export function letEscapeDismissCaptions() {
  addEventListener("keydown", (event) => document.body.classList.toggle("dismissed", event.key === "Escape"));
  addEventListener("pointerover", () => document.body.classList.remove("dismissed"));
}

export function rememberHiddenKinds() {
  for (const box of all(".kinds input")) {
    const key = `scopenote-hide-${box.value}`;
    try {
      box.checked = !localStorage.getItem(key);
      if (!box.checked) box.closest("details").open = true;
      box.onchange = () => (box.checked ? localStorage.removeItem(key) : localStorage.setItem(key, "1"));
    } catch {
      // Storage is off: the choice lasts for this page only.
    }
  }
}
