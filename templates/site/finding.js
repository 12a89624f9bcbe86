// From a query to classes, best first: the steps of renderer/search/ranking.py.
import { compareLists } from "../common/helpers.js";
import { AS_TYPED, BY_PREFIX, BY_STEM, SHORTEST, matching, matchingButForASlip } from "./matching.js";
import { CAPTION, INDEX_TERM, LONG_HEADING, byNumber, readPostings } from "./terms.js";
import { folded, words } from "./words.js";

const MOST_WORDS = 8; // the longest are kept

// A class whose caption or index term is the whole query comes first, in this order.
const EXACT_MATCHES = [
  [AS_TYPED, CAPTION],
  [AS_TYPED, INDEX_TERM],
  [BY_STEM, CAPTION],
  [BY_STEM, INDEX_TERM],
];

// The distinct words of a query, folded, the longest first.
function keysOf(query, letters) {
  const keys = new Set(words(query, letters).map((word) => folded(word, letters)));
  return [...keys].sort((first, second) => second.length - first.length);
}

// Where one word occurs: a list of occurrences for each class, by its position.
function occurrencesOf(matches) {
  const byPosition = new Map();
  for (const { likeness, term } of matches) {
    for (const posting of readPostings(term.postings)) {
      if (!byPosition.has(posting.position)) byPosition.set(posting.position, []);
      byPosition.get(posting.position).push({ ...posting, likeness, word: term.word });
    }
  }
  return byPosition;
}

function strongest(occurrences) {
  const weakness = ({ likeness, place, size }) => [likeness === BY_PREFIX, place, likeness, size];
  return occurrences.sort((first, second) => compareLists(weakness(first), weakness(second)))[0];
}

// The first of EXACT_MATCHES that holds; or one past the last.
function inexactness(byWord, querySize) {
  for (const [rank, [likeness, place]] of EXACT_MATCHES.entries()) {
    const fits = (occurrence) =>
      occurrence.likeness <= likeness && occurrence.place === place && occurrence.size === querySize;
    if (byWord.every((occurrences) => occurrences.some(fits))) return rank;
  }
  return EXACT_MATCHES.length;
}

// `byWord` has the occurrences of each word of the query in one class.
function hitAt(position, byWord, querySize) {
  const best = byWord.map(strongest);
  const order = [
    inexactness(byWord, querySize),
    best.some(({ likeness }) => likeness === BY_PREFIX),
    Math.max(...best.map(({ place }) => place)),
    best[0].standing,
    position,
  ];
  return { position, order, words: best.map(({ word }) => word) };
}

// The classes that have every word.
async function byWords(manifest, query, forgives) {
  const keys = keysOf(query, manifest.letters);
  if (!keys.length) return [];

  async function occurrencesOfKey(key) {
    const matches = await matching(manifest, key);
    const mayBeASlip = forgives && key.length >= SHORTEST && (!matches.length || keys.length === 1);
    return occurrencesOf(mayBeASlip ? await matchingButForASlip(manifest, key) : matches);
  }

  const occurrences = await Promise.all(keys.slice(0, MOST_WORDS).map(occurrencesOfKey));
  const querySize = Math.min(keys.length, LONG_HEADING);
  const hits = [];
  for (const position of occurrences[0].keys()) {
    const byWord = occurrences.map((byPosition) => byPosition.get(position));
    if (byWord.every(Boolean)) hits.push(hitAt(position, byWord, querySize));
  }
  return hits.sort((first, second) => compareLists(first.order, second.order));
}

// `data` has a `dataIn` for each language, the reader's first. The first language that has any
// hit answers. A slip is forgiven only if none has.
export async function search(data, query) {
  const [withReadersData] = data.values();
  const numbered = await withReadersData((manifest) => byNumber(manifest, query));
  const positions = new Set(numbered.map(({ position }) => position));
  const hitsByNumber = [...positions].map((position) => ({ position, words: [] }));
  for (const isSlip of [false, true]) {
    for (const [lang, withData] of data) {
      const hitsByWords = await withData((manifest) => byWords(manifest, query, isSlip));
      const hits = [...hitsByNumber, ...hitsByWords.filter((hit) => !positions.has(hit.position))];
      if (hits.length) return { hits, isSlip, lang };
    }
  }
  return { hits: [] };
}
