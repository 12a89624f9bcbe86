// Which class holds a call number, in a scheme that has no pattern to say what a number is:
// the rules of renderer/schedule/unpatterned.py.

const lettersAndDigits = (key) => /^([A-Z]*)(\d*)/.exec(key).slice(1);

// Smith must not pass for class S, nor 598.65 for class 5, nor WB 105 for WB 1.
export function isAlike(scheme, row, key) {
  const [letters, digits] = lettersAndDigits(key);
  const [classLetters, classDigits] = lettersAndDigits(row.low);
  if (letters !== classLetters) return false;
  if (!letters) return 2 * classDigits.length >= digits.length;
  if (!digits || !classDigits) return true;
  const [lastLetters, lastDigits] = lettersAndDigits(row.lastKey || row.low);
  const endsLater = lastLetters !== letters || Number(digits) <= Number(lastDigits || digits);
  return (Number(classDigits) <= Number(digits) && endsLater) || scheme.digitsNest;
}
