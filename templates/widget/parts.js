// What a built Dewey number is made of.
import { analysed } from "../common/analysis.js";
import { deweyRules } from "../common/dewey.js";

// Nothing, unless every digit is accounted for, and in one way only.
export async function partsOf(manifest, found, lang) {
  if (found.scheme !== "ddc" || found.isExact || !/^\d+$/.test(found.key ?? "")) return [];
  const rules = await deweyRules(manifest, `${lang}-built`);
  const analysis = await analysed(rules, { value: found.key, table: "" });
  return analysis?.pieces.every((piece) => piece.caption) ? analysis.pieces : [];
}
