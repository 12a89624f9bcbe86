"""A Dewey number part-way through its building, and what the records say of it at that point.

`templates/common/stages.js` is the same.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from renderer.arithmetic.dewey import AddTableRow, DeweyRules, Instruction
from renderer.arithmetic.digits import Digits
from renderer.arithmetic.subdivisions import Zeros
from renderer.arithmetic.zero_notes import ZeroNote
from renderer.marc.record import Field
from renderer.schedule.node import Node

_MOST_ENDINGS = 4


class Stage(NamedTuple):
    """A number so far, and what governs the next step.

    Its `endings` are the numbers that it ends on, nearest first. 016.821 ends on 821, which was
    added to 016, and on T3B--1, from which 821 was built. Each brings its instructions and zeros.
    """

    number: Digits | None  # a span has none: only its own instructions can start from it
    node: Node | None
    rows: list[AddTableRow]  # that may be added next
    is_subdivided: bool  # it holds notation from Table 1
    endings: Sequence[Digits] = ()
    is_built: bool = False  # by adding a class, which has lost its filler zeros
    row: AddTableRow | None = None  # the row that was added last, if any, and its digits
    row_digits: str = ""
    row_table: tuple[AddTableRow, ...] = ()  # the rows that it was chosen from
    last: Instruction | None = None  # the instruction that says what may follow


class Doubt(NamedTuple):
    kind: str  # a key of `CAUTIONS`, in `display/cautions.py`
    about: Node
    text: str | Field = ""  # a row's caption, or a note to quote


class AddStep(NamedTuple):
    result: Digits
    stage: Stage
    doubts: list[Doubt]
    by: Instruction | AddTableRow | Zeros
    grown: Sequence[Digits] = ()  # what the endings have become: 759.4, within 016.7594

    @property
    def numbers(self) -> list[Digits]:
        """Those that it makes. Each may already be a class."""
        return [self.result, *self.grown]


def start(rules: DeweyRules, number: Digits | None, node: Node | None) -> Stage:
    rows = rules.rows(class_for_rows(rules, number)) if number else []
    is_subdivided = bool(number and number.table == "1")
    endings = endings_of(rules, number)[1:] if number else []
    return Stage(number, node, rows, is_subdivided, endings, last=rules.governing(node))


def endings_of(rules: DeweyRules, number: Digits) -> list[Digits]:
    """The number itself, what it was built from, and so on."""
    endings = [number]
    for ending in endings:  # it grows as it is read
        if len(endings) < _MOST_ENDINGS:
            endings += rules.origins(rules.node(ending))
    return endings


def outside_table_1(endings: Sequence[Digits]) -> list[Digits]:
    return [ending for ending in endings if ending.table != "1"]


def digits_after_zeros(prefix: str, number: Digits) -> str:
    """With the prefix 97300, 973.003 gives 3. 973.03 and 973.0003 give nothing."""
    if not number.value.startswith(prefix):
        return ""
    rest = number.value.removeprefix(prefix)
    return "" if rest.startswith("0") else rest


def stated_zeros(rules: DeweyRules, stage: Stage) -> list[Zeros]:
    """The nearest statement: the number's own span, then an ending's, then its table's head."""
    assert stage.number
    endings = outside_table_1(stage.endings)
    for digits in (stage.number, *endings):
        zeros = zeros_brought_by(rules, digits, stage.number)
        if zeros[0].is_stated:
            return zeros
    for ending in endings:
        for note in rules.notes.over(ending):
            if note.zeros:
                return [Zeros(stage.number.stem + note.zeros, note.holder, is_stated=True)]
    return []


def zeros_brought_by(rules: DeweyRules, ending: Digits, number: Digits) -> list[Zeros]:
    """T3B--1 takes the prefix 100, so 821 takes 82100."""
    return [
        zeros._replace(prefix=number.stem + zeros.prefix.removeprefix(ending.stem))
        for zeros in rules.subdivisions.zeros(ending)
    ]


def unapplied_notes(
    rules: DeweyRules, stage: Stage, source: Digits | None, is_subdivision: bool
) -> Iterator[Doubt]:
    """On the number so far, on what is added, or above either."""
    for digits in filter(None, (stage.number, *stage.endings, source)):
        for note in rules.notes.over(digits):
            if not note.is_understood and (is_subdivision or not note.is_on_subdivisions):
                yield quoting(note)


def quoting(note: ZeroNote) -> Doubt:
    return Doubt("note", note.holder, note.field)


def counter_examples_among(rules: DeweyRules, numbers: Sequence[Digits]) -> Iterator[Doubt]:
    for holder, field in filter(None, map(rules.counter_example, numbers)):
        yield Doubt("counter-example", holder, field)


def class_for_rows(rules: DeweyRules, digits: Digits) -> Node | None:
    """In the auxiliary tables, a span may stand for numbers that have no record."""
    return rules.node(digits) or (rules.around(digits) if digits.table else None)


def head_for(row: AddTableRow, stage: Stage) -> Digits:
    """940 is 94 before a row of its instruction's table. Before any other, it is 940."""
    number = stage.number
    assert number
    if row.follows:
        return number.unfilled
    return number if stage.is_built else Digits(number.padded, number.table)


def followed_by(head: Digits, digits: str) -> Digits:
    return Digits(head.value + digits, head.table)


def grown_endings(stage: Stage, result: Digits) -> list[Digits]:
    """Each ending, followed by the digits that a step has added."""
    assert stage.number
    added = result.value[len(stage.number.stem) :]
    return [followed_by(ending.unfilled, added) for ending in stage.endings]
