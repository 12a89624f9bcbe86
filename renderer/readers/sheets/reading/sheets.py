"""Read one sheet as far as it can be read by itself: its tables, their columns and their rows."""

from functools import partial

from renderer.language.translation import N_
from renderer.problems import Origin, problem
from renderer.readers.decision import Decision, as_stated, sure
from renderer.readers.sheets.grids.grid import Grid
from renderer.readers.sheets.grids.text import lines_of, text_grid
from renderer.readers.sheets.reading.columns import read_columns
from renderer.readers.sheets.reading.decisions import Sheet
from renderer.readers.sheets.reading.lines import read_lines
from renderer.readers.sheets.reading.separators import plan_separator
from renderer.readers.sheets.reading.shapes import opens_with_number
from renderer.readers.sheets.reading.tables import find_tables, merit_as_header
from renderer.readers.statements import Statements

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
    sheet = Sheet(origin, grid, statements.about(origin.file, grid.sheet), is_named)
    sheet.left_out = _why_not_read(sheet)
    if sheet.left_out:
        return sheet
    tables = find_tables(sheet)
    for table in tables:
        if read_columns(table):
            sheet.tables.append(table)
            read_lines(table)
        elif len(tables) > 1 and not sheet.stated.headings.is_for_staff(table.title):
            place = origin.place(table.header[0].position)
            sheet.problems.append(problem("table-skipped", place, count=len(table.body)))
    if not sheet.tables:
        sheet.left_out = NO_TABLE
    return sheet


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
