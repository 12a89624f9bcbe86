"""Take out of a row's public cells what a mark, or an answer, keeps for staff."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from renderer.readers.sheets.grids.grid import GridRow
from renderer.readers.sheets.reading.decisions import Column, Table
from renderer.readers.sheets.reading.marks import Split
from renderer.readers.sheets.reading.sheet_parts import TableParts

_TEXTS_REMEMBERED = 256  # a level, or a kind of note, is repeated row after row


class Screened(NamedTuple):
    row: GridRow  # with the withheld words in each cell's `for_staff`
    marked: list[Column]  # those whose cell has a mark
    is_withheld: bool  # a mark takes its number or its whole caption, which stay in their cells


class Screen:
    def __init__(self, table: Table) -> None:
        stated = table.sheet.stated
        self._heeds_marks = stated.get("marks") != "public"
        self._split_at_marks = lru_cache(_TEXTS_REMEMBERED)(stated.marks.split)
        self._signs = tuple(table.signs_for_staff)
        self._answers = stated.statements.parts
        self._parts = TableParts(table)
        self._columns = [column for column in table.columns if column.is_public_text]

    def screened(self, row: GridRow) -> Screened:
        changed = {}
        marked = []
        is_withheld = False
        for column in self._columns:
            cell = row.cell(column.index)
            if not cell.text:
                continue
            answer = self._answers and self._answers.audience(self._parts.cell(row, column))
            public, withheld = self._split(cell.text, column, answer or None)
            if not withheld:
                continue
            if not answer:
                marked.append(column)
            is_number = column.meaning.value == "number" and len(row.cells) > 1  # else, a band
            if is_number or (_names_row(column) and not public):
                is_withheld = True
            else:
                changed[column.index] = replace(cell, text=public, for_staff=withheld)
        if changed:
            row = replace(row, cells=row.cells | changed)
        return Screened(row, marked, is_withheld)

    def _split(self, text: str, column: Column, answer: str | None) -> Split:
        if answer == "staff":
            return Split("", text)
        if answer or not self._heeds_marks:
            return Split(text, "")
        if text.endswith(self._signs):
            return Split("", text)
        return self._split_at_marks(text, _names_row(column))


def _names_row(column: Column) -> bool:
    return column.means.gives_captions or column.means.gives_numbers
