// One step by an instruction or a row: renderer/arithmetic/steps.py, function for function.
import { followedBy, isBetween, numberOf, paddedOf, stemOf } from "./digits.js";
import {
  counterExamplesAmong, doubtOf, endingsOf, grownEndings, headFor, quoting, stageAt, statedZeros, stemDigits, unappliedNotes,
} from "./stages.js";

export const isSingle = (row) => row.first === row.last;
export const rowHolds = (row, digits) => (isSingle(row) ? digits === row.first : isBetween(digits, row.first, row.last));

// An offer is `{ rule, head, skip, ending }`. The rule's own result, less `skip` digits, follows `head`.
export async function offersAt(rules, stage) {
  const head = stage.number;
  const onWhole = [...(head ? await rules.instructions(head) : []), ...stage.held];
  const offers = onWhole.map((rule) => ({ rule }));
  if (!head) return offers;
  for (const ending of stage.row ? [] : stage.endings) {
    for (const rule of await rules.instructions(ending)) {
      offers.push({ rule, head: stemDigits(head), skip: stemOf(ending).length, ending });
    }
  }
  for (const notation of stage.row ? [] : [head, ...stage.endings]) {
    for (const rule of await rules.openInstructions(notation)) offers.push({ rule, head: stemDigits(head), skip: 0 });
  }
  for (const row of stage.rowTable) {
    for (const rule of row.rules) {
      const base = rule.base.value;
      const isFor = base === stage.rowDigits || (row === stage.row && base.startsWith(stage.rowDigits));
      if (isFor) offers.push({ rule, head, skip: stage.rowDigits.length });
    }
  }
  for (const rule of stage.last?.then ?? []) offers.push({ rule, head, skip: 0 });
  return offers;
}

export function resultOf({ head, skip }, byRule) {
  return head ? followedBy(head, byRule.value.slice(skip)) : byRule;
}

function ruleAllows(rule, source) {
  const addsSomething = stemOf(source).startsWith(rule.root) && stemOf(source) !== rule.root;
  const isInRange = rule.ranges.some(([first, last]) => isBetween(paddedOf(source), first, last));
  return source.table === rule.table && addsSomething && isInRange;
}

function canBuild(rule, built) {
  const source = { value: rule.root + built.value.slice(rule.prefix.length), table: rule.table };
  return built.table === rule.base.table && built.value.startsWith(rule.prefix) && ruleAllows(rule, source);
}

export async function byInstruction(rules, stage, source) {
  const steps = [];
  for (const offer of await offersAt(rules, stage)) {
    const { rule } = offer;
    if (!ruleAllows(rule, source)) continue;
    const byRule = { value: rule.prefix + stemOf(source).slice(rule.root.length), table: rule.base.table };
    const result = resultOf(offer, byRule);
    const grown = offer.ending ? [byRule] : [];
    const doubts = await counterExamplesAmong(rules, [result, ...grown]);
    const isTooLong = rule.longest && byRule.value.length > rule.longest;
    if (isTooLong && !doubts.length) doubts.push(doubtOf("past-examples", rule.holder, rule.text));
    doubts.push(...againstInstruction(rule, byRule), ...(await unappliedNotes(rules, stage, source, false)));

    let { rows } = rule;
    const saysWhatFollows = rows.length || rule.then.length || rule.goesOn;
    if (!saysWhatFollows) {
      const ofResult = (await rules.node(result)) ? await rules.rows(result) : [];
      const ofSource = (await rules.rows(source)).filter((row) => row.follows || stemOf(source) === source.value);
      rows = ofResult.length ? ofResult : ofSource;
    }
    const isSubdivided = stage.isSubdivided || [source.table, byRule.table].includes("1");
    const last = saysWhatFollows ? rule : await rules.governing(source);
    const endings = await endingsOf(rules, source);
    const after = await stageAt(rules, result, { rows, isSubdivided, endings, isBuilt: true, last });
    steps.push({ result, grown, stage: after, doubts, rule });
  }
  return steps;
}

function againstInstruction(rule, byRule) {
  const doubts = rule.hasWrongExample ? [doubtOf("examples", rule.holder)] : [];
  for (const [moved, text] of Object.entries(rule.moved)) {
    if (numberOf(byRule).startsWith(moved)) doubts.push(doubtOf("relocated", rule.holder, text));
  }
  return doubts;
}

export async function byRow(rules, stage, digits) {
  if (!stage.number) return [];
  const holding = stage.rows.filter((row) => rowHolds(row, digits));
  holding.sort((first, second) => isSingle(second) - isSingle(first) || second.first.length - first.first.length);
  const leading = stage.rows.filter((row) => row.rules.some((rule) => rule.base.value === digits));
  const steps = [];
  for (const row of holding.length ? holding : leading) {
    const result = followedBy(headFor(row, stage), digits);
    const isSubdivided = stage.isSubdivided || Boolean(row.zeros);
    const endings = grownEndings(stage, result);
    const after = await stageAt(rules, result, { isSubdivided, endings, row, rowDigits: digits, rowTable: stage.rows });
    const doubts = [
      ...againstRow(row),
      ...(await nearerThanRow(rules, stage, row, after)),
      ...(await counterExamplesAmong(rules, [result])),
      ...(await unappliedNotes(rules, stage, null, Boolean(row.zeros))),
    ];
    steps.push({ result, grown: [], stage: after, doubts, row });
  }
  return steps;
}

function againstRow(row) {
  const doubts = row.isInvalid ? [doubtOf("invalid-row", row.holder)] : [];
  if (row.isAssumed) doubts.push(doubtOf("table-assumed", row.holder));
  if (row.zeros && row.caveat) doubts.push(quoting(row.caveat));
  return doubts;
}

async function nearerThanRow(rules, stage, row, after) {
  const { value } = after.number;
  const stated = stage.isSubdivided ? [] : await statedZeros(rules, stage);
  const isInSpan = stated.some(({ prefix }) => value.startsWith(prefix) && /^[1-9]/.test(value.slice(prefix.length)));
  const doubts = stated.length && isInSpan !== Boolean(row.zeros) ? [doubtOf("nearer", stated[0].shownBy)] : [];
  for (const [place, ending] of stage.endings.entries()) {
    for (const rule of await rules.instructions(ending)) {
      const isRival = rule.holder[0] !== row.holder[0] && canBuild(rule, after.endings[place]);
      if (isRival) doubts.push(doubtOf("nearer", rule.holder));
    }
  }
  return doubts;
}
