"""Tables of text: CSV and TSV, as any program saves them."""

import csv
import re
from collections.abc import Iterator

from renderer import limits
from renderer.readers.sheets.grids.grid import Grid, GridRow, plain_cell

NO_SEPARATOR = ""  # each line is one cell

_DEBRIS = re.compile(r"\x00|\x1b\[[\d;]*m|^```\w*$", re.MULTILINE)  # of a terminal, or of Markdown
_DECLARATION = re.compile(r'\s*"?sep=(.)"?[,;\t]*\n')


def lines_of(text: str) -> tuple[list[str], str | None]:
    """A file's lines, and the separator that it declares with Excel's `sep=;`, if it does."""
    text = _DEBRIS.sub("", re.sub("\r*\n|\r", "\n", text))
    lines = [line + "\n" for line in text.split("\n")]
    if declared := _DECLARATION.match(text):
        return lines[declared[0].count("\n") :], declared[1]
    return lines, None


def text_grid(lines: list[str], separator: str) -> Grid:
    rows = []
    for position, texts in enumerate(_split(lines, separator), 1):
        cells = {column: cell for column, text in enumerate(texts) if (cell := plain_cell(text))}
        if cells:
            rows.append(GridRow(position, cells, length=len(texts)))
    return Grid(rows)


def _split(lines: list[str], separator: str) -> Iterator[list[str]]:
    if separator == NO_SEPARATOR:
        yield from map(_as_one_cell, lines)
        return
    csv.field_size_limit(max(csv.field_size_limit(), limits.RECORD_BYTES))
    # Spaces may indent a caption, so they are skipped only where they would hide a quotation mark.
    has_loose_quotes = any(f'{separator} "' in line for line in lines)
    done = 0
    while done < len(lines):
        start = done
        rest = (lines[index] for index in range(start, len(lines)))
        reader = csv.reader(
            rest, delimiter=separator, skipinitialspace=has_loose_quotes, strict=True
        )
        try:
            for texts in reader:
                done = start + reader.line_num
                yield texts
        except csv.Error:  # a stray quotation mark must not swallow the rows after it
            yield _split_plainly(lines[done], separator)
            done += 1


def _split_plainly(line: str, separator: str) -> list[str]:
    parts = [part.strip() for part in line.split(separator)]
    return [part.strip('"') if part.count('"') == 1 else part for part in parts]


def _as_one_cell(line: str) -> list[str]:
    if not line.strip(",;\t \n"):
        return []
    if quoted := re.fullmatch(r'"(.*)"', line.strip()):
        return [quoted[1].replace('""', '"')]
    return [line]
