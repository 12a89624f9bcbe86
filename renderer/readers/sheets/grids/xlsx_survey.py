"""What openpyxl does not tell of a sheet: which cells are filled, and which formulas have no value.

Its own way through a sheet makes every cell between A1 and the farthest one.
"""

import io
import posixpath
from dataclasses import dataclass, field

from lxml import etree
from openpyxl.utils.cell import column_index_from_string, range_boundaries

from renderer.readers.sheets.grids.grid import Allowance

WORKBOOK = "xl/workbook.xml"

_RELATIONS = "xl/_rels/workbook.xml.rels"
_DIGITS = "0123456789"
_COST_OF_A_SPANNED_CELL = 10  # openpyxl makes an object, with borders, for each


@dataclass
class Survey:
    # By row: the column and the style of each cell that holds something.
    rows: dict[int, list[tuple[int, str | None]]] = field(default_factory=dict)
    uncalculated: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and column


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


def parsed(xml: bytes) -> "etree._Element":
    return etree.fromstring(xml, etree.XMLParser(resolve_entities=False, remove_comments=True))


def _survey(xml: bytes, allowance: Allowance) -> Survey:
    survey = Survey()
    position = 0
    wanted = ("{*}row", "{*}mergeCell", "{*}hyperlink")
    for _event, element in etree.iterparse(io.BytesIO(xml), tag=wanted, resolve_entities=False):
        if span := element.get("ref"):
            allowance.spend(cells=_area(span) * _COST_OF_A_SPANNED_CELL)
        else:
            position = int(float(element.get("r", position + 1)))
            _survey_row(element, position, survey)
            allowance.spend(cells=len(element))
        element.clear()
    return survey


def _survey_row(row: "etree._Element", position: int, survey: Survey) -> None:
    filled = []
    column = -1
    for cell in row:
        address = cell.get("r")  # some programs leave it out
        column = column_index_from_string(address.rstrip(_DIGITS)) - 1 if address else column + 1
        if len(cell):
            filled.append((column, cell.get("s")))
            if formula := _formula_without_value(cell):
                survey.uncalculated[position, column] = formula
    if filled:
        survey.rows[position] = filled


def _formula_without_value(cell: "etree._Element") -> str:
    formula = cell[0]
    if not str(formula.tag).endswith("}f"):
        return ""
    value = cell.findtext("{*}v")
    is_empty_text = value == "" and cell.get("t") == "str"
    if value or is_empty_text or cell.find("{*}is") is not None:
        return ""
    return f"={formula.text or '…'}"


def _area(span: str) -> int:
    left, top, right, bottom = range_boundaries(span)
    width = (right or 1) - (left or 1) + 1
    height = (bottom or 1) - (top or 1) + 1
    return width * height if width * height > 1 else 0
