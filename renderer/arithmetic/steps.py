"""One step of building a Dewey number, with every doubt that the records leave about it.

Building, and taking apart, both go by these steps. `templates/common/steps.js` takes the same.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from renderer.arithmetic.dewey import AddTableRow, DeweyRules, Instruction
from renderer.arithmetic.digits import Digits, is_between
from renderer.arithmetic.rules import wrong_examples
from renderer.arithmetic.subdivisions import Zeros
from renderer.schedule.node import Node


class Stage(NamedTuple):
    """A number so far, and what governs the next step."""

    number: Digits | None  # a span has none: only its own instructions can start from it
    node: Node | None
    rows: list[AddTableRow]  # that may be added next
    is_subdivided: bool  # it holds notation from Table 1
    tail: Digits | None = None  # the class that was added last, which may be built on
    row: AddTableRow | None = None  # or else the row, and its digits
    row_digits: str = ""
    row_table: tuple[AddTableRow, ...] = ()  # the rows that it was chosen from
    last: Instruction | None = None  # the instruction that says what may follow


class Offer(NamedTuple):
    """An instruction that applies. The rule's result, less `skip` digits, follows `head`."""

    instruction: Instruction
    head: Digits | None = None  # none where it builds the whole number
    skip: int = 0

    def result(self, by_rule: Digits) -> Digits:
        if self.head is None:
            return by_rule
        return _followed_by(self.head, by_rule.value[self.skip :])


class Doubt(NamedTuple):
    kind: str  # a key of `CAUTIONS`, in `display/cautions.py`
    about: Node
    text: str = ""  # a row's caption, or a number


class AddStep(NamedTuple):
    result: Digits
    stage: Stage
    doubts: list[Doubt]
    by: Instruction | AddTableRow | Zeros
    grown: Digits | None = None  # what the tail has become: 759.4, within 016.7594

    @property
    def numbers(self) -> list[Digits]:
        """Those that it makes. Each may already be a class."""
        return [self.result, self.grown] if self.grown else [self.result]


def start(rules: DeweyRules, number: Digits | None, node: Node | None) -> Stage:
    rows = rules.rows(_class_for_rows(rules, number)) if number else []
    is_subdivided = bool(number and number.table == "1")
    return Stage(number, node, rows, is_subdivided, last=rules.governing(node))


def offers(rules: DeweyRules, stage: Stage) -> list[Offer]:
    """Those for the whole number, for the class or the row added last, and for a second step."""
    on_whole = rules.instructions(stage.number) if stage.number else []
    if stage.node and not stage.node.notation.added:
        on_whole += [held for held in rules.held_by(stage.node) if held not in on_whole]
    offered = [Offer(instruction) for instruction in on_whole]
    if stage.tail:
        for instruction in rules.instructions(stage.tail):
            offered.append(Offer(instruction, stage.number, skip=len(stage.tail.stem)))
    for instruction in _instructions_of_row(stage):
        offered.append(Offer(instruction, stage.number, skip=len(stage.row_digits)))
    if stage.last:
        for rule in stage.last.rule.then:
            offered.append(Offer(Instruction(rule, stage.last.holder), stage.number))
    return offered


def _instructions_of_row(stage: Stage) -> Iterator[Instruction]:
    """They may stand in another row of its table, as that for 09 does in 093-099."""
    for row in stage.row_table:
        for rule in row.rules:
            base = rule.base.value
            if base == stage.row_digits or (row is stage.row and base.startswith(stage.row_digits)):
                yield Instruction(rule, row.holder)


def by_instruction(rules: DeweyRules, stage: Stage, source: Digits) -> Iterator[AddStep]:
    """Each way in which an instruction adds `source` to the number so far.

    Take 016.759, which was made by adding 759 to 016. So 759 is its `tail`. To add T2--44, the
    instruction at 759 is offered. By its own rule it gives 759.4, which is what the tail has
    `grown` into. Those first three digits are in the number already, so the offer says to `skip`
    them, and the result is 016.7594.
    """
    for offer in offers(rules, stage):
        instruction = offer.instruction
        rule, holder = instruction
        if not rule.allows(source):
            continue
        by_rule = rule.result(source)
        result = offer.result(by_rule)
        doubts = [Doubt("examples", holder)] if wrong_examples(rule.field, rules.locales) else []
        for moved in rules.relocations(holder):
            if str(by_rule).startswith(moved):
                doubts.append(Doubt("relocated", holder, moved))

        node = rules.node(result)
        rows = rules.rows_after(instruction)
        says_what_follows = bool(rows or rule.then or rule.goes_on)
        if not says_what_follows:
            rows = rules.rows(node) or _rows_brought_by(rules, source)
        is_subdivided = stage.is_subdivided or source.table == "1"
        last = instruction if says_what_follows else rules.governing(rules.node(source))
        after = Stage(result, node, rows, is_subdivided, tail=source, last=last)
        grown = by_rule if stage.tail and offer.skip else None
        yield AddStep(result, after, doubts, instruction, grown)


def _rows_brought_by(rules: DeweyRules, source: Digits) -> list[AddTableRow]:
    """A source loses its filler zeros when it is added, and with them the rows that need them."""
    rows = rules.rows(_class_for_rows(rules, source))
    return [row for row in rows if row.follows or source == source.unfilled]


def by_row(rules: DeweyRules, stage: Stage, digits: str) -> Iterator[AddStep]:
    if stage.number is None:
        return
    holding = [row for row in stage.rows if row.holds(digits)]
    leading = [row for row in stage.rows if any(rule.base.value == digits for rule in row.rules)]
    # The narrowest row gives the meaning, and a table may repeat in another what it adds to.
    holding.sort(key=lambda row: (not row.is_single, -len(row.first)))
    for row in holding or leading:
        result = _followed_by(_head_for(row, stage.number, stage), digits)
        after = Stage(
            result,
            rules.node(result),
            rows=[],
            is_subdivided=stage.is_subdivided or bool(row.zeros),
            row=row,
            row_digits=digits,
            row_table=tuple(stage.rows),
        )
        doubts = [Doubt("invalid-row", row.holder)] if row.is_invalid else []
        if row.is_assumed:
            doubts.append(Doubt("table-assumed", row.holder))
        yield AddStep(result, after, doubts, row)


def by_subdivision(rules: DeweyRules, stage: Stage, source: Digits) -> Iterator[AddStep]:
    """One standard subdivision is not added to another, unless a table has it as a row."""
    number = stage.number
    if number is None or source.table != "1" or not re.match("0[1-9]", source.value):
        return
    for zeros, head in _zeros_for(rules, stage, number, source):
        result = _followed_by(head, zeros.prefix[len(head.value) :] + source.value[1:])
        added = result.value[len(head.value) :]
        grown = None
        pairs = [(number, result)]
        if stage.tail and not stage.tail.table:
            grown = Digits(stage.tail.stem + result.value[len(number.stem) :])
            pairs.append((stage.tail, grown))
        doubts = [
            *_rivals(rules, zeros, pairs),
            *_rival_rows(stage, zeros, added),
            *_subdivided_already(rules, stage, number),
        ]
        rows = rules.rows(_class_for_rows(rules, source))
        after = Stage(result, rules.node(result), rows, is_subdivided=True, tail=source)
        yield AddStep(result, after, doubts[:1], zeros, grown)


def _zeros_for(
    rules: DeweyRules, stage: Stage, number: Digits, source: Digits
) -> list[tuple[Zeros, Digits]]:
    """Each with the digits that it follows. A table's word comes first, then the shelf's."""
    of_rows = {}
    for row in stage.rows:
        is_allowed = not stage.is_subdivided or row.holds(row.zeros + source.value[1:])
        if row.zeros and is_allowed:
            head = _head_for(row, number, stage)
            prefix = head.value + row.zeros
            of_rows[prefix] = Zeros(prefix, row.holder), head
    if of_rows or stage.is_subdivided:
        return list(of_rows.values())

    on_shelf = rules.subdivisions.zeros(number)
    tail = stage.tail
    if tail and not tail.table and on_shelf[0].is_by_default:
        # A number taken from elsewhere in the schedules brings its own count of zeros.
        on_shelf = [
            zeros._replace(prefix=number.stem + zeros.prefix.removeprefix(tail.stem))
            for zeros in rules.subdivisions.zeros(tail)
        ]
    return [(zeros, number.unfilled) for zeros in on_shelf]


def _rivals(rules: DeweyRules, zeros: Zeros, pairs: list[tuple[Digits, Digits]]) -> Iterator[Doubt]:
    """A class of another subject that has these digits, or others like them.

    Each pair is a number, and what the subdivision makes of it.
    """
    for base, built in pairs:
        around = rules.around(built)
        if around and around.low > base.padded and around.records[0].caption:
            if not (around.is_invalid or rules.subdivisions.is_one(around)):
                yield Doubt("taken", around)
            return
    if zeros.rival:
        yield Doubt("zeros", zeros.rival)


def _rival_rows(stage: Stage, zeros: Zeros, added: str) -> Iterator[Doubt]:
    """A table or an instruction that governs these digits, and does not give them to Table 1."""
    in_table = stage.row_digits + added
    for row in (*stage.rows, *stage.row_table):
        is_finer = len(row.first) > len(stage.row_digits)
        if is_finer and not row.zeros and is_between(in_table, row.first, row.last):
            yield Doubt("table-meaning", row.holder, row.caption)
    for row in stage.rows:
        if row.zeros and row.is_assumed:
            yield Doubt("table-assumed", row.holder)
    if zeros.shown_by:
        return
    if stage.last:
        yield Doubt("goes-on", stage.last.holder)
    for row in stage.rows:
        if re.match("0[1-9]", row.first):
            yield Doubt("table-zeros", row.holder)


def _subdivided_already(rules: DeweyRules, stage: Stage, number: Digits) -> Iterator[Doubt]:
    if stage.is_subdivided or stage.row:
        return
    for digits in (number, stage.tail):
        node = digits and rules.node(digits)
        if node and rules.subdivisions.is_one(node):
            yield Doubt("twice", node)


def _class_for_rows(rules: DeweyRules, digits: Digits) -> Node | None:
    """In the auxiliary tables, a span may stand for numbers that have no record."""
    return rules.node(digits) or (rules.around(digits) if digits.table else None)


def _head_for(row: AddTableRow, number: Digits, stage: Stage) -> Digits:
    """940 is 94 before a row of its instruction's table. Before any other, it is 940."""
    if row.follows:
        return number.unfilled
    return number if stage.tail else Digits(number.padded, number.table)


def _followed_by(head: Digits, digits: str) -> Digits:
    return Digits(head.value + digits, head.table)
