// The folding of renderer/language/folding.py. The ligatures come from there, in a manifest.

// For a word in lower case: it loses its accents, and a ligature is taken apart.
export function folded(word, { ligatures }) {
  const bare = word.normalize("NFKD").replace(/[\u0300-\u036f\u00ad]/g, "");
  return bare.normalize("NFC").replace(/[^ -~]/g, (letter) => ligatures[letter] || letter);
}
