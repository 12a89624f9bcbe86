// Finds call numbers by the words that announce them, in a catalogue that has no preset.
import { HOST } from "./text.js";

const LABEL_WORDS = [
  "call ?(?:numbers?|nos?\\.?|#)",
  "(?:shelf|class) ?marks?",
  "cotes?(?: (?:de rangement|dewey|topographique|de l.exemplaire))?",
  "signatur(?:a(?: topogr.fica)?)?",
  "collocazione",
  "no\\.? panggil",
].join("|");
// The whole of a text, but for a colon or the arrow of a sorted column.
const ONLY_A_LABEL = new RegExp(`^[^\\p{L}\\d]*(?:${LABEL_WORDS})[^\\p{L}\\d]*$`, "iu");
// "Cote : 598 DUP", perhaps after other details.
const LABEL_THEN_VALUE = new RegExp(`(?:^|[-|,;.(\\u2013] ?)\\s*(?:${LABEL_WORDS})\\s*:\\s*(?=\\S)`, "i");
// There the word names a way to search or to sort.
const NO_LABEL_HERE = `a, button, select, textarea, nav, h1, h2, h3, h4, h5, h6, script, style, ${HOST}`;
// After a label that has no value comes the next detail, such as "Pages : 252" or "252 p.".
const ANOTHER_DETAIL = /^[\p{L}\s.']+:|^\d+\s(?:p\.|pages?|cm|min)(?!\p{L})/u;
const NO_VALUE = "br, input, select, button, form, table, dl, li, dt, h1, h2, h3, h4, h5, h6";

// Each row of a table, as the cell that covers each of its columns.
function gridOf(table) {
  const rows = [...table.rows];
  const grid = rows.map(() => []);
  for (const [top, row] of rows.entries()) {
    let column = 0;
    for (const cell of row.cells) {
      while (grid[top][column]) column += 1;
      for (const covered of grid.slice(top, top + (cell.rowSpan || rows.length))) {
        for (let offset = 0; offset < cell.colSpan; offset++) covered[column + offset] = cell;
      }
    }
  }
  return grid;
}

// The cells under a header, as far as the next header. A note across the table is none of them.
export function columnUnder(header) {
  const grid = gridOf(header.closest("table"));
  const top = header.parentElement.rowIndex;
  const column = grid[top].indexOf(header);
  const cells = new Set();
  for (const row of grid.slice(top + header.rowSpan)) {
    const cell = row[column];
    if (!cell || cell.colSpan > header.colSpan || cell.closest("thead, tfoot")) continue;
    if (row.every((other) => other.matches("th"))) break;
    cells.add(cell);
  }
  return [...cells];
}

function headsAColumn(cell) {
  const row = cell.parentElement;
  if (row.closest("thead") || !row.querySelector(":scope > td")) return true;
  // Some catalogues write their headers as plain cells.
  const hasColon = cell.textContent.includes(":");
  const isAlike = [...row.cells].every((other) => other.matches("td"));
  return isAlike && row.cells.length > 2 && !hasColon && !/\d/.test(row.textContent);
}

// The outermost element that holds nothing but this label.
function boxAround(label) {
  let box = label;
  const holdsNoMore = (parent) => ONLY_A_LABEL.test(parent.textContent);
  while (!box.matches?.("th, td, dt") && holdsNoMore(box.parentElement)) {
    const hasEmptyValue = box.nextElementSibling && !box.parentElement.closest("th, dt");
    if (hasEmptyValue || box.parentElement === document.body) break;
    box = box.parentElement;
  }
  return box;
}

function nodeAfter(box) {
  let next = box.nextSibling;
  const isFiller = (node) =>
    node.nodeType === Node.COMMENT_NODE ||
    (node.nodeType === Node.TEXT_NODE ? /^[\s:]*$/.test(node.data) : node.matches(HOST));
  while (next && isFiller(next)) next = next.nextSibling;
  return next;
}

function valuesOf(label) {
  const box = boxAround(label);
  if (box.matches?.("th, td") && headsAColumn(box)) return columnUnder(box);
  if (label.parentElement.closest(NO_LABEL_HERE)) return [];
  const next = nodeAfter(box);
  if (!next || next.matches?.(NO_VALUE)) return [];
  if (box.matches?.("th, td, dt")) return next.matches?.("td, dd") ? [next] : [];
  // A list after the word is a facet, and so is a count in brackets.
  const isFacet = next.matches?.("ul, ol") || /^\s*\(\d+\)\s*$/.test(next.textContent);
  // A paragraph that ends on its label has no value: the next paragraph is about something else.
  return isFacet || box.matches?.("p") ? [] : [next];
}

// The elements and text nodes that a label or a column's header announces.
export function labelledIn(root) {
  const cells = [];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode;
    if (ONLY_A_LABEL.test(text.data)) cells.push(...valuesOf(text));
    else if (LABEL_THEN_VALUE.test(text.data) && !text.parentElement.closest(NO_LABEL_HERE)) cells.push(text);
  }
  return cells;
}

// "Adultes - Cote : 598 DUP - 252 pages" is "598 DUP".
export function valueIn(line) {
  const value = line.split(LABEL_THEN_VALUE, 2).at(-1).replace(/^[\s:]+/, "");
  if (ANOTHER_DETAIL.test(value)) return "";
  return value.split(/\s[-|\u2013]\s|\s?;\s/)[0];
}
