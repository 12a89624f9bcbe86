// From a call number to its class: the steps of renderer/schedule/lookup.py, with its patterns.
import { rewrite } from "../common/helpers.js";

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

export async function lookup(manifest, written, only) {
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
