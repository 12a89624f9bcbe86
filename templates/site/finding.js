// From a query to classes, best first: the steps of renderer/search/ranking.py.
import { folded } from "../common/folding.js";
import { compareLists } from "../common/helpers.js";
import { shelvedAt } from "./call-numbers.js";
import { AS_TYPED, BY_PLURAL, BY_PREFIX, BY_STEM, BY_SYNONYM, SHORTEST, matching, matchingButForASlip } from "./matching.js";
import { CAPTION, INDEX_TERM, LONG_HEADING, NOTE, TITLE, byNumber, readPostings } from "./terms.js";
import { words } from "./words.js";

const MOST_WORDS = 8; // the longest are kept

// A class whose caption or index term is the whole query comes first, in this order.
const EXACT_MATCHES = [
  [AS_TYPED, CAPTION],
  [AS_TYPED, INDEX_TERM],
  [BY_PLURAL, CAPTION],
  [BY_PLURAL, INDEX_TERM],
];

// For a partial match.
const WEIGHT_OF_RAREST = 14; // a word loses one each time that its classes double
const WORTH_OF_PLACE = { [CAPTION]: 4, [INDEX_TERM]: 3, [NOTE]: 1 };
const WORTH_OF_LIKENESS = { [AS_TYPED]: 4, [BY_PLURAL]: 4, [BY_STEM]: 3, [BY_SYNONYM]: 3 };
const HEAD_START = 2; // of a class that has every word
const MOST_CANDIDATES = 5000; // commoner words only add to the classes that rarer ones have found

// The distinct words of a query that count, folded, the longest first.
function keysOf(query, { letters, smallWords }) {
  const allWords = words(query, letters);
  const telling = allWords.filter((word) => !smallWords.includes(word));
  const keys = new Set((telling.length ? telling : allWords).map((word) => folded(word, letters)));
  return [...keys].sort((first, second) => second.length - first.length);
}

// Where one word occurs: a list of occurrences for each class, by its position.
function occurrencesOf(matches, withTitles = false) {
  const byPosition = new Map();
  for (const { likeness, term } of matches) {
    let worstPlace = withTitles ? TITLE : NOTE;
    if (likeness === BY_SYNONYM) worstPlace = INDEX_TERM; // in a note, it would be a guess on top of a guess
    for (const posting of readPostings(term.postings)) {
      if (posting.place > worstPlace) continue;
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

const sizeOf = ({ size }) => size || LONG_HEADING; // a note has none

const isInHeading = ({ place }) => place < NOTE;

// The class with the fewest other words fits, where a group only lists it among others.
// A group's note lists what its classes hold, so there the narrower class comes first.
function closeness(bests) {
  const { isInvalid, depth } = bests[0];
  return [isInvalid, Math.max(...bests.map(sizeOf)), bests.every(isInHeading) ? depth : -depth];
}

const countSynonyms = (bests) => bests.filter(({ likeness }) => likeness === BY_SYNONYM).length;

function hitOf(position, bests, order) {
  return {
    position,
    bests,
    order: [...order, ...closeness(bests), position],
    words: bests.map(({ word }) => word),
    isBySynonym: countSynonyms(bests) > 0,
  };
}

const inOrder = (hits) => hits.sort((first, second) => compareLists(first.order, second.order));

// The position of each class that has them all, and where each word occurs in it.
async function whereEveryWordIs(manifest, keys, { forgives, withTitles }) {
  async function occurrencesOfKey(key) {
    const matches = await matching(manifest, key);
    const mayBeASlip = forgives && key.length >= SHORTEST && !matches.length;
    return occurrencesOf(mayBeASlip ? await matchingButForASlip(manifest, key) : matches, withTitles);
  }

  const occurrences = await Promise.all(keys.slice(0, MOST_WORDS).map(occurrencesOfKey));
  return [...(occurrences[0]?.keys() ?? [])]
    .map((position) => ({ position, byWord: occurrences.map((byPosition) => byPosition.get(position)) }))
    .filter(({ byWord }) => byWord.every(Boolean));
}

const isByPrefix = (bests) => bests.some(({ likeness }) => likeness === BY_PREFIX);

async function withEveryWord(manifest, query, forgives) {
  const keys = keysOf(query, manifest);
  const querySize = Math.min(keys.length, LONG_HEADING);
  const classes = await whereEveryWordIs(manifest, keys, { forgives });
  return inOrder(classes.map(({ position, byWord }) => {
    const bests = byWord.map(strongest);
    return hitOf(position, bests, [
      inexactness(byWord, querySize),
      isByPrefix(bests),
      Math.max(...bests.map(({ place }) => place)),
      countSynonyms(bests),
      bests.some(({ likeness }) => likeness === BY_STEM),
    ]);
  }));
}

// Those with "owl" and those with "owls". Those with "owlets" only if there are no others.
function countTitles(occurrences) {
  const inTitles = occurrences.filter(({ place }) => place === TITLE);
  const whole = inTitles.filter(({ likeness }) => likeness !== BY_PREFIX);
  return (whole.length ? whole : inTitles).reduce((sum, { size }) => sum + size, 0);
}

// The more of its titles have the words, the better a class fits.
async function withTitles(manifest, query) {
  if (!manifest.hasTitles) return [];
  const classes = await whereEveryWordIs(manifest, keysOf(query, manifest), { withTitles: true });
  return inOrder(classes.map(({ position, byWord }) => {
    const bests = byWord.map(strongest);
    const counts = byWord.filter((_, word) => bests[word].place === TITLE).map(countTitles);
    const order = [isByPrefix(bests), counts.length, counts.length ? -Math.min(...counts) : 0, position];
    return { position, order, words: bests.map(({ word }) => word), isInTitles: true };
  }));
}

// A word says more of a class whose caption has few others.
function worthOf(occurrence) {
  const worth = WORTH_OF_PLACE[occurrence.place] * (3 * LONG_HEADING - sizeOf(occurrence));
  return worth * WORTH_OF_LIKENESS[occurrence.likeness];
}

function countClasses(matches) {
  const postings = matches.flatMap(({ term }) => [...readPostings(term.postings)]);
  return postings.filter(({ place }) => place !== TITLE).length;
}

// A rare word counts for more than a common one, and a caption for more than a note.
async function withSomeWords(manifest, query) {
  const keys = keysOf(query, manifest);
  if (keys.length < 2 || keys.every((key) => /^\d+$/.test(key))) return { hits: [], known: 0 };
  const counted = await Promise.all(keys.slice(0, MOST_WORDS).map(async (key) => {
    const matches = (await matching(manifest, key)).filter(({ likeness }) => likeness !== BY_PREFIX);
    return { key, byPosition: occurrencesOf(matches), count: countClasses(matches) };
  }));

  const scored = new Map();
  for (const { key, byPosition, count } of counted.sort((first, second) => first.count - second.count)) {
    const weight = manifest.titleWords.includes(key) ? 1 : Math.max(WEIGHT_OF_RAREST - count.toString(2).length, 1);
    const isTooCommon = scored.size && count > MOST_CANDIDATES;
    for (const [position, occurrences] of byPosition) {
      if (isTooCommon && !scored.has(position)) continue;
      const { score, bests } = scored.get(position) ?? { score: 0, bests: [] };
      const best = strongest(occurrences);
      scored.set(position, { score: score + weight * worthOf(best), bests: [...bests, best] });
    }
  }
  const hits = [...scored].map(([position, { score, bests }]) =>
    ({ ...hitOf(position, bests, [-score]), score, isPartial: true }));
  return { hits: inOrder(hits), known: counted.filter(({ count }) => count).length };
}

// Where no class has every word in its headings, partial matches join those that need a note or a synonym.
async function withEveryWordOrAHeading(manifest, query) {
  const complete = await withEveryWord(manifest, query, false);
  const isInHeadings = ({ bests, isBySynonym }) => !isBySynonym && bests.every(isInHeading);
  if (!complete.length || complete.some(isInHeadings)) return complete;
  const { hits: partial } = await withSomeWords(manifest, query);
  const scores = new Map(partial.map(({ position, score }) => [position, score]));
  const hits = eachOnce([
    ...complete.map((hit) => ({ ...hit, score: HEAD_START * (scores.get(hit.position) ?? 0) })),
    ...partial.filter(({ bests }) => bests.some(isInHeading)),
  ]);
  return hits.sort((first, second) => second.score - first.score);
}

const hitAt = (position) => ({ position, words: [] });

// Every word, in each language; then with a slip, in the reader's; then some of the words,
// after the class that the query would have as a call number.
async function* tries(data, query, perhapsShelved) {
  for (const [lang, withData] of data) {
    yield { hits: await withData((manifest) => withEveryWordOrAHeading(manifest, query)), lang };
  }
  const [[readersLang, withReadersData]] = data;
  const forgiven = await withReadersData((manifest) => withEveryWord(manifest, query, true));
  yield { hits: forgiven, lang: readersLang, isSlip: true };

  let best = { hits: [], known: 0 }; // the language that knows the most of the words
  for (const [lang, withData] of data) {
    const answer = await withData((manifest) => withSomeWords(manifest, query));
    if (answer.known > best.known) best = { ...answer, lang };
  }
  const byCallNumber = perhapsShelved.map((position) => ({ ...hitAt(position), isPartial: best.hits.length > 0 }));
  yield { ...best, hits: [...byCallNumber, ...best.hits] };
}

function eachOnce(hits) {
  const byPosition = new Map();
  for (const hit of hits) if (!byPosition.has(hit.position)) byPosition.set(hit.position, hit);
  return [...byPosition.values()];
}

// `data` has a `dataIn` for each language, the reader's first. The first try that has any hit answers.
// The classes that need their titles follow.
export async function search(data, query) {
  const [withReadersData] = data.values();
  const [numbered, shelved] = await withReadersData((manifest) =>
    Promise.all([byNumber(manifest, query), shelvedAt(manifest, query)]));
  const hitsByNumber = [
    ...numbered.filter((hit) => hit.isWhole).map(({ position }) => position),
    ...shelved.surely,
    ...numbered.map(({ position }) => position),
  ].map(hitAt);
  const inTitles = await withReadersData((manifest) => withTitles(manifest, query));
  for await (const answer of tries(data, query, shelved.perhaps)) {
    const hits = [...hitsByNumber, ...answer.hits];
    if (hits.length) return { ...answer, hits: eachOnce([...hits, ...inTitles]) };
  }
  return { hits: inTitles };
}
