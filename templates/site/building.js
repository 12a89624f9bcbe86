// The form beside an add instruction or an add table. It builds as renderer/display/builder.py does.
import { folded } from "../common/folding.js";
import { analysedFrom } from "../common/analysis.js";
import { dataIn } from "../common/data.js";
import { classOf, deweyRules } from "../common/dewey.js";
import { isBetween, numberOf } from "../common/digits.js";
import { all, element, filled } from "../common/helpers.js";
import { classesAround, startAt, startAtSpan } from "../common/stages.js";
import { byInstruction, byRow, isSingle, offersAt } from "../common/steps.js";
import { bySubdivision } from "../common/subdividing.js";

// "633.18", "T2--44", "-44", or a row such as "04".
const TYPED_NUMBER = /^(?:T(\d[A-C]?)\s*[-\u2013\u2014]+)?[-\u2013\u2014]*(\d[\d\s.,/']*)$/i;
const LETTERS_COMPARED = 4;

function readTyped(typed) {
  const [, table = "", written] = TYPED_NUMBER.exec(typed) ?? [];
  return { table, written, source: written && { value: written.replace(/\D/g, ""), table: table.toUpperCase() } };
}

// The source that was typed, and the steps that can add it.
async function stepsFor(rules, stage, typed) {
  const { table, written, source } = readTyped(typed);
  if (!written) return { steps: [] };
  const isWholeNumber = table || /^\d{3}(?!\d)/.test(written);
  const isBareDigits = !table && !/[.,]/.test(written);
  let steps = isWholeNumber ? await byInstruction(rules, stage, source) : [];
  if (!steps.length && isBareDigits) steps = await byRow(rules, stage, source.value);
  if (!steps.length) steps = await bySubdivision(rules, stage, source);
  if (steps.length || !isBareDigits) return { source, steps };

  // Where the instructions take from one table, it need not be typed.
  const tables = new Set((await offersAt(rules, stage)).map(({ rule }) => rule.table));
  const [only] = tables;
  return tables.size === 1 && only ? stepsFor(rules, stage, `T${only}--${written}`) : { steps };
}

// A source that is no class may itself be built, and then stands for several steps.
async function withCaption(rules, stage, source, step) {
  // In a span of standard subdivisions, 003 is T1--03.
  const isSpan = step.row?.zeros && step.row.first !== step.row.last;
  const inTable = isSpan && (await rules.node({ value: source.value.replace(/^0*/, "0"), table: "1" }));
  const named = inTable || step.row || (await rules.source(source));
  if (named) return { ...step, caption: named.caption || "\u2026" };
  const analysis = await analysedFrom(rules, stage, step.result);
  if (!analysis) return { ...step, caption: "" };
  return { ...step, stage: analysis.stage, caption: analysis.pieces.map((piece) => piece.caption).join(" + ") };
}

function isOtherSubject(existing, added, letters) {
  const openings = (caption) => {
    const words = folded(caption.toLowerCase(), letters).match(/[\p{L}\p{N}]+/gu) ?? [];
    const longWords = words.filter((word) => word.length >= LETTERS_COMPARED);
    return (longWords.length ? longWords : words).map((word) => word.slice(0, LETTERS_COMPARED));
  };
  return existing && added && !openings(existing).some((start) => openings(added).includes(start));
}

async function cautionsAt(rules, digits) {
  const around = await rules.around(digits);
  return around?.number === numberOf(digits) ? around.cautions : [];
}

// Of the numbers that a step makes, those whose class must be of the subject added.
function mayBeTaken({ rule, row, result, grown, stage }) {
  if (rule) return [result, ...grown];
  return row && !row.zeros ? stage.endings.filter(({ table }) => table) : [];
}

async function cautionsOf(rules, source, step, results, letters) {
  const doubts = [...step.doubts];
  for (const number of mayBeTaken(step)) {
    const existing = await rules.node(number);
    const isOther = existing && isOtherSubject(existing.caption, step.caption, letters);
    if (isOther && !(await rules.around(number))?.isInvalid) doubts.push({ kind: "existing", about: existing });
  }
  if (results.length > 1) doubts.push({ kind: "several", text: results.join(", ") });
  if (!step.caption) doubts.push({ kind: "unloaded", text: numberOf(source) });
  const worded = doubts.map(({ kind, about, text }) => filled(rules.cautions[kind], { ...about, text, result: results[0] }));
  const ofResults = (await classesAround(rules, step)).flatMap((around) => around.cautions);
  return [...worded, ...ofResults, ...(step.row ? [] : await cautionsAt(rules, source))];
}

// What allows a step.
function ruleOf({ wordings }, { rule, row, zeros }) {
  if (rule) return [rule.text, ...rule.exceptions].join(" ");
  if (row) return filled(wordings.row, classOf(row.holder));
  const shownBy = zeros.shownBy ?? zeros.takenBy;
  return shownBy ? filled(wordings["zeros-of"], classOf(shownBy)) : wordings["one-zero"];
}

function stepItem(rules, base, source, step) {
  const added = step.row ? source.value : numberOf(source);
  const sum = `${base} + ${added}${step.caption ? ` (${step.caption})` : ""} = ${numberOf(step.result)}`;
  return element("span", { className: "step" }, sum, " ", element("small", {}, ruleOf(rules, step)));
}

async function refusal(rules, stage, base, added, phrases) {
  const allowed = (await offersAt(rules, stage)).flatMap(({ rule }) => rule.spans);
  for (const row of stage.rows) {
    if (!row.isInvalid) allowed.push(isSingle(row) ? row.first : `${row.first}-${row.last}`);
  }
  if (stage.number && !stage.isSubdivided) allowed.push("T1--01-09");
  const isSecondSubdivision = stage.isSubdivided && readTyped(added).table === "1";
  const values = { add: added, base, allowed: [...new Set(allowed)].join(", ") || phrases.nothing };
  return element("span", { className: "refusal" }, filled(isSecondSubdivision ? phrases.twice : phrases.refused, values));
}

// A span that only holds a table has no digits, so the first number typed is one of its classes.
async function firstStage(rules, start, additions) {
  const { number, first, cautions } = start;
  if (!start.last) return { number, cautions, stage: await startAt(rules, first) };
  if (!start.needsBase) return { number, cautions, stage: await startAtSpan(rules, first, number) };
  const { source } = readTyped(additions.shift() ?? "");
  const base = source && { ...source, table: first.table };
  const isInSpan = base && isBetween(base.value, first.value, start.last) && (await rules.node(base));
  if (!isInSpan) return null;
  return { number: numberOf(base), cautions: await cautionsAt(rules, base), stage: await startAt(rules, base) };
}

// What the form shows: the number that is built, each step with its rule, and any cautions.
async function outcome(manifest, typed, start, phrases) {
  const rules = await deweyRules(manifest, "built");
  const additions = typed.split("+").map((part) => part.trim()).filter(Boolean);
  const first = await firstStage(rules, start, additions);
  if (!first) return [element("span", { className: "refusal" }, phrases.outside)];
  let { number, stage } = first;
  const items = [];
  const cautions = [...first.cautions];
  for (const added of additions) {
    const { source, steps } = await stepsFor(rules, stage, added);
    if (!steps.length) return [...items, await refusal(rules, stage, number, added, phrases)];
    const results = [...new Set(steps.map((step) => numberOf(step.result)))];
    const step = await withCaption(rules, stage, source, steps[0]);
    items.push(stepItem(rules, number, source, step));
    cautions.push(...(await cautionsOf(rules, source, step, results, manifest.letters)));
    stage = step.stage;
    number = results[0];
  }
  const decimals = /^\d{3}\.(\d+)/.exec(number)?.[1] ?? "";
  if (decimals.length > (rules.maxDecimals ?? Infinity)) {
    cautions.push(filled(rules.cautions["too-long"], { result: number, text: rules.maxDecimals }));
  }
  const warnings = [...new Set(cautions)].map((text) => element("span", { className: "caution" }, text));
  return [element("strong", {}, number), ...items, ...warnings];
}

function offerBuilding(form, withData) {
  const input = form.querySelector("input");
  const output = form.querySelector("output");
  const start = JSON.parse(form.dataset.rule);
  all(":scope > .sn-note", form.parentElement)[start.note]?.after(form);
  form.hidden = false;
  form.onsubmit = (event) => event.preventDefault();
  input.oninput = async () => {
    const typed = input.value.trim();
    output.replaceChildren(); // the last number is not that of what she now types
    if (!typed) return;
    const failure = () => [element("span", { className: "refusal" }, form.dataset.failed)];
    const shown = await withData((manifest) => outcome(manifest, typed, start, form.dataset)).catch(failure);
    const isStillTyped = typed === input.value.trim();
    if (isStillTyped) output.replaceChildren(...shown);
  };
}

const withData = dataIn(new URL("search/", location.href));
for (const form of all("form.builder")) offerBuilding(form, withData);
