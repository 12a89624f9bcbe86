"""A first pass over a sheet: which cells are filled or merged, and which formulas have no value.

openpyxl makes an object for each cell that a merge or a link spans, and for each empty row or cell
that has a style. So it is given the sheet without those, and its cost follows the text.
"""

import io
import posixpath
from dataclasses import dataclass, field

from lxml import etree
from openpyxl.utils.cell import column_index_from_string, get_column_letter, range_boundaries

from renderer.readers.sheets.grids.grid import Allowance, Merge

WORKBOOK = "xl/workbook.xml"

_RELATIONS = "xl/_rels/workbook.xml.rels"
_DIGITS = "0123456789"
_PLACE_OF_ROWS = "rows"
_LAST_ROW = 1_048_576
_LAST_COLUMN = 16_384

_Element = etree._Element  # lxml's documented name for the type


@dataclass
class Survey:
    # By row: the column and the style of each cell that holds something.
    rows: dict[int, list[tuple[int, str | None]]] = field(default_factory=dict)
    uncalculated: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and column
    merges: list[Merge] = field(default_factory=list)
    lean_xml: bytes = b""  # the sheet, without what only takes up area


def survey_sheets(parts: dict[str, bytes], allowance: Allowance) -> dict[str, Survey]:
    return {name: _survey(parts[path], allowance) for name, path in sheet_paths(parts).items()}


def sheet_paths(parts: dict[str, bytes]) -> dict[str, str]:
    """Where each sheet is in the zip file, by its name."""
    targets = {link.get("Id"): link.get("Target", "") for link in parsed(parts[_RELATIONS])}
    paths = {}
    for sheet in parsed(parts[WORKBOOK]).iter("{*}sheet"):
        link = next((value for name, value in sheet.items() if name.endswith("}id")), None)
        path = posixpath.normpath(posixpath.join("/xl", targets.get(link, ""))).lstrip("/")
        if path in parts:
            paths[sheet.get("name", "")] = path
    return paths


def parsed(xml: bytes) -> _Element:
    return etree.fromstring(xml, etree.XMLParser(resolve_entities=False, remove_comments=True))


def _survey(xml: bytes, allowance: Allowance) -> Survey:
    survey = Survey()
    position = 0
    filled_rows = []  # as XML, which takes far less memory than their elements
    rows = etree.iterparse(
        io.BytesIO(xml), tag="{*}row", resolve_entities=False, remove_comments=True
    )
    for _event, row in rows:
        position = int(float(row.get("r", position + 1)))
        if len(row) and (filled := _filled_cells(row, position, survey)):
            allowance.spend(cells=len(filled))
            survey.rows[position] = filled
            row.set("r", str(position))
            filled_rows.append(etree.tostring(row, with_tail=False))
        if (all_rows := row.getparent()) is not None:
            del all_rows[: all_rows.index(row)]
    sheet = rows.root
    assert sheet is not None
    survey.merges = [_merge(merged.get("ref", "A1")) for merged in sheet.iter("{*}mergeCell")]
    survey.lean_xml = _with_only(filled_rows, sheet)
    return survey


def _with_only(rows: list[bytes], sheet: _Element) -> bytes:
    etree.strip_elements(sheet, "{*}row", "{*}mergeCells", "{*}hyperlinks")
    for all_rows in sheet.iterfind("{*}sheetData"):
        all_rows.append(etree.Comment(_PLACE_OF_ROWS))
    return etree.tostring(sheet).replace(f"<!--{_PLACE_OF_ROWS}-->".encode(), b"".join(rows), 1)


def _filled_cells(row: _Element, position: int, survey: Survey) -> list[tuple[int, str | None]]:
    """The others are removed. Some programs give no address, and each cell then needs its own."""
    filled = []
    column = -1
    for cell in list(row):
        address = cell.get("r")
        column = column_index_from_string(address.rstrip(_DIGITS)) - 1 if address else column + 1
        if not len(cell):
            row.remove(cell)
            continue
        if not address:
            cell.set("r", f"{get_column_letter(column + 1)}{position}")
        filled.append((column, cell.get("s")))
        if formula := _formula_without_value(cell):
            survey.uncalculated[position, column] = formula
    return filled


def _formula_without_value(cell: _Element) -> str:
    formula = cell[0]
    if not str(formula.tag).endswith("}f"):
        return ""
    value = cell.findtext("{*}v")
    is_empty_text = value == "" and cell.get("t") == "str"
    if value or is_empty_text or cell.find("{*}is") is not None:
        return ""
    return f"={formula.text or '…'}"


def _merge(span: str) -> Merge:
    """`A:A` is a whole column, and `1:1` a whole row."""
    left, top, right, bottom = range_boundaries(span)
    return Merge(top or 1, bottom or _LAST_ROW, (left or 1) - 1, (right or _LAST_COLUMN) - 1)
