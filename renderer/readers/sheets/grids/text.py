"""Tables of text: CSV and TSV, as any program saves them."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice

from renderer import limits
from renderer.readers.sheets.grids.grid import Grid, GridRow, plain_cell

NO_SEPARATOR = ""  # each line is one cell

_DEBRIS = re.compile(r"\x00|\x1b\[[\d;]*m|^```\w*$", re.MULTILINE)  # of a terminal, or of Markdown
_SIGNS_OF_DEBRIS = ("\x00", "\x1b", "```")
_DECLARATION = re.compile(r'\s*"?sep=(.)"?[,;\t]*\n')
_LINES_LOOKED_AT = 10_000


def lines_of(text: str) -> tuple[list[str], str | None]:
    """A file's lines, and the separator that it declares, if it does."""
    return declared_separator(plain_lines(text))


def plain_lines(text: str) -> list[str]:
    """Each ends with a line feed, however it was saved."""
    if "\r" in text:
        text = re.sub("\r+\n|\r", "\n", text)
    if any(sign in text for sign in _SIGNS_OF_DEBRIS):
        text = _DEBRIS.sub("", text)
    return [line + "\n" for line in text.removesuffix("\n").split("\n")] if text else []


def declared_separator(lines: list[str]) -> tuple[list[str], str | None]:
    """Excel's `sep=;`, and the lines that follow it."""
    for count, line in enumerate(lines, 1):
        if declared := _DECLARATION.match(line):
            return lines[count:], declared[1]
        if line.strip():
            break
    return lines, None


def text_grid(lines: list[str], separator: str) -> Grid:
    rows = []
    for position, texts in enumerate(split_rows(lines, separator), 1):
        cells = {column: cell for column, text in enumerate(texts) if (cell := plain_cell(text))}
        if cells:
            rows.append(GridRow(position, cells, length=len(texts)))
    return Grid(rows)


def split_rows(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    if separator == NO_SEPARATOR:
        yield from map(_as_one_cell, lines)
        return
    csv.field_size_limit(max(csv.field_size_limit(), limits.RECORD_BYTES))
    lines = iter(lines)
    waiting = deque(islice(lines, _LINES_LOOKED_AT))
    # Spaces may indent a caption, so they are skipped only where they would hide a quotation mark.
    has_loose_quotes = any(f'{separator} "' in line for line in waiting)
    of_this_row: list[str] = []

    def feed() -> Iterator[str]:
        while line := (waiting.popleft() if waiting else next(lines, "")):
            of_this_row.append(line)
            yield line

    while True:
        reader = csv.reader(
            feed(), delimiter=separator, skipinitialspace=has_loose_quotes, strict=True
        )
        try:
            for texts in reader:
                of_this_row.clear()
                yield texts
        except csv.Error:  # a stray quotation mark must not swallow the rows after it
            yield _split_plainly(of_this_row[0], separator)
            waiting.extendleft(reversed(of_this_row[1:]))
            of_this_row.clear()
        else:
            return


def _split_plainly(line: str, separator: str) -> list[str]:
    is_all_quoted = line.startswith('"') and line.count(f'"{separator}"') > 1
    if is_all_quoted:  # and the marks within a cell are not doubled
        mark = re.escape(separator)
        parts = re.split(rf'(?<=["{mark}]){mark}(?=["{mark}]|$)', line.strip())
        return [part.removeprefix('"').removesuffix('"') for part in parts]
    parts = [part.strip() for part in line.split(separator)]
    return [part.strip('"') if part.count('"') == 1 else part for part in parts]


def _as_one_cell(line: str) -> list[str]:
    if not line.strip(",;\t \n"):
        return []
    if quoted := re.fullmatch(r'"(.*)"', line.strip()):
        return [quoted[1].replace('""', '"')]
    return [line]
