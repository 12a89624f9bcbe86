// Scopenote's catalogue widget: puts a note display beside each call number on the page.
//   <script src="https://example.org/schedule/widget.js" data-preset="koha" defer></script>
// Keep it and its modules ASCII: some catalogues' pages are not UTF-8.
import { dataIn } from "../common/data.js";
import { all } from "../common/helpers.js";
import { reporter } from "./debug.js";
import { disclosure } from "./disclosure.js";
import { lookup } from "./lookup.js";
import { callNumbers, cellOf, HOST, PRESETS } from "./presets.js";

const SCAN_DELAY = 50; // milliseconds, in which a page may change many times

// The places that a tag's attributes name: see presets.js.
function placesOf({ preset = "", selector }, report) {
  const names = preset.toLowerCase().split(/[\s,]+/).filter(Boolean);
  const places = names.flatMap((name) => PRESETS[name] || []);
  if (selector) places.push({ selector });
  if (!places.length || !names.every((name) => PRESETS[name])) {
    console.warn("Scopenote: give data-preset or data-selector.", Object.keys(PRESETS));
    report("preset", "preset", { names: Object.keys(PRESETS).join(", ") });
  }
  return places;
}

function kindOfMatch(found) {
  if (!found) return "none";
  return found.isExact ? "exact" : "broader";
}

function removeAll(elements) {
  for (const doomed of elements) doomed.remove();
}

// Keeps the notes of a page in step with its call numbers, for one script tag.
class Annotator {
  constructor(tag) {
    this.tag = tag;
    this.base = new URL(".", tag.src);
    this.withData = dataIn(new URL("widget/", this.base), tag.nonce);
    const isDebugged = "debug" in tag.dataset || /[?&#]scopenote-debug/.test(location.href);
    const pageLang = this.languageOf(document.documentElement).slice(0, 2);
    this.report = isDebugged ? reporter(pageLang) : () => {};
    this.places = placesOf(tag.dataset, this.report);
    // For each cell: what it last said, and the elements that were made for that.
    this.annotations = new WeakMap();
    // Those whose elements stand beside their cell, and so do not go when it goes.
    this.outside = new Set();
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
    this.removeLeftovers();
    const seen = new Set();
    for (const place of this.places) {
      for (const cell of this.cellsAt(place)) {
        if (seen.has(cell)) continue;
        seen.add(cell);
        this.annotate(cell, place).catch((error) => this.fail(error));
      }
    }
  }

  removeLeftovers() {
    // Turbo's "back" shows a copy of the page, in which our elements are empty shells.
    removeAll(all(`${HOST}, scopenote-debug`).filter((host) => !host.shadowRoot));
    for (const annotation of this.outside) {
      if (annotation.cell.isConnected && this.isCurrent(annotation)) continue;
      removeAll(annotation.hosts);
      this.outside.delete(annotation);
    }
  }

  cellsAt(place) {
    try {
      const cells = all(place.selector).map((match) => cellOf(match, place)).filter(Boolean);
      this.report(place, "place", { selector: place.selector, count: cells.length });
      return cells;
    } catch (error) {
      // A library's own selector may be wrong.
      this.fail(error);
      return [];
    }
  }

  async annotate(cell, place) {
    const texts = callNumbers(cell, place);
    const pageLang = this.languageOf(cell);
    const content = JSON.stringify([pageLang, texts]);
    const earlier = this.annotations.get(cell);
    if (earlier?.content === content && earlier.hosts.every((host) => host.isConnected)) return;
    removeAll(earlier?.hosts ?? []);
    const annotation = { cell, content, hosts: [] };
    this.annotations.set(cell, annotation);
    if (!texts.length) return;

    const hosts = await this.withData((manifest) => this.notesFor(manifest, texts, pageLang, place));
    // The page may have changed while the data was loading.
    if (!this.isCurrent(annotation)) return;
    if (!cell.isConnected) {
      this.annotations.delete(cell);
      return;
    }
    annotation.hosts = hosts;
    // One control cannot stand inside another.
    const control = cell.closest("a, button");
    if (control) {
      control.after(...hosts);
      this.outside.add(annotation);
    } else {
      cell.append(...hosts);
    }
  }

  // One element for each class that some call numbers fall in.
  async notesFor(manifest, texts, pageLang, place) {
    const languages = Object.keys(manifest.phrases);
    const lang = languages.find((code) => pageLang.startsWith(code)) || languages[0];
    const answers = await Promise.all(texts.map((text) => lookup(manifest, text, place.scheme)));
    const byPosition = new Map();
    for (const [index, found] of answers.entries()) {
      const text = texts[index];
      this.report(text, kindOfMatch(found), { text, number: found?.number });
      if (found) byPosition.set(found.position, found);
    }
    const classes = [...byPosition.values()];
    return Promise.all(classes.map((found) => disclosure(manifest, found, lang, this.base)));
  }

  isCurrent(annotation) {
    return this.annotations.get(annotation.cell) === annotation;
  }

  languageOf(cell) {
    return (this.tag.dataset.lang || cell.closest("[lang]")?.lang || "").toLowerCase();
  }

  fail(error) {
    console.warn("Scopenote:", error.message);
    this.report("failed", "failed", { cause: error.message });
  }
}

// Turbo runs the script again at each click, in the same window. The first run is still watching.
function startOnce(tag) {
  const registry = Symbol.for("scopenote");
  window[registry] ||= new Set();
  const identity = JSON.stringify([new URL(".", tag.src), tag.dataset.preset, tag.dataset.selector]);
  if (window[registry].has(identity)) return;
  window[registry].add(identity);
  new Annotator(tag).watch();
}

if (document.currentScript) startOnce(document.currentScript);
