// Reads the files of the index that renderer/search/index.py describes.
import { anchor, rewrite } from "../common/helpers.js";

const MOST_TERMS = 300; // that start with a prefix

export async function starting(manifest, prefix, limit = MOST_TERMS) {
  const { firsts } = manifest;
  const found = [];
  let at = Math.max(firsts.findLastIndex((key) => key <= prefix), 0);
  do {
    for (const line of await manifest.load(`terms-${at}`)) {
      if (!line.startsWith(prefix)) continue;
      const [key, postings = "", links = "", written = ""] = line.split("\t");
      found.push({ key, postings, links: links.split(" ").filter(Boolean), word: written || key });
    }
  } while (found.length < limit && firsts[++at]?.startsWith(prefix) && limit > 1);
  return found.slice(0, limit);
}

export const termFor = async (manifest, key) => (await starting(manifest, key, 1)).find((term) => term.key === key);

export function* decoded(postings) {
  for (const [, start, codes] of postings.matchAll(/ (\w+):(\w+)/g)) {
    for (const [, offset, ...digits] of codes.matchAll(/(..)(.)(.)/g)) {
      const [where, standing] = digits.map((digit) => parseInt(digit, 36));
      const position = parseInt(start, 36) + parseInt(offset, 36);
      yield { position, place: Math.floor(where / 12), size: where % 12, standing };
    }
  }
}

// The class with this number, then those whose numbers start with it.
export async function byNumber(manifest, query, scheme) {
  const text = rewrite(query, manifest.tidy);
  const forms = [text, ...(/^\(.+\)$/.test(text) ? [text.slice(1, -1)] : [])];
  const found = [];
  for (const [index, [code, rules]] of manifest.schemes.entries()) {
    for (const form of new Set(forms.map((each) => rewrite(each, rules)))) {
      if (!form || (scheme && scheme !== code)) continue;
      const key = `#${index} ${form}`;
      for (const term of await starting(manifest, key)) {
        for (const { position } of decoded(term.postings)) found.push({ position, whole: term.key === key });
      }
    }
  }
  return found.sort((a, b) => b.whole - a.whole || a.position - b.position);
}

export async function describe(manifest, position) {
  const start = manifest.parts.findLast((each) => each <= position);
  const [page, rows, paths, scheme] = await manifest.load(`classes-${start}`);
  const [number, caption, path, display = number, lang, isInvalid] = rows[position - start];
  return { number, display, caption, lang, isInvalid, path: paths[path], href: `${page}#${anchor(scheme, number)}` };
}

export async function classNumbered(manifest, number, scheme) {
  const exact = (await byNumber(manifest, number, scheme)).filter(({ whole }) => whole);
  const classes = await Promise.all(exact.map(({ position }) => describe(manifest, position)));
  return classes.find((each) => each.number === number) || classes[0];
}
