"""Excel's older format, XLS, read with xlrd."""

import io
from itertools import pairwise
from typing import Any

import xlrd

from renderer.readers.sheets.grids.colours import WHITE, is_unseen
from renderer.readers.sheets.grids.grid import (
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

_NO_FILL = 0
_SOLID_FILL = 1


def read_xls(data: bytes) -> list[Grid]:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return [_grid(book, sheet) for sheet in book.sheets()]


def _grid(book: Any, sheet: Any) -> Grid:
    """xlrd does not say whether a filter is in use, so the rows that one hides count as hidden."""
    rows = []
    for index in range(sheet.nrows):
        columns = range(sheet.row_len(index))
        cells = {column: cell for column in columns if (cell := _cell(book, sheet, index, column))}
        if not cells:
            continue
        row = GridRow(index + 1, cells)
        if details := sheet.rowinfo_map.get(index):
            row.is_hidden = bool(details.hidden)
            row.outline = details.outline_level
        rows.append(row)
    unfold(rows)
    merges = [
        Merge(top + 1, past_bottom, left, past_right - 1)
        for top, past_bottom, left, past_right in sheet.merged_cells
    ]
    spread_merges(rows, merges)
    hidden_columns = {
        column
        for column, details in sheet.colinfo_map.items()
        if details.hidden or not details.width
    }
    return Grid(rows, sheet.name, bool(sheet.visibility), hidden_columns)


def _cell(book: Any, sheet: Any, row: int, column: int) -> Cell | None:
    source = sheet.cell(row, column)
    if source.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
        return None
    if source.ctype == xlrd.XL_CELL_ERROR:
        return Cell(fault=xlrd.error_text_from_code.get(source.value, "#N/A"))
    style = book.xf_list[source.xf_index]
    font = book.font_list[style.font_index]
    known_format = book.format_map.get(style.format_key)
    number_format = (known_format and known_format.format_str) or ""
    paper = _paper(book, style.background)
    is_struck = _is_struck(book, font, paper) or number_format == BLANKING
    look = Look(is_struck, bool(font.bold), style.alignment.indent_level, paper)

    if source.ctype == xlrd.XL_CELL_NUMBER:
        return number_cell(source.value, number_format, look)
    if source.ctype == xlrd.XL_CELL_DATE:
        moment = xlrd.xldate_as_datetime(source.value, book.datemode)
        text = moment.isoformat().removesuffix("T00:00:00")
    elif source.ctype == xlrd.XL_CELL_BOOLEAN:
        text = str(bool(source.value))
    else:
        text = source.value
    changes = sheet.rich_text_runlist_map.get((row, column), [])
    return styled_cell(_runs(text, changes, book, look), look)


def _is_struck(book: Any, font: Any, paper: str | None) -> bool:
    return bool(font.struck_out) or is_unseen(_colour(book, font.colour_index), paper)


def _paper(book: Any, background: Any) -> str | None:
    if background.fill_pattern == _SOLID_FILL:
        return _colour(book, background.pattern_colour_index)
    return WHITE if background.fill_pattern == _NO_FILL else None


def _colour(book: Any, index: int) -> str | None:
    """None for "automatic"."""
    channels = book.colour_map.get(index)
    return bytes(channels).hex() if channels else None


def _runs(text: str, changes: list[tuple[int, int]], book: Any, look: Look) -> list[Run]:
    """Each change is a place in the text, and the font that starts there."""
    starts = [(0, look.is_struck)]
    starts += [
        (start, _is_struck(book, book.font_list[font], look.paper)) for start, font in changes
    ]
    return [
        (text[start:end].replace("\r\n", "\n"), is_struck)
        for (start, is_struck), (end, _) in pairwise([*starts, (len(text), False)])
    ]
