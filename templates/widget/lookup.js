// From a call number to its class: the steps of renderer/schedule/lookup.py, with its patterns.
// A class that is found has a `scheme`, a `number`, a `position` and `isExact`. It also has the call
// number's `key`, unless that was a span or a guess, whose digits are not to be taken apart.
import { compareLists, rewrite } from "../common/helpers.js";

const LETTERS_AND_DIGITS = /^([A-Z]*)(\d*)/;

function tidied(manifest, text) {
  return rewrite(text.normalize("NFC"), manifest.tidy);
}

// The longest of the library's own numbers that a call number starts with.
// `C843/.54` is `C843.54`, but such a number may have a `/` in it.
function byOwnNumber(manifest, marked) {
  let best = null;
  let bestLength = 0;
  for (const text of [marked, marked.replace(/([\d.])['/](?=[\d. ]|$)/g, "$1")]) {
    for (const [key, number, position, scheme] of manifest.own) {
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

// With no pattern to go by, Smith must not pass for class S, nor 598.65 for class 5.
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
  // Keys are upper case, yet a scheme may tell 1a from 1A.
  const inSameCase = around.find((row) =>
    row.number.toUpperCase() === narrowest.number.toUpperCase() && written.startsWith(row.number));
  const restIsItemMark = new RegExp(`^(?:${scheme.itemMark})$`).test(key.slice(narrowest.low.length));
  const isExact = !narrowest.lastKey && key.startsWith(narrowest.low) && restIsItemMark;
  return { ...(inSameCase || narrowest), isExact, key };
}

// What a scheme's first fitting pattern makes of a call number, and how that answer ranks.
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

// The scheme that reads it most confidently answers, even if that is to say no.
export async function lookup(manifest, written, onlyScheme) {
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
