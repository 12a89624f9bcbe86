// A Dewey number part-way through its building: renderer/arithmetic/stages.py, function for function.
// A doubt is `{ kind, about, text }`, and a step `{ result, grown, stage, doubts, rule or row or zeros }`.
import { classOf } from "./dewey.js";
import { followedBy, numberOf, paddedOf, stemOf } from "./digits.js";

const MOST_ENDINGS = 4;
const NEW_STAGE = { rows: [], held: [], endings: [], rowDigits: "", rowTable: [] };

export const doubtOf = (kind, named, text = "") => ({ kind, about: classOf(named), text });
export const quoting = (note) => doubtOf("note", note.holder, note.text);
export const stemDigits = (digits) => ({ ...digits, value: stemOf(digits) });
export const outsideTable1 = (endings) => endings.filter(({ table }) => table !== "1");

export async function stageAt(rules, number, properties) {
  const held = await rules.heldBy(number, numberOf(number));
  return { ...NEW_STAGE, number, node: await rules.node(number), held, ...properties };
}

export async function startAt(rules, number) {
  return stageAt(rules, number, {
    rows: await rules.rows(number),
    isSubdivided: number.table === "1",
    endings: (await endingsOf(rules, number)).slice(1),
    last: await rules.governing(number),
  });
}

// A span has no digits: only its own instructions can start from it.
export async function startAtSpan(rules, first, span) {
  return { ...NEW_STAGE, held: await rules.heldBy(first, span) };
}

export async function endingsOf(rules, number) {
  const endings = [number];
  for (const ending of endings) {
    if (endings.length < MOST_ENDINGS) endings.push(...(await rules.origins(ending)));
  }
  return endings;
}

export async function statedZeros(rules, { number, endings }) {
  for (const digits of [number, ...outsideTable1(endings)]) {
    const zeros = await zerosBroughtBy(rules, digits, number);
    if (zeros[0].isStated) return zeros;
  }
  for (const ending of outsideTable1(endings)) {
    const note = (await rules.notesOver(ending)).find(({ zeros }) => zeros);
    if (note) return [{ prefix: stemOf(number) + note.zeros, shownBy: note.holder, isStated: true }];
  }
  return [];
}

export async function zerosBroughtBy(rules, ending, number) {
  const moved = (zeros) => ({ ...zeros, prefix: stemOf(number) + zeros.prefix.slice(stemOf(ending).length) });
  return (await rules.zeros(ending)).map(moved);
}

export async function unappliedNotes(rules, stage, source, isSubdivision) {
  const numbers = [stage.number, ...stage.endings, source].filter(Boolean);
  const notes = (await Promise.all(numbers.map(rules.notesOver))).flat();
  return notes.filter((note) => !note.isUnderstood && (isSubdivision || !note.isOnSubdivisions)).map(quoting);
}

export async function counterExamplesAmong(rules, numbers) {
  const quoted = (await Promise.all(numbers.map(rules.counterExample))).filter(Boolean);
  return quoted.map(({ holder, text }) => doubtOf("counter-example", holder, text));
}

// The class around each number that a step makes, where it is one that may make a doubt.
export async function classesAround(rules, { result, grown }) {
  return (await Promise.all([result, ...grown].map(rules.around))).filter(Boolean);
}

export function headFor(row, { number, isBuilt }) {
  if (row.follows) return stemDigits(number);
  return isBuilt ? number : { ...number, value: paddedOf(number) };
}

export function grownEndings({ number, endings }, result) {
  return endings.map((ending) => followedBy(stemDigits(ending), result.value.slice(stemOf(number).length)));
}
