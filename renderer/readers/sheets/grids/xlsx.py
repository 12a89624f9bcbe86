"""XLSX, read with openpyxl."""

import datetime
import io
import warnings
from typing import Any

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.utils.cell import range_boundaries
from openpyxl.workbook.workbook import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from renderer.problems import Place
from renderer.readers.sheets.grids.grid import (
    Allowance,
    Cell,
    Grid,
    GridRow,
    Look,
    Merge,
    Run,
    spread_merges,
    styled_cell,
    unfold,
)
from renderer.readers.sheets.grids.number_formats import BLANKING, number_cell
from renderer.readers.sheets.grids.xlsx_repair import is_strict, simplified
from renderer.readers.sheets.grids.xlsx_survey import Survey, survey_sheets


def read_xlsx(data: bytes, parts: dict[str, bytes], place: Place) -> list[Grid]:
    allowance = Allowance(place)
    surveys = survey_sheets(parts, allowance)
    # Reading a text's runs is slow, and only tells which words are struck out.
    has_struck_text = any(b"strike" in part for part in parts.values())
    try:
        book = _load(simplified(parts) if is_strict(parts) else data, has_struck_text)
    except Exception:  # openpyxl refuses much that Excel opens
        book = _load(simplified(parts), has_struck_text)
    return [_grid(sheet, surveys[sheet.title], allowance) for sheet in book.worksheets]


def _load(data: bytes, with_runs: bool) -> Workbook:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about features that would be lost if we saved it
        return openpyxl.load_workbook(
            io.BytesIO(data), data_only=True, rich_text=with_runs, keep_links=False
        )


def _grid(sheet: Worksheet, survey: Survey, allowance: Allowance) -> Grid:
    looks: dict[str | None, Look] = {}  # by style, since asking openpyxl for a font is slow
    rows = []
    for position, filled in survey.rows.items():
        cells = {}
        for column, style in filled:
            source = sheet.cell(position, column + 1)
            if style not in looks:
                looks[style] = _look(source)
            if formula := survey.uncalculated.get((position, column)):
                cells[column] = Cell(fault=formula)
            elif cell := _cell(source, looks[style]):
                cells[column] = cell
        allowance.spend(characters=sum([len(cell.any_text) for cell in cells.values()]))
        if cells:
            rows.append(GridRow(position, cells))
    _mark_hidden_rows(rows, sheet)
    merges = [
        Merge(merged.min_row, merged.max_row, merged.min_col - 1, merged.max_col - 1)
        for merged in sheet.merged_cells.ranges
    ]
    spread_merges(rows, merges)
    return Grid(rows, sheet.title, sheet.sheet_state != "visible", _hidden_columns(sheet))


def _look(source: Any) -> Look:
    is_struck = bool(source.font.strike) or source.number_format == BLANKING
    return Look(is_struck, bool(source.font.b), int(source.alignment.indent))


def _cell(source: Any, look: Look) -> Cell | None:
    value = source.value
    if isinstance(value, str):
        if source.data_type == "e":
            return Cell(fault=value)
        return styled_cell([(_tidied(value), look.is_struck)], look)
    if value is None:
        return None
    if isinstance(value, CellRichText):
        return styled_cell([_run(part, look) for part in value], look)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return number_cell(value, source.number_format, look)
    if isinstance(value, datetime.date | datetime.time):
        value = value.isoformat().removesuffix("T00:00:00")
    return styled_cell([(str(value), look.is_struck)], look)


def _run(part: str | TextBlock, look: Look) -> Run:
    """A run with a font of its own takes nothing from its cell's."""
    if isinstance(part, TextBlock):
        return _tidied(part.text), bool(part.font.strike)
    return _tidied(part), look.is_struck


def _tidied(text: str) -> str:
    return text.replace("_x000D_", "").replace("\r\n", "\n")


def _mark_hidden_rows(rows: list[GridRow], sheet: Worksheet) -> None:
    filtered = _filtered_rows(sheet)
    for row in rows:
        if dimension := sheet.row_dimensions.get(row.position):
            is_out_of_sight = bool(dimension.hidden) or dimension.height == 0
            is_filtered = any(row.position in positions for positions in filtered)
            row.is_hidden = is_out_of_sight and not is_filtered
            row.outline = dimension.outlineLevel or 0
    unfold(rows)


def _filtered_rows(sheet: Worksheet) -> list[range]:
    """The rows under each filter that is in use. Its arrows alone hide nothing."""
    filters = [sheet.auto_filter, *(table.autoFilter for table in sheet.tables.values())]
    ranges = []
    for row_filter in filter(None, filters):
        is_in_use = any(
            column.filters or column.customFilters or column.colorFilter or column.top10
            for column in row_filter.filterColumn
        )
        if is_in_use and row_filter.ref:
            _left, top, _right, bottom = range_boundaries(row_filter.ref)
            ranges.append(range(top or 1, (bottom or sheet.max_row) + 1))
    return ranges


def _hidden_columns(sheet: Worksheet) -> set[int]:
    hidden: set[int] = set()
    for dimension in sheet.column_dimensions.values():
        if dimension.min and dimension.max and (dimension.hidden or dimension.width == 0):
            hidden.update(range(dimension.min - 1, min(dimension.max, sheet.max_column)))
    return hidden
