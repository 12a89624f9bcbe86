"""The parts of a sheet, as the setting `parts` knows them. See `readers/parts.py`."""

from collections.abc import Iterator
from itertools import chain
from pathlib import PurePath

from renderer.column_meanings import CAPTIONS, NUMBERS
from renderer.readers.parts import Part
from renderer.readers.sheets.grids.grid import GridRow
from renderer.readers.sheets.reading.decisions import Column, Sheet, Table


class TableParts:
    """Give it rows as the grid has them, before anything is taken out of their cells."""

    def __init__(self, table: Table) -> None:
        self._numbers = table.holding(*NUMBERS)
        self._captions = sorted(table.holding(*CAPTIONS), key=lambda column: -(column.tier or 0))
        self._texts = table.holding("text")

    def row(self, row: GridRow) -> Part:
        """Its text is its caption, and its note where each note has a row. Or else all of it."""
        texts = _texts_in(row, self._captions)[:1] + _texts_in(row, self._texts)[:1]
        return Part("row", self._number(row), " ".join(texts or sorted(filter(None, row.texts()))))

    def cell(self, row: GridRow, column: Column) -> Part:
        number = self._number(row)
        return Part("cell", number and f"{number}, {column.name}", row.text(column.index))

    def _number(self, row: GridRow) -> str:
        return "".join(_texts_in(row, self._numbers)[-1:])


def column_part(column: Column) -> Part:
    return Part("column", column.name, max(column.texts, key=len, default=""))


def table_part(table: Table) -> Part:
    """For a table further down a sheet, of which the sheet's `use` would say too much."""
    texts = [text for column in table.columns for text in column.texts]
    return Part("table", "", max(texts, key=len, default=""))


def heading_part(text: str) -> Part:
    """Of a band, or of a level that has no number."""
    return Part("heading", "", text)


def title_part(table: Table) -> Part:
    return Part("title", "", table.title)


def file_name_part(sheet: Sheet) -> Part:
    return Part("title", "", PurePath(sheet.origin.file).stem)


def parts_of(sheet: Sheet) -> Iterator[Part]:
    yield file_name_part(sheet)
    for table in sheet.tables:
        yield table_part(table)
        yield title_part(table)
        yield from map(column_part, table.columns)
        for line in table.lines:
            texts = chain(line.band.values(), [line.collection], *line.paths.values())
            yield from map(heading_part, texts)
        parts = TableParts(table)
        for row in table.body:
            yield parts.row(row)
            yield from (parts.cell(row, one) for one in table.columns if one.index in row.cells)


def _texts_in(row: GridRow, columns: list[Column]) -> list[str]:
    return [text for column in columns if (text := row.text(column.index))]
