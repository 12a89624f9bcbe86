// A button with the caption of a class, which opens its display.
import { all, element } from "../common/helpers.js";
import { HOST } from "./presets.js";

// A constructed style sheet is allowed under any content security policy.
export function shadowed(host, style, ...children) {
  const [root, sheet] = [host.attachShadow({ mode: "open" }), new CSSStyleSheet()];
  sheet.replaceSync(style);
  root.adoptedStyleSheets = [sheet];
  root.append(...children);
  return host;
}

export async function disclosure(manifest, found, lang, base) {
  const start = manifest.parts.findLast((each) => each <= found.position);
  const [caption, captionLang, markup] = (await manifest.load(`${lang}-${start}`))[found.position - start];
  const phrases = manifest.phrases[lang];
  // The markup was escaped by the template that built the site.
  const panel = element("div", { id: "panel", className: "panel", hidden: true, lang, innerHTML: markup });
  for (const long of all("[data-sentence]", panel)) long.innerHTML = await manifest.load(long.dataset.sentence);
  for (const link of all("a[href]", panel)) link.href = new URL(link.getAttribute("href"), base);
  if (!found.exact) panel.prepend(element("p", { className: "sn-status" }, phrases.broader));
  const button = element("button", { type: "button", lang },
    element("span", { className: "about" }, phrases.about), element("span", { lang: captionLang }, caption));
  button.setAttribute("aria-controls", "panel");
  const open = (isOpen) => {
    panel.hidden = !isOpen;
    button.setAttribute("aria-expanded", isOpen);
  };
  open(false);
  button.onclick = () => open(panel.hidden);

  const host = element(HOST, {
    onclick: (event) => event.stopPropagation(), // a result row may be one big link
    onkeydown: (event) => {
      if (event.key !== "Escape" || panel.hidden) return;
      event.stopPropagation();
      open(false);
      button.focus();
    },
  });
  Object.assign(host.dataset, { number: found.number, match: found.exact ? "exact" : "broader" });
  return shadowed(host, manifest.style, button, panel);
}
