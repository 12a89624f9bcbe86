"""XLSX, read with openpyxl."""

import datetime
import io
import re
import warnings
import zipfile
from typing import Any

import openpyxl
from lxml import etree
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.utils.cell import range_boundaries
from openpyxl.workbook.workbook import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from renderer.problems import Place
from renderer.readers.sheets.grids.colours import XlsxColours, is_unseen
from renderer.readers.sheets.grids.grid import (
    Allowance,
    Cell,
    Grid,
    GridRow,
    Look,
    Run,
    spread_merges,
    styled_cell,
    unfold,
)
from renderer.readers.sheets.grids.number_formats import BLANKING, number_cell
from renderer.readers.sheets.grids.xlsx_repair import is_strict, simplified
from renderer.readers.sheets.grids.xlsx_survey import Survey, parsed, sheet_paths, survey_sheets

# Reading a text's runs is slow, and only tells which words are struck out or unseen.
_RUN_STYLE = b"rPr>"
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_PALETTE_COLOUR = "{*}colors/{*}indexedColors/{*}rgbColor"


def read_xlsx(parts: dict[str, bytes], place: Place) -> list[Grid]:
    allowance = Allowance(place)
    surveys = survey_sheets(parts, allowance)
    has_runs = any(_RUN_STYLE in part for part in parts.values())
    parts = parts | {path: surveys[name].lean_xml for name, path in sheet_paths(parts).items()}
    try:
        book = _load(simplified(parts) if is_strict(parts) else parts, has_runs)
    except Exception:  # openpyxl refuses much that Excel opens
        book = _load(simplified(parts), has_runs)
    colours = _colours(parts)
    return [_grid(sheet, surveys[sheet.title], colours, allowance) for sheet in book.worksheets]


def _colours(parts: dict[str, bytes]) -> XlsxColours:
    def part(name: str) -> "etree._Element | None":
        try:
            return parsed(parts[name])
        except (KeyError, etree.XMLSyntaxError):  # the cells can be read without it
            return None

    styles = part("xl/styles.xml")
    own = [] if styles is None else [one.get("rgb", "") for one in styles.iterfind(_PALETTE_COLOUR)]
    return XlsxColours(part("xl/theme/theme1.xml"), own or COLOR_INDEX)


def _load(parts: dict[str, bytes], with_runs: bool) -> Workbook:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for path, data in parts.items():
            archive.writestr(path, data)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about features that would be lost if we saved it
        return openpyxl.load_workbook(file, data_only=True, rich_text=with_runs, keep_links=False)


def _grid(sheet: Worksheet, survey: Survey, colours: XlsxColours, allowance: Allowance) -> Grid:
    looks: dict[tuple[str | None, bool], Look] = {}  # asking openpyxl for a font is slow
    painted = _headers_of_tables(sheet)
    rows = []
    for position, filled in survey.rows.items():
        cells = {}
        is_painted = position in painted
        for column, style in filled:
            source = sheet.cell(position, column + 1)
            if (style, is_painted) not in looks:
                looks[style, is_painted] = _look(source, colours, is_painted)
            if formula := survey.uncalculated.get((position, column)):
                cells[column] = Cell(fault=formula)
            elif cell := _cell(source, looks[style, is_painted], colours):
                cells[column] = cell
        allowance.spend(characters=sum([len(cell.any_text) for cell in cells.values()]))
        if cells:
            rows.append(GridRow(position, cells))
    _mark_hidden_rows(rows, sheet)
    for merge in survey.merges:
        allowance.spend(cells=min(merge.bottom - merge.top, len(rows)))
    spread_merges(rows, survey.merges)
    return Grid(rows, sheet.title, sheet.sheet_state != "visible", _hidden_columns(sheet))


def _headers_of_tables(sheet: Worksheet) -> set[int | None]:
    """Their white letters stand on a colour that the table gives, and not the cell."""
    return {range_boundaries(table.ref)[1] for table in sheet.tables.values()}


def _look(source: Any, colours: XlsxColours, is_painted: bool) -> Look:
    paper = None if is_painted else colours.paper(source.fill)
    is_struck = _is_struck(source.font.strike, source.font.color, paper, colours)
    is_blanked = source.number_format == BLANKING
    return Look(is_struck or is_blanked, bool(source.font.b), int(source.alignment.indent), paper)


def _is_struck(strike: object, colour: Any, paper: str | None, colours: XlsxColours) -> bool:
    return bool(strike) or is_unseen(colours.ink(colour), paper)


def _cell(source: Any, look: Look, colours: XlsxColours) -> Cell | None:
    value = source.value
    if isinstance(value, str):
        if source.data_type == "e":
            return Cell(fault=value)
        return styled_cell([(_tidied(value), look.is_struck)], look)
    if value is None:
        return None
    if isinstance(value, CellRichText):
        return styled_cell([_run(part, look, colours) for part in value], look)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return number_cell(value, source.number_format, look)
    if isinstance(value, datetime.date | datetime.time):
        value = value.isoformat().removesuffix("T00:00:00")
    return styled_cell([(str(value), look.is_struck)], look)


def _run(part: str | TextBlock, look: Look, colours: XlsxColours) -> Run:
    """A run with a font of its own takes nothing from its cell's."""
    if isinstance(part, TextBlock):
        return _tidied(part.text), _is_struck(
            part.font.strike, part.font.color, look.paper, colours
        )
    return _tidied(part), look.is_struck


def _tidied(text: str) -> str:
    """XML cannot hold every character, so Excel writes a line break as `_x000B_`."""
    if "_x" in text:
        text = _ESCAPE.sub(_unescaped, text)
    return text.replace("\r\n", "\n")


def _unescaped(escape: re.Match[str]) -> str:
    character = chr(int(escape[1], 16))
    if character in "\n\v\f":
        return "\n"
    if character.isspace() and character != "\r":
        return " "
    return character if character.isprintable() else ""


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
