// The step that adds a standard subdivision: renderer/arithmetic/subdividing.py, function for function.
import { followedBy, isBetween, paddedOf, stemOf } from "./digits.js";
import {
  counterExamplesAmong, doubtOf, grownEndings, headFor, outsideTable1, quoting, stageAt, statedZeros, stemDigits,
  unappliedNotes, zerosBroughtBy,
} from "./stages.js";
import { rowHolds } from "./steps.js";

export async function bySubdivision(rules, stage, source) {
  if (!stage.number || source.table !== "1" || !/^0[1-9]/.test(source.value)) return [];
  const steps = [];
  for (const [zeros, head] of await zerosFor(rules, stage, source)) {
    const added = zeros.prefix.slice(head.value.length) + source.value.slice(1);
    const result = followedBy(head, added);
    const grown = outsideTable1(grownEndings(stage, result));
    const pairs = [[stage.number, result], ...outsideTable1(stage.endings).map((ending, place) => [ending, grown[place]])];
    const rival =
      (await rivalClass(rules, zeros, pairs)) ??
      (await rivalRow(rules, stage, zeros, added)) ??
      (await subdividedAlready(rules, stage));
    const doubts = [
      rival,
      ...(await counterExamplesAmong(rules, [result, ...grown])),
      zeros.caveat && quoting(zeros.caveat),
      ...(await unappliedNotes(rules, stage, source, true)),
    ].filter(Boolean);
    const rows = await rules.rows(source);
    const after = await stageAt(rules, result, { rows, isSubdivided: true, endings: [source], isBuilt: true });
    steps.push({ result, grown, stage: after, doubts, zeros });
  }
  return steps;
}

async function zerosFor(rules, stage, source) {
  const byPrefix = zerosOfRows(stage, source);
  if (stage.isSubdivided) return [...byPrefix.values()];
  const stem = stemDigits(stage.number);
  const stated = await statedZeros(rules, stage);
  if (stated.length) return stated.map((zeros) => [zeros, stem]);
  for (const zeros of await zerosShown(rules, stage)) {
    if ((zeros.shownBy || !byPrefix.size) && !byPrefix.has(zeros.prefix)) byPrefix.set(zeros.prefix, [zeros, stem]);
  }
  return [...byPrefix.values()];
}

function zerosOfRows(stage, source) {
  const byPrefix = new Map();
  for (const row of stage.rows) {
    const isItsRow = rowHolds(row, row.zeros + source.value.slice(1));
    if (!row.zeros || (stage.isSubdivided && !isItsRow)) continue;
    const head = headFor(row, stage);
    const prefix = head.value + row.zeros;
    const caveat = isItsRow && row.caveat;
    if (caveat || !byPrefix.has(prefix)) byPrefix.set(prefix, [{ prefix, shownBy: row.holder, caveat }, head]);
  }
  return byPrefix;
}

async function zerosShown(rules, { number, endings }) {
  for (const digits of [number, ...outsideTable1(endings)]) {
    const zeros = await zerosBroughtBy(rules, digits, number);
    if (zeros[0].shownBy || zeros[0].rival) return zeros;
  }
  for (const ending of outsideTable1(endings)) {
    const rule = (await rules.openInstructions(ending)).find(({ prefix }) => prefix === "0");
    if (rule) return [{ prefix: `${stemOf(number)}00`, takenBy: rule.holder }];
  }
  return [{ prefix: `${stemOf(number)}0` }];
}

async function rivalClass(rules, zeros, pairs) {
  for (const [base, built] of pairs) {
    const around = await rules.around(built);
    if (!around || around.low <= paddedOf(base) || !around.caption) continue;
    return around.isInvalid || around.isSubdivision ? null : { kind: "taken", about: around };
  }
  if (zeros.rival) return doubtOf("zeros", zeros.rival);
  return zeros.takenBy ? doubtOf("two-zeros", zeros.takenBy) : null;
}

async function rivalRow(rules, stage, zeros, added) {
  if (zeros.isStated && (await rules.zeros(stage.number))[0].isStated) return null;
  for (const row of [...stage.rows, ...stage.rowTable]) {
    const isFiner = row.first.length > stage.rowDigits.length;
    if (isFiner && !row.zeros && isBetween(stage.rowDigits + added, row.first, row.last)) {
      return doubtOf("table-meaning", row.holder, row.caption);
    }
  }
  const assumed = stage.rows.find((row) => row.zeros && row.isAssumed);
  if (assumed && !zeros.isStated) return doubtOf("table-assumed", assumed.holder);
  if (zeros.shownBy) return null;
  if (stage.last) return doubtOf("goes-on", stage.last.holder);
  const underZero = stage.rows.find((row) => /^0[1-9]/.test(row.first));
  return underZero ? doubtOf("table-zeros", underZero.holder) : null;
}

async function subdividedAlready(rules, stage) {
  if (stage.isSubdivided || stage.row) return null;
  for (const digits of [stage.number, ...stage.endings]) {
    const node = await rules.node(digits);
    if (node && (await rules.around(digits))?.isSubdivision) return { kind: "twice", about: node };
  }
  return null;
}
