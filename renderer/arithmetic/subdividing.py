"""The step that adds a standard subdivision. `templates/common/subdividing.js` takes the same."""

import re
from collections.abc import Iterator

from renderer.arithmetic.dewey import DeweyRules
from renderer.arithmetic.digits import Digits, is_between
from renderer.arithmetic.stages import (
    AddStep,
    Doubt,
    Stage,
    class_for_rows,
    counter_examples_among,
    followed_by,
    grown_endings,
    head_for,
    outside_table_1,
    quoting,
    stated_zeros,
    unapplied_notes,
    zeros_brought_by,
)
from renderer.arithmetic.subdivisions import Zeros


def by_subdivision(rules: DeweyRules, stage: Stage, source: Digits) -> Iterator[AddStep]:
    """One standard subdivision is not added to another, unless a table has it as a row."""
    number = stage.number
    if number is None or source.table != "1" or not re.match("0[1-9]", source.value):
        return
    for zeros, head in _zeros_for(rules, stage, number, source):
        result = followed_by(head, zeros.prefix[len(head.value) :] + source.value[1:])
        endings = outside_table_1(stage.endings)
        grown = outside_table_1(grown_endings(stage, result))
        pairs = [(number, result), *zip(endings, grown, strict=True)]
        rivals = [
            *_rivals(rules, zeros, pairs),
            *_rival_rows(rules, stage, zeros, added=result.value[len(head.value) :]),
            *_subdivided_already(rules, stage, number),
        ]
        doubts = [*rivals[:1], *counter_examples_among(rules, [result, *grown])]
        if zeros.caveat:
            doubts.append(quoting(zeros.caveat))
        doubts += unapplied_notes(rules, stage, source, is_subdivision=True)
        rows = rules.rows(class_for_rows(rules, source))
        node = rules.node(result)
        after = Stage(result, node, rows, is_subdivided=True, endings=[source], is_built=True)
        yield AddStep(result, after, doubts, zeros, grown)


def _zeros_for(
    rules: DeweyRules, stage: Stage, number: Digits, source: Digits
) -> list[tuple[Zeros, Digits]]:
    """Each with the digits that it follows. The nearest statement wins; a table stands furthest."""
    of_rows = _zeros_of_rows(stage, source)
    if stage.is_subdivided:
        return list(of_rows.values())
    if stated := stated_zeros(rules, stage):
        return [(zeros, number.unfilled) for zeros in stated]
    for zeros in _zeros_shown(rules, stage, number):
        if zeros.shown_by or not of_rows:  # single entries that belie a table give a second number
            of_rows.setdefault(zeros.prefix, (zeros, number.unfilled))
    return list(of_rows.values())


def _zeros_of_rows(stage: Stage, source: Digits) -> dict[str, tuple[Zeros, Digits]]:
    by_prefix = {}
    for row in stage.rows:
        is_its_row = row.holds(row.zeros + source.value[1:])
        if not row.zeros or (stage.is_subdivided and not is_its_row):
            continue
        head = head_for(row, stage)
        prefix = head.value + row.zeros
        caveat = row.caveat if is_its_row else None
        if caveat or prefix not in by_prefix:
            by_prefix[prefix] = Zeros(prefix, row.holder, caveat=caveat), head
    return by_prefix


def _zeros_shown(rules: DeweyRules, stage: Stage, number: Digits) -> list[Zeros]:
    """Where nothing states them: by single entries, or else by what one zero is taken for."""
    endings = outside_table_1(stage.endings)
    for digits in (number, *endings):
        zeros = zeros_brought_by(rules, digits, number)
        if not zeros[0].is_by_default:
            return zeros
    for ending in endings:
        for rule, holder in rules.open_instructions(ending):
            if rule.facet == "0":  # as in Table 5, where it brings a place
                return [Zeros(number.stem + "00", taken_by=holder)]
    return [Zeros(number.stem + "0")]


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
    if zeros.taken_by:
        yield Doubt("two-zeros", zeros.taken_by)


def _rival_rows(rules: DeweyRules, stage: Stage, zeros: Zeros, added: str) -> Iterator[Doubt]:
    """A table or an instruction that governs these digits, and does not give them to Table 1."""
    assert stage.number
    if zeros.is_stated and rules.subdivisions.zeros(stage.number)[0].is_stated:
        return  # the number's own span is nearer than any table
    in_table = stage.row_digits + added
    for row in (*stage.rows, *stage.row_table):
        is_finer = len(row.first) > len(stage.row_digits)
        if is_finer and not row.zeros and is_between(in_table, row.first, row.last):
            yield Doubt("table-meaning", row.holder, row.caption)
    for row in stage.rows:
        if row.zeros and row.is_assumed and not zeros.is_stated:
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
    for node in filter(None, map(rules.node, (number, *stage.endings))):
        if rules.subdivisions.is_one(node):
            yield Doubt("twice", node)
