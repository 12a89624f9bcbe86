"""A sheet as plain data. Only what is filled is kept, so a far stray cell costs nothing."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from renderer import limits
from renderer.problems import Place, failure

_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'(\d.*)""")
_FORMULA_ERROR = re.compile(r"#(?:N/A|[A-ZÀ-Ü/0]{3,9}[!?])|Err ?:\d{3}")
_MARKS_OF_NOTHING = frozenset("- -- – — / n/a N/A NaN nan NULL s.o. s/o S/O".split())
_EXPONENT = re.compile(r"\d(?:[.,]\d+)?[Ee][+-]0\d")
_FULL_WIDTH = re.compile(r"[\uff10-\uff19][\uff0c-\uff19]*")
_LONGEST_NUMBER = 20
_SPACES_A_STEP = 4  # a step of a cell's indentation counts as so many typed spaces


@dataclass(slots=True)
class Cell:
    text: str = ""  # as it is formatted, without what is struck out
    struck: str = ""  # the words that are struck out, or that a format or a colour blanks
    for_staff: str = ""  # those that a reading has taken out of `text`: see `reading/screening.py`
    fault: str = ""  # an error such as `#REF!`, or a formula that has no value
    unformatted: str = ""  # of a number: 780.1, where its format shows 780.10
    indent: int = 0  # in spaces
    is_bold: bool = False
    width: int = 1  # how many columns it is merged across

    @property
    def any_text(self) -> str:
        """Its text, even if all of it is struck out."""
        return self.text or self.struck


NO_CELL = Cell()


@dataclass(slots=True)
class GridRow:
    position: int  # from 1, as the spreadsheet numbers it
    cells: dict[int, Cell]  # by column, from 0
    is_hidden: bool = False  # by its author. A row that is filtered out or folded is not
    outline: int = 0  # its level in the sheet's outline
    length: int = 0  # in a text file: how many cells it has, the empty ones included

    def cell(self, column: int) -> Cell:
        return self.cells.get(column, NO_CELL)

    def text(self, column: int) -> str:
        cell = self.cells.get(column)
        return (cell.text or cell.struck) if cell else ""

    def texts(self) -> list[str]:
        return [self.text(column) for column in range(max(self.cells) + 1)]


@dataclass
class Grid:
    rows: list[GridRow]  # each has a filled cell
    sheet: str | None = None  # a text file has no sheets
    is_hidden: bool = False
    hidden_columns: set[int] = field(default_factory=set)

    @cached_property
    def filled_columns(self) -> list[int]:
        return sorted({index for row in self.rows for index in row.cells})


class Merge(NamedTuple):
    """Cells that are merged into one. Rows are counted from 1, and columns from 0."""

    top: int
    bottom: int
    left: int
    right: int


class Look(NamedTuple):
    """What a cell's style does to its text."""

    is_struck: bool = False
    is_bold: bool = False
    indent: int = 0  # in steps
    paper: str | None = None  # the colour behind the text, where that can be told


Run = tuple[str, bool]  # a part of a cell's text, and whether it is struck out or unseen


def plain_cell(written: str) -> Cell | None:
    """A cell of this text, or None if it holds nothing."""
    text = written.strip()
    if not text or text in _MARKS_OF_NOTHING:
        return None
    if text[0] in "#E" and _FORMULA_ERROR.fullmatch(text):
        return Cell(fault=text)
    if text[0] in "='" and (kept := _KEPT_AS_TEXT.fullmatch(text)):
        text = kept[1] or kept[2] or ""  # Excel users keep zeros by typing `'004` or `="004"`
    elif text[0].isdigit() and len(text) < _LONGEST_NUMBER:
        text = _ordinary_number(text)
    if not text:
        return None
    return Cell(text, indent=_typed_indent(written))


def styled_cell(runs: list[Run], look: Look) -> Cell | None:
    seen = "".join([text for text, is_struck in runs if not is_struck])
    cell = plain_cell(seen)
    if struck := " ".join([text.strip() for text, is_struck in runs if is_struck]).strip():
        cell = cell or Cell()
        cell.struck = struck
    if cell:
        cell.is_bold = look.is_bold
        cell.indent += look.indent * _SPACES_A_STEP
    return cell


def spread_merges(rows: list[GridRow], merges: Iterable[Merge]) -> None:
    """A cell that is merged down a column holds for each of its rows. What it covers is unseen."""
    positions = [row.position for row in rows]
    for merge in merges:
        spanned = rows[bisect_left(positions, merge.top) : bisect_right(positions, merge.bottom)]
        opens_at_top = bool(spanned) and spanned[0].position == merge.top
        cell = spanned[0].cells.get(merge.left) if opens_at_top else None
        for row in spanned:
            covered = [column for column in row.cells if merge.left <= column <= merge.right]
            for column in covered:
                del row.cells[column]
            if cell:
                cell.width = merge.right - merge.left + 1
                row.cells[merge.left] = cell
                row.cells = dict(sorted(row.cells.items()))
    rows[:] = [row for row in rows if row.cells]


def unfold(rows: list[GridRow]) -> None:
    """Rows in a folded group of an outline are only out of sight.

    Folding hides a whole group. So one hidden row among visible ones was hidden on purpose.
    """
    for level in sorted({row.outline for row in rows} - {0}):
        for is_grouped, run in groupby(rows, key=lambda row: row.outline >= level):
            group = list(run)
            if is_grouped and all(row.is_hidden for row in group):
                for row in group:
                    row.is_hidden = False


def column_letter(column: int) -> str:
    """0 is A, and 26 is AA."""
    before = column_letter(column // 26 - 1) if column >= 26 else ""
    return before + chr(ord("A") + column % 26)


def _typed_indent(written: str) -> int:
    """One space before a text is a slip. Two or more are an indentation."""
    if not written[0].isspace():
        return 0
    spaces = len(written) - len(written.lstrip(" \u00a0"))
    return spaces if spaces > 1 else 0


def _ordinary_number(text: str) -> str:
    if _EXPONENT.fullmatch(text):
        return f"{float(text.replace(',', '.')):.15g}"
    if _FULL_WIDTH.fullmatch(text):
        return unicodedata.normalize("NFKC", text)
    return text


class Allowance:
    """A small workbook can repeat a cell until memory is full. This counts what it spends."""

    def __init__(self, place: Place) -> None:
        self._place = place
        self._cells = 0
        self._characters = 0

    def spend(self, cells: int = 0, characters: int = 0) -> None:
        self._cells += cells
        self._characters += characters
        if self._cells > limits.WORKBOOK_CELLS or self._characters > limits.PLAN_BYTES:
            raise failure("workbook-too-large", self._place, limit=limits.WORKBOOK_CELLS)
