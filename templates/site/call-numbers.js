// The class of a query that is a call number. renderer/search/call_numbers.py has examples.
import { lookup } from "../common/lookup.js";

function lookOf(query) {
  if (/\d[.,]\d/.test(query) || query === query.toUpperCase()) return "call number";
  const ordinary = (query.match(/\p{L}{4,}/gu) ?? []).filter((word) => word !== word.toUpperCase());
  if (/\d/.test(query) && !ordinary.length) return "call number";
  const inLowerCase = ordinary.filter((word) => word === word.toLowerCase());
  return inLowerCase.length > 1 ? "words" : "either";
}

// Its position, in a list that is named for how sure it is that the query is a call number.
export async function shelvedAt(manifest, query) {
  const look = lookOf(query);
  const rules = { ...manifest.callNumbers, load: manifest.load };
  const found = look === "words" ? null : await lookup(rules, query);
  const positions = found ? [found.position] : [];
  return look === "call number" ? { surely: positions, perhaps: [] } : { surely: [], perhaps: positions };
}
