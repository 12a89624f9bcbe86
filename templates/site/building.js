// The form under an add instruction: the arithmetic of `Rule` in renderer/arithmetic/digits.py.
import { element, filled } from "../common/helpers.js";
import { classNumbered } from "./terms.js";

// "633.18", "T2--44", or "-44" where the instruction says which table is meant.
const TYPED_NUMBER = /^(?:T(\d[A-C]?)\s*[-\u2013\u2014]+)?[-\u2013\u2014]*([\d\s.,/']+)$/i;

function asNumber(digits, table) {
  if (table) return `T${table}--${digits}`;
  const whole = digits.slice(0, 3).padEnd(3, "0");
  const decimals = digits.slice(3).replace(/0+$/, "");
  return decimals ? `${whole}.${decimals}` : whole;
}

// A span holds the subdivisions of its last number: 6385 is between 633 and 638.
function isBetween(digits, [first, last]) {
  return first <= digits && digits.slice(0, last.length) <= last;
}

// The digits of what was typed, if the instruction allows it.
function sourceDigits(typed, rule) {
  const match = TYPED_NUMBER.exec(typed);
  if (!match) return "";
  const [, table = rule.sourceTable, number] = match;
  if (table.toUpperCase() !== rule.sourceTable) return "";
  if (!rule.sourceTable && !/^\d{3}(?!\d)/.test(number)) return "";
  const digits = number.replace(/\D/g, "");
  const isInRange = rule.ranges.some((range) => isBetween(digits, range));
  return isInRange && digits.startsWith(rule.root) ? digits : "";
}

// What the form shows: the number that is built, what it means, and any cautions.
async function outcome(manifest, typed, rule, phrases) {
  const digits = sourceDigits(typed, rule);
  if (!digits) return [phrases.outside];
  const source = asNumber(digits, rule.sourceTable);
  const result = asNumber(rule.prefix + digits.slice(rule.root.length), rule.table);
  const [sourceClass, resultClass] = await Promise.all([
    classNumbered(manifest, source, "ddc"),
    classNumbered(manifest, result, "ddc"),
  ]);

  const cautions = [];
  if (!sourceClass) cautions.push(filled(phrases.unknown, { number: source }));
  if (sourceClass?.isInvalid) cautions.push(filled(phrases.invalid, { number: source }));
  if (resultClass?.isInvalid) cautions.push(filled(phrases.invalid, { number: result }));
  if (rule.relocated.includes(result)) cautions.push(filled(phrases.relocated, { number: result }));
  const meaning = [rule.caption, sourceClass?.caption].filter(Boolean).join(" + ");
  return [element("strong", {}, result), ` ${[meaning, ...cautions].join(" \u00b7 ")}`];
}

export function offerBuilding(form, withData) {
  const input = form.querySelector("input");
  const output = form.querySelector("output");
  const rule = JSON.parse(form.dataset.rule);
  form.hidden = false;
  form.onsubmit = (event) => event.preventDefault();
  input.oninput = async () => {
    const typed = input.value.trim();
    let shown = [];
    if (typed) shown = await withData((manifest) => outcome(manifest, typed, rule, form.dataset));
    const isStillTyped = typed === input.value.trim();
    if (isStillTyped) output.replaceChildren(...shown);
  };
}
