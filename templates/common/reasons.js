// Why a call number has no class, and which prefix the library could state for it.
// The app's Preview and the widget's debug box both tell it.
import { filled, rewrite } from "./helpers.js";
import { byAnyScheme, byOwnNumber, lookup } from "./lookup.js";
import { cuts, statedPrefix } from "./prefixes.js";

const MOST_WORDS_OFFERED = 3;

const withoutGuesses = (rules) => ({ ...rules, mayGuess: false });

// What is left once the prefixes that a number of the plan follows are passed over,
// and the prefix of another meaning that it starts with, if any.
function pastPlanPrefixes(rules, text) {
  const stated = byOwnNumber(rules, text) ? undefined : statedPrefix(rules, text);
  return stated?.meaning === "plan" ? pastPlanPrefixes(rules, stated.rest) : { text, stated };
}

// The fewest words after which a class is found, as in "EXT E/720 VEN"; or else the first word.
async function likelyPrefix(rules, text, onlyScheme) {
  const before = (rest) => text.slice(0, text.length - rest.length).trim();
  const firstCuts = [...cuts(rules, text)].slice(0, MOST_WORDS_OFFERED);
  const isCounted = rewrite(text, rules.tidy).match(rules.counted);
  for (const { rest } of isCounted ? [] : firstCuts) {
    if (await lookup(withoutGuesses(rules), rest, onlyScheme)) return before(rest);
  }
  const [first] = firstCuts;
  return first && /\p{L}/u.test(first.key) ? before(first.rest) : "";
}

// Gives the class that is `found`, and a `reason` if there is none or if it rests on a guess.
// The reason is a key of `reason_phrases`, in renderer/settings/call_numbers.py. It may speak of a
// `prefix`, which `isOffered` if the library has yet to state it.
export async function verdictOn(rules, callNumber, onlyScheme) {
  if (callNumber.length > rules.longest) return { found: null, reason: "noNumber" };
  const found = await lookup(rules, callNumber, onlyScheme);
  const { text, stated } = pastPlanPrefixes(rules, callNumber.normalize("NFC").trim());
  if (found && (await lookup(withoutGuesses(rules), text, onlyScheme))) return { found };
  if (stated) {
    const reason = stated.meaning === "none" ? "statedNone" : "classLacking";
    return { found, reason, prefix: stated.written };
  }
  const [confidence] = (await byAnyScheme(rules, text, onlyScheme)).rank;
  if (confidence && !found) return { found, reason: "outside" };
  const prefix = await likelyPrefix(rules, text, onlyScheme);
  if (!prefix) return found ? { found } : { found, reason: "noNumber" };
  return { found, reason: found ? "guessed" : "unstated", prefix, isOffered: true };
}

export function reasonInWords({ reason, prefix }, phrases) {
  return filled(phrases[reason], { prefix });
}
