"""Tables for Excel, as CSV or as a workbook. No cell becomes a formula, a date or a number."""

import csv
import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from renderer.converting.flat_list import disarmed
from renderer.language.translation import Translator
from renderer.problems import printable

_WIDEST = 60  # characters
_LONGEST_CELL = 32_767
_MOST_ROWS = 1_048_575  # under the header. The rest go to another sheet
_ROWS_MEASURED = 1000


class Code(str):
    """A text that Excel would take for a number or a date, such as `004` or `3-9`."""


class Marked(NamedTuple):
    """A text whose parts have their own formats in a workbook."""

    text: str
    parts: Sequence[tuple[Mapping[str, object], str]]


Cell = str | int | Marked


class Spreadsheet(NamedTuple):
    name: str
    headings: Sequence[str]
    rows: Iterable[Sequence[Cell]]


def with_exported(
    sheet: Spreadsheet, exported: Callable[[], Iterable[Mapping[str, str]]]
) -> Spreadsheet:
    """Each row goes on with all that an export says of its copy.

    `exported` gives that by heading, for each row. It is called twice, so that nothing is kept.
    """
    added = list(dict.fromkeys(chain.from_iterable(exported())))
    rows = (
        [*row, *(_exported_cell(columns.get(heading, "")) for heading in added)]
        for row, columns in zip(sheet.rows, exported(), strict=True)
    )
    names = [f"{name} (2)" if name in sheet.headings else printable(name) for name in added]
    return Spreadsheet(sheet.name, [*sheet.headings, *names], rows)


def _exported_cell(cell: str) -> str:
    cell = cell if cell.isprintable() else printable(cell)
    return Code(cell) if cell[:1].isdigit() else cell


def as_csv(sheet: Spreadsheet, _: Translator, separator: str | None = None) -> str:
    """Its separator is by default the one that Excel expects in that language."""
    buffer = io.StringIO()
    buffer.write("\ufeff")  # without the mark, Excel does not read UTF-8
    # Translators: the character that Excel expects between the cells of a CSV file.
    writer = csv.writer(buffer, delimiter=separator or _(","), quoting=csv.QUOTE_ALL)
    for row in chain([sheet.headings], sheet.rows):
        writer.writerow(map(_for_csv, row))
    return buffer.getvalue()


def _for_csv(cell: Cell) -> str:
    """A tab, unseen, keeps a code from being converted."""
    text = _text_of(cell)
    harmless = disarmed(text)
    if text and isinstance(cell, Code) and harmless == text:
        return "\t" + text
    return harmless


def _text_of(cell: Cell) -> str:
    return cell.text if isinstance(cell, Marked) else str(cell)


def as_workbook(sheets: Iterable[Spreadsheet]) -> bytes:
    import xlsxwriter

    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"constant_memory": True}) as book:
        writer = _WorkbookWriter(book)
        for sheet in sheets:
            writer.add(sheet)
    return buffer.getvalue()


class _WorkbookWriter:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._text = book.add_format({"num_format": "@", "text_wrap": True, "valign": "top"})
        self._count = book.add_format({"num_format": "#,##0", "valign": "top"})
        self._heading = book.add_format({"num_format": "@", "bold": True, "bottom": 1})

    def add(self, sheet: Spreadsheet) -> None:
        rows = iter(sheet.rows)
        self._fill(sheet.name, sheet.headings, islice(rows, _MOST_ROWS))
        for number, first in enumerate(rows, 2):
            rest = chain([first], islice(rows, _MOST_ROWS - 1))
            self._fill(f"{sheet.name} {number}", sheet.headings, rest)

    def _fill(self, name: str, headings: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
        sheet = self._book.add_worksheet(name)
        start = list(islice(rows, _ROWS_MEASURED))
        for column, heading in enumerate(headings):
            width = max(len(_text_of(row[column])) for row in (headings, *start)) + 3
            sheet.set_column(column, column, min(width, _WIDEST), self._text)
            sheet.write_string(0, column, heading, self._heading)
        count = 0
        for count, row in enumerate(chain(start, rows), 1):
            for column, cell in enumerate(row):
                self._write(sheet, count, column, cell)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, count, len(headings) - 1)

    def _write(self, sheet: Any, row: int, column: int, cell: Cell) -> None:
        if isinstance(cell, int):
            sheet.write_number(row, column, cell, self._count)
        elif isinstance(cell, Marked) and len(cell.parts) > 1 and len(cell.text) < _LONGEST_CELL:
            formats_and_texts = []
            for style, text in cell.parts:
                formats_and_texts += [self._book.add_format(style), text]
            sheet.write_rich_string(row, column, *formats_and_texts, self._text)
        elif text := _text_of(cell):
            sheet.write_string(row, column, text, self._text)
