"""Find the call numbers in a list or a table, as Notepad and Excel save them."""

import re
from collections.abc import Callable, Sequence

from renderer.problems import Place, ScopenoteError, failure
from renderer.readers.sheets.grids.grid import Grid
from renderer.readers.sheets.header_row import Header, find_header

# Column headings as catalogues export them, the surest first.
_HEADINGS = (
    re.compile(r"call[\W_]*n|shelf[\W_]*mark|class[\W_]*mark|\bcotes?\b|signatur", re.IGNORECASE),
    re.compile(
        r"\b(?:class(?:es|ification)?|indices?|dewey|ddc|cdd|lcc|rvk|notation)\b", re.IGNORECASE
    ),
)
_NUMBER = re.compile(r"\d\.\d|^\D{0,4}\d{3}\b")  # 76.73, or J 598
_LONGEST_HEADING = 49
_SAMPLE_ROWS = 300
_TITLE_ROWS = 6

IsCallNumber = Callable[[str], bool]
Rows = list[list[str]]


def call_numbers_in(
    grids: Sequence[Grid], column: str | None, is_call_number: IsCallNumber, place: Place
) -> list[str]:
    """`column` is a heading, or a position from 1. A sheet with no call number is passed over."""
    call_numbers = []
    errors = []
    for grid in grids:
        rows = [texts for row in grid.rows if any(texts := row.texts())]
        if grid.is_hidden or not rows:
            continue
        try:
            cells = _cells(rows, column, is_call_number, place._replace(sheet=grid.sheet))
        except ScopenoteError as error:
            errors.append(error)
            continue
        if len(grids) == 1 or any(map(is_call_number, cells)):
            call_numbers += cells
    for failed in errors:
        is_in_another_sheet = call_numbers and failed.problems[0].code == "column-unknown"
        if not is_in_another_sheet:
            raise failed
    return call_numbers


def _cells(rows: Rows, column: str | None, is_call_number: IsCallNumber, place: Place) -> list[str]:
    header = _header(rows, column)
    if header and not column and _is_a_book(header, rows, is_call_number):
        header = None
    width = max(map(len, rows[:_SAMPLE_ROWS]))
    body = rows[header.position + 1 :] if header else rows

    if column and column.isdigit() and 0 < int(column) <= width:
        candidates = [int(column) - 1]
    elif header:
        candidates = header.columns
    elif column:
        raise failure("column-unknown", place, column=column)
    else:
        candidates = list(range(width))

    counts = {index: _count(body, index, is_call_number) for index in candidates}
    most = max(counts.values())
    best = [index for index in candidates if counts[index] == most]
    if len(best) > 1 and most and not header:
        positions = ", ".join(str(index + 1) for index in best)
        raise failure("column-ambiguous", place, columns=positions)

    has_unknown_header = not header and width > 1 and not re.search(r"\d", "".join(rows[0]))
    if has_unknown_header:
        body = body[1:]
    return [cell for cell in _column(body, best[0]) if cell]


def _header(rows: Rows, column: str | None) -> Header[list[int]] | None:
    """The fullest row that has a heading for call numbers, and the columns that it names."""
    patterns: Sequence[re.Pattern[str]] = _HEADINGS
    if column and not column.isdigit():
        patterns = [re.compile(rf"^{re.escape(column)}$", re.IGNORECASE)]

    def as_header(position: int) -> Header[list[int]] | None:
        row = rows[position]
        for rank, pattern in enumerate(patterns):
            named = [
                index
                for index, cell in enumerate(row)
                if len(cell) <= _LONGEST_HEADING and pattern.search(cell)
            ]
            if named:
                filled = sum(map(bool, row))
                return Header(position, named, merit=(filled, -rank))
        return None

    def is_data(position: int) -> bool:
        return any(map(_NUMBER.search, rows[position]))

    return find_header(range(min(len(rows), _TITLE_ROWS)), as_header, is_data)


def _is_a_book(header: Header[list[int]], rows: Rows, is_call_number: IsCallNumber) -> bool:
    """A title such as "Cooking class" looks like a heading, but stands beside a call number."""
    rows = rows[header.position :]
    beside = [
        index for index, cell in enumerate(rows[0]) if is_call_number(cell) or _NUMBER.search(cell)
    ]
    if not beside:
        return False
    most_beside = max(_count(rows, index, is_call_number) for index in beside)
    most_below = max(_count(rows, index, is_call_number) for index in header.columns)
    return most_beside > most_below


def _count(rows: Rows, index: int, is_call_number: IsCallNumber) -> int:
    return sum(map(is_call_number, _column(rows[:_SAMPLE_ROWS], index)))


def _column(rows: Rows, index: int) -> list[str]:
    return [row[index] for row in rows if index < len(row)]
