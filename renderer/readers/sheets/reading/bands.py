"""The band that rows stand under, and whether that keeps them for staff.

    Staff only       a mark
    Locked case      under it, since no class came between
    900  Maps        withheld
    Basement         under it too, as "Locked case" is; but that is a doubt
    910  Globes

Where a class comes straight after the mark, the next band is its equal, and ends it.
"""

from typing import NamedTuple

from renderer.readers.sheets.grids.grid import Cell, GridRow
from renderer.readers.sheets.reading.decisions import Withheld
from renderer.readers.sheets.reading.marks import Marks, Strength


class _Rank(NamedTuple):
    """How much a band stands out."""

    is_merged: bool
    is_bold: bool
    outdent: int


class Bands:
    """Tell it of each band and each class, in order."""

    def __init__(self, marks: Marks) -> None:
        self.row: GridRow | None = None
        self.texts: dict[str, str] = {}  # by language. Nothing of a band that is not public
        self.withheld: Withheld | None = None  # the rows under it
        self.is_empty = False  # no class has come under it yet
        self._marks = marks
        self._mark: _Rank | None = None  # of the band for staff that is in force
        self._below_mark: _Rank | None = None  # of the bands under that one
        self._is_mark_empty = False

    def meet_class(self) -> None:
        self.is_empty = self._is_mark_empty = False

    def open(
        self, row: GridRow, cells: dict[str, Cell], is_withheld: bool, answer: str | None
    ) -> None:
        """`is_withheld` and `answer` are about the band's own row."""
        strength = max(self._marks.of_heading(cell.any_text) for cell in cells.values())
        first = next(iter(cells.values()))
        rank = _Rank(first.width > 1, first.is_bold, -first.indent)
        is_first_below = self._mark is not None and self._is_mark_empty
        if strength and answer != "public":
            self._open_mark(rank, is_sure=strength is Strength.PLAIN or answer == "staff")
        elif is_first_below and answer != "public":
            self._below_mark = self._below_mark or rank  # a doubt stays with the mark
            return
        elif self._is_below_mark(rank) and answer != "public":
            self.withheld = Withheld.REFUSED if answer else Withheld.BANDED
        else:
            self._mark = self._below_mark = self.withheld = None
        self.row = row
        self.is_empty = True
        self.texts = {}
        if not (is_withheld or self.withheld):
            self.texts = {lang: cell.text for lang, cell in cells.items() if cell.text}

    def _open_mark(self, rank: _Rank, is_sure: bool) -> None:
        self._mark = rank
        self._below_mark = None
        self._is_mark_empty = True
        self.withheld = Withheld.REFUSED if is_sure else Withheld.BANDED

    def _is_below_mark(self, rank: _Rank) -> bool:
        if self._mark is None:
            return False
        if rank < self._mark:
            return True
        return self._below_mark is not None and rank <= self._below_mark
