// Which record each call number belongs to, so that six copies share one button while each
// result in a list keeps its own. In doubt, a button too many is better than one too few.
import { all } from "../common/helpers.js";

const KNOWN_RESULT = [
  "td.bibliocol", // Koha
  ".result", // VuFind and Aspen
  ".result_table_row", // Evergreen
  ".document", // Blacklight
  "prm-brief-result-container", // Primo VE
  ".notice-child", // PMB
].join(", ");
const TITLE = "h1, h2, h3, h4, h5, h6, a[class*=title], [class*=title] > a, [class*=titre]";
const TITLE_HEADER = /\b(?:title|titre|titel|titolo|t.tulo)/i;
const INLINE = "span, small, a, strong, b, dd, td";

export function elementOf(cell) {
  return cell.nodeType === Node.TEXT_NODE ? cell.parentElement : cell;
}

// An element and those around it, the nearest first.
function lineageOf(cell) {
  const lineage = [];
  for (let box = elementOf(cell); box && box !== document.body; box = box.parentElement) {
    lineage.push(box);
  }
  return lineage;
}

// The rows of a table are copies of one book, unless they name books.
function namesABook(row, cell) {
  const headers = row.closest("table").rows[0];
  if (headers !== row && TITLE_HEADER.test(headers.textContent)) return true;
  const firstLink = (anyRow) => all("a[href]", anyRow).find((link) => !link.closest("td")?.contains(cell));
  const link = firstLink(row);
  if (!link) return false;
  const others = [...row.parentElement.children].filter((other) => other !== row);
  return others.every((other) => firstLink(other)?.textContent !== link.textContent);
}

// Where nothing proves a result, does an element that is repeated look like one?
function mayBeResult(box, cell, place) {
  if (box.matches(INLINE)) return false;
  if (!box.matches("tr")) return Boolean(place.stands);
  if (place.stands === "in lists" || box.querySelector(TITLE)) return true;
  return place.stands === "anywhere" && namesABook(box, cell);
}

// Returns a function from a cell to the element of its record, or to the body on a record's page.
export function recordFinder(placesByCell) {
  const placesInside = new Map();
  for (const [cell, place] of placesByCell) {
    for (const box of lineageOf(cell)) {
      if (!placesInside.has(box)) placesInside.set(box, new Set());
      placesInside.get(box).add(place);
    }
  }

  // Does an element of the same kind stand beside it, with a call number in the same place?
  function isRepeated(box, place) {
    for (const other of box.parentElement.children) {
      const isTwin = other !== box && other.tagName === box.tagName;
      if (isTwin && placesInside.get(other)?.has(place)) return true;
    }
    return false;
  }

  // A catalogue marks it so; or it is repeated, with a title or with call numbers of several kinds.
  function isSurelyResult(box, place) {
    if (box.matches(KNOWN_RESULT)) return true;
    if (box.matches("tr") || !isRepeated(box, place)) return false;
    return box.querySelector(TITLE) || placesInside.get(box).size > 1;
  }

  return (cell) => {
    const place = placesByCell.get(cell);
    const lineage = lineageOf(cell);
    const nearestSure = lineage.find((box) => isSurelyResult(box, place));
    if (nearestSure) return nearestSure;
    const repeated = lineage.filter((box) => isRepeated(box, place));
    return repeated.findLast((box) => mayBeResult(box, cell, place)) ?? document.body;
  };
}
