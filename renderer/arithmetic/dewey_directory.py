"""Where a Dewey schedule's instructions and add tables are, so that no question reads it all.

Each key leads to the positions of some classes:

    base 338.17      those with an instruction that adds to this number
    table 616.1      those that hold an add table, and whose number starts so
    rows 812         those whose records have the rows of the table held at this position
    pointer 616.1    those that send a classifier to the table at this number
    never 780.089166 those with an instruction that gives this number as a counter-example
"""

from collections import defaultdict
from collections.abc import Iterator

from renderer.arithmetic.digits import Digits, coded_digits
from renderer.arithmetic.rules import counter_examples, rules_of
from renderer.marc.record import Field
from renderer.schedule.directory import Directory
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schemes.ddc import DDC

POINTING_TAGS = ("683", "761", "762", "764")


def directory(schedule: Schedule) -> Directory:
    def rows() -> list[tuple[str, list[int]]]:
        positions: dict[str, set[int]] = defaultdict(set)
        for node in schedule.classes[DDC].values():
            for key, listed in _listings(node):
                positions[key].add(listed.index)
        return sorted((key, sorted(listed)) for key, listed in positions.items())

    return schedule.directory("instructions", rows)


def numbers_pointed_to(fields: list[Field]) -> set[Digits]:
    """Those named in prose, as in "add as instructed under 616.1-616.9"."""
    named = set()
    for field in fields:
        if not field.has("b") and field.all("adx"):
            named |= {digits for code, digits in coded_digits(field) if code in "adx"}
    return named


def holder_of(row: Node) -> Node | None:
    """The class whose add table a row is in."""
    return next((node for node in row.ancestors() if not node.notation.added), None)


def _listings(node: Node) -> Iterator[tuple[str, Node]]:
    for record in node.records:
        for field in record.marc.fields("761", "763") if record.marc.has_subfield("n") else ():
            for wrong in counter_examples(field):
                yield f"never {wrong}", node
    if node.notation.added:
        if holder := holder_of(node):
            yield from _table_listings(holder, node)
        return
    for record in node.records:
        marc = record.marc
        if not marc.has("763", *POINTING_TAGS):
            continue
        if marc.has("763"):
            yield from _table_listings(node, node)
        for field in marc.fields("761"):
            for rule in rules_of(field, locales=()):  # a library's words do not change a base
                yield f"base {rule.base}", node
        for start in numbers_pointed_to(marc.fields(*POINTING_TAGS)):
            if start != Digits.first_of(node.notation):
                yield f"pointer {start}", node


def _table_listings(holder: Node, with_rows: Node) -> Iterator[tuple[str, Node]]:
    yield f"rows {holder.index}", with_rows
    yield f"table {Digits.first_of(holder.notation)}", holder
