// The display of a class, put together from what renderer/outputs/opac/displays.py wrote.
// All its markup was escaped by the templates.
import { all, anchor, element } from "../common/helpers.js";
import { runOf } from "./shelf.js";

// What the data says of a class that was found. `base` is the site.
export async function rowOf(manifest, found, lang, base) {
  const { start, offset } = runOf(manifest, found);
  const file = await manifest.load(`${lang}-displays-${start}`);
  const [setting, caption, notes, shownNumber = found.number, captionLang = lang] = file.rows[offset];
  const [stepPlaces, runPlaces] = file.settings[setting] ?? [[], []];
  return {
    ...file.extras[offset],
    page: new URL(`${lang}/${file.page}`, base),
    href: `#${anchor(found.scheme, found.number)}`,
    isWrittenWhole: setting === null, // by a library's own template
    caption,
    captionLang,
    shownNumber,
    notes,
    steps: stepPlaces.map((place) => file.steps[place]),
    inherited: runPlaces.map((place) => file.inherited[place]).join(""),
  };
}

// Of a caption as long as a paragraph, only the opening is set as a heading.
function headingOf(row) {
  const link = element("a", { href: row.href, lang: row.captionLang });
  if (row.rest) link.append(row.opening);
  else link.innerHTML = row.caption;
  link.prepend(element("span", { className: "sn-number" }, row.shownNumber), " ");
  const heading = element("p", { className: "sn-heading" }, link);
  if (row.rest) heading.append(element("span", { className: "rest", lang: row.captionLang }, row.rest));
  return heading;
}

function pathOf(steps) {
  const path = element("p", { className: "sn-path" });
  for (const [caption, lang, href] of steps) {
    if (path.hasChildNodes()) path.append(" \u203a ");
    path.append(href ? element("a", { lang, href }, caption) : element("span", { lang }, caption));
  }
  return path;
}

// As html/display.html would give it: the heading, the path, the notes, those from above, the terms,
// the copies.
function assembled(row, lang, phrases) {
  const display = element("div", { className: "sn-display", lang, innerHTML: row.notes.join("") });
  if (row.inherited) {
    const folded = element("details", { innerHTML: row.inherited });
    folded.prepend(element("summary", {}, phrases.inherited));
    display.insertBefore(folded, display.querySelector(":scope > .sn-index"));
  }
  if (row.held) display.insertAdjacentHTML("beforeend", row.held);
  if (row.steps.length) display.prepend(pathOf(row.steps));
  display.prepend(headingOf(row));
  return display;
}

export async function displayOf(manifest, row, lang) {
  const display = row.isWrittenWhole
    ? element("div", { className: "own-display", innerHTML: row.notes })
    : assembled(row, lang, manifest.phrases[lang]);
  for (const long of all("[data-sentence]", display)) {
    long.innerHTML = await manifest.load(long.dataset.sentence);
  }
  for (const link of all("a[href]", display)) link.href = new URL(link.getAttribute("href"), row.page);
  for (const number of all("[data-caption]", display)) number.title = number.dataset.caption;
  return display;
}
