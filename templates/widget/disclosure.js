// A button with the caption of a class, which opens its display.
import { element } from "../common/helpers.js";
import { panelFor } from "./display.js";
import { HOST } from "./presets.js";

// Keeps the page's styles out. A constructed style sheet is allowed under any security policy.
export function shadowed(host, style, ...children) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(style);
  const root = host.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [sheet];
  root.append(...children);
  return host;
}

export async function disclosure(manifest, found, lang, base) {
  const phrases = manifest.phrases[lang];
  const { panel, caption, captionLang } = await panelFor(manifest, found, lang, base);
  if (!found.isExact) panel.prepend(element("p", { className: "sn-status" }, phrases.broader));

  const about = element("span", { className: "about" }, phrases.about);
  const name = element("span", { lang: captionLang }, caption);
  const button = element("button", { type: "button", lang }, about, name);
  button.setAttribute("aria-controls", "panel");
  const setOpen = (isOpen) => {
    panel.hidden = !isOpen;
    button.setAttribute("aria-expanded", isOpen);
  };
  setOpen(false);
  button.onclick = () => setOpen(panel.hidden);

  const host = element(HOST);
  host.dataset.number = found.number;
  host.dataset.match = found.isExact ? "exact" : "broader";
  host.onclick = (event) => event.stopPropagation(); // a result row may be one big link
  host.onkeydown = (event) => {
    if (event.key !== "Escape" || panel.hidden) return;
    event.stopPropagation();
    setOpen(false);
    button.focus();
  };
  return shadowed(host, manifest.style, button, panel);
}
