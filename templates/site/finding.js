// Finds classes in the data that renderer/outputs/site/search.py describes.
import { rewrite } from "../common/helpers.js";

const SHARDS = 3; // files read for one prefix
const NOTE = 3; // the weakest place for a word, after captions and index terms

const words = (text, ligatures) =>
  text.normalize("NFKD").replace(/[\u0300-\u036f\u00ad]/g, "").toLowerCase()
    .replace(/[^\0-~]/g, (letter) => ligatures[letter] || letter).match(/[\p{L}\p{N}]+/gu) || [];

// The classes that have a term starting with `prefix`: position -> [place, is the whole term].
async function postings(manifest, prefix) {
  const first = Math.max(manifest.firsts.findLastIndex((term) => term < prefix), 0);
  const wanted = manifest.firsts.slice(first, first + SHARDS)
    .map((term, i) => (i === 0 || term.startsWith(prefix) ? manifest.load(`terms-${first + i}`) : []));
  const found = new Map();
  for (const [term, pages] of (await Promise.all(wanted)).flat()) {
    if (!term.startsWith(prefix)) continue;
    for (const [, start, codes] of pages.matchAll(/ (\w+):(\w+)/g)) {
      for (const digits of codes.match(/.../g)) {
        const code = parseInt(digits, 16);
        const position = parseInt(start, 16) + (code >> 2);
        const [place, whole] = found.get(position) || [NOTE, false];
        found.set(position, [Math.min(place, code & 3), whole || term === prefix]);
      }
    }
  }
  return found;
}

export async function byNumber(manifest, query, scheme) {
  const text = rewrite(query, manifest.tidy);
  const forms = [text, ...(/^\(.+\)$/.test(text) ? [text.slice(1, -1)] : [])];
  const found = await Promise.all(manifest.schemes.flatMap(([code, rules], index) =>
    [...new Set(forms.map((form) => rewrite(form, rules)))]
      .filter((form) => form && (!scheme || scheme === code))
      .map((form) => postings(manifest, `#${index} ${form}`))));
  return found.flatMap((each) => [...each].map(([position, [, whole]]) => ({ position, whole })));
}

export async function describe(manifest, position) {
  const start = manifest.parts.findLast((each) => each <= position);
  const [page, rows] = await manifest.load(`classes-${start}`);
  const [number, display, caption, anchor, lang] = rows[position - start];
  return { number, display, caption, lang, href: `${page}#${anchor}` };
}

// Exact numbers, then numbers by their start, then captions, index terms and notes.
export async function search(manifest, query) {
  const terms = [...new Set(words(query, manifest.ligatures))].slice(0, 8);
  const [numbers, ...lists] = await Promise.all([byNumber(manifest, query), ...terms.map((term) => postings(manifest, term))]);
  const ranked = numbers.map(({ position, whole }) => [whole ? -2 : -1, position]);
  for (const position of lists[0]?.keys() || []) {
    const hits = lists.map((each) => each.get(position));
    if (hits.every(Boolean)) {
      ranked.push([2 * Math.max(...hits.map(([place]) => place)) + hits.some(([, whole]) => !whole), position]);
    }
  }
  ranked.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...new Set(ranked.map(([, position]) => position))];
}
