// Reads the site's search data. renderer/search/index.py and postings.py describe it.
import { anchor, rewrite } from "../common/helpers.js";

// Where a word stands. A note is the worst place in a class. A title is that of one of its books.
export const CAPTION = 0;
export const INDEX_TERM = 1;
export const NOTE = 2;
export const TITLE = 3;
// Headings of so many words or more are not told apart.
export const LONG_HEADING = 11;

const DEPTHS = 18;
const MOST_TERMS = 300; // that start with a prefix

function termOf(line) {
  const [key, postings = "", links = "", written = ""] = line.split("\t");
  return { key, postings, links: links.split(" ").filter(Boolean), word: written || key };
}

// The terms are sorted, and cut into shards. The manifest has the first key of each.
function shardOf(manifest, key) {
  return Math.max(manifest.firsts.findLastIndex((first) => first <= key), 0);
}

export async function termFor(manifest, key) {
  const lines = await manifest.load(`terms-${shardOf(manifest, key)}`);
  const line = lines.find((candidate) => candidate === key || candidate.startsWith(`${key}\t`));
  return line && termOf(line);
}

export async function termsStarting(manifest, prefix) {
  const kept = [];
  let shard = shardOf(manifest, prefix);
  do {
    const lines = await manifest.load(`terms-${shard}`);
    kept.push(...lines.filter((line) => line.startsWith(prefix)));
    shard += 1;
  } while (kept.length < MOST_TERMS && manifest.firsts[shard]?.startsWith(prefix));
  return kept.slice(0, MOST_TERMS).map(termOf);
}

export function* readPostings(postings) {
  const sizes = LONG_HEADING + 1;
  for (const [, start, codes] of postings.matchAll(/ (\w+):(\w+)/g)) {
    for (const [, offset, placeDigit, standingDigit] of codes.matchAll(/(..)(.)(.)/g)) {
      const placeAndSize = parseInt(placeDigit, 36);
      yield {
        position: parseInt(start, 36) + parseInt(offset, 36),
        place: placeAndSize > NOTE * sizes ? TITLE : Math.floor(placeAndSize / sizes),
        size: placeAndSize % sizes,
        depth: parseInt(standingDigit, 36) % DEPTHS,
        isInvalid: parseInt(standingDigit, 36) >= DEPTHS,
      };
    }
  }
}

// A query as a number of each scheme, with and without the brackets of an optional one.
function numberKeys(manifest, query, onlyScheme) {
  const text = rewrite(query, manifest.tidy);
  const spellings = /^\(.+\)$/.test(text) ? [text, text.slice(1, -1)] : [text];
  const keys = new Set();
  for (const [index, [code, rules]] of manifest.schemes.entries()) {
    if (onlyScheme && onlyScheme !== code) continue;
    for (const spelling of spellings) {
      const form = rewrite(spelling, rules);
      if (form) keys.add(`#${index} ${form}`);
    }
  }
  return keys;
}

// The class with this number, then those whose numbers start with it.
export async function byNumber(manifest, query, onlyScheme) {
  const hits = [];
  for (const key of numberKeys(manifest, query, onlyScheme)) {
    for (const term of await termsStarting(manifest, key)) {
      for (const { position } of readPostings(term.postings)) {
        hits.push({ position, isWhole: term.key === key });
      }
    }
  }
  return hits.sort((first, second) => second.isWhole - first.isWhole || first.position - second.position);
}

// What a result shows of a class, and where it leads.
export async function describe(manifest, position) {
  const start = manifest.parts.findLast((partStart) => partStart <= position);
  const [page, rows, paths, scheme] = await manifest.load(`classes-${start}`);
  const [number, caption, path, display = number, lang, isInvalid] = rows[position - start];
  const href = `${page}#${anchor(scheme, number)}`;
  return { number, display, caption, lang, isInvalid, path: paths[path], href };
}

// Where several numbers share a spelling, as 1a and 1A do, the one written the same is taken.
export async function classNumbered(manifest, number, scheme) {
  const hits = (await byNumber(manifest, number, scheme)).filter((hit) => hit.isWhole);
  const classes = await Promise.all(hits.map((hit) => describe(manifest, hit.position)));
  return classes.find((described) => described.number === number) || classes[0];
}
