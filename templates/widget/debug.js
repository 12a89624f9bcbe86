// For a systems librarian: what the widget found on the page, and what it made of each.
/* global DEBUG_PHRASES */
import { element, filled } from "../common/helpers.js";
import { shadowed } from "./disclosure.js";

const DEBUG_STYLE = `
  section {
    position: fixed; inset: auto 8px 8px auto; z-index: 2147483647;
    max-width: 90vw; max-height: 40vh; overflow: auto; padding: 0 12px;
    border: 2px solid; background: #fff; color: #000; font: 13px/1.5 monospace;
  }
  h2 { font-size: 1em; }`;

// Returns a function that tells one finding, from a phrase's key and the values to put in it.
// A later finding on the same topic replaces the earlier.
export function reporter(lang) {
  const phrases = DEBUG_PHRASES[lang] || Object.values(DEBUG_PHRASES)[0];
  const list = element("ul");
  const linesByTopic = new Map();
  const section = element("section", { tabIndex: 0 }, element("h2", {}, phrases.title), list);
  const host = shadowed(element("scopenote-debug"), DEBUG_STYLE, section);
  return (topic, key, values) => {
    if (!linesByTopic.has(topic)) linesByTopic.set(topic, list.appendChild(element("li")));
    if (!host.isConnected) document.body?.append(host);
    const line = linesByTopic.get(topic);
    const text = filled(phrases[key], values);
    if (line.textContent === text) return;
    line.textContent = text;
    console.info("Scopenote:", text);
  };
}
