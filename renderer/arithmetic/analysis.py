"""What a built Dewey number is made of. Where the records allow two analyses, they prove none."""

from collections.abc import Iterator
from typing import NamedTuple

from renderer.arithmetic.dewey import AddTableRow, DeweyRules
from renderer.arithmetic.digits import Digits
from renderer.schedule.node import Node

_MOST_PARTS = 6


class AddedRow(NamedTuple):
    row: AddTableRow
    digits: str


Analysis = tuple[Node | AddedRow, ...]  # a class, and each piece that was added to it


def analysed(rules: DeweyRules, built: Digits) -> Analysis:
    """Nothing, unless every digit is accounted for, and in one way only."""
    analyses = list(_analyses(rules, built, _MOST_PARTS))
    if not analyses or any(other != analyses[0] for other in analyses):
        return ()
    return analyses[0] if len(analyses[0]) > 1 else ()


def _analyses(rules: DeweyRules, built: Digits, room: int) -> Iterator[Analysis]:
    """Every way to make a number of at most `room` parts. The longest base is tried first."""
    around = rules.around(built)
    if not room or (around and around.is_invalid):
        return
    if itself := rules.node(built):
        yield (itself,)
        return
    for length in range(len(built.value) - 1, 0, -1):
        base = Digits(built.value[:length], built.table)
        ends_on_zero = not base.table and base.value[3:].endswith("0")  # 598.60 is no class
        node = None if ends_on_zero else rules.node(base)
        yield from _by_instructions(rules, base, node, built, room)
        if node is None:
            continue
        if base.value == base.padded:
            for rest in _by_rows(rules, base, built, room):
                yield (node, *rest)
        if base.value == base.stem:  # the deepest class that the number starts with
            for rest in _by_zeros(rules, base, built, room):
                yield (node, *rest)
            return


def _by_instructions(
    rules: DeweyRules, base: Digits, node: Node | None, built: Digits, room: int
) -> Iterator[Analysis]:
    for rule, holder in rules.instructions(base):
        source = rule.source(built)
        if rule.base != base or source is None or str(built) in rules.relocations(holder):
            continue
        for rest in _analyses(rules, source, room - 1):
            yield (node or holder, *rest)


def _by_rows(rules: DeweyRules, base: Digits, built: Digits, room: int) -> Iterator[Analysis]:
    added = built.value.removeprefix(base.value)
    for row in rules.rows(base):
        if row.is_invalid:
            continue
        if added == row.first == row.last:
            yield (AddedRow(row, added),)
        for rule in row.rules:
            if source := rule.source(Digits(added, rule.base.table)):
                for rest in _analyses(rules, source, room - 1):
                    yield (AddedRow(row, rule.base.value), *rest)


def _by_zeros(rules: DeweyRules, base: Digits, built: Digits, room: int) -> Iterator[Analysis]:
    if base.table == "1":  # a standard subdivision takes no other
        return
    for zeros in rules.zeros(base):
        added = built.value.removeprefix(zeros.prefix)
        if added != built.value and added[:1] not in ("", "0"):
            yield from _analyses(rules, Digits("0" + added, table="1"), room - 1)
