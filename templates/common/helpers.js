export const all = (selector, root = document) => [...root.querySelectorAll(selector)];

export function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// Applies the `Rules` of renderer/schemes/notation.py.
export const rewrite = (text, rules) =>
  rules.reduce((done, [old, by]) => done.replace(new RegExp(old, "g"), by), text.toUpperCase());

// The id of a class on its page, as renderer/outputs/markup.py makes it.
export function anchor(scheme, number) {
  const inHex = (text) => [...new TextEncoder().encode(text)].map((byte) => `_${byte.toString(16).padStart(2, "0")}`).join("");
  return `${scheme.replace(/[^a-z0-9]+/g, inHex)}-${number.replace(/[^A-Za-z0-9.-]+/g, inHex)}`;
}
