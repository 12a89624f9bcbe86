// From a call number to its class: the steps of renderer/schedule/lookup.py, with its patterns.
// `rules` are those of renderer/outputs/opac/call_numbers.py, with a `load` for the shelves.
//
// A class that is found has a `scheme`, a `number`, a `position` and `isExact`. It also has the call
// number's `key`, unless that was a span or a guess, whose digits are not to be taken apart.
import { compareLists, rewrite } from "./helpers.js";
import { statedPrefix } from "./prefixes.js";
import { isAlike } from "./unpatterned.js";

// The longest of the library's own numbers that a call number starts with.
// `C843/.54` is `C843.54`, but such a number may have a `/` in it.
export function byOwnNumber(rules, written) {
  const marked = rewrite(written, rules.tidy);
  let best = null;
  let bestLength = 0;
  for (const text of [marked, marked.replace(/([\d.])['/](?=[\d. ]|$)/g, "$1")]) {
    for (const [key, number, position, scheme] of rules.own) {
      if (key.length <= bestLength || !text.startsWith(key)) continue;
      const isExact = text === key || text[key.length] === " ";
      // C843.54 is within C843.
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

// The classes that cover a key or a span of keys, the narrowest first.
async function classesAround(rules, scheme, key, end) {
  const shard = scheme.firsts.findLastIndex((first) => first <= key);
  if (shard < 0) return [];
  const rows = (await rules.load(`${scheme.shelf}-${shard}`)).map(shelfRow);
  const around = [];
  let row = rows.findLast((candidate) => candidate.low <= key);
  while (row) {
    if (row.high >= key && row.high >= end) around.push(row);
    row = rows[row.container];
  }
  return scheme.hasPattern ? around : around.filter((other) => isAlike(scheme, other, key));
}

async function containing(rules, scheme, match, written) {
  const key = rewrite(match[1], scheme.key);
  const end = match[2] ? rewrite(match[2], scheme.key) : "";
  const around = await classesAround(rules, scheme, key, end);
  const [narrowest] = around;
  if (!narrowest) return null;
  if (end) {
    const sameSpan = around.find((row) => row.low === key && row.lastKey === end);
    return { ...(sameSpan || narrowest), isExact: Boolean(sameSpan) };
  }
  // Keys are upper case, yet a scheme may tell 1a from 1A.
  const inSameCase = around.find((row) =>
    row.number.toUpperCase() === narrowest.number.toUpperCase() && written.startsWith(row.number));
  const restIsItemMark = new RegExp(`^(?:${scheme.itemMark})$`).test(key.slice(narrowest.low.length));
  const isExact = !narrowest.lastKey && key.startsWith(narrowest.low) && restIsItemMark;
  return { ...(inSameCase || narrowest), isExact, key };
}

const withoutMark = (mark, written) => written.replace(new RegExp(mark), "$1");

// What a scheme's first fitting pattern makes of a call number, and how that answer ranks.
async function byScheme(rules, scheme, written) {
  let unmarked = withoutMark(scheme.workMark, written);
  if (rules.mayGuess) unmarked = withoutMark(scheme.sizeMark, unmarked);
  const text = rewrite(unmarked, rules.tidy);
  for (const [pattern, confidence, isGuess] of scheme.readings) {
    const match = new RegExp(`^(?:${pattern})`, "d").exec(text);
    if (!match) continue;
    const skipsAPrefix = /[\p{L}\p{N}]/u.test(text.slice(0, match.indices[1][0]));
    if (skipsAPrefix && (!rules.mayGuess || text.match(rules.counted))) continue;
    const row = await containing(rules, scheme, match, written);
    if (!row) return { found: null, rank: [confidence, false, false] };
    const isExact = row.isExact && !isGuess;
    const found = { scheme: scheme.code, number: row.number, position: row.position, isExact };
    if (!isGuess) found.key = row.key;
    const certainty = isExact && !confidence ? rules.certain : confidence;
    return { found, rank: [certainty, true, isExact] };
  }
  return null;
}

// The scheme that reads it most confidently answers, even if that is to say no.
export async function byAnyScheme(rules, written, onlyScheme) {
  let best = { found: null, rank: [0, false, false] };
  for (const scheme of rules.schemes) {
    if (onlyScheme && ![onlyScheme, "generic"].includes(scheme.code)) continue;
    const answer = await byScheme(rules, scheme, written);
    if (answer && compareLists(answer.rank, best.rank) > 0) best = answer;
  }
  return best;
}

export async function lookup(rules, callNumber, onlyScheme) {
  if (callNumber.length > rules.longest) return null;
  const written = callNumber.normalize("NFC");
  const ownNumber = byOwnNumber(rules, written);
  if (ownNumber) return ownNumber;
  const prefix = statedPrefix(rules, written);
  if (!prefix) return (await byAnyScheme(rules, written, onlyScheme)).found;
  return prefix.meaning === "plan" ? lookup(rules, prefix.rest, onlyScheme) : prefix.found;
}
