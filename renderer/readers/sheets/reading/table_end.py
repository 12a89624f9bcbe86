"""Where a table ends. Below that, a row whose number is unlike the others is in doubt.

641    Cooking
BD     Comics          a shelf code, which belongs to the plan

Jaune  Albums          in doubt
1      Order labels    in doubt
"""

import math
import re
from collections.abc import Callable, Iterator
from itertools import pairwise, takewhile

from renderer.column_meanings import NUMBERS
from renderer.language.colours import colour_code
from renderer.language.folding import folded_phrase
from renderer.readers.sheets.grids.grid import GridRow
from renderer.readers.sheets.reading.cell_patterns import has_word_in_small_letters, is_date
from renderer.readers.sheets.reading.decisions import Line, Table
from renderer.readers.sheets.reading.headings import comparable
from renderer.readers.thresholds import GREAT_MAJORITY, HALF, share

_FEW_ROWS = 3
_ROWS_OF_A_HABIT = 5  # so many classes of one row each, and a second row is unlike them
_FIGURE = re.compile(r"[\[(]?\d")
_THREE_DIGITS = re.compile(r"[\[(]?\d{3}(?!\d)")
_COUNT = re.compile(r"\(?(\d\d?)[.)°/]?")
_ITEM = re.compile(r"[a-z]\)")  # of a list
_OPENING_CODE = re.compile(r"[A-Z]+(?: |$)|\S*\d")


def strays_in(table: Table) -> list[Line]:
    """Without the rows that continue them."""
    lines = [line for line in table.classes if line.has_notes and not line.is_unnumbered]
    dated = [line for line in lines if is_date(line.number)]
    if table.sheet.stated.of_workbook("columns"):  # we wrote it, so its numbers are classes
        return dated
    placing = [column.index for column in table.holding("parent", "level")]
    body = _Body(table, [line for line in lines if not is_date(line.number)] if dated else lines)
    strays = [*body.worded(), *body.counted(), *body.of_other_length(), *body.set_aside()]
    unplaced = [line for line in strays if not any(map(line.row.text, placing))]
    return dated + unplaced + _closing_remarks(table)


def first_row_below(table: Table) -> float:
    """Where a gap follows the last row in figures. A date further down is no class gone wrong."""
    numbers = [column.index for column in table.holding(*NUMBERS)]
    below = math.inf
    for row, above in pairwise(reversed(table.body)):
        if _has_figure(row, numbers):
            return below
        if row.position > above.position + 1:
            below = row.position
    return below if table.body and _has_figure(table.body[0], numbers) else math.inf


def _has_figure(row: GridRow, numbers: list[int]) -> bool:
    return any(_FIGURE.match(text) and not is_date(text) for text in map(row.text, numbers))


class _Body:
    def __init__(self, table: Table, lines: list[Line]) -> None:
        self._table = table
        self._stated = table.sheet.stated
        self._lines = lines
        self._filled = {row.position for row in table.body}
        self._is_in_figures = share(lines, _is_figure) >= HALF or all(map(_is_figure, lines[:2]))
        usual = _is_figure if self._is_in_figures else lambda line: not self._is_word(line)
        self._end = _past_last(lines, usual)

    def worded(self) -> Iterator[Line]:
        """At the end, or after a gap. Elsewhere, "Romans" is as likely to be a shelf code."""
        head = self._lines[: self._end]
        if len(head) < 2 or share(head, self._is_word) > 1 - GREAT_MAJORITY:
            return
        is_mostly_head = self._is_in_figures or len(head) > 2 * (len(self._lines) - len(head))
        is_after_gap = False
        for index, line in enumerate(self._lines):
            if not self._is_word(line):
                is_after_gap = False
                continue
            is_after_gap |= self._follows_gap(index)
            is_below = index >= self._end and is_mostly_head and not _abridges_caption(line)
            if is_after_gap or is_below or line.number.endswith(":"):
                yield line

    def counted(self) -> list[Line]:
        """A list that counts from 1, under numbers that do not, or that have had their 1."""
        figures = [index for index, line in enumerate(self._lines) if _is_figure(line)]
        counts = list(takewhile(lambda index: _count(self._lines[index]), reversed(figures)))
        start = next((index for index in counts if _count(self._lines[index]) == 1), 0)
        head = self._lines[:start]
        tail = [self._lines[index] for index in counts if index >= start]
        if len(head) < _FEW_ROWS or self._table.kinds:
            return []
        if _has_three_digits(head):
            return tail
        starts_again = any(_count(line) == 1 for line in head) or not any(map(_is_figure, head))
        return tail if starts_again and len(tail) < len(head) and self._is_set_apart(start) else []

    def of_other_length(self) -> list[Line]:
        """Under numbers of three digits, a gap and then a year, say."""
        end = _past_last(self._lines, lambda line: bool(_THREE_DIGITS.match(line.number)))
        head = self._lines[:end]
        below = range(end, len(self._lines))
        start = next(filter(self._follows_gap, below), len(self._lines))
        if not _has_three_digits(head) or len(below) > len(head):
            return []
        known = {line.number for line in head}
        figures = filter(_is_figure, self._lines[start:])
        return [line for line in figures if line.number[:3] not in known]

    def set_aside(self) -> list[Line]:
        """Under a last band such as "Contacts" or "Key", initials are no shelf codes."""
        return [line for line in self._lines[self._end :] if self._is_aside(line.band)]

    def _is_aside(self, band: dict[str, str]) -> bool:
        headings = self._stated.headings
        names = ("asides", "remarks")
        for text in band.values():
            has_such_a_word = any(headings.mentions(text, name) for name in names)
            if has_such_a_word and headings.says_only(text, *names):
                return True
        return False

    def _is_word(self, line: Line) -> bool:
        number = line.number
        if number.endswith(":") or not any(map(str.isalnum, number)) or _ITEM.fullmatch(number):
            return True
        if _is_figure(line):
            return False
        if has_word_in_small_letters(number) and not _OPENING_CODE.match(number):
            return True
        return self._is_in_figures and self._is_known_word(number)  # in LCC, NB is a class

    def _is_known_word(self, text: str) -> bool:
        """In capitals, only a word that we know differs from a code: TOTAL, NB, JAUNE."""
        headings = self._stated.headings
        first = comparable(text).partition(" ")[0]
        if any(first in headings.words(name) for name in ("totals", "remarks", "asides")):
            return True
        is_colour = len(text) > 2 and colour_code(text, self._stated.statements.locales)
        return bool(is_colour) or self._stated.marks.strength(text) > 0

    def _follows_gap(self, index: int) -> bool:
        if index == 0:
            return False
        between = range(self._lines[index - 1].row.position, self._lines[index].row.position)
        return not all(position in self._filled for position in between)

    def _is_set_apart(self, index: int) -> bool:
        is_new_band = self._lines[index].band_row is not self._lines[index - 1].band_row
        return is_new_band or self._follows_gap(index)


def _closing_remarks(table: Table) -> list[Line]:
    """A last sentence in the column of captions, where no other class has a second row."""
    closing = list(takewhile(lambda line: line.is_continuation, reversed(table.lines)))
    classes = len(table.classes)
    if classes < _ROWS_OF_A_HABIT or classes + len(closing) < len(table.lines):
        return []
    return [
        line for line in closing if any(not text[0].islower() for text in line.captions.values())
    ]


def _past_last(lines: list[Line], holds: Callable[[Line], bool]) -> int:
    return next((index for index in range(len(lines), 0, -1) if holds(lines[index - 1])), 0)


def _is_figure(line: Line) -> bool:
    return bool(_FIGURE.match(line.number))


def _count(line: Line) -> int:
    match = _COUNT.fullmatch(line.number)
    return int(match[1]) if match else 0


def _has_three_digits(lines: list[Line]) -> bool:
    figures = [line.number for line in lines if _is_figure(line)]
    return len(figures) >= _FEW_ROWS and share(figures, _THREE_DIGITS.match) > GREAT_MAJORITY


def _abridges_caption(line: Line) -> bool:
    """As the code "Bio" does "Biographies"."""
    code = folded_phrase(line.number)
    captions = [folded_phrase(caption) for caption in line.captions.values()]
    return bool(code) and any(text.startswith(code) and " " not in text for text in captions)
