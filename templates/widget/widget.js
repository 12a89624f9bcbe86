// Scopenote's catalogue widget: puts a note display beside each call number on the page.
//   <script src="https://example.org/schedule/widget.js" data-preset="koha" defer></script>
// Keep it and its modules ASCII: some catalogues' pages are not UTF-8.
import { dataIn } from "../common/data.js";
import { all } from "../common/helpers.js";
import { reporter } from "./debug.js";
import { disclosure } from "./disclosure.js";
import { lookup } from "./lookup.js";
import { callNumbers, cellOf, HOST, PRESETS } from "./presets.js";

function placesOf({ preset = "", selector }, report) {
  const names = preset.toLowerCase().split(/[\s,]+/).filter(Boolean);
  const places = [...names.flatMap((name) => PRESETS[name] || []), ...(selector ? [{ selector }] : [])];
  if (!places.length || !names.every((name) => PRESETS[name])) {
    console.warn("Scopenote: give data-preset or data-selector.", Object.keys(PRESETS));
    report("preset", "preset", { names: Object.keys(PRESETS).join(", ") });
  }
  return places;
}

function watch(tag) {
  const base = new URL(".", tag.src);
  const withData = dataIn(new URL("widget/", base), tag.nonce);
  const languageOf = (cell) => (tag.dataset.lang || cell.closest("[lang]")?.lang || "").toLowerCase();
  const isDebugged = "debug" in tag.dataset || /[?&#]scopenote-debug/.test(location.href);
  const report = isDebugged ? reporter(languageOf(document.documentElement).slice(0, 2)) : () => {};
  const places = placesOf(tag.dataset, report);
  const states = new WeakMap(); // by cell
  const outside = new Set(); // the states whose notes stand beside their cell, and not in it

  async function notesFor(manifest, texts, pageLang, scheme) {
    const known = Object.keys(manifest.phrases);
    const lang = known.find((code) => pageLang.startsWith(code)) || known[0];
    const found = await Promise.all(texts.map((text) => lookup(manifest, text, scheme)));
    found.forEach((each, at) =>
      report(texts[at], each ? (each.exact ? "exact" : "broader") : "none", { text: texts[at], ...each }));
    const distinct = new Map(found.filter(Boolean).map((each) => [each.position, each]));
    return Promise.all([...distinct.values()].map((each) => disclosure(manifest, each, lang, base)));
  }

  async function annotate(cell, place) {
    const [texts, pageLang] = [callNumbers(cell, place), languageOf(cell)];
    const key = JSON.stringify([pageLang, texts]);
    const earlier = states.get(cell);
    if (earlier?.key === key && earlier.hosts.every((host) => host.isConnected)) return;
    earlier?.hosts.forEach((host) => host.remove());
    const state = { key, hosts: [], cell };
    states.set(cell, state);
    if (!texts.length) return;
    const hosts = await withData((manifest) => notesFor(manifest, texts, pageLang, place.scheme));
    if (states.get(cell) !== state) return;
    if (!cell.isConnected) return states.delete(cell);
    state.hosts = hosts;
    const control = cell.closest("a, button"); // one control cannot stand inside another
    if (!control) return cell.append(...hosts);
    control.after(...hosts);
    outside.add(state);
  }

  function fail(error) {
    console.warn("Scopenote:", error.message);
    report("failed", "failed", { cause: error.message });
  }

  let isWaiting = false;
  function scan() {
    isWaiting = false;
    // Turbo's "back" shows a copy of the page, in which our elements are empty shells.
    all(`${HOST}, scopenote-debug`).filter((host) => !host.shadowRoot).forEach((host) => host.remove());
    for (const state of outside) {
      if (state.cell.isConnected && states.get(state.cell) === state) continue;
      state.hosts.forEach((host) => host.remove());
      outside.delete(state);
    }
    const seen = new Set();
    for (const place of places) {
      try {
        const cells = all(place.selector).map((match) => cellOf(match, place)).filter(Boolean);
        report(place, "place", { selector: place.selector, count: cells.length });
        for (const cell of cells.filter((each) => !seen.has(each))) {
          seen.add(cell);
          annotate(cell, place).catch(fail);
        }
      } catch (error) {
        fail(error);
      }
    }
  }

  new MutationObserver(() => {
    if (!isWaiting) setTimeout(scan, 50);
    isWaiting = true;
  }).observe(document.documentElement, { childList: true, characterData: true, subtree: true, attributeFilter: ["lang", "class"] });
  scan();
}

// Turbo runs the script again at each click, in the same window. The first run is still watching.
const ownTag = document.currentScript;
const running = (window[Symbol.for("scopenote")] ||= new Set());
const identity = ownTag && JSON.stringify([new URL(".", ownTag.src), ownTag.dataset.preset, ownTag.dataset.selector]);
if (ownTag && !running.has(identity)) {
  running.add(identity);
  watch(ownTag);
}
