// What a reader can put out of sight. The pages work without it.
import { all } from "../common/helpers.js";

// A number shows its caption under the pointer, and that must not be in the way for good.
// After Back, the link that she followed has the focus again, but she has not asked for its caption.
export function letCaptionsBeDismissed() {
  const { classList } = document.body;
  addEventListener("keydown", (event) => classList.toggle("dismissed", event.key === "Escape"));
  addEventListener("pointermove", () => classList.remove("dismissed"));
  for (const type of ["popstate", "pagehide"]) addEventListener(type, () => classList.add("dismissed"));
}

// The style sheet hides the kinds of notes whose boxes are not ticked.
export function rememberHiddenKinds() {
  for (const box of all(".kinds input")) {
    const key = `scopenote-hide-${box.value}`;
    try {
      box.checked = !localStorage.getItem(key);
    } catch {
      return; // storage is off, so a choice lasts for this page only
    }
    if (!box.checked) box.closest("details").open = true;
    box.onchange = () => {
      if (box.checked) localStorage.removeItem(key);
      else localStorage.setItem(key, "1");
    };
  }
}
