export const all = (selector, root = document) => [...root.querySelectorAll(selector)];

export function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// Applies the `Rules` of renderer/schemes/notation.py.
export const rewrite = (text, rules) =>
  rules.reduce((done, [old, by]) => done.replace(new RegExp(old, "g"), by), text.toUpperCase());
