"""What a built Dewey number is made of. Where the records allow two readings, they prove none."""

from collections.abc import Iterator
from typing import NamedTuple

from renderer.arithmetic.dewey import Row, Schedules
from renderer.arithmetic.digits import Digits
from renderer.schedule.model import Node

_MOST_PARTS = 6


class AddedRow(NamedTuple):
    row: Row
    digits: str


Parts = tuple[Node | AddedRow, ...]


def analysed(schedules: Schedules, built: Digits) -> Parts:
    """The class and each piece after it. Nothing, unless every digit is accounted for."""
    found = list(_readings(schedules, built, _MOST_PARTS))
    is_one = found and all(each == found[0] for each in found)
    return found[0] if is_one and len(found[0]) > 1 else ()


def _readings(schedules: Schedules, built: Digits, room: int) -> Iterator[Parts]:
    around = schedules.around(built)
    if not room or (around and around.is_invalid):
        return
    if own := schedules.node(built):
        yield (own,)
        return
    digits = built.value
    prefixes = [Digits(digits[:end], built.table) for end in range(len(digits) - 1, 0, -1)]
    for base in prefixes:
        ends_on_zero = not base.table and base.value[3:].endswith("0")
        node = None if ends_on_zero else schedules.node(base)
        for instruction in schedules.instructions(base):
            source = instruction.rule.source(built) if instruction.rule.base == base else None
            if source and str(built) not in schedules.relocations(instruction.holder):
                for rest in _readings(schedules, source, room - 1):
                    yield (node or instruction.holder, *rest)
        is_padded = not base.table and len(base.value) < 3
        if node and not is_padded:
            yield from ((node, *rest) for rest in _by_rows(schedules, base, built, room))
        if node and base.value == base.stem:  # the deepest class that the number starts with
            yield from ((node, *rest) for rest in _by_zeros(schedules, base, built, room))
            return


def _by_rows(schedules: Schedules, base: Digits, built: Digits, room: int) -> Iterator[Parts]:
    rest = built.value[len(base.value) :]
    for row in (each for each in schedules.rows(base) if not each.is_invalid):
        if rest == row.first == row.last:
            yield (AddedRow(row, rest),)
        for rule in row.rules:
            if source := rule.source(Digits(rest, rule.base.table)):
                added = AddedRow(row, rule.base.value)
                yield from ((added, *parts) for parts in _readings(schedules, source, room - 1))


def _by_zeros(schedules: Schedules, base: Digits, built: Digits, room: int) -> Iterator[Parts]:
    for zeros in () if base.table == "1" else schedules.zeros(base):
        rest = built.value.removeprefix(zeros.prefix)
        if rest != built.value and rest[:1] not in ("", "0"):
            yield from _readings(schedules, Digits("0" + rest, "1"), room - 1)
