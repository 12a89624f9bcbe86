// One step of building a Dewey number: renderer/arithmetic/steps.py, function for function.
// A doubt is `{ kind, about, text }`, and a step `{ result, grown, stage, doubts, rule or row }`.
import { classOf } from "./dewey.js";
import { followedBy, isBetween, numberOf, paddedOf, stemOf } from "./digits.js";

const NEW_STAGE = { rows: [], held: [], rowDigits: "", rowTable: [] };

const doubtOf = (kind, named, text = "") => ({ kind, about: classOf(named), text });
const stemDigits = (digits) => ({ ...digits, value: stemOf(digits) });
const isSingle = (row) => row.first === row.last;
const rowHolds = (row, digits) => (isSingle(row) ? digits === row.first : isBetween(digits, row.first, row.last));

async function stageAt(rules, number, properties) {
  const held = await rules.heldBy(number, numberOf(number));
  return { ...NEW_STAGE, number, node: await rules.node(number), held, ...properties };
}

export async function startAt(rules, number) {
  const last = await rules.governing(number);
  return stageAt(rules, number, { rows: await rules.rows(number), isSubdivided: number.table === "1", last });
}

// A span has no digits: only its own instructions can start from it.
export async function startAtSpan(rules, first, span) {
  return { ...NEW_STAGE, held: await rules.heldBy(first, span) };
}

// An offer is `{ rule, head, skip }`. The rule's own result, less `skip` digits, follows `head`.
export async function offersAt(rules, stage) {
  const head = stage.number;
  const onWhole = [...(head ? await rules.instructions(head) : []), ...stage.held];
  const offers = onWhole.map((rule) => ({ rule }));
  for (const rule of stage.tail ? await rules.instructions(stage.tail) : []) {
    offers.push({ rule, head, skip: stemOf(stage.tail).length });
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

// The class around each number that a step makes, where it is one that may make a doubt.
export async function classesAround(rules, { result, grown }) {
  return (await Promise.all([result, grown].filter(Boolean).map(rules.around))).filter(Boolean);
}

export function resultOf({ head, skip }, byRule) {
  return head ? followedBy(head, byRule.value.slice(skip)) : byRule;
}

function ruleAllows(rule, source) {
  const addsSomething = stemOf(source).startsWith(rule.root) && stemOf(source) !== rule.root;
  const isInRange = rule.ranges.some(([first, last]) => isBetween(paddedOf(source), first, last));
  return source.table === rule.table && addsSomething && isInRange;
}

export async function byInstruction(rules, stage, source) {
  const steps = [];
  for (const offer of await offersAt(rules, stage)) {
    const { rule } = offer;
    if (!ruleAllows(rule, source)) continue;
    const byRule = { value: rule.prefix + stemOf(source).slice(rule.root.length), table: rule.base.table };
    const result = resultOf(offer, byRule);
    const doubts = rule.hasWrongExample ? [doubtOf("examples", rule.holder)] : [];
    for (const [moved, text] of Object.entries(rule.moved)) {
      if (numberOf(byRule).startsWith(moved)) doubts.push(doubtOf("relocated", rule.holder, text));
    }

    let { rows } = rule;
    const hasASay = rows.length || rule.then.length || rule.goesOn;
    if (!hasASay) {
      const ofResult = (await rules.node(result)) ? await rules.rows(result) : [];
      const ofSource = (await rules.rows(source)).filter((row) => row.follows || stemOf(source) === source.value);
      rows = ofResult.length ? ofResult : ofSource;
    }
    const isSubdivided = stage.isSubdivided || source.table === "1";
    const last = hasASay ? rule : await rules.governing(source);
    const after = await stageAt(rules, result, { rows, isSubdivided, tail: source, last });
    steps.push({ result, grown: stage.tail && offer.skip ? byRule : null, stage: after, doubts, rule });
  }
  return steps;
}

export async function byRow(rules, stage, digits) {
  if (!stage.number) return [];
  const holding = stage.rows.filter((row) => rowHolds(row, digits));
  holding.sort((one, other) => isSingle(other) - isSingle(one) || other.first.length - one.first.length);
  const leading = stage.rows.filter((row) => row.rules.some((rule) => rule.base.value === digits));
  const steps = [];
  for (const row of holding.length ? holding : leading) {
    const result = followedBy(headFor(row, stage), digits);
    const isSubdivided = stage.isSubdivided || Boolean(row.zeros);
    const after = await stageAt(rules, result, { isSubdivided, row, rowDigits: digits, rowTable: stage.rows });
    const doubts = row.isInvalid ? [doubtOf("invalid-row", row.holder)] : [];
    if (row.isAssumed) doubts.push(doubtOf("table-assumed", row.holder));
    steps.push({ result, stage: after, doubts, row });
  }
  return steps;
}

export async function bySubdivision(rules, stage, source) {
  if (!stage.number || source.table !== "1" || !/^0[1-9]/.test(source.value)) return [];
  const steps = [];
  for (const [zeros, head] of await zerosFor(rules, stage, source)) {
    const added = zeros.prefix.slice(head.value.length) + source.value.slice(1);
    const result = followedBy(head, added);
    const { number, tail } = stage;
    const grown = tail && !tail.table ? followedBy(stemDigits(tail), result.value.slice(stemOf(number).length)) : null;
    const pairs = grown ? [[number, result], [tail, grown]] : [[number, result]];
    const doubt =
      (await rivalClass(rules, zeros, pairs)) ??
      rivalRow(stage, zeros, added) ??
      (await subdividedAlready(rules, stage));
    const after = await stageAt(rules, result, { rows: await rules.rows(source), isSubdivided: true, tail: source });
    steps.push({ result, grown, stage: after, doubts: doubt ? [doubt] : [] });
  }
  return steps;
}

async function zerosFor(rules, stage, source) {
  const ofRows = new Map();
  for (const row of stage.rows) {
    const isAllowed = !stage.isSubdivided || rowHolds(row, row.zeros + source.value.slice(1));
    if (!row.zeros || !isAllowed) continue;
    const head = headFor(row, stage);
    ofRows.set(head.value + row.zeros, [{ prefix: head.value + row.zeros, isShown: true }, head]);
  }
  if (ofRows.size || stage.isSubdivided) return [...ofRows.values()];

  const stem = stemDigits(stage.number);
  const { tail } = stage;
  let onShelf = await rules.zeros(stage.number);
  if (tail && !(tail.table || onShelf[0].isShown || onShelf[0].rival)) {
    const moved = (zeros) => ({ ...zeros, prefix: stem.value + zeros.prefix.slice(stemOf(tail).length) });
    onShelf = (await rules.zeros(tail)).map(moved);
  }
  return onShelf.map((zeros) => [zeros, stem]);
}

async function rivalClass(rules, zeros, pairs) {
  for (const [base, built] of pairs) {
    const around = await rules.around(built);
    if (!around || around.low <= paddedOf(base) || !around.caption) continue;
    return around.isInvalid || around.isSubdivision ? null : { kind: "taken", about: around };
  }
  return zeros.rival ? doubtOf("zeros", zeros.rival) : null;
}

function rivalRow(stage, zeros, added) {
  for (const row of [...stage.rows, ...stage.rowTable]) {
    const isFiner = row.first.length > stage.rowDigits.length;
    if (isFiner && !row.zeros && isBetween(stage.rowDigits + added, row.first, row.last)) {
      return doubtOf("table-meaning", row.holder, row.caption);
    }
  }
  const assumed = stage.rows.find((row) => row.zeros && row.isAssumed);
  if (assumed) return doubtOf("table-assumed", assumed.holder);
  if (zeros.isShown) return null;
  if (stage.last) return doubtOf("goes-on", stage.last.holder);
  const underZero = stage.rows.find((row) => /^0[1-9]/.test(row.first));
  return underZero ? doubtOf("table-zeros", underZero.holder) : null;
}

async function subdividedAlready(rules, stage) {
  if (stage.isSubdivided || stage.row) return null;
  for (const digits of [stage.number, stage.tail]) {
    const node = digits && (await rules.node(digits));
    if (node && (await rules.around(digits))?.isSubdivision) return { kind: "twice", about: node };
  }
  return null;
}

function headFor(row, { number, tail }) {
  if (row.follows) return stemDigits(number);
  return tail ? number : { ...number, value: paddedOf(number) };
}
