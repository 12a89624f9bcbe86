(() => {
"use strict";
const CODE = "cb553c9c4f";
const DEBUG_PHRASES = {"fr": {"title": "Ce que Scopenote a trouv\u00e9 dans cette page", "preset": "Donnez data-selector, ou l\u2019un de ces noms dans data-preset\u00a0: {names}", "place": "\u00c9l\u00e9ments qui r\u00e9pondent \u00e0 {selector}\u00a0: {count}", "exact": "\u00ab\u00a0{text}\u00a0\u00bb est la classe {number}", "broader": "\u00ab\u00a0{text}\u00a0\u00bb rel\u00e8ve de la classe {number}", "none": "\u00ab\u00a0{text}\u00a0\u00bb ne rel\u00e8ve d\u2019aucune classe", "missing": "Ce fichier ne peut pas \u00eatre charg\u00e9\u00a0: {address}", "stale": "Ce fichier vient d\u2019une autre version du site\u00a0: {address}", "selector": "Ce s\u00e9lecteur n\u2019est pas valide\u00a0: {selector}", "failed": "Une op\u00e9ration a \u00e9chou\u00e9 ({cause})"}};
const all = (selector, root = document) => [...root.querySelectorAll(selector)];

function element(name, properties, ...children) {
const made = Object.assign(document.createElement(name), properties);
made.append(...children);
return made;
}

function filled(phrase, values) {
return phrase.replace(/\{(\w+)\}/g, (place, name) => values[name] ?? place);
}

function rewrite(text, rules) {
let result = text.toUpperCase();
for (const [pattern, replacement] of rules) {
result = result.replace(new RegExp(pattern, "g"), replacement);
}
return result;
}

function compareLists(first, second) {
for (const [index, value] of first.entries()) {
if (value !== second[index]) return value - second[index];
}
return 0;
}

function inHex(text) {
const bytes = [...new TextEncoder().encode(text)];
return bytes.map((byte) => `_${byte.toString(16).padStart(2, "0")}`).join("");
}

function anchor(scheme, number) {
const safeScheme = scheme.replace(/[^a-z0-9]+/g, inHex);
const safeNumber = number.replace(/[^A-Za-z0-9.-]+/g, inHex);
return `${safeScheme}-${safeNumber}`;
}

function dataError(kind, address) {
return Object.assign(new Error(`${kind}: ${address}`), { kind, address });
}

function fetchScript(src, properties) {
const script = element("script", { src, ...properties });
return new Promise((resolve, reject) => {
script.onload = script.onerror = () => {
script.remove();
if (script.scopenote) resolve(script.scopenote);
else reject(dataError("missing", src.href.split("?")[0]));
};
document.head.append(script);
});
}

async function openBuild(folder, properties) {
const address = (name, version) => new URL(`${name}.js?v=${version}`, folder);
const [version, manifest] = await fetchScript(address("manifest", Date.now()), properties);
const loaded = new Map();
const fetchFile = async (name) => {
const [itsVersion, data] = await fetchScript(address(name, manifest.build), properties);
if (itsVersion !== version) throw dataError("stale", `${folder}${name}.js`);
return data;
};
const load = (name) => {
if (!loaded.has(name)) loaded.set(name, fetchFile(name));
return loaded.get(name);
};
return { ...manifest, load };
}

function dataIn(folder, properties = {}) {
let current;
return async (job) => {
current ||= openBuild(folder, properties);
const tried = current;
try {
return await job(await tried);
} catch {
if (current === tried) current = openBuild(folder, properties);
return job(await current);
}
};
}

function runOf(manifest, found) {
const start = manifest.parts.findLast((partStart) => partStart <= found.position);
return { start, offset: found.position - start };
}

async function shelfOf(manifest, found, lang) {
const { start, offset } = runOf(manifest, found);
const file = await manifest.load(`${lang}-nearby-${start}`);
const classAt = (place) => {
const [number, caption, page, shownNumber = number, captionLang = lang] = file.classes[place];
return { number, caption, page: file.pages[page], shownNumber, captionLang };
};
const [itself, parent, narrower, neighbours, hasMore, colour] = file.rows[offset];
return {
...classAt(itself),
parent: parent < 0 ? null : classAt(parent),
narrower: narrower.map(classAt),
neighbours: neighbours.map(classAt),
hasMore,
colour,
};
}

const HOST = "scopenote-note";
const NEVER_A_CALL_NUMBER = `${HOST}, .label, .sr-only, .visually-hidden, script, style`;

function lastBrackets(line) {
if (!line.endsWith(")")) return [];
let depth = 0;
for (let index = line.length - 1; index >= 0; index--) {
if (line[index] === ")") depth += 1;
if (line[index] === "(") depth -= 1;
if (depth === 0) return [line.slice(index)];
}
return [];
}

function withoutBrackets(text) {
const isEnclosed = text && lastBrackets(text)[0] === text;
return isEnclosed ? withoutBrackets(text.slice(1, -1).trim()) : text;
}

function textOf(node, skip) {
if (node.nodeType === Node.TEXT_NODE) {
const unwrapped = node.data.replace(/[\n\r ]+/g, " ");
return unwrapped.replace(/,\t/g, "\n").replace(/[\t ]+/g, " ");
}
if (node.nodeType !== Node.ELEMENT_NODE) return "";
if (node.matches(NEVER_A_CALL_NUMBER) || (skip && node.matches(skip))) return "";
const inner = textInside(node, skip);
return node.matches("br, div, p, li") ? `\n${inner}\n` : inner;
}

function textInside(parent, skip) {
return [...parent.childNodes].map((node) => textOf(node, skip)).join("");
}

function withoutLabel(line) {
return line.replace(/^[^\d:([]*:/, "").trim();
}

function callNumbers(cell, place) {
const { skip, isOneLine, unlabelled = withoutLabel, read = (line) => [line] } = place;
const text = cell.nodeType === Node.TEXT_NODE ? textOf(cell) : textInside(cell, skip);
const lines = text.split("\n").filter((line) => line.trim());
const texts = lines.slice(0, isOneLine ? 1 : undefined).flatMap((line) => read(unlabelled(line)));
return texts.map((number) => withoutBrackets(number.trim())).filter(Boolean);
}

const FEW_WORDS = 2;

function shadowed(host, style, ...children) {
const sheet = new CSSStyleSheet();
sheet.replaceSync(style);
const root = host.attachShadow({ mode: "open" });
root.adoptedStyleSheets = [sheet];
root.append(...children);
return host;
}

function needsItsParent({ caption, parent }) {
if (!parent?.caption || caption.toLowerCase().includes(parent.caption.toLowerCase())) return false;
const longWords = caption.split(/\s+/).filter((word) => word.length > 3);
return longWords.length <= FEW_WORDS;
}

function buttonFor(shelf, lang, phrases) {
const named = (className, { caption, number, captionLang }) =>
element("span", { className, lang: captionLang }, caption || number);
const about = element("span", { className: "about" }, phrases.about);
const button = element("button", { type: "button", className: "opener", lang }, about);
if (needsItsParent(shelf)) {
button.append(named("parent", shelf.parent), element("span", { className: "step" }, " \u203a "));
}
button.append(named("caption", shelf));
button.title = button.textContent;
button.setAttribute("aria-controls", "panel");
button.setAttribute("aria-expanded", false);
return button;
}

async function disclosure(manifest, found, lang, setUp) {
const shelf = await shelfOf(manifest, found, lang);
const button = buttonFor(shelf, lang, manifest.phrases[lang]);
const panel = element("div", { id: "panel", className: "panel", hidden: true, lang });
if (shelf.colour) for (const part of [button, panel]) part.style.setProperty("--band", shelf.colour);

let toggle;
button.onclick = async () => {
if (button.ariaBusy) return;
button.ariaBusy = "true";
toggle ||= await setUp({ panel, button });
button.ariaBusy = null;
toggle?.();
};

const host = element(HOST);
host.dataset.number = found.number;
host.dataset.match = found.isExact ? "exact" : "broader";
host.onclick = (event) => event.stopPropagation();
return shadowed(host, manifest.style, button, panel);
}

const DEBUG_STYLE = `
section {
position: fixed; inset: auto 8px 8px auto; z-index: 2147483647;
max-width: 90vw; max-height: 40vh; overflow: auto; padding: 0 12px;
border: 2px solid; background: #fff; color: #000; font: 13px/1.5 monospace;
}
h2 { font-size: 1em; }`;

function reporter(lang) {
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

const LETTERS_AND_DIGITS = /^([A-Z]*)(\d*)/;

function tidied(manifest, text) {
return rewrite(text.normalize("NFC"), manifest.tidy);
}

function byOwnNumber(manifest, marked) {
let best = null;
let bestLength = 0;
for (const text of [marked, marked.replace(/([\d.])['/](?=[\d. ]|$)/g, "$1")]) {
for (const [key, number, position, scheme] of manifest.own) {
if (key.length <= bestLength || !text.startsWith(key)) continue;
const isExact = text === key || text[key.length] === " ";
const digitsGoOn = /^\d\.?\d/.test(text.slice(key.length - 1));
if (isExact || digitsGoOn) {
best = { scheme, number, position, isExact };
bestLength = key.length;
}
}
}
return best;
}

function shelfRow([low, shortHigh, lastKey, container, number, position]) {
const high = Array.isArray(shortHigh) ? shortHigh[0] : low + shortHigh;
return { low, high, lastKey, container, number, position };
}

async function classesAround(manifest, scheme, key, end) {
const shard = scheme.firsts.findLastIndex((first) => first <= key);
if (shard < 0) return [];
const name = `shelf-${manifest.schemes.indexOf(scheme)}-${shard}`;
const rows = (await manifest.load(name)).map(shelfRow);
const around = [];
let row = rows.findLast((candidate) => candidate.low <= key);
while (row) {
if (row.high >= key && row.high >= end) around.push(row);
row = rows[row.container];
}
return around;
}

function isAlike(key, classKey) {
const [, letters, digits] = LETTERS_AND_DIGITS.exec(key);
const [, classLetters, classDigits] = LETTERS_AND_DIGITS.exec(classKey);
if (letters !== classLetters) return false;
return letters !== "" || 2 * classDigits.length >= digits.length;
}

async function containing(manifest, scheme, match, written) {
const key = rewrite(match[1], scheme.key);
const end = match[2] ? rewrite(match[2], scheme.key) : "";
const around = await classesAround(manifest, scheme, key, end);
const [narrowest] = around;
if (!narrowest || !(scheme.hasPattern || isAlike(key, narrowest.low))) return null;
if (end) {
const sameSpan = around.find((row) => row.low === key && row.lastKey === end);
return { ...(sameSpan || narrowest), isExact: Boolean(sameSpan) };
}
const inSameCase = around.find((row) =>
row.number.toUpperCase() === narrowest.number.toUpperCase() && written.startsWith(row.number));
const restIsItemMark = new RegExp(`^(?:${scheme.itemMark})$`).test(key.slice(narrowest.low.length));
const isExact = !narrowest.lastKey && key.startsWith(narrowest.low) && restIsItemMark;
return { ...(inSameCase || narrowest), isExact, key };
}

async function byScheme(manifest, scheme, written) {
const text = tidied(manifest, written.replace(new RegExp(scheme.sizeMark), ""));
for (const [pattern, confidence, isGuess] of scheme.readings) {
const match = new RegExp(`^(?:${pattern})`).exec(text);
if (!match) continue;
const row = await containing(manifest, scheme, match, written);
if (!row) return { found: null, rank: [confidence, false, false] };
const isExact = row.isExact && !isGuess;
const found = { scheme: scheme.code, number: row.number, position: row.position, isExact };
if (!isGuess) found.key = row.key;
const certainty = isExact && !confidence ? manifest.certain : confidence;
return { found, rank: [certainty, true, isExact] };
}
return null;
}

async function lookup(manifest, written, onlyScheme) {
if (written.length > manifest.longest) return null;
const ownNumber = byOwnNumber(manifest, tidied(manifest, written));
if (ownNumber) return ownNumber;
let best = { found: null, rank: [0, false, false] };
for (const scheme of manifest.schemes) {
if (onlyScheme && ![onlyScheme, "generic"].includes(scheme.code)) continue;
const answer = await byScheme(manifest, scheme, written);
if (answer && compareLists(answer.rank, best.rank) > 0) best = answer;
}
return best.found;
}

const LABEL_WORDS = [
"call ?(?:numbers?|nos?\\.?|#)",
"(?:shelf|class) ?marks?",
"cotes?(?: (?:de rangement|dewey|topographique|de l.exemplaire))?",
"signatur(?:a(?: topogr.fica)?)?",
"collocazione",
"no\\.? panggil",
].join("|");
const ONLY_A_LABEL = new RegExp(`^[^\\p{L}\\d]*(?:${LABEL_WORDS})[^\\p{L}\\d]*$`, "iu");
const LABEL_THEN_VALUE = new RegExp(`(?:^|[-|,;.(\\u2013] ?)\\s*(?:${LABEL_WORDS})\\s*:\\s*(?=\\S)`, "i");
const NO_LABEL_HERE = `a, button, select, textarea, nav, h1, h2, h3, h4, h5, h6, script, style, ${HOST}`;
const ANOTHER_DETAIL = /^[\p{L}\s.']+:|^\d+\s(?:p\.|pages?|cm|min)(?!\p{L})/u;
const NO_VALUE = "br, input, select, button, form, table, dl, li, dt, h1, h2, h3, h4, h5, h6";

function gridOf(table) {
const rows = [...table.rows];
const grid = rows.map(() => []);
for (const [top, row] of rows.entries()) {
let column = 0;
for (const cell of row.cells) {
while (grid[top][column]) column += 1;
for (const covered of grid.slice(top, top + (cell.rowSpan || rows.length))) {
for (let offset = 0; offset < cell.colSpan; offset++) covered[column + offset] = cell;
}
}
}
return grid;
}

function columnUnder(header) {
const grid = gridOf(header.closest("table"));
const top = header.parentElement.rowIndex;
const column = grid[top].indexOf(header);
const cells = new Set();
for (const row of grid.slice(top + header.rowSpan)) {
const cell = row[column];
if (!cell || cell.colSpan > header.colSpan || cell.closest("thead, tfoot")) continue;
if (row.every((other) => other.matches("th"))) break;
cells.add(cell);
}
return [...cells];
}

function headsAColumn(cell) {
const row = cell.parentElement;
if (row.closest("thead") || !row.querySelector(":scope > td")) return true;
const hasColon = cell.textContent.includes(":");
const isAlike = [...row.cells].every((other) => other.matches("td"));
return isAlike && row.cells.length > 2 && !hasColon && !/\d/.test(row.textContent);
}

function boxAround(label) {
let box = label;
const holdsNoMore = (parent) => ONLY_A_LABEL.test(parent.textContent);
while (!box.matches?.("th, td, dt") && holdsNoMore(box.parentElement)) {
const hasEmptyValue = box.nextElementSibling && !box.parentElement.closest("th, dt");
if (hasEmptyValue || box.parentElement === document.body) break;
box = box.parentElement;
}
return box;
}

function nodeAfter(box) {
let next = box.nextSibling;
const isFiller = (node) =>
node.nodeType === Node.COMMENT_NODE ||
(node.nodeType === Node.TEXT_NODE ? /^[\s:]*$/.test(node.data) : node.matches(HOST));
while (next && isFiller(next)) next = next.nextSibling;
return next;
}

function valuesOf(label) {
const box = boxAround(label);
if (box.matches?.("th, td") && headsAColumn(box)) return columnUnder(box);
if (label.parentElement.closest(NO_LABEL_HERE)) return [];
const next = nodeAfter(box);
if (!next || next.matches?.(NO_VALUE)) return [];
if (box.matches?.("th, td, dt")) return next.matches?.("td, dd") ? [next] : [];
const isFacet = next.matches?.("ul, ol") || /^\s*\(\d+\)\s*$/.test(next.textContent);
return isFacet || box.matches?.("p") ? [] : [next];
}

function labelledIn(root) {
const cells = [];
const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
while (walker.nextNode()) {
const text = walker.currentNode;
if (ONLY_A_LABEL.test(text.data)) cells.push(...valuesOf(text));
else if (LABEL_THEN_VALUE.test(text.data) && !text.parentElement.closest(NO_LABEL_HERE)) cells.push(text);
}
return cells;
}

function valueIn(line) {
const value = line.split(LABEL_THEN_VALUE, 2).at(-1).replace(/^[\s:]+/, "");
if (ANOTHER_DETAIL.test(value)) return "";
return value.split(/\s[-|\u2013]\s|\s?;\s/)[0];
}

const CALL_NUMBER_LABEL = /^\s*(?:call ?n|shelf ?mark|cote|signatur|collocazione|n.mero de clasif)/i;

const DEWEY_NUMBER = /^[[(*]?(?:[jCA]{0,2}\d{3}\/?\.\d|[jC]?\d{3}(?!\d))/;
const EDITION = /^\d\d?(?:[a-z/]|$)/;

const atCommas = (line) => line.split(/, +(?![A-Z]\.?(?:,|$)|(?:v|vol|no|pt|c|t)\.? ?\d)/);

function koha082(field) {
const parts = field.split("\u00a0").map((part) => part.trim());
const numbers = parts.filter((part) => DEWEY_NUMBER.test(part));
if (numbers.length) return numbers.filter((part, index) => index === 0 || part.includes("."));
return [parts.filter((part) => !EDITION.test(part)).join(" ")];
}

function inSquareBrackets(line) {
return [...line.matchAll(/\[([^[\]]+)\]/g)].flatMap(([, inside]) => atCommas(inside));
}

const beforeCaption = (line) => [line.split(/\s\(/)[0].slice(0, 100)];

const SLIMS_LABEL = /^\s*(?:call number|classification|cote|no\.? panggil|klasifikasi)\s*:?\s*$/i;

function slimsValue(term) {
const next = term.nextElementSibling;
return SLIMS_LABEL.test(term.textContent) && next?.matches("dd") ? [next] : [];
}

const unlessMarkedUp = (line) => (line.querySelector(".CallNumber") ? [] : [line]);

const withItems = (selector) => `${selector}, ${selector} li`;
const atBars = (read) => (line) => line.split("|").flatMap(read);

const PRESETS = {
koha: [
{ selector: withItems(".results_summary.ddc"), read: atBars(koha082), scheme: "ddc" },
{ selector: withItems(".results_summary.loc"), read: atBars((field) => field), scheme: "lcc" },
{ selector: withItems(".results_summary.oc"), read: atBars((field) => field.split("\u00a0")) },
{
selector: ".results_summary.dewey",
read: (line) => line.split(";").map((field) => field.replace(/,\s.*|,\s*$/, "")),
scheme: "ddc",
},
{ selector: "td.call_no", read: (line) => [line.replace(/\(\D*\)$/, "")] },
{ selector: "span.CallNumber", skip: "strong", read: atCommas, stands: "in lists" },
{ selector: "span.available", cells: unlessMarkedUp, read: inSquareBrackets, stands: "in lists" },
],
vufind: [
{ selector: ".callnumber, td.fullCallnumber", stands: "in lists" },
{ selector: "table.holdings-table tr", label: CALL_NUMBER_LABEL },
],
evergreen: [
{ selector: '.copyTable [property="sku"], #rdetails_status [property="sku"]' },
{ selector: ".result_call_number", skip: "strong, b", stands: "in lists" },
{
selector: "tr.result_table_title_cell, .holdingsTable td",
label: CALL_NUMBER_LABEL,
stands: "anywhere",
},
],
blacklight: [{ selector: "dd.blacklight-lc_callnum_ssim", stands: "in lists" }],
primo: [
{ selector: ".best-location-delivery", stands: "in lists" },
{ selector: "nde-physical-availability-line .bold-text", read: lastBrackets, stands: "in lists" },
],
pmb: [
{
selector: "tr.record_indexint, tr.tr_indexint .public_indexint > a",
isOneLine: true,
read: beforeCaption,
stands: "anywhere",
},
{ selector: "td.expl_cote" },
{ selector: "th.expl_header_expl_cote", cells: columnUnder },
],
slims: [{ selector: "dt", cells: slimsValue }, { selector: "small.text-sm.text-muted" }],
aspen: [
{ selector: "td.holdingsCallNumber" },
{ selector: ".itemSummary .col-xs-4 strong" },
],
auto: [{ selector: "body", cells: labelledIn, isOneLine: true, unlabelled: valueIn, stands: "anywhere" }],
};

function cellsOf(match, { selector, label, cells }) {
if (match.querySelector(selector)) return [];
if (cells) return cells(match);
if (label) {
const heading = match.querySelector("th, strong, .sr-only, .visually-hidden");
if (!heading || !label.test(heading.textContent)) return [];
}
return [match.matches("tr") ? match.lastElementChild : match].filter(Boolean);
}

const KNOWN_RESULT = [
"td.bibliocol",
".result",
".result_table_row",
".document",
"prm-brief-result-container",
".notice-child",
].join(", ");
const TITLE = "h1, h2, h3, h4, h5, h6, a[class*=title], [class*=title] > a, [class*=titre]";
const TITLE_HEADER = /\b(?:title|titre|titel|titolo|t.tulo)/i;
const INLINE = "span, small, a, strong, b, dd, td";

function elementOf(cell) {
return cell.nodeType === Node.TEXT_NODE ? cell.parentElement : cell;
}

function lineageOf(cell) {
const lineage = [];
for (let box = elementOf(cell); box && box !== document.body; box = box.parentElement) {
lineage.push(box);
}
return lineage;
}

function namesABook(row, cell) {
const headers = row.closest("table").rows[0];
if (headers !== row && TITLE_HEADER.test(headers.textContent)) return true;
const firstLink = (anyRow) => all("a[href]", anyRow).find((link) => !link.closest("td")?.contains(cell));
const link = firstLink(row);
if (!link) return false;
const others = [...row.parentElement.children].filter((other) => other !== row);
return others.every((other) => firstLink(other)?.textContent !== link.textContent);
}

function mayBeResult(box, cell, place) {
if (box.matches(INLINE)) return false;
if (!box.matches("tr")) return Boolean(place.stands);
if (place.stands === "in lists" || box.querySelector(TITLE)) return true;
return place.stands === "anywhere" && namesABook(box, cell);
}

function recordFinder(placesByCell) {
const placesInside = new Map();
for (const [cell, place] of placesByCell) {
for (const box of lineageOf(cell)) {
if (!placesInside.has(box)) placesInside.set(box, new Set());
placesInside.get(box).add(place);
}
}

function isRepeated(box, place) {
for (const other of box.parentElement.children) {
const isTwin = other !== box && other.tagName === box.tagName;
if (isTwin && placesInside.get(other)?.has(place)) return true;
}
return false;
}

function isSurelyResult(box, place) {
if (box.matches(KNOWN_RESULT)) return true;
if (box.matches("tr") || !isRepeated(box, place)) return false;
return box.querySelector(TITLE) || placesInside.get(box).size > 1;
}

return (cell) => {
const place = placesByCell.get(cell);
const lineage = lineageOf(cell);
const nearestSure = lineage.find((box) => isSurelyResult(box, place));
if (nearestSure) return nearestSure;
const repeated = lineage.filter((box) => isRepeated(box, place));
return repeated.findLast((box) => mayBeResult(box, cell, place)) ?? document.body;
};
}

const SCAN_DELAY = 50;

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

function kindOfMatch(found) {
if (!found) return "none";
return found.isExact ? "exact" : "broader";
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
const control = elementOf(cell).closest("a, button");
if (control) control.after(...hosts);
else if (cell.nodeType === Node.TEXT_NODE) cell.after(...hosts);
else cell.append(...hosts);
}

class Annotator {
constructor(tag) {
this.tag = tag;
this.base = new URL(".", tag.src);
this.withData = dataIn(new URL("widget/", this.base), { nonce: tag.nonce, scopenoteCode: CODE });
const isDebugged = "debug" in tag.dataset || /[?&#]scopenote-debug/.test(location.href);
const pageLang = this.languageOf(document.documentElement).slice(0, 2);
this.report = isDebugged ? reporter(pageLang) : () => {};
this.places = placesOf(tag.dataset, this.report);
this.placesByCell = new Map();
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
this.warn("selector", place);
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
annotation.hosts = await this.withData((manifest) => this.notesFor(manifest, texts, pageLang, place));
}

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

async notesFor(manifest, texts, pageLang, place) {
const languages = Object.keys(manifest.phrases);
const lang = languages.find((code) => pageLang.startsWith(code)) || languages[0];
const answers = await Promise.all(texts.map((text) => lookup(manifest, text, place.scheme)));
const hosts = new Map();
for (const [index, found] of answers.entries()) {
const text = texts[index];
this.report(text, kindOfMatch(found), { text, number: found?.number });
if (!found || hosts.has(found.position)) continue;
const setUp = (elements) => this.setUpPanel(elements, text, lang, place);
hosts.set(found.position, await disclosure(manifest, found, lang, setUp));
}
return hosts;
}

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

function startOnce(tag) {
const registry = Symbol.for("scopenote");
window[registry] ||= new Set();
const { preset, selector } = tag.dataset;
const identity = JSON.stringify([CODE, new URL(".", tag.src), preset, selector]);
if (window[registry].has(identity)) return;
window[registry].add(identity);
new Annotator(tag).watch();
}

if (document.currentScript) startOnce(document.currentScript.scopenoteTag ?? document.currentScript);
})();
