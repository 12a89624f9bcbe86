// From a query to classes, best first: the steps of renderer/search/ranking.py.
import { byNumber, decoded, starting, termFor } from "./terms.js";
import { folded, isOneSlip, words } from "./words.js";

const [AS_TYPED, BY_STEM, BY_PREFIX] = [0, 1, 2];
const NOTE = 2; // the last place for a word, after the caption and the index terms
const [MOST_WORDS, SHORTEST, LONG] = [8, 3, 11];

const compare = (a, b) => a.map((each, at) => each - b[at]).find(Boolean) || 0;
const termsFor = async (manifest, keys) => (await Promise.all(keys.map((key) => termFor(manifest, key)))).filter(Boolean);

async function family(manifest, stems) {
  const roots = await termsFor(manifest, stems.map((stem) => `${stem}~`));
  return (await termsFor(manifest, roots.flatMap((root) => root.links))).map((term) => [BY_STEM, term]);
}

async function kin(manifest, key) {
  const own = await termFor(manifest, key);
  return own ? [[AS_TYPED, own], ...(await family(manifest, own.links)).filter(([, term]) => term.key !== key)] : [];
}

// For a word that the index lacks: the endings are those that Snowball took off the others.
async function guessedStems(manifest, key) {
  const stems = manifest.endings.filter(([old]) => key.endsWith(old))
    .map(([old, by]) => key.slice(0, key.length - old.length) + by).filter((stem) => stem.length >= SHORTEST);
  return (await termsFor(manifest, stems.map((stem) => `${stem}~`))).slice(0, 1).map(({ key }) => key.slice(0, -1));
}

async function matching(manifest, key) {
  let found = await kin(manifest, key);
  if (!found.length) found = await family(manifest, await guessedStems(manifest, key));
  const isLong = key.length >= SHORTEST || new RegExp(`^${manifest.letters.unspaced}`).test(key);
  const longer = isLong ? await starting(manifest, key) : [];
  return [...found, ...longer.filter((term) => term.postings && term.key !== key).map((term) => [BY_PREFIX, term])];
}

async function near(manifest, key) {
  for (const form of new Set([key, key.replace(/s$/, ""), `${key}s`])) {
    const lengths = manifest.lengths.filter((length) => Math.abs(length - form.length) < 2);
    const lists = await Promise.all(lengths.map((length) => manifest.load(`words-${length}`)));
    const keys = lists.flatMap((list) => list.split(" ")).filter((each) => isOneSlip(form, each));
    const found = (await Promise.all([...keys.map((each) => kin(manifest, each)), family(manifest, keys)])).flat();
    if (found.length) return found;
  }
  return [];
}

function occurrences(terms) {
  const found = new Map();
  for (const [likeness, { postings, word }] of terms) {
    for (const posting of decoded(postings)) {
      if (!found.has(posting.position)) found.set(posting.position, []);
      found.get(posting.position).push({ ...posting, likeness, word });
    }
  }
  return found;
}

// Lowest where a heading is the query as typed, then by its stems.
function exactness(own, size) {
  for (const likeness of [AS_TYPED, BY_STEM]) {
    for (let place = 0; place < NOTE; place++) {
      const fits = (each) => each.likeness <= likeness && each.place === place && each.size === size;
      if (own.every((list) => list.some(fits))) return NOTE * likeness + place;
    }
  }
  return NOTE * BY_PREFIX;
}

async function worded(manifest, query, forgives) {
  const keys = [...new Set(words(query, manifest.letters).map((word) => folded(word, manifest.letters)))]
    .sort((a, b) => b.length - a.length);
  const lists = await Promise.all(keys.slice(0, MOST_WORDS).map(async (key) => {
    const terms = await matching(manifest, key);
    const isDoubted = forgives && key.length >= SHORTEST && (!terms.length || keys.length === 1);
    return occurrences(isDoubted ? await near(manifest, key) : terms);
  }));
  const weight = ({ likeness, place, size }) => [likeness === BY_PREFIX, place, likeness, size];
  const hits = [];
  for (const position of lists[0]?.keys() || []) {
    const own = lists.map((list) => list.get(position));
    if (!own.every(Boolean)) continue;
    const best = own.map((list) => list.sort((a, b) => compare(weight(a), weight(b)))[0]);
    const rank = [
      exactness(own, Math.min(keys.length, LONG)),
      best.some(({ likeness }) => likeness === BY_PREFIX),
      Math.max(...best.map(({ place }) => place)),
      best[0].standing,
      position,
    ];
    hits.push({ position, rank, words: best.map(({ word }) => word) });
  }
  return hits.sort((a, b) => compare(a.rank, b.rank));
}

// `data` has a `dataIn` for each language, the reader's first. The first that has any answers.
export async function search(data, query) {
  const numbered = await data.values().next().value((manifest) => byNumber(manifest, query));
  const first = new Map(numbered.map(({ position }) => [position, { position, words: [] }]));
  for (const isSlip of [false, true]) {
    for (const [lang, withData] of data) {
      const found = await withData((manifest) => worded(manifest, query, isSlip));
      const hits = [...first.values(), ...found.filter(({ position }) => !first.has(position))];
      if (hits.length) return { hits, isSlip, lang };
    }
  }
  return { hits: [] };
}
