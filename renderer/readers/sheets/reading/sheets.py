"""Read one sheet as far as it can be read by itself: its tables, their columns and their rows."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from renderer.language.translation import N_
from renderer.problems import Origin, problem
from renderer.readers.decision import Decision, as_stated, sure
from renderer.readers.sheets.grids.grid import Grid
from renderer.readers.sheets.grids.text import lines_of, text_grid
from renderer.readers.sheets.reading.cell_patterns import opens_with_number
from renderer.readers.sheets.reading.column_pins import Pins
from renderer.readers.sheets.reading.columns import read_columns
from renderer.readers.sheets.reading.decisions import Sheet, Table
from renderer.readers.sheets.reading.lines import read_lines
from renderer.readers.sheets.reading.separators import plan_separator
from renderer.readers.sheets.reading.sheet_parts import parts_of
from renderer.readers.sheets.reading.tables import find_tables, may_be_header, merit_as_header
from renderer.readers.statements import Stated, Statements
from renderer.readers.thresholds import TITLE_ROWS

NO_TABLE = sure("ignore", N_("it has no table of numbers and captions"))

_FEW_ROWS = 2


def read_text(text: str, origin: Origin, is_named: bool, statements: Statements) -> Sheet:
    stated = statements.about(origin.file)
    lines, declared = lines_of(text)
    if declared:
        separator = sure(declared, N_("its first line says so"))
    else:
        merit = partial(merit_as_header, stated=stated)
        separator = plan_separator(lines, stated.get("separator"), merit)
    sheet = read_grid(text_grid(lines, separator.value), origin, is_named, statements)
    sheet.separator = separator
    return sheet


def read_grid(grid: Grid, origin: Origin, is_named: bool, statements: Statements) -> Sheet:
    origin = origin._replace(sheet=grid.sheet, unit="row")
    return _read(Sheet(origin, grid, statements.about(origin.file, grid.sheet), is_named))


def read_again(sheet: Sheet, supposed: Mapping[str, Any]) -> Sheet:
    """As it would be read if the settings also said this."""
    return _read(supposing(sheet, supposed))


def supposing(sheet: Sheet, supposed: Mapping[str, Any]) -> Sheet:
    """A copy that is not read yet."""
    origin = sheet.origin
    stated = Stated(
        sheet.stated.statements, origin.file, origin.sheet, {**sheet.assumed, **supposed}
    )
    return Sheet(origin, sheet.grid, stated, sheet.is_named, sheet.separator)


def _read(sheet: Sheet) -> Sheet:
    statements = sheet.stated.statements
    sheet.left_out = _why_not_read(sheet)
    if sheet.left_out:
        sheet.statements_met.update(sheet.stated.statements_met())
        return sheet
    tables = find_tables(sheet)
    for table in tables:
        if read_columns(table):
            sheet.tables.append(table)
            read_lines(table)
        elif len(tables) > 1 and not sheet.stated.headings.is_for_staff(table.title):
            place = sheet.origin.place(table.header[0].position)
            sheet.problems.append(problem("table-skipped", place, count=len(table.body)))
    if not sheet.tables:
        sheet.left_out = NO_TABLE
    met = sheet.stated.statements_met(_possible_columns(sheet, tables), _collections(tables))
    sheet.statements_met.update(met)
    if statements.parts:
        keys = (key for part in parts_of(sheet) for key in statements.parts.keys_naming(part))
        sheet.statements_met.update(("parts", key) for key in keys)
    return sheet


def _possible_columns(sheet: Sheet, tables: list[Table]) -> Iterator[tuple[str, Pins | None]]:
    """All that a key of `columns` may name. Any of the first rows might have been the header."""
    for row in sheet.grid.rows[:TITLE_ROWS]:
        if may_be_header(row, sheet.stated):
            yield from ((text, None) for text in row.texts() if text)
    for table in tables:
        for column in table.columns:
            yield column.heading, column.pins
            yield column.heading, None
        for kind in table.kinds:
            yield kind, None


def _collections(tables: list[Table]) -> set[str]:
    names: set[str] = set()
    for table in tables:
        names.update(line.collection for line in table.classes)
        for column in table.holding("collection"):
            names.update(column.texts)
    return names


def may_hold_classes(sheet: Sheet) -> bool:
    """Is a sheet that could not be read worth a warning? A page of instructions is not."""
    if sheet.stated.headings.is_for_staff(sheet.origin.sheet or ""):
        return False
    numbered = [row for row in sheet.grid.rows if opens_with_number(row)]
    is_mostly_numbered = len(numbered) >= _FEW_ROWS and 2 * len(numbered) > len(sheet.grid.rows)
    return is_mostly_numbered or bool(sheet.stated.lists_sheet())


def _why_not_read(sheet: Sheet) -> Decision[str] | None:
    use = sheet.stated.get("use")
    is_listed = sheet.stated.lists_sheet()
    if use == "ignore" or (is_listed is False and not use):
        return as_stated("ignore")
    if sheet.grid.is_hidden and not is_listed:
        return sure("ignore", N_("it is hidden"))
    return None
