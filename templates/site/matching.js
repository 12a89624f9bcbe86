// The terms of an index that a typed word matches: the steps of renderer/search/matching.py.
// A match is `{ likeness, term }`. A `key` is a folded word.
import { termFor, termsStarting } from "./terms.js";
import { isOneSlip } from "./words.js";

// How a term matches, from the best way to the worst.
export const AS_TYPED = 0;
export const BY_STEM = 1;
export const BY_PREFIX = 2;

// The shortest prefix, stem, or word that may hold a slip.
export const SHORTEST = 3;

async function termsFor(manifest, keys) {
  const terms = await Promise.all(keys.map((key) => termFor(manifest, key)));
  return terms.filter(Boolean);
}

function stemTerms(manifest, stems) {
  return termsFor(manifest, stems.map((stem) => `${stem}~`));
}

// The words that have these stems.
async function family(manifest, stems) {
  const keys = (await stemTerms(manifest, stems)).flatMap((stemTerm) => stemTerm.links);
  const terms = await termsFor(manifest, keys);
  return terms.map((term) => ({ likeness: BY_STEM, term }));
}

async function wordAndFamily(manifest, key) {
  const term = await termFor(manifest, key);
  if (!term) return [];
  const relatives = await family(manifest, term.links);
  return [{ likeness: AS_TYPED, term }, ...relatives.filter((match) => match.term.key !== key)];
}

// For a word that the index lacks: the endings are those that Snowball took off the others.
async function guessedStems(manifest, key) {
  const stems = [];
  for (const [ending, replacement] of manifest.endings) {
    if (!key.endsWith(ending)) continue;
    const stem = key.slice(0, key.length - ending.length) + replacement;
    if (stem.length >= SHORTEST) stems.push(stem);
  }
  const [first] = await stemTerms(manifest, stems);
  return first ? [first.key.replace(/~$/, "")] : [];
}

// The word itself, the words with its stem, and the words that start with it.
export async function matching(manifest, key) {
  let matches = await wordAndFamily(manifest, key);
  if (!matches.length) matches = await family(manifest, await guessedStems(manifest, key));
  const isUnspaced = new RegExp(`^${manifest.letters.unspaced}`).test(key);
  if (key.length < SHORTEST && !isUnspaced) return matches;
  for (const term of await termsStarting(manifest, key)) {
    if (term.postings && term.key !== key) matches.push({ likeness: BY_PREFIX, term });
  }
  return matches;
}

// The words and stems that are one slip from a word, or else from its singular or plural.
export async function matchingButForASlip(manifest, key) {
  for (const form of new Set([key, key.replace(/s$/, ""), `${key}s`])) {
    const lengths = manifest.lengths.filter((length) => Math.abs(length - form.length) <= 1);
    const lists = await Promise.all(lengths.map((length) => manifest.load(`words-${length}`)));
    const near = lists.flatMap((list) => list.split(" ")).filter((known) => isOneSlip(form, known));
    const asWords = near.map((known) => wordAndFamily(manifest, known));
    const matches = (await Promise.all([...asWords, family(manifest, near)])).flat();
    if (matches.length) return matches;
  }
  return [];
}
