// The words that a search compares: the steps of renderer/search/words.py. The patterns come from
// there, in the manifest.

function inPairs(run) {
  const pairs = [];
  for (let start = 0; start + 2 <= run.length; start++) pairs.push(run.slice(start, start + 2));
  return ` ${pairs.join(" ") || run} `;
}

// In lower case, with their accents. Unspaced scripts give each pair of characters.
export function words(text, { silent, unspaced }) {
  const lower = text.normalize("NFKC").toLowerCase();
  const spaced = lower.replace(new RegExp(silent, "g"), "").replace(new RegExp(unspaced, "g"), inPairs);
  return spaced.match(/[\p{L}\p{N}]+/gu) || [];
}

// One letter wrong, extra, missing, or swapped with the next.
export function isOneSlip(typed, word) {
  let shared = 0;
  while (shared < typed.length && typed[shared] === word[shared]) shared++;
  const typedRest = typed.slice(shared);
  const wordRest = word.slice(shared);
  const isWrong = typedRest.slice(1) === wordRest.slice(1);
  const isExtra = typedRest.slice(1) === wordRest;
  const isMissing = typedRest === wordRest.slice(1);
  const isSwapped = typedRest === wordRest.slice(1, 2) + wordRest.slice(0, 1) + wordRest.slice(2);
  return isWrong || isExtra || isMissing || isSwapped;
}
