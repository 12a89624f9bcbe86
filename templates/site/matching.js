// The terms of an index that a typed word matches: the steps of renderer/search/matching.py.
// A match is `{ likeness, term }`. A `key` is a folded word.
import { termFor, termsStarting } from "./terms.js";
import { isOneSlip } from "./words.js";

// How a term matches, from the best way to the worst.
export const AS_TYPED = 0;
export const BY_PLURAL = 1; // or by singular
export const BY_STEM = 2;
export const BY_SYNONYM = 3;
export const BY_PREFIX = 4;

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

async function synonymsOf(manifest, forms, besides) {
  const groups = await termsFor(manifest, forms.map((form) => `${form}=`));
  const keys = new Set(groups.flatMap((group) => group.links));
  for (const { term } of besides) keys.delete(term.key);
  const terms = await termsFor(manifest, [...keys].sort());
  return terms.map((term) => ({ likeness: BY_SYNONYM, term }));
}

async function wordAndFamily(manifest, key) {
  const term = await termFor(manifest, key);
  if (!term) return [];
  const relatives = await family(manifest, term.links);
  return [{ likeness: AS_TYPED, term }, ...relatives.filter((match) => match.term.key !== key)];
}

function withEndingsSwapped(key, swaps) {
  const fitting = swaps.filter(([ending]) => key.endsWith(ending));
  const forms = fitting.map(([ending, replacement]) => key.slice(0, key.length - ending.length) + replacement);
  return forms.filter((form) => Math.min(form.length, key.length) >= SHORTEST);
}

const bothWays = (plurals) => [...plurals, ...plurals.map(([singular, plural]) => [plural, singular])];

// What may be its plural, or its singular.
function singularsAndPlurals(manifest, key) {
  return withEndingsSwapped(key, bothWays(manifest.plurals));
}

// For a word that the index lacks: the endings are those that Snowball took off the others.
async function guessedStems(manifest, key) {
  const stems = withEndingsSwapped(key, [["", ""], ...manifest.endings]);
  const [first] = await stemTerms(manifest, stems);
  return first ? [first.key.replace(/~$/, "")] : [];
}

// The word itself, its plural, its family, its synonyms, and the words that start with it.
export async function matching(manifest, key) {
  let matches = await wordAndFamily(manifest, key);
  const otherForms = singularsAndPlurals(manifest, key);
  const forms = await termsFor(manifest, otherForms);
  if (!matches.length) {
    const stems = forms.flatMap((term) => term.links);
    matches = await family(manifest, stems.length ? stems : await guessedStems(manifest, key));
  }
  matches.push(...forms.map((term) => ({ likeness: BY_PLURAL, term })));
  const synonyms = await synonymsOf(manifest, [key, ...otherForms], matches);
  const isUnspaced = new RegExp(`^${manifest.letters.unspaced}`).test(key);
  for (const term of key.length >= SHORTEST || isUnspaced ? await termsStarting(manifest, key) : []) {
    if (term.postings && term.key !== key) matches.push({ likeness: BY_PREFIX, term });
  }
  const bestLast = matches.sort((first, second) => second.likeness - first.likeness);
  const bestByKey = new Map(bestLast.map((match) => [match.term.key, match]));
  // A synonym counts only in headings, so "photo" also keeps "photography" as a longer word.
  return [...bestByKey.values(), ...synonyms];
}

// A word that is plural already takes no second "s".
function maySwap(word, ending, replacement) {
  return replacement && !ending ? !word.endsWith(replacement) : word.endsWith(ending);
}

// The words that are one slip from a word, or else whose singular or plural is.
export async function matchingButForASlip(manifest, key) {
  for (const [typedEnding, knownEnding] of [["", ""], ...bothWays(manifest.plurals)]) {
    if (!key.endsWith(typedEnding)) continue;
    const form = key.slice(0, key.length - typedEnding.length) + knownEnding;
    const lengths = manifest.lengths.filter((length) => Math.abs(length - form.length) <= 1);
    const lists = await Promise.all(lengths.map((length) => manifest.load(`words-${length}`)));
    const near = lists.flatMap((list) => list.split(" "))
      .filter((known) => isOneSlip(form, known) && maySwap(known, knownEnding, typedEnding));
    if (near.length) return (await Promise.all(near.map((known) => wordAndFamily(manifest, known)))).flat();
  }
  return [];
}
