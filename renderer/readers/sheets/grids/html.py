"""A table in HTML, which catalogues and other programs save under the name `.xls`."""

import re
from collections.abc import Iterator
from typing import Any

from renderer.readers.sheets.grids.grid import (
    Grid,
    GridRow,
    Look,
    Merge,
    Run,
    spread_merges,
    styled_cell,
)

_OPENING = re.compile(rb"(?:\xef\xbb\xbf)?\s*<")
_TABLE = re.compile(rb"<table[\s>].*?<tr[\s>]", re.IGNORECASE | re.DOTALL)
_WIDEST_CELL = 100  # columns
_TALLEST_CELL = 1000  # rows
_STRIKING_TAGS = ("s", "strike", "del")
_UNSEEN_STYLE = re.compile(r"line-through|display\s*:\s*none|visibility\s*:\s*hidden", re.I)
_CLASS_RULE = re.compile(r"\.([\w-]+)\s*\{([^{}]*)\}")


def holds_a_table(head: bytes) -> bool:
    is_marcxml = b"subfield" in head
    return bool(_OPENING.match(head) and not is_marcxml and _TABLE.search(head))


def read_html(text: str) -> list[Grid]:
    """A grid for each table, but for those that only lay out other tables."""
    from lxml import html

    page = html.document_fromstring(text.encode(), html.HTMLParser(encoding="utf-8"))
    for line_break in page.iter("br"):
        line_break.tail = " " + (line_break.tail or "")
    reader = _TableReader(styles="".join(style.text or "" for style in page.iter("style")))
    return [reader.grid(table) for table in page.xpath("//table[not(.//table)]")]


class _TableReader:
    def __init__(self, styles: str) -> None:
        rules = _CLASS_RULE.findall(styles)
        self._unseen_classes = {name for name, rule in rules if _UNSEEN_STYLE.search(rule)}

    def grid(self, table: Any) -> Grid:
        rows = []
        merges = []
        covered_to: dict[int, int] = {}  # by column: the last row that a cell above spans
        for position, source in enumerate(table.iter("tr"), 1):
            row = GridRow(position, {}, is_hidden=self._is_unseen(source))
            column = 0
            for element in source.iterchildren("td", "th"):
                while covered_to.get(column, 0) >= position:
                    column += 1
                if cell := styled_cell(self._runs(element), Look()):
                    row.cells[column] = cell
                width = _span(element.get("colspan", ""), _WIDEST_CELL)
                bottom = position + _span(element.get("rowspan", ""), _TALLEST_CELL) - 1
                if width > 1 or bottom > position:
                    merges.append(Merge(position, bottom, column, column + width - 1))
                    covered_to |= dict.fromkeys(range(column, column + width), bottom)
                column += width
            if row.cells:
                rows.append(row)
        spread_merges(rows, merges)
        return Grid(rows, hidden_columns=set(self._hidden_columns(table)))

    def _runs(self, cell: Any) -> list[Run]:
        seen = struck = ""
        for text, is_struck in self._texts(cell, is_struck=False):
            if is_struck:
                struck += " " + text
            else:
                seen += text
        return [(" ".join(seen.split()), False), (" ".join(struck.split()), True)]

    def _texts(self, element: Any, is_struck: bool) -> Iterator[Run]:
        is_struck = is_struck or self._is_unseen(element)
        yield element.text or "", is_struck
        for child in element:
            if isinstance(child.tag, str):  # a comment's is not
                yield from self._texts(child, is_struck)
            yield child.tail or "", is_struck

    def _hidden_columns(self, table: Any) -> Iterator[int]:
        column = 0
        for element in table.iter("col"):
            width = _span(element.get("span", ""), _WIDEST_CELL)
            if self._is_unseen(element):
                yield from range(column, column + width)
            column += width

    def _is_unseen(self, element: Any) -> bool:
        if element.tag in _STRIKING_TAGS or element.get("hidden") is not None:
            return True
        has_class = not self._unseen_classes.isdisjoint(element.get("class", "").split())
        return has_class or bool(_UNSEEN_STYLE.search(element.get("style", "")))


def _span(written: str, most: int) -> int:
    is_sound = written.isdecimal() and len(written) < 5
    return max(min(int(written), most), 1) if is_sound else 1
