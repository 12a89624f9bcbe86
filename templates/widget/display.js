// The display of a class, put together from what renderer/outputs/opac/displays.py wrote.
// All its markup was escaped by the templates.
import { all, anchor, element } from "../common/helpers.js";

function headingOf(row, found) {
  const link = element("a", { href: `#${anchor(found.scheme, found.number)}`, innerHTML: row.caption });
  link.prepend(element("span", { className: "sn-number" }, row.shownNumber ?? found.number), " ");
  return element("p", { className: "sn-heading" }, link);
}

function pathOf(steps) {
  const path = element("p", { className: "sn-path" });
  for (const [caption, lang, href] of steps) {
    if (path.hasChildNodes()) path.append(" \u203a ");
    path.append(href ? element("a", { lang, href }, caption) : element("span", { lang }, caption));
  }
  return path;
}

// As html/display.html would give it: the heading, the path, the notes, those from above, the terms.
function assembled(file, row, found, lang) {
  const [stepPlaces, runPlaces] = file.settings[row.setting];
  const display = element("div", { className: "sn-display", lang, innerHTML: row.notes.join("") });
  const inherited = runPlaces.map((place) => file.inherited[place]).join("");
  const terms = display.querySelector(":scope > .sn-index");
  if (terms) terms.insertAdjacentHTML("beforebegin", inherited);
  else display.insertAdjacentHTML("beforeend", inherited);
  if (stepPlaces.length) display.prepend(pathOf(stepPlaces.map((place) => file.steps[place])));
  display.prepend(headingOf(row, found));
  return display;
}

// Returns the panel that holds the display, and the caption for its button. `base` is the site.
export async function panelFor(manifest, found, lang, base) {
  const start = manifest.parts.findLast((partStart) => partStart <= found.position);
  const file = await manifest.load(`${lang}-displays-${start}`);
  const [setting, caption, notes, shownNumber, captionLang = lang] = file.rows[found.position - start];

  const panel = element("div", { id: "panel", className: "panel", hidden: true, lang });
  const isWrittenWhole = setting === null; // by a library's own template
  if (isWrittenWhole) panel.innerHTML = notes;
  else panel.append(assembled(file, { setting, caption, notes, shownNumber }, found, lang));

  for (const long of all("[data-sentence]", panel)) {
    long.innerHTML = await manifest.load(long.dataset.sentence);
  }
  const page = new URL(`${lang}/${file.page}`, base);
  for (const link of all("a[href]", panel)) link.href = new URL(link.getAttribute("href"), page);
  for (const number of all("[data-caption]", panel)) number.title = number.dataset.caption;

  const captionText = element("span", { innerHTML: caption }).textContent;
  return { panel, caption: captionText || found.number, captionLang };
}
