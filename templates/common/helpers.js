export const all = (selector, root = document) => [...root.querySelectorAll(selector)];

export function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// Fills in the `{name}` places of a phrase.
export function filled(phrase, values) {
  return phrase.replace(/\{(\w+)\}/g, (place, name) => values[name] ?? place);
}

// Applies the `Rules` of renderer/schemes/notation.py.
export function rewrite(text, rules) {
  let result = text.toUpperCase();
  for (const [pattern, replacement] of rules) {
    result = result.replace(new RegExp(pattern, "g"), replacement);
  }
  return result;
}

// Orders two lists of numbers by the first place at which they differ.
export function compareLists(first, second) {
  for (const [index, value] of first.entries()) {
    if (value !== second[index]) return value - second[index];
  }
  return 0;
}

function inHex(text) {
  const bytes = [...new TextEncoder().encode(text)];
  return bytes.map((byte) => `_${byte.toString(16).padStart(2, "0")}`).join("");
}

// The id of a class on its page, as renderer/outputs/addresses.py makes it.
export function anchor(scheme, number) {
  const safeScheme = scheme.replace(/[^a-z0-9]+/g, inHex);
  const safeNumber = number.replace(/[^A-Za-z0-9.-]+/g, inHex);
  return `${safeScheme}-${safeNumber}`;
}

// The way back: "udc-94_2844_29" is 94(44). It gives null for any other kind of id.
export function fromAnchor(id) {
  const [, scheme, number] = /^(\w+)-([\w.-]+)$/.exec(id) ?? [];
  const decoded = (text) => decodeURIComponent(text.replaceAll("_", "%"));
  try {
    return number ? { scheme: decoded(scheme), number: decoded(number) } : null;
  } catch {
    return null;
  }
}
