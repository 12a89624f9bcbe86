"""LCC's tables, worked out for one class.

A class names a table (762) or has one in its record (763). In a *Cutter table*, `.x` stands for the
class's own Cutter: under PS3562.A316, the row `.xA6` is PS3562.A316A6. In a *numeric table*, each
row is added to a base that the class states (761): with the base 5000, the row 12 is 5012.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from renderer.arithmetic.perspective import Perspective
from renderer.marc.emphasis import plain
from renderer.schedule.heading import parse_heading
from renderer.schedule.languages import caption_of
from renderer.schedule.node import Node
from renderer.schemes.lcc import LCC
from renderer.schemes.notation import Number

_CUTTER = re.compile(r"(?<=\d)\.?[A-Z]\d+")
_ENDS_ON_CUTTER = re.compile(r" [A-Z]\d+$")  # in a key
_WHOLE_NUMBER = re.compile(r"(?P<whole>\d+)(?P<rest>.*)")
_BASE = re.compile(r"[A-Z]*(\d+)\.?")
_ROWS_IN_USE = "13"  # a 763's first indicator


class LccRow(NamedTuple):
    number: Number
    caption: str
    above: tuple[str, ...]  # the captions that stand over it
    lang: str
    divisions: str = ""  # the kind of secondary table that it takes


class LccTables:
    def __init__(self, reader: Perspective) -> None:
        self._schedule = reader.schedule
        self._lang = reader.lang
        self._fields = reader.fields_of

    def rows(self, node: Node) -> list[LccRow]:
        """With their full numbers, in shelf order. Nothing where the rule is not known."""
        holder = self._holder(node)
        if holder is None:
            return []
        named = self._fields(holder, "762")
        if len(named) > 1 or any(field.has("i") for field in named):
            return []  # several tables apply in turn, or the schedule modifies the table
        rows = self._external(named[0].get("z")) if named else self._internal(holder)
        worked_out = list(self._by_cutter(node, rows))
        if holder is node:
            worked_out += self._by_base(node, rows)
        return sorted(worked_out, key=lambda row: node.scheme.bounds(row.number)[0])

    def reached(self, key: str, around: Node | None) -> tuple[Node, list[LccRow]] | None:
        """The class whose table holds a call number's key, and the rows, broadest first."""
        for node in self._candidates(key, around):
            if holding := _rows_holding(key, node, self.rows(node)):
                *broader, narrowest = holding
                primary = [row for row in broader if row.divisions]
                return node, [*primary, narrowest]
        return None

    def _candidates(self, key: str, around: Node | None) -> Iterator[Node]:
        """A table may lengthen a Cutter, so that .A3162 is a row of .A316. A class comes first."""
        if around and (around.low == key or _CUTTER.search(around.notation.start)):
            yield around
            if not around.notation.end:
                return
        for length in range(len(key) - 1, 0, -1):
            shorter = key[:length]
            if key[length].isdigit() and _ENDS_ON_CUTTER.search(shorter):
                node = self._schedule.narrowest(LCC, shorter, shorter)
                if node and node.low == shorter:
                    yield node
        if around:
            yield around

    def _holder(self, node: Node) -> Node | None:
        """A heading's table is for each Cutter under it, and not for their subdivisions."""
        if node.notation.table:
            return None
        for holder in node.lineage():
            is_a_cutter = not holder.notation.end and _CUTTER.search(holder.notation.start)
            if is_a_cutter and holder is not node:
                return None
            if self._fields(holder, "762", "763"):
                return holder
        return None

    def _external(self, table: str) -> list[LccRow]:
        """A table whose rows are records of their own."""
        if not table:
            return []
        rows = []
        for node in self._schedule.shelf(LCC, table):
            if node.is_invalid:
                continue
            record = caption_of(node, self._lang)
            secondary = self._fields(node, "766")
            divisions = secondary[0].get("y") if secondary else ""
            above = tuple(record.captions_above)
            rows.append(LccRow(node.notation, plain(record.caption), above, record.lang, divisions))
        return rows

    def _internal(self, holder: Node, divisions: str = "") -> list[LccRow]:
        """The rows in a class's own record: the plain ones, or those for one kind of division."""
        fields = self._fields(holder, "763")
        lang = caption_of(holder, self._lang).lang
        # One row of a table may say for all what the table is for.
        divisions_by_table = {field.get("z"): field.all("y") for field in fields if field.has("y")}
        rows = []
        for field in fields:
            applies_to = field.all("y") or divisions_by_table.get(field.get("z"), [""])
            heading = parse_heading(field)
            if heading.number and field.ind1 in _ROWS_IN_USE and divisions in applies_to:
                number = Number(heading.number.start, heading.number.end)
                above = tuple(map(plain, heading.captions_above))
                rows.append(LccRow(number, plain(heading.caption), above, lang))
        return rows

    def _by_cutter(self, node: Node, rows: list[LccRow]) -> Iterator[LccRow]:
        number = node.notation.start
        cutters = _CUTTER.findall(number)
        if not (cutters and number.endswith(cutters[-1])):
            return
        for row in rows:
            start = row.number.start
            end = node.scheme.full_end(row.number)
            if not start.startswith(".x") or (end and not end.startswith(".x")):
                continue
            if len(cutters) > 1 and re.search("[A-Z]", start):
                continue  # no number has a third Cutter
            full = Number(start.replace(".x", number, 1), end.replace(".x", number, 1))
            yield row._replace(number=full)

    def _by_base(self, node: Node, rows: list[LccRow]) -> Iterator[LccRow]:
        base = self._base(node)
        if base is None:
            return
        for row in rows:
            first = _WHOLE_NUMBER.fullmatch(row.number.start)
            if first is None:
                continue
            yield _added_to(base, row, node)
            if not row.divisions:
                continue
            # A secondary table counts from the row's own first number, which is its 1.
            row_base = base + int(first["whole"]) - 1
            for inner in self._internal(node, row.divisions):
                if _WHOLE_NUMBER.fullmatch(inner.number.start):
                    above = (*row.above, row.caption, *inner.above)
                    yield _added_to(row_base, inner._replace(above=above), node)

    def _base(self, node: Node) -> int | None:
        bases = {plain(field.get("b")) for field in self._fields(node, "761") if field.has("b")}
        if len(bases) != 1:
            return None
        match = _BASE.fullmatch(bases.pop())
        return int(match[1]) if match else None


def _rows_holding(key: str, node: Node, rows: list[LccRow]) -> list[LccRow]:
    bounds = [node.scheme.bounds(row.number) for row in rows]
    has_second_cutters = any(low.startswith(node.low + " ") for low, _ in bounds)
    holding = []
    for row, (low, high) in zip(rows, bounds, strict=True):
        # Where other rows share out the second Cutters, `.x` itself holds none of them.
        is_shared_out = has_second_cutters and low == node.low and low != key
        if low <= key <= high and not is_shared_out:
            holding.append(row)
    return holding


def _added_to(base: int, row: LccRow, node: Node) -> LccRow:
    """Whole numbers add up. A row keeps its decimals and its Cutter."""
    letters = re.split("[^A-Z]", node.notation.start)[0]

    def added(notation: str) -> str:
        match = _WHOLE_NUMBER.fullmatch(notation)
        if not match:
            return ""
        return f"{letters}{base + int(match['whole'])}{match['rest']}"

    number = Number(added(row.number.start), added(node.scheme.full_end(row.number)))
    return row._replace(number=number)
