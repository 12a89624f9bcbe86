"""One step by an instruction or a row, with every doubt that the records leave about it.

Building, and taking apart, both go by these steps and those of `subdividing.py`.
`templates/common/steps.js` takes the same.
"""

from collections.abc import Iterator
from typing import NamedTuple

from renderer.arithmetic.dewey import AddTableRow, DeweyRules, Instruction
from renderer.arithmetic.digits import Digits
from renderer.arithmetic.rules import longest_result, wrong_examples
from renderer.arithmetic.stages import (
    AddStep,
    Doubt,
    Stage,
    class_for_rows,
    counter_examples_among,
    digits_after_zeros,
    endings_of,
    followed_by,
    grown_endings,
    head_for,
    quoting,
    stated_zeros,
    unapplied_notes,
)


class Offer(NamedTuple):
    """An instruction that applies. The rule's result, less `skip` digits, follows `head`."""

    instruction: Instruction
    head: Digits | None = None  # none where it builds the whole number
    skip: int = 0
    ending: Digits | None = None  # that it builds on, if it is that ending's own

    def result(self, by_rule: Digits) -> Digits:
        if self.head is None:
            return by_rule
        return followed_by(self.head, by_rule.value[self.skip :])


def offers(rules: DeweyRules, stage: Stage) -> list[Offer]:
    """Those for the whole number, for what it ends on, for its last row, and for a second step."""
    on_whole = rules.instructions(stage.number) if stage.number else []
    if stage.node and not stage.node.notation.added:
        on_whole += [held for held in rules.held_by(stage.node) if held not in on_whole]
    offered = [Offer(instruction) for instruction in on_whole]
    if stage.number is None:
        return offered
    stem = stage.number.unfilled
    for ending in () if stage.row else stage.endings:
        for instruction in rules.instructions(ending):
            offered.append(Offer(instruction, stem, len(ending.stem), ending))
    for notation in () if stage.row else (stage.number, *stage.endings):
        offered += [Offer(instruction, stem) for instruction in rules.open_instructions(notation)]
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

    Take 016.759, which was made by adding 759 to 016. So it ends on 759. To add T2--44, the
    instruction at 759 is offered. By its own rule it gives 759.4, which is what the ending has
    `grown` into. Those first three digits are in the number already, so the offer says to `skip`
    them, and the result is 016.7594.
    """
    for offer in offers(rules, stage):
        instruction = offer.instruction
        rule = instruction.rule
        if not rule.allows(source):
            continue
        by_rule = rule.result(source)
        result = offer.result(by_rule)
        grown = [by_rule] if offer.ending else []
        doubts = list(counter_examples_among(rules, [result, *grown]))
        doubts = doubts or list(_too_long(instruction, by_rule))
        doubts += _against_instruction(rules, instruction, by_rule)
        doubts += unapplied_notes(rules, stage, source, is_subdivision=False)

        node = rules.node(result)
        rows = rules.rows_after(instruction)
        says_what_follows = bool(rows or rule.then or rule.goes_on)
        if not says_what_follows:
            rows = rules.rows(node) or _rows_brought_by(rules, source)
        is_subdivided = stage.is_subdivided or "1" in (source.table, by_rule.table)
        last = instruction if says_what_follows else rules.governing(rules.node(source))
        endings = endings_of(rules, source)
        after = Stage(result, node, rows, is_subdivided, endings, is_built=True, last=last)
        yield AddStep(result, after, doubts, instruction, grown)


def _too_long(instruction: Instruction, by_rule: Digits) -> Iterator[Doubt]:
    rule, holder = instruction
    longest = longest_result(rule)
    if longest and len(by_rule.value) > longest:
        yield Doubt("past-examples", holder, rule.field)


def _against_instruction(
    rules: DeweyRules, instruction: Instruction, by_rule: Digits
) -> Iterator[Doubt]:
    rule, holder = instruction
    if wrong_examples(rule.field, rules.locales):
        yield Doubt("examples", holder)
    for moved, field in rules.relocations(holder).items():
        if str(by_rule).startswith(moved):
            yield Doubt("relocated", holder, field)


def _rows_brought_by(rules: DeweyRules, source: Digits) -> list[AddTableRow]:
    """A source loses its filler zeros when it is added, and with them the rows that need them."""
    rows = rules.rows(class_for_rows(rules, source))
    return [row for row in rows if row.follows or source == source.unfilled]


def by_row(rules: DeweyRules, stage: Stage, digits: str) -> Iterator[AddStep]:
    if stage.number is None:
        return
    holding = [row for row in stage.rows if row.holds(digits)]
    leading = [row for row in stage.rows if any(rule.base.value == digits for rule in row.rules)]
    # The narrowest row gives the meaning, and a table may repeat in another what it adds to.
    holding.sort(key=lambda row: (not row.is_single, -len(row.first)))
    for row in holding or leading:
        result = followed_by(head_for(row, stage), digits)
        after = Stage(
            result,
            rules.node(result),
            rows=[],
            is_subdivided=stage.is_subdivided or bool(row.zeros),
            endings=grown_endings(stage, result),
            row=row,
            row_digits=digits,
            row_table=tuple(stage.rows),
        )
        doubts = [
            *_against_row(row),
            *_nearer_than_row(rules, stage, row, after),
            *counter_examples_among(rules, [result]),
            *unapplied_notes(rules, stage, None, is_subdivision=bool(row.zeros)),
        ]
        yield AddStep(result, after, doubts, row)


def _against_row(row: AddTableRow) -> Iterator[Doubt]:
    if row.is_invalid:
        yield Doubt("invalid-row", row.holder)
    if row.is_assumed:
        yield Doubt("table-assumed", row.holder)
    if row.zeros and row.caveat:
        yield quoting(row.caveat)


def _nearer_than_row(
    rules: DeweyRules, stage: Stage, row: AddTableRow, after: Stage
) -> Iterator[Doubt]:
    """A span or an instruction that gives these digits another use.

    973.01-973.09 is for standard subdivisions, so 973 takes neither the row 003 nor the period 03.
    T3B--09 has an instruction for 091-099, so it does not take the period 7.
    """
    assert after.number
    stated = [] if stage.is_subdivided else stated_zeros(rules, stage)
    is_in_span = any(digits_after_zeros(zeros.prefix, after.number) for zeros in stated)
    if stated and stated[0].shown_by and is_in_span != bool(row.zeros):
        yield Doubt("nearer", stated[0].shown_by)
    for ending, grown in zip(stage.endings, after.endings, strict=True):
        for rule, holder in rules.instructions(ending):
            if holder is not row.holder and rule.source(grown):
                yield Doubt("nearer", holder)
