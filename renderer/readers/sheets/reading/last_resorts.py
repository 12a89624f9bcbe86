"""A table with no numbers, or with unknown headings, is the plan only for want of another."""

from renderer.column_meanings import NUMBERS
from renderer.problems import problem
from renderer.readers.sheets.reading.decisions import Sheet
from renderer.readers.sheets.reading.likely_columns import as_likely_read
from renderer.readers.sheets.reading.sheets import NO_TABLE


def settle_last_resorts(sheets: dict[str, list[Sheet]], has_classes: bool) -> None:
    """`sheets` are by file. `has_classes` says that other kinds of file have given some."""
    numbered = {name for name, of_file in sheets.items() if any(map(_has_numbers, of_file))}
    has_better = has_classes or bool(numbered)
    for name, of_file in sheets.items():
        is_asked_for = any(sheet.is_named for sheet in of_file)
        if name in numbered or (has_better and not is_asked_for):
            for sheet in of_file:
                _drop_unnumbered(sheet)
        elif not any(sheet.tables for sheet in of_file) and (fullest := fullest_unread(of_file)):
            of_file[of_file.index(fullest)] = as_likely_read(fullest)


def fullest_unread(sheets: list[Sheet]) -> Sheet | None:
    unread = [sheet for sheet in sheets if sheet.left_out == NO_TABLE]
    return max(unread, key=lambda sheet: len(sheet.grid.rows), default=None)


def _has_numbers(sheet: Sheet) -> bool:
    return any(table.holding(*NUMBERS) for table in sheet.tables)


def _drop_unnumbered(sheet: Sheet) -> None:
    unnumbered = [table for table in sheet.tables if not table.holding(*NUMBERS)]
    sheet.tables = [table for table in sheet.tables if table not in unnumbered]
    if unnumbered and not sheet.tables:
        sheet.left_out = NO_TABLE
        return
    for table in unnumbered:
        place = sheet.origin.place(table.header[0].position)
        sheet.problems.append(problem("table-skipped", place, count=len(table.body)))
