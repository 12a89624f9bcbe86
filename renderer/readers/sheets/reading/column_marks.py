"""Marks for staff that are about a whole column: its second heading, or its footnote.

    Number  Caption  Definition    Examples*
                     (staff only)
    100     Boats    Ask Marie     Ask Paul
    * Do not publish

Either counts as a group heading would. One that only has a word for staff is a doubt.
A cell that ends with the footnote's sign is marked too.
"""

import re

from renderer.column_meanings import CAPTIONS, NUMBERS
from renderer.readers.sheets.grids.grid import GridRow
from renderer.readers.sheets.reading.cell_patterns import is_number_like
from renderer.readers.sheets.reading.decisions import Column, Table
from renderer.readers.sheets.reading.headings import comparable
from renderer.readers.sheets.reading.marks import Strength

_SIGN = re.compile(r"\*+|[†‡¹²³]|\(\d\)|\[\d\]")
_HEADS_ROWS = (*NUMBERS, *CAPTIONS, "level")  # a mark alone in such a column is a band


def read_column_marks(table: Table) -> None:
    """Their rows are taken out of the table's body."""
    if not (table.header and table.body):
        return
    taken = {*_second_heading(table), *_footnotes(table)}
    if taken:
        table.body = [row for row in table.body if row.position not in taken]
        for column in table.columns:
            column.texts[:] = [text for row in table.body if (text := row.text(column.index))]


def _second_heading(table: Table) -> list[int]:
    row = table.body[0]
    stated = table.sheet.stated
    if any(is_number_like(text) and not stated.marks.strength(text) for text in row.texts()):
        return []
    filled = [column for column in table.columns if column.index in row.cells]
    heads = [column for column in filled if column.parsed_heading.meaning in _HEADS_ROWS]
    captions = [row.text(column.index) for column in heads]
    if not all(text.startswith(("(", "[")) or text.islower() for text in captions):
        return []
    notes = {column: row.text(column.index) for column in filled if column not in heads}
    marked = [column for column in notes if stated.headings.read(notes[column]).is_for_staff]
    for column in marked:
        if stated.marks.of_heading(notes[column]):
            _head_for_staff(column, notes[column])
        else:  # "Staff recruitment is classed with management"
            column.footnote = notes[column]
    return [row.position] if marked else []


def _footnotes(table: Table) -> list[int]:
    stated = table.sheet.stated
    headed = [column for column in table.columns if column.heading]
    columns = [column for column in headed if column.parsed_heading.meaning not in NUMBERS]
    taken = []
    for row in table.sheet.grid.rows:
        text = _as_footnote(row)
        if not (text and stated.headings.read(text).is_for_staff) or row in table.header:
            continue
        about = [
            column
            for column in columns
            if _has_sign_of(text, column) or _names(text, column, table)
        ]
        for column in about:
            column.footnote = text
            if _has_sign_of(text, column) and stated.marks.strength(text) > Strength.WEAK:
                _head_for_staff(column, text)
        sign = _sign_of(text) if stated.marks.strength(text) > Strength.WEAK else ""
        is_in_cells = sign and any(_is_in_a_cell(sign, column) for column in columns)
        if is_in_cells:
            table.signs_for_staff.append(sign)
        if about or is_in_cells:
            taken.append(row.position)
            table.preamble = table.preamble.replace(text, "")  # it is not about the whole table
    return taken


def _as_footnote(row: GridRow) -> str:
    """A text alone in its row, or after a sign."""
    if len(row.cells) > 2:
        return ""
    texts = [row.text(index) for index in sorted(row.cells)]
    return " ".join(texts) if len(texts) == 1 or _SIGN.fullmatch(texts[0]) else ""


def _sign_of(footnote: str) -> str:
    sign = _SIGN.match(footnote.lstrip("(")) or _SIGN.match(footnote)
    is_emphasis = sign and footnote.endswith(sign[0])  # a band, as "*** Staff only ***" is
    return sign[0] if sign and not is_emphasis else ""


def _has_sign_of(footnote: str, column: Column) -> bool:
    return _sign_of(footnote) in _SIGN.findall(column.heading)


def _is_in_a_cell(sign: str, column: Column) -> bool:
    return any(text.endswith(sign) for text in column.texts)


def _names(text: str, column: Column, table: Table) -> bool:
    """As "The column Definition is for the team" does, or "Column C: staff only"."""
    if not table.sheet.stated.headings.mentions(text, "columns"):
        return False
    has_letter = re.search(rf"\s{column.letter}\b", text)
    return bool(has_letter) or f" {comparable(column.heading)} " in f" {comparable(text)} "


def _head_for_staff(column: Column, mark: str) -> None:
    column.group = mark
    column.is_named_by_heading = False
