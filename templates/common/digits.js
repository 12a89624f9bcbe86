// Digits are `{ value, table }`, as in renderer/arithmetic/digits.py.

export function paddedOf({ value, table }) {
  return table ? value : value.padEnd(3, "0");
}

export function stemOf({ value, table }) {
  return table || value.length > 3 ? value : value.slice(0, 1) + value.slice(1).replace(/0+$/, "");
}

export function numberOf(digits) {
  if (digits.table) return `T${digits.table}--${digits.value}`;
  const whole = paddedOf(digits).slice(0, 3);
  const decimals = digits.value.slice(3).replace(/0+$/, "");
  return decimals ? `${whole}.${decimals}` : whole;
}

// A span holds the subdivisions of its last number: 6385 is between 633 and 638.
export function isBetween(digits, first, last) {
  return first <= digits && digits.slice(0, last.length) <= last;
}

export function followedBy({ value, table }, digits) {
  return { value: value + digits, table };
}
