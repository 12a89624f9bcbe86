// A button with the caption of a class, which opens its display.
import { all, anchor, element } from "../common/helpers.js";
import { HOST } from "./presets.js";

// A constructed style sheet is allowed under any content security policy.
export function shadowed(host, style, ...children) {
  const [root, sheet] = [host.attachShadow({ mode: "open" }), new CSSStyleSheet()];
  sheet.replaceSync(style);
  root.adoptedStyleSheets = [sheet];
  root.append(...children);
  return host;
}

// Puts together what renderer/outputs/opac/displays.py wrote once. Templates escaped its markup.
function display(run, [setting, caption, notes, number], found, lang) {
  const [path, handedDown] = run.settings[setting];
  const steps = path.map((at) => run.steps[at]).flatMap(([text, own, href]) =>
    [" \u203a ", element(href ? "a" : "span", { lang: own, ...(href && { href }) }, text)]);
  const title = element("a", { href: `#${anchor(found.scheme, found.number)}`, innerHTML: caption });
  title.prepend(element("span", { className: "sn-number" }, number ?? found.number), " ");
  const own = notes.map((part, at) => (at % 2 ? run.openings[part] : part)).join("");
  const made = element("div", { className: "sn-display", lang, innerHTML: own });
  const inherited = element("div", { innerHTML: handedDown.map((at) => run.inherited[at]).join("") });
  const terms = made.querySelector(":scope > .sn-index");
  for (const node of [...inherited.childNodes]) made.insertBefore(node, terms);
  if (steps.length) made.prepend(element("p", { className: "sn-path" }, ...steps.slice(1)));
  made.prepend(element("p", { className: "sn-heading" }, title));
  return made;
}

export async function disclosure(manifest, found, lang, base) {
  const start = manifest.parts.findLast((each) => each <= found.position);
  const run = await manifest.load(`${lang}-displays-${start}`);
  const row = run.rows[found.position - start];
  const [setting, markup, whole, , captionLang = lang] = row;
  const caption = element("span", { innerHTML: markup }).textContent || found.number;
  const phrases = manifest.phrases[lang];
  const panel = element("div", { id: "panel", className: "panel", hidden: true, lang });
  if (setting === null) panel.innerHTML = whole;
  else panel.append(display(run, row, found, lang));
  for (const long of all("[data-sentence]", panel)) long.innerHTML = await manifest.load(long.dataset.sentence);
  for (const link of all("a[href]", panel)) link.href = new URL(link.getAttribute("href"), new URL(`${lang}/${run.page}`, base));
  for (const number of all("[data-caption]", panel)) number.title = number.dataset.caption;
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
