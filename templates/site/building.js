// The form beside an add instruction. It builds as renderer/display/builder.py does.
import { folded } from "../common/folding.js";
import { analysedFrom } from "../common/analysis.js";
import { dataIn } from "../common/data.js";
import { deweyRules } from "../common/dewey.js";
import { numberOf } from "../common/digits.js";
import { all, element, filled } from "../common/helpers.js";
import { byInstruction, byRow, bySubdivision, classesAround, offersAt, startAt, startAtSpan } from "../common/steps.js";

// "633.18", "T2--44", "-44", or a row such as "04".
const TYPED_NUMBER = /^(?:T(\d[A-C]?)\s*[-\u2013\u2014]+)?[-\u2013\u2014]*(\d[\d\s.,/']*)$/i;
const LETTERS_COMPARED = 4;

// The source that was typed, and the steps that can add it.
async function stepsFor(rules, stage, typed) {
  const [, table = "", written] = TYPED_NUMBER.exec(typed) ?? [];
  if (!written) return { steps: [] };
  const source = { value: written.replace(/\D/g, ""), table: table.toUpperCase() };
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

async function cautionsOf(rules, source, step, results, letters) {
  const doubts = [...step.doubts];
  for (const number of step.rule ? [step.result, step.grown].filter(Boolean) : []) {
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

// What the form shows: the number that is built, what it means, and any cautions.
async function outcome(manifest, typed, start, phrases) {
  const rules = await deweyRules(manifest, "built");
  let stage = start.isSpan ? await startAtSpan(rules, start.first, start.number) : await startAt(rules, start.first);
  let number = start.number;
  const captions = [start.caption];
  const cautions = [...start.cautions];
  const additions = typed.split("+").map((part) => part.trim()).filter(Boolean);
  for (const [index, added] of additions.entries()) {
    const { source, steps } = await stepsFor(rules, stage, added);
    if (!steps.length) return [index ? filled(phrases.refused, { add: added, base: number }) : phrases.outside];
    const results = [...new Set(steps.map((step) => numberOf(step.result)))];
    const step = await withCaption(rules, stage, source, steps[0]);
    captions.push(step.caption);
    cautions.push(...(await cautionsOf(rules, source, step, results, manifest.letters)));
    stage = step.stage;
    number = results[0];
  }
  const decimals = /^\d{3}\.(\d+)/.exec(number)?.[1] ?? "";
  if (decimals.length > (rules.maxDecimals ?? Infinity)) {
    cautions.push(filled(rules.cautions["too-long"], { result: number, text: rules.maxDecimals }));
  }
  const warnings = [...new Set(cautions)].map((text) => element("span", { className: "caution" }, text));
  return [element("strong", {}, number), ` ${captions.filter(Boolean).join(" + ")} `, ...warnings];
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
    let shown = [];
    if (typed) shown = await withData((manifest) => outcome(manifest, typed, start, form.dataset));
    const isStillTyped = typed === input.value.trim();
    if (isStillTyped) output.replaceChildren(...shown);
  };
}

const withData = dataIn(new URL("search/", location.href));
for (const form of all("form.builder")) offerBuilding(form, withData);
