// What a built Dewey number is made of: renderer/arithmetic/analysis.py, function for function.
// An analysis is `{ pieces, stage }`, and a piece `{ number, caption, lang }`.
import { classOf } from "./dewey.js";
import { numberOf, paddedOf, stemOf } from "./digits.js";
import { classesAround, startAt } from "./stages.js";
import { byInstruction, byRow, offersAt, resultOf } from "./steps.js";
import { bySubdivision } from "./subdividing.js";

const MOST_STEPS = 5;

export async function analysed(rules, built) {
  if (await rules.node(built)) return null;
  const analyses = [];
  for (let length = built.value.length - 1; length > 0; length--) {
    const base = { value: built.value.slice(0, length), table: built.table };
    const endsOnZero = !base.table && base.value.slice(3).endsWith("0"); // 598.60 is no class
    const rule = (await rules.instructions(base)).find((instruction) => instruction.base.value === base.value);
    const node = endsOnZero ? null : await rules.node(base);
    const first = node ?? (rule && classOf(rule.holder));
    if (first) {
      const onward = await waysTo(rules, await startAt(rules, base), built, MOST_STEPS, !node);
      analyses.push(...onward.map(({ pieces, stage }) => ({ pieces: [first, ...pieces], stage })));
    }
    if (node) break; // the deepest class that the number starts with
  }
  return onlyOne(analyses);
}

export async function analysedFrom(rules, stage, built) {
  return onlyOne(await waysTo(rules, stage, built, MOST_STEPS));
}

function onlyOne(analyses) {
  const readings = analyses.map(({ pieces }) => pieces.map((piece) => piece.number).join());
  return new Set(readings).size === 1 ? analyses[0] : null;
}

async function waysTo(rules, stage, built, room, isByInstruction = false) {
  if (!room) return [];
  const candidates = await byInstructions(rules, stage, built);
  if (stage.number && !isByInstruction) candidates.push(...(await byTables(rules, stage, built)));
  const ways = [];
  for (const { piece, step, canEnd } of candidates) {
    const isSentAway = [piece, ...(await classesAround(rules, step))].some((node) => node.sendsAway);
    if (step.doubts.length || isSentAway || step.result.table !== built.table) continue;
    if (numberOf(step.result) === numberOf(built)) {
      if (canEnd) ways.push({ pieces: [piece], stage: step.stage });
    } else if (built.value.startsWith(step.result.value)) {
      const onward = await waysTo(rules, step.stage, built, room - 1);
      ways.push(...onward.map(({ pieces, stage: end }) => ({ pieces: [piece, ...pieces], stage: end })));
    }
  }
  return ways;
}

async function byInstructions(rules, stage, built) {
  const candidates = [];
  for (const offer of await offersAt(rules, stage)) {
    const { prefix, root, table } = offer.rule;
    const head = resultOf(offer, { value: prefix, table: "" }).value;
    const deepest = built.value.startsWith(head) && (await deepestSource(rules, { value: root + built.value.slice(head.length), table }));
    for (const step of deepest ? ifOneResult(await byInstruction(rules, stage, deepest.source)) : []) {
      candidates.push({ piece: deepest.piece, step, canEnd: !deepest.piece.isSpan });
    }
  }
  return candidates;
}

async function byTables(rules, stage, built) {
  const singles = stage.rows.filter((row) => row.first === row.last).map((row) => row.first);
  const bases = stage.rows.flatMap((row) => row.rules.map((rule) => rule.base.value));
  const candidates = [];
  for (const digits of new Set([...singles, ...bases])) {
    const [step] = await byRow(rules, stage, digits);
    const { holder, caption, lang, first, last } = step.row;
    candidates.push({ piece: { number: `${holder[0]}:${digits}`, caption, lang }, step, canEnd: first === last });
  }
  const results = candidates.filter(({ step }) => !step.doubts.length).map(({ step }) => step.result.value);
  const added = built.value.slice(stemOf(stage.number).length);
  const deepest = await deepestSource(rules, { value: added.replace(/^0*/, "0"), table: "1" });
  for (const step of deepest ? ifOneResult(await bySubdivision(rules, stage, deepest.source)) : []) {
    if (!results.includes(step.result.value)) candidates.push({ piece: deepest.piece, step, canEnd: !deepest.piece.isSpan });
  }
  return candidates;
}

function ifOneResult(steps) {
  return new Set(steps.map(({ result }) => result.value)).size === 1 ? steps : [];
}

async function deepestSource(rules, { value, table }) {
  for (let length = value.length; length > 0; length--) {
    const digits = value.slice(0, length);
    const source = { value: table ? digits : paddedOf({ value: digits.replace(/0+$/, ""), table }), table };
    const piece = await rules.source(source);
    if (!piece) continue;
    const around = await rules.around(source);
    return { source, piece: { ...piece, sendsAway: around?.number === piece.number && around.sendsAway } };
  }
  return null;
}
