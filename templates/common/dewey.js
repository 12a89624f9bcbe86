// What a schedule says of a number, from the data of renderer/outputs/opac/built_numbers.py.
// A class is `{ number, caption, lang }`.
import { numberOf, paddedOf, stemOf } from "./digits.js";

const NO_PART = { classes: {}, shelf: [], instructions: {}, held: {}, governed: {}, origins: {}, holders: [], never: {}, rows: {}, tables: [], zeros: {} };

export function classOf([number, caption, lang]) {
  return { number, caption, lang };
}

// `name` is that of the index, which the names of the other files start with.
export async function deweyRules(manifest, name) {
  const index = await manifest.load(name);

  async function partOf(digits) {
    const key = `${digits.table}:${paddedOf(digits).slice(0, digits.table ? 1 : 2)}`;
    return key in index.files ? (await manifest.load(`${name}-${index.files[key]}`))[key] : NO_PART;
  }

  async function node(digits) {
    const named = (await partOf(digits)).classes[numberOf(digits)];
    return named && classOf([numberOf(digits), ...named]);
  }

  // The narrowest class that holds it, if that is one which may make a doubt.
  async function around(digits) {
    const key = paddedOf(digits);
    const entry = (await partOf(digits)).shelf.findLast(([low, high]) => low <= key && key <= high);
    if (!entry) return null;
    const [low, , named, isInvalid, isSubdivision, sendsAway, cautions = []] = entry;
    return { ...classOf(named), low, isInvalid, isSubdivision, sendsAway, cautions };
  }

  async function instructions(digits) {
    return (await partOf(digits)).instructions[numberOf(digits)] ?? [];
  }

  // The class, or else the span whose instruction has it as its base.
  async function source(digits) {
    const [first] = await instructions(digits);
    return (await node(digits)) ?? (first && { ...classOf(first.holder), isSpan: first.isSpan });
  }

  // `first` is where the class starts, and `number` is all of it.
  async function heldBy(first, number) {
    return (await partOf(first)).held[number] ?? [];
  }

  // Of the instruction that has built a class and says what may follow: its `holder`, and its `then`.
  async function governing(digits) {
    return (await partOf(digits)).governed[numberOf(digits)];
  }

  // In the auxiliary tables, a span may stand for numbers that have no record.
  async function rows(digits) {
    const lender = (await node(digits)) ? null : digits.table && (await around(digits));
    const part = await partOf(lender ? { ...digits, value: lender.low } : digits);
    return part.tables[part.rows[lender ? lender.number : numberOf(digits)]] ?? [];
  }

  async function zeros(digits) {
    return (await partOf(digits)).zeros[numberOf(digits)] ?? [{ prefix: `${stemOf(digits)}0` }];
  }

  async function origins(digits) {
    return (await partOf(digits)).origins[numberOf(digits)] ?? [];
  }

  async function counterExample(digits) {
    return (await partOf(digits)).never[numberOf(digits)];
  }

  async function holdersOver(digits) {
    const key = paddedOf(digits);
    return (await partOf(digits)).holders.filter(({ low, high }) => low <= key && key <= high).reverse();
  }

  // The notes on zeros that bear on a number, nearest first.
  async function notesOver(digits) {
    const notes = (await holdersOver(digits)).flatMap((holder) => holder.notes);
    return notes.filter((note) => note.holder[0] === numberOf(digits) || (note.isInherited && digits.table !== "1"));
  }

  async function openInstructions(digits) {
    return (await holdersOver(digits)).flatMap((holder) => holder.open);
  }

  const { cautions, wordings, maxDecimals } = index;
  return {
    cautions, wordings, maxDecimals, node, around, instructions, source, heldBy, governing, rows, zeros, origins,
    counterExample, notesOver, openInstructions,
  };
}
