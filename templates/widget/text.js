// From an element of a catalogue's page to the call numbers that it holds.

export const HOST = "scopenote-note";
const NEVER_A_CALL_NUMBER = `${HOST}, .label, .sr-only, .visually-hidden, script, style`;

// The brackets that end a line, which may have others inside them.
export function lastBrackets(line) {
  if (!line.endsWith(")")) return [];
  let depth = 0;
  for (let index = line.length - 1; index >= 0; index--) {
    if (line[index] === ")") depth += 1;
    if (line[index] === "(") depth -= 1;
    if (depth === 0) return [line.slice(index)];
  }
  return [];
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
  return line.replace(/^[^\d:([]*:/, "").trim();
}

// `cell` is an element or a text node, and `place` is described in presets.js.
export function callNumbers(cell, place) {
  const { attribute, skip, isOneLine, unlabelled = withoutLabel, read = (line) => [line] } = place;
  const shown = cell.nodeType === Node.TEXT_NODE ? textOf(cell) : textInside(cell, skip);
  const text = attribute ? cell.getAttribute(attribute) : shown;
  const lines = text.split("\n").filter((line) => line.trim());
  const texts = lines.slice(0, isOneLine ? 1 : undefined).flatMap((line) => read(unlabelled(line)));
  return texts.map((number) => withoutBrackets(number.trim())).filter(Boolean);
}
