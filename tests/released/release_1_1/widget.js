(() => {
"use strict";
const DEBUG_PHRASES = {"en": {"title": "What Scopenote found on this page", "preset": "Give data-selector, or one of these in data-preset: {names}", "place": "Elements that match {selector}: {count}", "exact": "\u201c{text}\u201d is class {number}", "broader": "\u201c{text}\u201d falls within class {number}", "none": "\u201c{text}\u201d is in no class", "failed": "Something failed ({cause})"}, "fr": {"title": "Ce que Scopenote a trouv\u00e9 dans cette page", "preset": "Donnez data-selector, ou l\u2019un de ces noms dans data-preset\u00a0: {names}", "place": "\u00c9l\u00e9ments qui r\u00e9pondent \u00e0 {selector}\u00a0: {count}", "exact": "\u00ab\u00a0{text}\u00a0\u00bb est la classe {number}", "broader": "\u00ab\u00a0{text}\u00a0\u00bb rel\u00e8ve de la classe {number}", "none": "\u00ab\u00a0{text}\u00a0\u00bb ne rel\u00e8ve d\u2019aucune classe", "failed": "Une op\u00e9ration a \u00e9chou\u00e9 ({cause})"}};
const all = (selector, root = document) => [...root.querySelectorAll(selector)];

function element(name, properties, ...children) {
const made = Object.assign(document.createElement(name), properties);
made.append(...children);
return made;
}

const rewrite = (text, rules) =>
rules.reduce((done, [old, by]) => done.replace(new RegExp(old, "g"), by), text.toUpperCase());

function anchor(scheme, number) {
const inHex = (text) => [...new TextEncoder().encode(text)].map((byte) => `_${byte.toString(16).padStart(2, "0")}`).join("");
return `${scheme.replace(/[^a-z0-9]+/g, inHex)}-${number.replace(/[^A-Za-z0-9.-]+/g, inHex)}`;
}

function fetchScript(src, nonce) {
const script = element("script", { src, nonce });
return new Promise((resolve, reject) => {
script.onload = script.onerror = () => {
script.remove();
if (script.scopenote) resolve(script.scopenote);
else reject(new Error(`cannot load ${src}`));
};
document.head.append(script);
});
}

async function openBuild(folder, nonce) {
const address = (name, version) => new URL(`${name}.js?v=${version}`, folder);
const [version, manifest] = await fetchScript(address("manifest", Date.now()), nonce);
const loaded = new Map();
const fetchFile = async (name) => {
const [own, data] = await fetchScript(address(name, manifest.build), nonce);
if (own !== version) throw new Error(`${name} is of another build`);
return data;
};
const load = (name) => {
if (!loaded.has(name)) loaded.set(name, fetchFile(name));
return loaded.get(name);
};
return { ...manifest, load };
}

function dataIn(folder, nonce = "") {
let current;
return async (job) => {
const tried = (current ||= openBuild(folder, nonce));
try {
return await job(await tried);
} catch {
if (current === tried) current = openBuild(folder, nonce);
return job(await current);
}
};
}

const CALL_NUMBER_LABEL = /^\s*(?:call ?n|shelf ?mark|cote|signatur|collocazione|n.mero de clasif)/i;

const atCommas = (line) => line.split(/, +(?![A-Z]\.?(?:,|$)|(?:v|vol|no|pt|c|t)\.? ?\d)/);

function koha082(field) {
const parts = field.split("\u00a0").map((part) => part.trim());
const numbers = parts.filter((part) => /^[[(*]?(?:[jCA]{0,2}\d{3}\/?\.\d|[jC]?\d{3}(?!\d))/.test(part));
if (numbers.length) return numbers.filter((part, at) => !at || part.includes("."));
return [parts.filter((part) => !/^\d\d?(?:[a-z/]|$)/.test(part)).join(" ")];
}

function lastBrackets(line) {
let depth = 0;
for (let at = line.endsWith(")") ? line.length - 1 : -1; at >= 0; at--) {
depth += { ")": 1, "(": -1 }[line[at]] || 0;
if (!depth) return [line.slice(at)];
}
return [];
}

const withItems = (selector) => `${selector}, ${selector} li`; // older versions have no list
const atBars = (read) => (line) => line.split("|").flatMap(read);

const PRESETS = {
koha: [
{ selector: withItems(".results_summary.ddc"), read: atBars(koha082), scheme: "ddc" },
{ selector: withItems(".results_summary.loc"), read: atBars((field) => field), scheme: "lcc" },
{ selector: withItems(".results_summary.oc"), read: atBars((field) => field.split("\u00a0")) },
{
selector: ".results_summary.dewey",
read: (line) => line.split(";").map((field) => field.replace(/,\s.*|,\s*$/, "")), // the edition
scheme: "ddc",
},
{ selector: "td.call_no", read: (line) => [line.replace(/\(\D*\)$/, "")] }, // "Browse shelf"
{ selector: "span.CallNumber", skip: "strong", read: atCommas },
],
vufind: [
{ selector: ".callnumber, td.fullCallnumber" },
{ selector: "table.holdings-table tr", label: CALL_NUMBER_LABEL },
],
evergreen: [
{ selector: '.copyTable [property="sku"], #rdetails_status [property="sku"]' },
{ selector: ".result_call_number", skip: "strong, b" },
{ selector: "tr.result_table_title_cell, .holdingsTable td", label: CALL_NUMBER_LABEL },
],
blacklight: [{ selector: "dd.blacklight-lc_callnum_ssim" }],
primo: [
{ selector: ".best-location-delivery" },
{ selector: "nde-physical-availability-line .bold-text", read: lastBrackets },
],
pmb: [{ selector: "tr.record_indexint, td.expl_cote" }],
};

const HOST = "scopenote-note";
const NEVER = `${HOST}, .label, .sr-only, .visually-hidden, script, style`;

function cellOf(match, { selector, label }) {
if (match.querySelector(selector)) return null;
const heading = label && match.querySelector("th, strong, .sr-only, .visually-hidden");
if (label && !label.test(heading?.textContent)) return null;
return match.matches("tr") ? match.lastElementChild : match;
}

function withoutBrackets(text) {
const isEnclosed = text && lastBrackets(text)[0] === text;
return isEnclosed ? withoutBrackets(text.slice(1, -1).trim()) : text;
}

function callNumbers(cell, { skip, read = (line) => [line] }) {
const text = (node) => {
if (node.nodeType === Node.TEXT_NODE) return node.data.replace(/[\n\r ]+/g, " ").replace(/,\t/g, "\n").replace(/[\t ]+/g, " ");
if (node.nodeType !== Node.ELEMENT_NODE) return "";
if (node !== cell && (node.matches(NEVER) || (skip && node.matches(skip)))) return "";
const inner = [...node.childNodes].map(text).join("");
return node.matches("br, div, p, li") ? `\n${inner}\n` : inner;
};
return text(cell).split("\n")
.flatMap((line) => read(line.replace(/^[^\d:(]*:/, "").trim())) // a label
.map((each) => withoutBrackets(each.trim()))
.filter(Boolean);
}

function shadowed(host, style, ...children) {
const [root, sheet] = [host.attachShadow({ mode: "open" }), new CSSStyleSheet()];
sheet.replaceSync(style);
root.adoptedStyleSheets = [sheet];
root.append(...children);
return host;
}

function display(run, [setting, caption, notes, number], found, lang) {
const [path, handedDown] = run.settings[setting];
const steps = path.map((at) => run.steps[at]).flatMap(([text, own, href]) =>
[" \u203a ", element(href ? "a" : "span", { lang: own, ...(href && { href }) }, text)]);
const title = element("a", { href: `#${anchor(found.scheme, found.number)}`, innerHTML: caption });
title.prepend(element("span", { className: "sn-number" }, number ?? found.number), " ");
const own = notes.map((part, at) => (at % 2 ? run.openings[part] : part)).join("");
const made = element("div", { className: "sn-display", lang, innerHTML: own });
const inherited = element("div", { innerHTML: handedDown.map((at) => run.inherited[at]).join("") });
const terms = made.querySelector(":scope > .sn-index");
for (const node of [...inherited.childNodes]) made.insertBefore(node, terms);
if (steps.length) made.prepend(element("p", { className: "sn-path" }, ...steps.slice(1)));
made.prepend(element("p", { className: "sn-heading" }, title));
return made;
}

async function disclosure(manifest, found, lang, base) {
const start = manifest.parts.findLast((each) => each <= found.position);
const run = await manifest.load(`${lang}-displays-${start}`);
const row = run.rows[found.position - start];
const [setting, markup, whole, , captionLang = lang] = row;
const caption = element("span", { innerHTML: markup }).textContent || found.number;
const phrases = manifest.phrases[lang];
const panel = element("div", { id: "panel", className: "panel", hidden: true, lang });
if (setting === null) panel.innerHTML = whole;
else panel.append(display(run, row, found, lang));
for (const long of all("[data-sentence]", panel)) long.innerHTML = await manifest.load(long.dataset.sentence);
for (const link of all("a[href]", panel)) link.href = new URL(link.getAttribute("href"), new URL(`${lang}/${run.page}`, base));
for (const number of all("[data-caption]", panel)) number.title = number.dataset.caption;
if (!found.exact) panel.prepend(element("p", { className: "sn-status" }, phrases.broader));
const button = element("button", { type: "button", lang },
element("span", { className: "about" }, phrases.about), element("span", { lang: captionLang }, caption));
button.setAttribute("aria-controls", "panel");
const open = (isOpen) => {
panel.hidden = !isOpen;
button.setAttribute("aria-expanded", isOpen);
};
open(false);
button.onclick = () => open(panel.hidden);

const host = element(HOST, {
onclick: (event) => event.stopPropagation(), // a result row may be one big link
onkeydown: (event) => {
if (event.key !== "Escape" || panel.hidden) return;
event.stopPropagation();
open(false);
button.focus();
},
});
Object.assign(host.dataset, { number: found.number, match: found.exact ? "exact" : "broader" });
return shadowed(host, manifest.style, button, panel);
}

const DEBUG_STYLE = `section { position: fixed; inset: auto 8px 8px auto; z-index: 2147483647; max-width: 90vw;
max-height: 40vh; overflow: auto; padding: 0 12px; border: 2px solid; background: #fff; color: #000;
font: 13px/1.5 monospace; } h2 { font-size: 1em; }`;

function reporter(lang) {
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

function isAlike(...keys) {
const [[, letters, digits], [, ownLetters, ownDigits]] = keys.map((key) => /^([A-Z]*)(\d*)/.exec(key));
return letters === ownLetters && (letters || 2 * ownDigits.length >= digits.length);
}

async function contain(manifest, index, read, written) {
const scheme = manifest.schemes[index];
const low = rewrite(read[1], scheme.key);
const end = read[2] ? rewrite(read[2], scheme.key) : "";
const shard = scheme.firsts.findLastIndex((first) => first <= low);
if (shard < 0) return null;
const rows = (await manifest.load(`shelf-${index}-${shard}`))
.map(([low, last, end, container, number, position]) =>
({ low, high: Array.isArray(last) ? last[0] : low + last, end, container, number, position }));
const around = [];
for (let row = rows.findLast((each) => each.low <= low); row; row = rows[row.container]) {
if (row.high >= low && row.high >= end) around.push(row);
}
const node = around[0];
if (!node || !(scheme.hasPattern || isAlike(low, node.low))) return null;
if (end) {
const same = around.find((each) => each.low === low && each.end === end);
return { ...(same || node), exact: Boolean(same) };
}
const twin = around.find((each) =>
each.number.toUpperCase() === node.number.toUpperCase() && written.startsWith(each.number));
const isItemMark = new RegExp(`^(?:${scheme.itemMark})$`).test(low.slice(node.low.length));
return { ...(twin || node), exact: !node.end && low.startsWith(node.low) && isItemMark };
}

function ownNumber(manifest, text) {
const [own] = manifest.own
.filter(([key]) => text.startsWith(key) && /^(?:.(?: |$)|\d\.?\d)/.test(text.slice(key.length - 1)))
.sort(([a], [b]) => b.length - a.length);
return own && { number: own[1], position: own[2], scheme: own[3], exact: !text[own[0].length]?.trim() };
}

async function lookup(manifest, written, only) {
if (written.length > manifest.longest) return null;
const tidy = (text) => rewrite(text.normalize("NFC"), manifest.tidy);
const own = ownNumber(manifest, tidy(written));
if (own) return own;
let [best, bestRank] = [null, -1];
for (const [index, scheme] of manifest.schemes.entries()) {
if (only && ![only, "generic"].includes(scheme.code)) continue;
const text = tidy(written.replace(new RegExp(scheme.sizeMark), ""));
for (const [pattern, confidence, isGuess] of scheme.readings) {
const read = new RegExp(`^(?:${pattern})`).exec(text);
if (!read) continue;
const found = await contain(manifest, index, read, written);
const exact = found?.exact && !isGuess ? 1 : 0;
const rank = 4 * (confidence || exact * manifest.certain) + (found ? 2 : 0) + exact;
if (rank > bestRank) [best, bestRank] = [found && { ...found, exact, scheme: scheme.code }, rank];
break;
}
}
return best;
}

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

const ownTag = document.currentScript;
const running = (window[Symbol.for("scopenote")] ||= new Set());
const identity = ownTag && JSON.stringify([new URL(".", ownTag.src), ownTag.dataset.preset, ownTag.dataset.selector]);
if (ownTag && !running.has(identity)) {
running.add(identity);
watch(ownTag);
}
})();
