// A button of one line with the caption of a class, which opens its panel.
import { element } from "../common/helpers.js";
import { shelfOf } from "./shelf.js";
import { HOST } from "./text.js";

// Keeps the page's styles out. A constructed style sheet is allowed under any security policy.
export function shadowed(host, style, ...children) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(style);
  const root = host.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [sheet];
  root.append(...children);
  return host;
}

function buttonFor(shelf, lang, phrases) {
  const named = (className, { caption, number, captionLang }) =>
    element("span", { className, lang: captionLang }, caption || number);
  const about = element("span", { className: "about" }, phrases.about);
  const button = element("button", { type: "button", className: "opener", lang }, about);
  if (shelf.parent) {
    button.append(named("parent", shelf.parent), element("span", { className: "step" }, " \u203a "));
  }
  button.append(named("caption", shelf));
  button.title = button.textContent;
  button.setAttribute("aria-controls", "panel");
  button.setAttribute("aria-expanded", false);
  return button;
}

// `setUp` fills the panel when it is first asked for. It gives a function that opens or closes
// the panel, or nothing if the data cannot be had.
export async function disclosure(manifest, found, lang, setUp) {
  const shelf = await shelfOf(manifest, found, lang);
  const button = buttonFor(shelf, lang, manifest.phrases[lang]);
  const panel = element("div", { id: "panel", className: "panel", hidden: true, lang });
  if (shelf.colour) for (const part of [button, panel]) part.style.setProperty("--band", shelf.colour);

  const failure = element("p", { className: "failure", role: "status", lang });
  let toggle;
  button.onclick = async () => {
    if (button.ariaBusy) return;
    button.ariaBusy = "true";
    failure.textContent = "";
    toggle ||= await setUp({ panel, button });
    button.ariaBusy = null;
    if (toggle) toggle();
    else failure.textContent = manifest.phrases[lang].unavailable;
  };

  const host = element(HOST);
  host.dataset.number = found.number;
  host.dataset.match = found.isExact ? "exact" : "broader";
  host.onclick = (event) => event.stopPropagation(); // a result row may be one big link
  return shadowed(host, manifest.style, button, failure, panel);
}
