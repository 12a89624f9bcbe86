// Finds a library's stated prefixes in its call numbers: the steps of renderer/schedule/prefixes.py.
import { folded } from "./folding.js";

// Each way to cut a call number after a word, the earliest first: the key of all that comes before
// the cut, and the rest. A digit may touch a prefix: KH001 is two words.
export function* cuts(rules, callNumber) {
  let key = "";
  for (const word of callNumber.matchAll(/\p{L}+|\p{N}+/gu)) {
    key += folded(word[0].toLowerCase(), rules);
    const after = callNumber.slice(word.index + word[0].length);
    yield { key, rest: after.replace(new RegExp(rules.separators), "") };
  }
}

// The longest prefix that it starts with, and the `rest` that follows; or nothing.
export function statedPrefix(rules, callNumber) {
  let longest;
  for (const { key, rest } of cuts(rules, callNumber)) {
    const prefix = rules.prefixes.find((stated) => stated.key === key);
    if (prefix) longest = { ...prefix, rest };
  }
  return longest;
}
