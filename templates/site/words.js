// The words that a search compares: the steps of renderer/search/words.py.

export function folded(text, { ligatures }) {
  return text.normalize("NFKD").replace(/[\u0300-\u036f\u00ad]/g, "").normalize("NFC")
    .replace(/[^ -~]/g, (letter) => ligatures[letter] || letter);
}

export function words(text, { silent, unspaced }) {
  const inPairs = (run) => ` ${[...run].map((_, at) => run.slice(at, at + 2)).slice(0, run.length - 1 || 1).join(" ")} `;
  return text.normalize("NFKC").toLowerCase().replace(new RegExp(silent, "g"), "")
    .replace(new RegExp(unspaced, "g"), inPairs).match(/[\p{L}\p{N}]+/gu) || [];
}

export function isOneSlip(first, second) {
  let at = 0;
  while (at < first.length && first[at] === second[at]) at++;
  const [a, b] = [first.slice(at), second.slice(at)];
  return [b.slice(1), b].includes(a.slice(1)) || a === b.slice(1) || a === b[1] + b[0] + b.slice(2);
}
