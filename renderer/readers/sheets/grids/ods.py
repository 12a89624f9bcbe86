"""LibreOffice's format, ODS. A cell holds its text as it is shown, so lxml is enough."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from renderer.problems import Place, failure
from renderer.readers.sheets.grids.colours import WHITE, is_unseen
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
)

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_WHITE_SPACE = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_LINE_THROUGH = ("text-line-through-style", "text-line-through-type")  # either may stand alone
_AUTOMATIC_COLOUR = "use-window-font-color"
_MOST_COLUMNS = 16_384
_MOST_SPACES = 100
_MILLIMETRES = {"mm": 1, "cm": 10, "in": 25.4, "pt": 0.353}
_MILLIMETRES_A_STEP = 3.53  # of indentation

_Element = etree._Element  # lxml's documented name for the type


class _Ink(NamedTuple):
    is_struck: bool
    is_unseen: bool


_PLAIN = _Ink(is_struck=False, is_unseen=False)


def read_ods(parts: dict[str, bytes], place: Place) -> list[Grid]:
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True)
    names = [name for name in ("styles.xml", "content.xml") if name in parts]
    documents = [etree.fromstring(parts[name], parser) for name in names]
    spreadsheet = documents[-1].find(f"{_OFFICE}body/{_OFFICE}spreadsheet")
    if spreadsheet is None:
        raise failure("office-file", place)
    styles = _Styles(documents)
    allowance = Allowance(place)
    tables = spreadsheet.iterchildren(f"{_TABLE}table")
    return [_Sheet(table, styles, allowance).grid() for table in tables]


class _Styles:
    def __init__(self, documents: list[_Element]) -> None:
        self._properties: dict[str | None, dict[str, str]] = {}  # by style, with its parent's
        for document in documents:
            for style in document.iter(f"{_STYLE}style"):
                properties = dict(self._properties.get(style.get(f"{_STYLE}parent-style-name"), {}))
                for group in style:
                    given = {etree.QName(key).localname: text for key, text in group.items()}
                    if "color" in given:
                        properties.pop(_AUTOMATIC_COLOUR, None)
                    properties |= given
                self._properties[style.get(f"{_STYLE}name", "")] = properties

    def hides(self, name: str | None) -> bool:
        return self._properties.get(name, {}).get("display") == "false"

    def ink(self, name: str | None, around: _Ink, paper: str | None) -> _Ink:
        """A style changes only what it gives."""
        properties = self._properties.get(name, {})
        lines = [properties[key] for key in _LINE_THROUGH if key in properties]
        is_struck = "none" not in lines if lines else around.is_struck
        if properties.get(_AUTOMATIC_COLOUR) == "true":
            return _Ink(is_struck, is_unseen=False)
        if "color" in properties:
            return _Ink(is_struck, is_unseen(_colour(properties["color"]), paper))
        return _Ink(is_struck, around.is_unseen)

    def look(self, name: str | None) -> Look:
        properties = self._properties.get(name, {})
        steps = 0
        if margin := re.fullmatch(r"([\d.]+)(mm|cm|in|pt)", properties.get("margin-left", "")):
            steps = round(float(margin[1]) * _MILLIMETRES[margin[2]] / _MILLIMETRES_A_STEP)
        paper = _colour(properties.get("background-color", "")) or WHITE
        is_struck = any(self.ink(name, _PLAIN, paper))
        return Look(is_struck, properties.get("font-weight") == "bold", steps, paper)


class _Sheet:
    def __init__(self, table: _Element, styles: _Styles, allowance: Allowance) -> None:
        self._table = table
        self._styles = styles
        self._allowance = allowance
        self._merges: list[Merge] = []
        self._columns: list[_Element] = []  # one for each column, however they are repeated
        for column in table.iter(f"{_TABLE}table-column"):
            room = _MOST_COLUMNS - len(self._columns)
            self._columns += [column] * min(_count(column, "number-columns-repeated"), room)

    def grid(self) -> Grid:
        rows = list(self._rows())
        spread_merges(rows, self._merges)
        hidden = {index for index, column in enumerate(self._columns) if _is_collapsed(column)}
        is_hidden = self._styles.hides(self._table.get(f"{_TABLE}style-name"))
        return Grid(rows, self._table.get(f"{_TABLE}name", ""), is_hidden, hidden)

    def _rows(self) -> Iterator[GridRow]:
        position = 1
        for element in self._table.iter(f"{_TABLE}table-row"):
            count = _count(element, "number-rows-repeated")
            if cells := self._cells(element, position, count):
                groups = list(element.iterancestors(f"{_TABLE}table-row-group"))
                is_folded = any(group.get(f"{_TABLE}display") == "false" for group in groups)
                is_hidden = _is_collapsed(element) and not is_folded
                for copy in range(count):
                    yield GridRow(position + copy, dict(cells), is_hidden, outline=len(groups))
            position += count

    def _cells(self, row: _Element, position: int, rows: int) -> dict[int, Cell]:
        cells: dict[int, Cell] = {}
        column = 0
        for element in row:
            count = _count(element, "number-columns-repeated")
            is_covered = element.tag != f"{_TABLE}table-cell"  # by a merged cell
            if not is_covered and (cell := self._cell(element, column)):
                self._allowance.spend(count * rows, count * rows * len(cell.any_text))
                cells |= dict.fromkeys(range(column, column + count), cell)
                self._note_merge(element, position, column)
            column += count
        return cells

    def _note_merge(self, element: _Element, position: int, column: int) -> None:
        height = _count(element, "number-rows-spanned")
        width = _count(element, "number-columns-spanned")
        if height > 1 or width > 1:
            self._merges.append(Merge(position, position + height - 1, column, column + width - 1))

    def _cell(self, element: _Element, column: int) -> Cell | None:
        value_type = element.get(f"{_OFFICE}value-type")
        formula = element.get(f"{_TABLE}formula")
        if not (len(element) or value_type or formula):
            return None
        style = element.get(f"{_TABLE}style-name") or self._column_style(column)
        look = self._styles.look(style)
        ink = self._styles.ink(style, _PLAIN, look.paper)
        runs: list[Run] = []
        for paragraph in element.iterchildren(f"{_TEXT}p"):  # a comment's are further down
            runs += [*self._runs(paragraph, ink, look.paper), ("\n", False)]
        if formula and not (runs or value_type):
            return Cell(fault="=" + formula.partition("=")[2])
        if value_type == "date":
            runs = [(element.get(f"{_OFFICE}date-value", ""), look.is_struck)]
        if value_type == "float":
            return _number_cell(element.get(f"{_OFFICE}value", "0"), runs, look)
        return styled_cell(runs, look)

    def _column_style(self, column: int) -> str | None:
        if column >= len(self._columns):
            return None
        return self._columns[column].get(f"{_TABLE}default-cell-style-name")

    def _runs(self, element: _Element, ink: _Ink, paper: str | None) -> Iterator[Run]:
        is_struck = ink.is_struck or ink.is_unseen
        yield element.text or "", is_struck
        for child in element:
            if child.tag in _WHITE_SPACE:
                count = min(int(child.get(f"{_TEXT}c", 1)), _MOST_SPACES)
                yield _WHITE_SPACE[str(child.tag)] * count, is_struck
            elif str(child.tag).startswith(_TEXT):
                style = child.get(f"{_TEXT}style-name")
                yield from self._runs(child, self._styles.ink(style, ink, paper), paper)
            yield child.tail or "", is_struck


def _number_cell(value: str, runs: list[Run], look: Look) -> Cell | None:
    """As in the other formats, a decimal mark is a point, and no digit is rounded away."""
    unformatted = f"{float(value):.15g}"
    shown = "".join(text for text, _ in runs).strip().replace(",", ".")
    shown = shown.removesuffix(".")  # the format `000.???` shows 4 as `004.`
    is_plain = bool(re.fullmatch(r"\d+(?:\.\d+)?", shown))
    if not shown or (is_plain and float(shown) != float(unformatted)):
        shown = unformatted
    cell = styled_cell([(shown, look.is_struck)], look)
    if cell and is_plain:
        cell.unformatted = unformatted
    return cell


def _colour(written: str) -> str | None:
    return written[1:] if re.fullmatch(r"#[0-9a-fA-F]{6}", written) else None


def _count(element: _Element, attribute: str) -> int:
    return max(int(element.get(_TABLE + attribute, 1)), 1)


def _is_collapsed(element: _Element) -> bool:
    """A row that a filter hides says `filter` instead."""
    return element.get(f"{_TABLE}visibility") == "collapse"
