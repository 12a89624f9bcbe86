// Scopenote's catalogue widget: puts a note display beside each call number on the page.
//   <script src="https://example.org/schedule/widget.js" data-preset="koha" defer></script>
// Keep it and its modules ASCII: some catalogues' pages are not UTF-8.
/* global CODE */
import { dataIn, fetchScript } from "../common/data.js";
import { all } from "../common/helpers.js";
import { lookup } from "../common/lookup.js";
import { disclosure } from "./disclosure.js";
import { cellsOf, PRESETS } from "./presets.js";
import { elementOf, recordFinder } from "./records.js";
import { callNumbers, HOST } from "./text.js";

const SCAN_DELAY = 50; // milliseconds, in which a page may change many times

// The places that a tag's attributes name: see presets.js.
function placesOf({ preset = "", selector }, report) {
  const names = preset.toLowerCase().split(/[\s,]+/).filter(Boolean);
  const places = names.flatMap((name) => PRESETS[name] || []);
  if (selector) places.push({ selector, stands: "anywhere" });
  if (!places.length || !names.every((name) => PRESETS[name])) {
    console.warn("Scopenote: give data-preset or data-selector.", Object.keys(PRESETS));
    report("preset", "preset", { names: Object.keys(PRESETS).join(", ") });
  }
  return places;
}

// Returns the function of debug.js, which it calls once that has loaded.
function debugReporter(tag, lang) {
  const loading = fetchScript(new URL(`widget-debug.js?v=${Date.now()}`, tag.src), { nonce: tag.nonce });
  const ready = loading.then(([, reporter]) => reporter(lang));
  return (...finding) => ready.then((report) => report(...finding)).catch(console.warn);
}

function removeAll(elements) {
  for (const doomed of elements) doomed.remove();
}

function inPageOrder(first, second) {
  return first.compareDocumentPosition(second) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

function isVisible(cell) {
  return elementOf(cell).getClientRects().length > 0;
}

function insert(hosts, cell) {
  // One control cannot stand inside another.
  const control = elementOf(cell).closest("a, button");
  if (control) control.after(...hosts);
  else if (cell.nodeType === Node.TEXT_NODE) cell.after(...hosts);
  else cell.append(...hosts);
}

// Keeps the notes of a page in step with its call numbers, for one script tag.
class Annotator {
  constructor(tag) {
    this.tag = tag;
    this.base = new URL(".", tag.src);
    this.withData = dataIn(new URL("widget/", this.base), { nonce: tag.nonce, scopenoteCode: CODE });
    const isDebugged = "debug" in tag.dataset || /[?&#]scopenote-debug/.test(location.href);
    const pageLang = this.languageOf(document.documentElement).slice(0, 2);
    this.report = isDebugged ? debugReporter(tag, pageLang) : () => {};
    this.places = placesOf(tag.dataset, this.report);
    this.placesByCell = new Map();
    // For each cell: what it last said, and by position, the element made for each of its classes.
    this.annotations = new Map();
  }

  watch() {
    let isScheduled = false;
    const observer = new MutationObserver(() => {
      if (isScheduled) return;
      isScheduled = true;
      setTimeout(() => {
        isScheduled = false;
        this.scan();
      }, SCAN_DELAY);
    });
    observer.observe(document.documentElement, {
      childList: true,
      characterData: true,
      subtree: true,
      attributeFilter: ["lang", "class"],
    });
    this.scan();
  }

  scan() {
    // Turbo's "back" shows a copy of the page, in which our elements are empty shells.
    removeAll(all(`${HOST}, scopenote-debug`).filter((host) => !host.shadowRoot));
    this.placesByCell = new Map();
    for (const place of this.places) {
      for (const cell of this.cellsAt(place)) {
        if (!this.placesByCell.has(cell)) this.placesByCell.set(cell, place);
      }
    }
    for (const [cell, annotation] of this.annotations) {
      if (this.placesByCell.has(cell)) continue;
      removeAll(annotation.hosts.values());
      this.annotations.delete(cell);
    }
    const updates = [...this.placesByCell].map(([cell, place]) =>
      this.annotate(cell, place).catch((error) => this.fail(error)));
    Promise.all(updates).then(() => this.showOnceInEachRecord());
  }

  cellsAt(place) {
    let matches;
    try {
      matches = all(place.selector);
    } catch {
      this.warn("selector", place); // a library's own may be wrong
      return [];
    }
    const cells = matches.flatMap((match) => cellsOf(match, place));
    const selector = PRESETS.auto.includes(place) ? "auto" : place.selector;
    this.report(place, "place", { selector, count: cells.length });
    return cells;
  }

  async annotate(cell, place) {
    const texts = callNumbers(cell, place);
    const pageLang = this.languageOf(elementOf(cell));
    const content = JSON.stringify([pageLang, texts]);
    const earlier = this.annotations.get(cell);
    if (earlier?.content === content) return;
    removeAll(earlier?.hosts.values() ?? []);
    const annotation = { content, hosts: new Map() };
    this.annotations.set(cell, annotation);
    if (!texts.length) return;
    // If the page changes while the data loads, a later annotation takes the place of this one.
    annotation.hosts = await this.withData((manifest) => this.notesFor(manifest, texts, pageLang, place));
  }

  // A class has its button at the first of a record's call numbers that the reader can see.
  showOnceInEachRecord() {
    const present = new Map([...this.placesByCell].filter(([cell]) => cell.isConnected));
    const recordOf = recordFinder(present);
    const cells = [...present.keys()].sort(inPageOrder);
    const visibleFirst = new Set([...cells.filter(isVisible), ...cells]);
    const shownByRecord = new Map();
    for (const cell of visibleFirst) {
      const record = recordOf(cell);
      if (!shownByRecord.has(record)) shownByRecord.set(record, new Set());
      const shown = shownByRecord.get(record);
      const wanted = [];
      for (const [classPosition, host] of this.annotations.get(cell).hosts) {
        if (shown.has(classPosition)) host.remove();
        else wanted.push(host);
        shown.add(classPosition);
      }
      if (wanted.some((host) => !host.isConnected)) insert(wanted, cell);
    }
  }

  // One element for each class that some call numbers fall in.
  async notesFor(manifest, texts, pageLang, place) {
    const languages = Object.keys(manifest.phrases);
    const lang = languages.find((code) => pageLang.startsWith(code)) || languages[0];
    const answers = await Promise.all(texts.map((text) => lookup(manifest, text, place.scheme)));
    const hosts = new Map();
    for (const [index, found] of answers.entries()) {
      const text = texts[index];
      this.report(text, "callNumber", { manifest, text, scheme: place.scheme });
      if (!found || hosts.has(found.position)) continue;
      const setUp = (elements) => this.setUpPanel(elements, text, lang, place);
      hosts.set(found.position, await disclosure(manifest, found, lang, setUp));
    }
    return hosts;
  }

  // The site may have been rebuilt since the button was made, so its class is looked up again.
  setUpPanel(elements, text, lang, place) {
    const job = async (manifest) => {
      const [setUp, found] = await Promise.all([manifest.load("panel"), lookup(manifest, text, place.scheme)]);
      return found && setUp(elements, manifest, found, lang, this.base);
    };
    return this.withData(job).catch((error) => this.fail(error));
  }

  languageOf(cell) {
    return (this.tag.dataset.lang || cell.closest("[lang]")?.lang || "").toLowerCase();
  }

  fail(error) {
    this.warn(error.kind ?? "failed", { address: error.address, cause: error.message });
  }

  warn(kind, values) {
    console.warn("Scopenote:", values.cause ?? values.selector);
    this.report(kind, kind, values);
  }
}

// Turbo runs the script again at each click, in the same window. The first run is still watching.
function startOnce(tag) {
  const registry = Symbol.for("scopenote");
  window[registry] ||= new Set();
  const { preset, selector } = tag.dataset;
  const identity = JSON.stringify([CODE, new URL(".", tag.src), preset, selector]);
  if (window[registry].has(identity)) return;
  window[registry].add(identity);
  new Annotator(tag).watch();
}

// upgrade.js hands over the tag of an older script.
if (document.currentScript) startOnce(document.currentScript.scopenoteTag ?? document.currentScript);
