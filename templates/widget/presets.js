// Where each catalogue prints its call numbers. A place has a `selector`, and may have:
//   label   what the row's heading must say, where other rows hold other things
//   skip    the elements inside it that are no part of a call number
//   read    from a line of its text, the call numbers
//   scheme  the only one that they can be of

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

// The brackets that end a line, which may have others inside them.
function lastBrackets(line) {
  if (!line.endsWith(")")) return [];
  let depth = 0;
  for (let index = line.length - 1; index >= 0; index--) {
    if (line[index] === ")") depth += 1;
    if (line[index] === "(") depth -= 1;
    if (depth === 0) return [line.slice(index)];
  }
  return [];
}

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
    { selector: "span.CallNumber", skip: "strong", read: atCommas },
  ],
  vufind: [
    { selector: ".callnumber, td.fullCallnumber" },
    { selector: "table.holdings-table tr", label: CALL_NUMBER_LABEL },
  ],
  evergreen: [
    { selector: '.copyTable [property="sku"], #rdetails_status [property="sku"]' },
    { selector: ".result_call_number", skip: "strong, b" },
    { selector: "tr.result_table_title_cell, .holdingsTable td", label: CALL_NUMBER_LABEL },
  ],
  blacklight: [{ selector: "dd.blacklight-lc_callnum_ssim" }],
  primo: [
    { selector: ".best-location-delivery" },
    { selector: "nde-physical-availability-line .bold-text", read: lastBrackets },
  ],
  pmb: [{ selector: "tr.record_indexint, td.expl_cote" }],
};

export const HOST = "scopenote-note";
const NEVER_A_CALL_NUMBER = `${HOST}, .label, .sr-only, .visually-hidden, script, style`;

// The element of a place that holds the call numbers, if this match has one.
export function cellOf(match, { selector, label }) {
  if (match.querySelector(selector)) return null; // the inner match is taken
  if (label) {
    const heading = match.querySelector("th, strong, .sr-only, .visually-hidden");
    if (!heading || !label.test(heading.textContent)) return null;
  }
  return match.matches("tr") ? match.lastElementChild : match;
}

function withoutBrackets(text) {
  const isEnclosed = text && lastBrackets(text)[0] === text;
  return isEnclosed ? withoutBrackets(text.slice(1, -1).trim()) : text;
}

// The text of a node, with a line break wherever one call number ends.
function textOf(node, skip) {
  if (node.nodeType === Node.TEXT_NODE) {
    const unwrapped = node.data.replace(/[\n\r ]+/g, " ");
    // VuFind parts several with a comma and a tab.
    return unwrapped.replace(/,\t/g, "\n").replace(/[\t ]+/g, " ");
  }
  if (node.nodeType !== Node.ELEMENT_NODE) return "";
  if (node.matches(NEVER_A_CALL_NUMBER) || (skip && node.matches(skip))) return "";
  const inner = textInside(node, skip);
  return node.matches("br, div, p, li") ? `\n${inner}\n` : inner;
}

function textInside(parent, skip) {
  return [...parent.childNodes].map((node) => textOf(node, skip)).join("");
}

// "Call number: 598" is "598".
function withoutLabel(line) {
  return line.replace(/^[^\d:(]*:/, "").trim();
}

export function callNumbers(cell, { skip, read = (line) => [line] }) {
  const lines = textInside(cell, skip).split("\n").map(withoutLabel);
  const texts = lines.flatMap((line) => read(line));
  return texts.map((text) => withoutBrackets(text.trim())).filter(Boolean);
}
