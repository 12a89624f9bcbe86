// For a systems librarian: what the widget found on the page, and what it made of each.
// This is a script of its own, which readers never load. It stands beside `widget.js`, so that it
// can tell of a folder of data that cannot be loaded.
/* global PHRASES */
import { element, filled } from "../common/helpers.js";
import { reasonInWords, verdictOn } from "../common/reasons.js";
import { shadowed } from "./disclosure.js";

const DEBUG_STYLE = `
  section {
    position: fixed; inset: auto 8px 8px auto; z-index: 2147483647;
    max-width: min(90vw, 60em); max-height: 40vh; overflow: auto; padding: 0 12px;
    border: 2px solid; background: #fff; color: #000; font: 13px/1.5 monospace;
  }
  h2 { font-size: 1em; }`;

function kindOfMatch(found) {
  if (!found) return "none";
  return found.isExact ? "exact" : "broader";
}

function linesToState(prefix) {
  const line = (meaning) => `${JSON.stringify(prefix)} = "${meaning}"`;
  return { plan: line("plan"), none: line("none"), named: line("class \u2026") };
}

async function findingOn({ manifest, text, scheme }, phrases) {
  const verdict = await verdictOn(manifest, text, scheme);
  const result = filled(phrases[kindOfMatch(verdict.found)], { text, number: verdict.found?.number });
  if (!verdict.reason) return result;
  const offer = verdict.isOffered ? filled(phrases.offer, linesToState(verdict.prefix)) : "";
  return `${result}. ${reasonInWords(verdict, phrases)} ${offer}`.trim();
}

// Returns a function that tells one finding, from a phrase's key and the values to put in it.
// A later finding on the same topic replaces the earlier.
function reporter(lang) {
  const phrases = PHRASES[lang] || Object.values(PHRASES)[0];
  const list = element("ul");
  const linesByTopic = new Map();
  const section = element("section", { tabIndex: 0 }, element("h2", {}, phrases.title), list);
  const host = shadowed(element("scopenote-debug"), DEBUG_STYLE, section);
  return async (topic, key, values) => {
    const text = key === "callNumber" ? await findingOn(values, phrases) : filled(phrases[key], values);
    if (!linesByTopic.has(topic)) linesByTopic.set(topic, list.appendChild(element("li")));
    if (!host.isConnected) document.body?.append(host);
    const line = linesByTopic.get(topic);
    if (line.textContent === text) return;
    line.textContent = text;
    console.info("Scopenote:", text);
  };
}

// The file's data is this function.
document.currentScript.scopenote[1] = reporter;
