"""What parts the cells of a text file."""

import re
from collections.abc import Callable

from renderer.language.translation import N_
from renderer.readers.decision import Decision, as_stated, sure
from renderer.readers.sheets.grids.grid import GridRow
from renderer.readers.sheets.grids.text import NO_SEPARATOR, text_grid
from renderer.readers.sheets.reading.cell_patterns import number_and_caption, opens_with_number
from renderer.readers.thresholds import (
    NEARLY_ALL,
    SAMPLE_LINES,
    TITLE_ROWS,
    share,
)

# By their names in the settings. Of two that fit equally, the first is taken.
SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "none": NO_SEPARATOR}

_DECIMAL_COMMA = re.compile(r"^[^\d,]*\d{3},(?=\d+(?![\d.]))")


def plan_separator(
    lines: list[str], stated: str | None, merit_as_header: Callable[[GridRow], int]
) -> Decision[str]:
    """Notes may hold more semicolons than the table has commas, so a count cannot tell.

    The right separator is the one that gives a header, or else a column of numbers.
    """
    if stated:
        return as_stated(SEPARATORS[stated])
    sample = lines[:SAMPLE_LINES]
    tried = {mark: text_grid(sample, mark).rows for mark in SEPARATORS.values() if mark}
    merits = {
        mark: max((merit_as_header(row) for row in rows[:TITLE_ROWS] if row.length > 1), default=0)
        for mark, rows in tried.items()
    }
    best = max(merits, key=lambda mark: merits[mark])
    if merits[best]:
        return sure(best, N_("it gives known headings"))
    for mark, rows in tried.items():
        is_decimal_mark = mark == "," and _has_decimal_commas(sample)
        if share(rows, opens_with_number) >= NEARLY_ALL and not is_decimal_mark:
            return sure(mark, N_("it gives a column of numbers"))
    whole_lines = text_grid(sample, NO_SEPARATOR).rows
    if share(whole_lines, lambda row: number_and_caption(row.text(0))) >= NEARLY_ALL:
        return sure(NO_SEPARATOR, N_("each line is a number and a caption"))
    return sure(list_separator(lines), N_("most lines have it"))


def list_separator(lines: list[str]) -> str:
    """For a table of which nothing is known, such as a list of call numbers."""
    sample = lines[:SAMPLE_LINES]
    for mark in filter(None, SEPARATORS.values()):
        rows = text_grid(sample, mark).rows
        parted = sum(row.length > 1 for row in rows)
        is_table = 2 * parted > len(rows) or (parted and _is_table_under_title(sample, mark))
        if is_table and not (mark == "," and _has_decimal_commas(sample)):
            return mark
    return NO_SEPARATOR


def _has_decimal_commas(sample: list[str]) -> bool:
    """Is it a list such as `641,5 MAR`? An author's `LEB, J.` makes no column either."""
    lines = [line.strip() for line in sample if "," in line]
    decimals = 0
    with_tight_comma = 0
    for line in lines:
        rest, is_decimal = _DECIMAL_COMMA.subn("", line)
        decimals += is_decimal
        if re.search(",(?! )", rest):
            if not is_decimal:
                return False
            with_tight_comma += 1
    return 2 * decimals >= len(lines) > 2 * with_tight_comma


def _is_table_under_title(sample: list[str], mark: str) -> bool:
    """A few lines of one cell above a header do not count against the table."""
    has_mark = [mark in line for line in sample if line.strip()]
    titles = has_mark.count(False)
    return has_mark[-2:] == [True, True] and has_mark == sorted(has_mark) and titles < 6
