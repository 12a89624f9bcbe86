// What a button opens: a link to the books, the display of the class, and the shelves near it.
// This is a script of its own, which is loaded like data when a reader first opens a panel.
import { anchor, element } from "../common/helpers.js";
import { displayOf, rowOf } from "./display.js";
import { float } from "./floating.js";
import { partsOf } from "./parts.js";
import { shelfOf } from "./shelf.js";

function partsLine(parts, phrases, lang) {
  const label = element("span", { className: "sn-label" }, phrases.madeOf);
  const line = element("p", { className: "sn-parts" }, label);
  for (const [index, part] of parts.entries()) {
    if (index > 0) line.append(" + ");
    line.append(element("span", { lang: part.lang ?? lang }, part.caption));
  }
  return line;
}

function shelfList(title, links) {
  if (!links.length) return "";
  const list = element("ul", {}, ...links.map((link) => element("li", {}, link)));
  return element("div", { className: "shelves" }, element("p", { className: "sn-label" }, title), list);
}

function nearbyShelves(shelf, scheme, row, phrases) {
  const linkTo = ({ number, caption, page, shownNumber, captionLang }) => {
    const href = new URL(`${page}#${anchor(scheme, number)}`, row.page);
    const name = element("span", { lang: captionLang }, caption);
    return element("a", { href }, element("span", { className: "sn-number" }, shownNumber), " ", name);
  };
  const below = shelf.narrower.map(linkTo);
  if (shelf.hasMore) below.push(element("a", { href: new URL(row.href, row.page) }, phrases.more));
  return [shelfList(phrases.narrower, below), shelfList(phrases.neighbours, shelf.neighbours.map(linkTo))];
}

// `base` is the site.
async function contentsFor(manifest, found, lang, base) {
  const phrases = manifest.phrases[lang];
  const [row, shelf, parts] = await Promise.all([
    rowOf(manifest, found, lang, base),
    shelfOf(manifest, found, lang),
    partsOf(manifest, found, lang),
  ]);
  const contents = [];
  if (row.books) {
    const link = element("a", { href: new URL(row.books, row.page) }, phrases.books);
    contents.push(element("p", { className: "books" }, link));
  }
  if (!found.isExact) contents.push(element("p", { className: "sn-status" }, phrases.broader));
  if (parts.length) contents.push(partsLine(parts, phrases, lang));
  contents.push(await displayOf(manifest, row, lang));
  return [...contents, ...nearbyShelves(shelf, found.scheme, row, phrases)];
}

// Fills an empty panel. Returns a function that opens it, or closes it if it is open.
async function setUpPanel({ panel, button }, manifest, found, lang, base) {
  panel.replaceChildren(...(await contentsFor(manifest, found, lang, base)));
  return float(panel, button, manifest.phrases[lang].close);
}

// The file's data is this function.
document.currentScript.scopenote[1] = setUpPanel;
