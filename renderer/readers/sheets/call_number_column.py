"""Find the call numbers in a list or a table, as Notepad and Excel save them."""

import re
from collections.abc import Callable, Sequence

from renderer.problems import Place, ScopenoteError, failure
from renderer.readers.sheets.tables import Rows, Table

# Column headings as catalogues export them, the surest first. They are input, not our phrases.
_HEADINGS = (
    re.compile(r"call[\W_]*n|shelf[\W_]*mark|class[\W_]*mark|\bcotes?\b|signatur", re.IGNORECASE),
    re.compile(
        r"\b(?:class(?:es|ification)?|indices?|dewey|ddc|cdd|lcc|rvk|notation)\b", re.IGNORECASE
    ),
)
_DATA = re.compile(r"\d\.\d|^\D{0,4}\d{3}\b")
_SAMPLE_ROWS = 300
_PREAMBLE_ROWS = 6


def call_numbers_in(
    tables: Sequence[Table], column: str | None, is_call_number: Callable[[str], bool], place: Place
) -> list[str]:
    """Of several sheets, those that have call numbers."""
    found, errors = [], []
    for table in (table for table in tables if not table.is_hidden):
        rows = [row for row in table.rows if any(row)]
        try:
            cells = _column(rows, column, is_call_number, place._replace(sheet=table.sheet))
        except ScopenoteError as error:
            errors.append(error)
        else:
            found += cells if len(tables) == 1 or any(map(is_call_number, cells)) else []
    for each in errors:
        if not found or each.problems[0].code != "column-unknown":
            raise each
    return found


def _column(
    rows: Rows, column: str | None, is_call_number: Callable[[str], bool], place: Place
) -> list[str]:
    if not rows:
        return []
    header_at, named = _header(rows, column)
    if named and not column and _is_data(rows[header_at:], named, is_call_number):
        named = []
    header, body = rows[header_at] if named else rows[0], rows[header_at + 1 :] if named else rows
    width = max(map(len, rows[:_SAMPLE_ROWS]))
    if column and column.isdigit() and 0 < int(column) <= width:
        candidates = [int(column) - 1]
    elif column and not named:
        raise failure("column-unknown", place, column=column)
    else:
        candidates = named or list(range(width))
    scores = {
        at: sum(is_call_number(row[at]) for row in body[:_SAMPLE_ROWS] if at < len(row))
        for at in candidates
    }
    best = [at for at in candidates if scores[at] == max(scores.values())]
    if len(best) > 1 and not named and scores[best[0]]:
        raise failure("column-ambiguous", place, columns=", ".join(str(at + 1) for at in best))
    cells = [row[best[0]] if best[0] < len(row) else "" for row in body]
    has_unknown_heading = not named and width > 1 and not re.search(r"\d", "".join(header))
    return [cell for cell in cells[has_unknown_heading:] if cell]


def _is_data(rows: Rows, named: list[int], is_call_number: Callable[[str], bool]) -> bool:
    """A title such as "Cooking class" looks like a heading, but stands beside a call number."""

    def score(at: int) -> int:
        return sum(is_call_number(row[at]) for row in rows[:_SAMPLE_ROWS] if at < len(row))

    beside = [at for at, text in enumerate(rows[0]) if is_call_number(text) or _DATA.search(text)]
    return bool(beside) and max(map(score, beside)) > max(map(score, named))


def _header(rows: Rows, column: str | None) -> tuple[int, list[int]]:
    """The header row, which may follow a title, and the columns whose headings fit."""
    is_named = column and not column.isdigit()
    patterns = (
        [re.compile(rf"^{re.escape(column or '')}$", re.IGNORECASE)] if is_named else _HEADINGS
    )
    found: tuple[int, list[int]] = (0, [])
    rank = len(patterns)
    for at, row in enumerate(rows[:_PREAMBLE_ROWS]):
        for own_rank, pattern in enumerate(patterns):
            named = [i for i, cell in enumerate(row) if len(cell) < 50 and pattern.search(cell)]
            is_data = bool(found[1]) and any(map(_DATA.search, row))
            fit, best = (sum(map(bool, row)), -own_rank), (sum(map(bool, rows[found[0]])), -rank)
            if named and not is_data and (not found[1] or fit > best):
                found, rank = (at, named), own_rank
                break
        if any(map(_DATA.search, row)):
            break  # the data has begun
    return found
