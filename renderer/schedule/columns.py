"""Find the call numbers in a list or a table, as Notepad and Excel save them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable

from renderer.problems import Place, failure

Rows = list[list[str]]

# Column headings as catalogues export them, the surest first. They are input, not our phrases.
_HEADINGS = (
    re.compile(r"call[\W_]*n|shelf[\W_]*mark|class[\W_]*mark|\bcotes?\b|signatur", re.IGNORECASE),
    re.compile(
        r"\b(?:class(?:es|ification)?|indices?|dewey|ddc|cdd|lcc|rvk|notation)\b", re.IGNORECASE
    ),
)
_DECIMAL_COMMA = re.compile(r"[^\d,]*\d{3},\d[^,]*")
_AS_TEXT = re.compile(r"""="(.*)"|'(\d.*)""")
_SAMPLE_ROWS = 300
_PREAMBLE_ROWS = 6


def call_number_column(
    text: str, column: str | None, is_call_number: Callable[[str], bool], place: Place
) -> list[str]:
    rows = _rows(text.replace("\ufeff", "").replace("\x1a", ""))
    if not rows:
        return []
    header_at, named = _header(rows, column)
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


def _header(rows: Rows, column: str | None) -> tuple[int, list[int]]:
    """The header row, which may follow a title, and the columns whose headings fit."""
    is_named = column and not column.isdigit()
    patterns = (
        [re.compile(rf"^{re.escape(column or '')}$", re.IGNORECASE)] if is_named else _HEADINGS
    )
    found: tuple[int, list[int]] = (0, [])
    for at, row in enumerate(rows[:_PREAMBLE_ROWS]):
        for pattern in patterns:
            named = [i for i, cell in enumerate(row) if len(cell) < 50 and pattern.search(cell)]
            if named and (not found[1] or len(row) >= len(rows[found[0]])):
                found = (at, named)
                break
        if any(re.search(r"\d\.\d|^\D{0,4}\d{3}\b", cell) for cell in row):
            break  # the data has begun
    return found


def _rows(text: str) -> Rows:
    text = re.sub("\r*\n|\r", "\n", text)
    if declared := re.match(r'\s*"?sep=(.)"?\n', text):
        return _parse(text[declared.end() :], declared[1])
    sample = "\n".join(text.split("\n", _SAMPLE_ROWS)[:_SAMPLE_ROWS])
    for delimiter in ("\t", ";", "|", ","):
        widths = Counter(map(len, _parse(sample, delimiter)))
        lines = [line for line in sample.split("\n") if delimiter in line]
        is_decimal = delimiter == "," and all(map(_DECIMAL_COMMA.fullmatch, lines))
        if widths.total() - widths[1] > widths[1] and not is_decimal:
            return _parse(text, delimiter)
    unquoted = (
        re.sub(r'^"(.*)"$', lambda m: m[1].replace('""', '"'), line.strip())
        for line in text.split("\n")
    )
    return [[_cell(line)] for line in unquoted if line.strip(",;\t ")]


def _parse(text: str, delimiter: str) -> Rows:
    try:
        rows = list(
            csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
        )
    except csv.Error:  # a stray quotation mark must not swallow the rows after it
        rows = [[cell.strip('"') for cell in line.split(delimiter)] for line in text.split("\n")]
    return [[_cell(cell) for cell in row] for row in rows if "".join(row).strip()]


def _cell(written: str) -> str:
    """Excel users keep leading zeros by typing `'004` or `="004"`."""
    cell = written.strip()
    protected = _AS_TEXT.fullmatch(cell)
    return protected[1] or protected[2] or "" if protected else cell
