// For a systems librarian: what the widget found on the page, and what it made of each.
/* global DEBUG_PHRASES */
import { element } from "../common/helpers.js";
import { shadowed } from "./disclosure.js";

const DEBUG_STYLE = `section { position: fixed; inset: auto 8px 8px auto; z-index: 2147483647; max-width: 90vw;
  max-height: 40vh; overflow: auto; padding: 0 12px; border: 2px solid; background: #fff; color: #000;
  font: 13px/1.5 monospace; } h2 { font-size: 1em; }`;

// Returns a function that tells one finding: a phrase's key, and the values to put in it.
export function reporter(lang) {
  const phrases = DEBUG_PHRASES[lang] || Object.values(DEBUG_PHRASES)[0];
  const [list, lines] = [element("ul"), new Map()];
  const section = element("section", { tabIndex: 0 }, element("h2", {}, phrases.title), list);
  const host = shadowed(element("scopenote-debug"), DEBUG_STYLE, section);
  return (topic, key, values) => {
    const text = phrases[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
    if (!lines.has(topic)) lines.set(topic, list.appendChild(element("li")));
    if (!host.isConnected) document.body?.append(host);
    if (lines.get(topic).textContent === text) return;
    lines.get(topic).textContent = text;
    console.info("Scopenote:", text);
  };
}
