// What a built Dewey number is made of: the steps of renderer/arithmetic/analysis.py, on the data
// of renderer/outputs/opac/built_numbers.py. Digits are `{ value, table }`, as in digits.py.

const MOST_PARTS = 6;

function paddedOf({ value, table }) {
  return table ? value : value.padEnd(3, "0");
}

function stemOf({ value, table }) {
  return table || value.length > 3 ? value : value[0] + value.slice(1).replace(/0+$/, "");
}

function numberOf(digits) {
  if (digits.table) return `T${digits.table}--${digits.value}`;
  const whole = paddedOf(digits).slice(0, 3);
  const decimals = digits.value.slice(3).replace(/0+$/, "");
  return decimals ? `${whole}.${decimals}` : whole;
}

// What a rule would have built a number from, if it could have.
function sourceOf(rule, built) {
  const isLonger = built.value.startsWith(rule.prefix) && built.value !== rule.prefix;
  if (built.table !== rule.base.table || !isLonger) return null;
  const source = { value: rule.root + built.value.slice(rule.prefix.length), table: rule.table };
  const padded = paddedOf(source);
  const isWithin = ([first, last]) => first <= padded && padded.slice(0, last.length) <= last;
  return rule.ranges.some(isWithin) ? source : null;
}

function classPart([number, caption, lang]) {
  return { number, caption, lang };
}

class Analyser {
  constructor(manifest, lang, index) {
    this.loadFile = (place) => manifest.load(`${lang}-built-${place}`);
    this.index = index;
  }

  // What the schedule says of one number.
  async factsOf(digits) {
    const place = this.index.files.indexOf(`${digits.table}:${paddedOf(digits).slice(0, 2)}`);
    if (place < 0) return { instructions: [] };
    const file = await this.loadFile(place);
    const number = numberOf(digits);
    return {
      part: file.classes[number] && classPart([number, ...file.classes[number]]),
      instructions: file.instructions[number] ?? [],
      rows: file.tables[file.rows[number]] ?? [],
      zeros: file.zeros[number] ?? [`${stemOf(digits)}0`],
    };
  }

  isInInvalidClass(digits) {
    const key = paddedOf(digits);
    const classes = this.index.validity[digits.table] ?? [];
    const [, , isInvalid] = classes.findLast(([low, high]) => low <= key && key <= high) ?? [];
    return isInvalid;
  }

  // Every way to make a number of at most `room` parts. The longest base is tried first.
  async analyses(built, room) {
    if (!room || this.isInInvalidClass(built)) return [];
    const itself = (await this.factsOf(built)).part;
    if (itself) return [[itself]];
    const found = [];
    for (let length = built.value.length - 1; length > 0; length--) {
      const base = { value: built.value.slice(0, length), table: built.table };
      const facts = await this.factsOf(base);
      const endsOnZero = !base.table && base.value.slice(3).endsWith("0"); // 598.60 is no class
      const part = endsOnZero ? null : facts.part;
      found.push(...(await this.byInstructions(facts.instructions, base, part, built, room)));
      if (!part) continue;
      const afterPart = (rests) => rests.map((rest) => [part, ...rest]);
      if (base.value === paddedOf(base)) {
        found.push(...afterPart(await this.byRows(facts.rows, base, built, room)));
      }
      if (base.value === stemOf(base)) {
        // It is the deepest class that the number starts with.
        return [...found, ...afterPart(await this.byZeros(facts.zeros, base, built, room))];
      }
    }
    return found;
  }

  async startingWith(part, source, room) {
    const rests = source ? await this.analyses(source, room - 1) : [];
    return rests.map((rest) => [part, ...rest]);
  }

  async byInstructions(instructions, base, part, built, room) {
    const found = [];
    for (const rule of instructions) {
      if (rule.base.value !== base.value || rule.moved.includes(numberOf(built))) continue;
      found.push(...(await this.startingWith(part ?? classPart(rule.holder), sourceOf(rule, built), room)));
    }
    return found;
  }

  async byRows(rows, base, built, room) {
    const added = built.value.slice(base.value.length);
    const found = [];
    for (const { holder, digits, caption, lang, rules } of rows) {
      const partAt = (rowDigits) => ({ number: `${holder}:${rowDigits}`, caption, lang });
      if (added === digits) found.push([partAt(added)]);
      for (const rule of rules) {
        const source = sourceOf(rule, { value: added, table: rule.base.table });
        found.push(...(await this.startingWith(partAt(rule.base.value), source, room)));
      }
    }
    return found;
  }

  async byZeros(prefixes, base, built, room) {
    if (base.table === "1") return []; // a standard subdivision takes no other
    const found = [];
    for (const prefix of prefixes) {
      const added = built.value.slice(prefix.length);
      if (!built.value.startsWith(prefix) || !/^[1-9]/.test(added)) continue;
      found.push(...(await this.analyses({ value: `0${added}`, table: "1" }, room - 1)));
    }
    return found;
  }
}

// Nothing, unless every digit is accounted for, and in one way only.
export async function partsOf(manifest, found, lang) {
  if (found.scheme !== "ddc" || found.isExact || !/^\d+$/.test(found.key ?? "")) return [];
  const analyser = new Analyser(manifest, lang, await manifest.load(`${lang}-built`));
  const analyses = await analyser.analyses({ value: found.key, table: "" }, MOST_PARTS);
  if (new Set(analyses.map((parts) => JSON.stringify(parts))).size !== 1) return [];
  const [parts] = analyses;
  return parts.length > 1 && parts.every((part) => part.caption) ? parts : [];
}
