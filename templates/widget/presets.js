// Where each catalogue prints its call numbers. A place has a `selector`, and may have:
//   label      what the row's heading must say, where other rows hold other things
//   cells      from an element that matches, those that hold the call numbers
//   attribute  the one that holds the call number, where the text has other things too
//   skip       the elements inside it that are no part of a call number
//   isOneLine  whether its later lines hold other things
//   unlabelled from a line of its text, what follows its label
//   read       from that, the call numbers
//   scheme     the only one that they can be of
//   stands     "in lists" of results, or "anywhere"; by default, on the page of one record
import { columnUnder, labelledIn, valueIn } from "./labels.js";
import { lastBrackets } from "./text.js";

const CALL_NUMBER_LABEL = /^\s*(?:call ?n|shelf ?mark|cote|signatur|collocazione|n.mero de clasif)/i;

// "598.65", "[598]" or "jC813/.54"
const DEWEY_NUMBER = /^[[(*]?(?:[jCA]{0,2}\d{3}\/?\.\d|[jC]?\d{3}(?!\d))/;
// "23" or "22/ger"
const EDITION = /^\d\d?(?:[a-z/]|$)/;

// Not at the comma of "DUP, J." or of "1999, v. 2".
const atCommas = (line) => line.split(/, +(?![A-Z]\.?(?:,|$)|(?:v|vol|no|pt|c|t)\.? ?\d)/);

// Koha joins the subfields of an 082 with no-break spaces, in any order.
function koha082(field) {
  const parts = field.split("\u00a0").map((part) => part.trim());
  const numbers = parts.filter((part) => DEWEY_NUMBER.test(part));
  // After the first, three digits alone are as likely to be an item number.
  if (numbers.length) return numbers.filter((part, index) => index === 0 || part.includes("."));
  return [parts.filter((part) => !EDITION.test(part)).join(" ")];
}

// "Branch[355.4 MOR] (1). Annex[252 LEV, 253 LEV] (2)."
function inSquareBrackets(line) {
  return [...line.matchAll(/\[([^[\]]+)\]/g)].flatMap(([, inside]) => atCommas(inside));
}

// PMB follows the number with its caption, at any length: "590 (Animals, their ...)".
const beforeCaption = (line) => [line.split(/\s\(/)[0].slice(0, 100)];

const SLIMS_LABEL = /^\s*(?:call number|classification|cote|no\.? panggil|klasifikasi)\s*:?\s*$/i;

function slimsValue(term) {
  const next = term.nextElementSibling;
  return SLIMS_LABEL.test(term.textContent) && next?.matches("dd") ? [next] : [];
}

function ifUnderCallNumber(cell) {
  const header = cell.closest("table").rows[0].cells[cell.cellIndex];
  const names = [header?.textContent, cell.getAttribute("mobile-title")];
  return names.some((name) => CALL_NUMBER_LABEL.test(name)) ? [cell] : [];
}

// Aspen escapes it as if for a script.
const unescaped = (line) => [line.replaceAll("\\", "")];

// In MARC 21, the same line has its call numbers in elements of their own.
const unlessMarkedUp = (line) => (line.querySelector(".CallNumber") ? [] : [line]);

const withItems = (selector) => `${selector}, ${selector} li`; // older versions have no list
const atBars = (read) => (line) => line.split("|").flatMap(read);

export const PRESETS = {
  koha: [
    { selector: withItems(".results_summary.ddc"), read: atBars(koha082), scheme: "ddc" },
    { selector: withItems(".results_summary.loc"), read: atBars((field) => field), scheme: "lcc" },
    { selector: withItems(".results_summary.oc"), read: atBars((field) => field.split("\u00a0")) },
    {
      selector: ".results_summary.dewey",
      read: (line) => line.split(";").map((field) => field.replace(/,\s.*|,\s*$/, "")), // the edition
      scheme: "ddc",
    },
    { selector: "td.call_no", read: (line) => [line.replace(/\(\D*\)$/, "")] }, // "Browse shelf"
    { selector: "span.CallNumber", skip: "strong", read: atCommas, stands: "in lists" },
    { selector: "span.available", cells: unlessMarkedUp, read: inSquareBrackets, stands: "in lists" },
  ],
  vufind: [
    { selector: ".callnumber, td.fullCallnumber", stands: "in lists" },
    { selector: "table.holdings-table tr", label: CALL_NUMBER_LABEL },
  ],
  evergreen: [
    { selector: '.copyTable [property="sku"], #rdetails_status [property="sku"]' },
    { selector: ".result_call_number", skip: "strong, b", stands: "in lists" },
    {
      selector: "tr.result_table_title_cell, .holdingsTable td",
      label: CALL_NUMBER_LABEL,
      stands: "anywhere",
    },
    { selector: "td[mobile-title]", cells: ifUnderCallNumber },
  ],
  blacklight: [{ selector: "dd.blacklight-lc_callnum_ssim", stands: "in lists" }],
  primo: [
    { selector: ".best-location-delivery", stands: "in lists" },
    { selector: "nde-physical-availability-line .bold-text", read: lastBrackets, stands: "in lists" },
  ],
  pmb: [
    {
      selector: "tr.record_indexint, tr.tr_indexint .public_indexint > a",
      isOneLine: true,
      read: beforeCaption,
      stands: "anywhere",
    },
    { selector: "td.expl_cote" },
    { selector: "th.expl_header_expl_cote", cells: columnUnder },
  ],
  slims: [{ selector: "dt", cells: slimsValue }, { selector: "small.text-sm.text-muted" }],
  aspen: [
    { selector: "td.holdingsCallNumber" },
    { selector: ".itemSummary :is(.col-xs-4, .col-lg-4) strong" },
    { selector: ".itemLocationDetails[data-callnumber]", attribute: "data-callnumber", read: unescaped },
  ],
  auto: [{ selector: "body", cells: labelledIn, isOneLine: true, unlabelled: valueIn, stands: "anywhere" }],
};

// The nodes that hold the call numbers, for one element that matches a place's selector.
export function cellsOf(match, { selector, label, cells }) {
  if (match.querySelector(selector)) return []; // the inner match is taken
  if (cells) return cells(match);
  if (label) {
    const heading = match.querySelector("th, strong, .sr-only, .visually-hidden");
    if (!heading || !label.test(heading.textContent)) return [];
  }
  return [match.matches("tr") ? match.lastElementChild : match].filter(Boolean);
}
