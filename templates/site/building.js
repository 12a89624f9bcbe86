// The form under an add instruction: the arithmetic of `Rule` in renderer/building/digits.py.
import { element } from "../common/helpers.js";
import { classNumbered } from "./terms.js";

function written(digits, table) {
  if (table) return `T${table}--${digits}`;
  const decimals = digits.slice(3).replace(/0+$/, "");
  return digits.slice(0, 3).padEnd(3, "0") + (decimals && `.${decimals}`);
}

// The source's digits, if the instruction allows it. Its table need not be typed.
function sourceIn(typed, { root, ranges, sourceTable }) {
  const [, table = sourceTable, rest] = /^(?:T(\d[A-C]?)\s*[-\u2013\u2014]+)?[-\u2013\u2014]*([\d\s.,/']+)$/i.exec(typed) || [];
  const digits = rest?.replace(/\D/g, "") || "";
  const isInRange = ranges.some(([first, last]) => first <= digits && digits.slice(0, last.length) <= last);
  const isWhole = sourceTable || /^\d{3}(?!\d)/.test(rest);
  return table.toUpperCase() === sourceTable && isWhole && digits.startsWith(root) && isInRange ? digits : "";
}

async function outcome(manifest, typed, rule, phrases) {
  const digits = sourceIn(typed, rule);
  if (!digits) return [phrases.outside];
  const source = written(digits, rule.sourceTable);
  const result = written(rule.prefix + digits.slice(rule.root.length), rule.table);
  const [from, own] = await Promise.all([source, result].map((number) => classNumbered(manifest, number, "ddc")));
  const cautions = [
    [!from, phrases.unknown, source],
    [from?.isInvalid, phrases.invalid, source],
    [own?.isInvalid, phrases.invalid, result],
    [rule.relocated.includes(result), phrases.relocated, result],
  ].filter(([applies]) => applies).map(([, phrase, number]) => ` \u00b7 ${phrase.replace("{number}", number)}`);
  return [element("strong", {}, result), ` ${[rule.caption, from?.caption].filter(Boolean).join(" + ")}`, ...cautions];
}

export function offerBuilding(form, withData) {
  const [input, output] = ["input", "output"].map((name) => form.querySelector(name));
  const rule = JSON.parse(form.dataset.rule);
  form.hidden = false;
  form.onsubmit = (event) => event.preventDefault();
  input.oninput = async () => {
    const typed = input.value.trim();
    const shown = typed ? await withData((manifest) => outcome(manifest, typed, rule, form.dataset)) : [];
    if (typed === input.value.trim()) output.replaceChildren(...shown);
  };
}
