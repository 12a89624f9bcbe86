"""LCC's tables, worked out for one class: `.x` tables, and numeric ones whose base is stated."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from renderer.arithmetic.fields import Fields
from renderer.marc.emphasis import plain
from renderer.schedule.heading import parse_heading
from renderer.schedule.model import Node, Schedule, caption_of
from renderer.schemes.notation import Number

LCC = "lcc"
_CUTTER = re.compile(r"(?<=\d)\.?[A-Z]\d+")
_WHOLE = re.compile(r"(\d+)(.*)")


class Row(NamedTuple):
    number: Number
    caption: str
    above: tuple[str, ...]  # the captions that stand over it
    lang: str
    divisions: str = ""  # the kind of secondary table that it takes


class Tables:
    def __init__(self, schedule: Schedule, lang: str, fields: Fields) -> None:
        self.schedule, self.lang, self._fields = schedule, lang, fields

    def rows(self, node: Node) -> list[Row]:
        """With their full numbers, in shelf order. Nothing where the rule is not known."""
        holder = None if node.notation.table else self._holder(node)
        if holder is None:
            return []
        named = self._fields(holder, "762")
        if len(named) > 1 or any(field.has("i") for field in named):
            return []  # the schedule modifies the table, or several apply in turn
        rows = [*self._external(named[0].get("z"))] if named else [*self._internal(holder, "")]
        worked = [
            *self._by_cutter(node, rows),
            *(self._by_base(node, rows) if holder is node else ()),
        ]
        return sorted(worked, key=lambda row: node.scheme.bounds(row.number)[0])

    def reached(self, key: str, found: Node | None) -> tuple[Node, list[Row]] | None:
        """The class whose table holds a call number, and the rows, broadest first."""
        for node in self._owners(key, found):
            rows, bounds = self.rows(node), node.scheme.bounds
            has_second_cutters = any(
                bounds(row.number)[0].startswith(node.low + " ") for row in rows
            )
            holding = [
                row
                for row in rows
                for low, high in [bounds(row.number)]
                if low <= key <= high and (low == key or low != node.low or not has_second_cutters)
            ]
            if holding:
                primary = [row for row in holding[:-1] if row.divisions]
                return node, [*primary, holding[-1]]
        return None

    def _owners(self, key: str, found: Node | None) -> Iterator[Node]:
        """A digit lengthens a Cutter only where a class fixes that Cutter."""
        if found and (found.low == key or _CUTTER.search(found.notation.start)):
            yield found
            if not found.notation.end:
                return
        for end in range(len(key) - 1, 0, -1):
            if key[end - 1 : end + 1].isdigit() and re.search(r" [A-Z]\d+$", key[:end]):
                node = self.schedule.narrowest(LCC, key[:end], key[:end])
                if node and node.low == key[:end]:
                    yield node
        if found:
            yield found

    def _holder(self, node: Node) -> Node | None:
        """A heading's table is for each Cutter under it, and not for their subdivisions."""
        for each in (node, *node.ancestors()):
            if each is not node and not each.notation.end and _CUTTER.search(each.notation.start):
                return None
            if self._fields(each, "762", "763"):
                return each
        return None

    def _external(self, table: str) -> Iterator[Row]:
        for node in self.schedule.shelves.get((LCC, table), []) if table else ():
            record, kinds = caption_of(node, self.lang), self._fields(node, "766")
            kind = kinds[0].get("y") if kinds else ""
            if not node.is_invalid:
                above = tuple(record.captions_above)
                yield Row(node.notation, plain(record.caption), above, record.lang, kind)

    def _internal(self, holder: Node, divisions: str) -> Iterator[Row]:
        fields, lang = self._fields(holder, "763"), caption_of(holder, self.lang).lang
        kinds = {field.get("z"): field.all("y") for field in fields if field.has("y")}
        for field in fields:
            own = field.all("y") or kinds.get(field.get("z"), [""])
            number, caption, above, _ = parse_heading(field)
            if number and field.ind1 in "13" and divisions in own:
                number = Number(number.start, number.end)
                yield Row(number, plain(caption), tuple(map(plain, above)), lang)

    def _by_cutter(self, node: Node, rows: list[Row]) -> Iterator[Row]:
        own = node.notation.start
        cutters = _CUTTER.findall(own)
        if not (cutters and own.endswith(cutters[-1])):
            return
        for row in rows:
            start, end = row.number.start, node.scheme.full_end(row.number)
            is_third = len(cutters) > 1 and re.search("[A-Z]", start[2:])
            if start.startswith(".x") and end[:2] in ("", ".x") and not is_third:
                yield row._replace(number=Number(own + start[2:], end and own + end[2:]))

    def _by_base(self, node: Node, rows: list[Row]) -> Iterator[Row]:
        bases = {plain(field.get("b")) for field in self._fields(node, "761") if field.has("b")}
        base = re.fullmatch(r"[A-Z]*(\d+)\.?", bases.pop()) if len(bases) == 1 else None
        if base is None:
            return
        letters = next(re.finditer("[A-Z]*", node.notation.start))[0]
        for row in rows:
            if (first := _WHOLE.fullmatch(row.number.start)) is None:
                continue
            yield _added(row, letters, int(base[1]), node)
            for inner in self._internal(node, row.divisions) if row.divisions else ():
                if _WHOLE.fullmatch(inner.number.start):
                    inner = inner._replace(above=(*row.above, row.caption, *inner.above))
                    yield _added(inner, letters, int(base[1]) + int(first[1]) - 1, node)


def _added(row: Row, letters: str, base: int, node: Node) -> Row:
    """Whole numbers add up. A row keeps its decimals and its Cutter."""
    ends = (_WHOLE.fullmatch(end) for end in (row.number.start, node.scheme.full_end(row.number)))
    start, end = (f"{letters}{base + int(each[1])}{each[2]}" if each else "" for each in ends)
    return row._replace(number=Number(start, end))
