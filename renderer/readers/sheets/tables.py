"""Tables of text: CSV and TSV, as any program saves them."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from renderer import limits
from renderer.marc.charsets.decoder import Decoder, undecodable
from renderer.problems import Place, Problem, ScopenoteError, failure

Rows = list[list[str]]

_DECIMAL_COMMA = re.compile(r"^[^\d,]*\d{3},(?=\d+(?![\d.]))")
_AS_TEXT = re.compile(r"""="(.*)"|'(\d.*)""")
_FORMULA_ERROR = re.compile(r"#(?:N/A|[A-ZÀ-Ü/0]{3,9}[!?])|Err ?:\d{3}")
_DEBRIS = re.compile(r"\x00|\x1b\[[\d;]*m|^```\w*$", re.MULTILINE)  # of a terminal, or of Markdown
_NOTHING = frozenset(("n/a", "N/A", "NaN", "nan", "NULL", "s.o.", "s/o", "S/O"))
_EXPONENT = re.compile(r"\d[.,]\d+[Ee][+-]0\d")
_FULL_WIDTH = re.compile(r"[\uff10-\uff19][\uff0c-\uff19]*")
_SAMPLE_LINES = 300


class Table(NamedTuple):
    rows: Rows  # empty ones too, so that a row keeps its number
    sheet: str | None = None
    is_hidden: bool = False


def whole(blocks: Iterable[bytes], place: Place, limit: int = 0) -> bytes:
    data, limit = bytearray(), limit or limits.LIST_BYTES
    for block in blocks:
        data += block
        if len(data) > limit:
            raise failure("list-too-large", place, limit=limit)
    return bytes(data)


def decoded(data: bytes, decoder: Decoder) -> tuple[str, list[Problem]]:
    try:
        text, warnings = replace(decoder, may_be_marc8=False).text(data)
    except UnicodeError as error:
        raise ScopenoteError(undecodable(error, Place(decoder.file))) from None
    return text.replace("\ufeff", "").replace("\x1a", ""), warnings


def text_table(text: str) -> Table:
    text = _DEBRIS.sub("", re.sub("\r*\n|\r", "\n", text))
    lines = [line + "\n" for line in text.split("\n")]
    if declared := re.match(r'\s*"?sep=(.)"?[,;\t]*\n', text):
        return Table(_rows(lines[declared[0].count("\n") :], declared[1]))
    sample = lines[:_SAMPLE_LINES]
    for delimiter in ("\t", ";", "|", ","):
        widths = Counter(len(row) for row in _rows(sample, delimiter) if any(row))
        marked = [line.strip() for line in sample if delimiter in line]
        is_decimal = delimiter == "," and _has_decimal_commas(marked)
        is_table = widths.total() > 2 * widths[1] or _has_title(sample, delimiter)
        if is_table and widths.total() > widths[1] and not is_decimal:
            return Table(_rows(lines, delimiter))
    unquoted = (
        re.sub(r'^"(.*)"$', lambda m: m[1].replace('""', '"'), line.strip()) for line in lines
    )
    return Table([[cell(line)] if line.strip(",;\t ") else [] for line in unquoted])


def cell(written: str) -> str:
    """Excel users keep leading zeros by typing `'004` or `="004"`. A failed formula is nothing."""
    text = written.strip()
    if text[:1] in "='#E":
        if protected := _AS_TEXT.fullmatch(text):
            return protected[1] or protected[2] or ""
        if _FORMULA_ERROR.fullmatch(text):
            return ""
    if len(text) < 20 and text[:1].isdigit():
        if _EXPONENT.fullmatch(text):
            return f"{float(text.replace(',', '.')):.15g}"
        if _FULL_WIDTH.fullmatch(text):
            return unicodedata.normalize("NFKC", text)
    return "" if text in _NOTHING else text


def _has_decimal_commas(lines: list[str]) -> bool:
    """Is it a list such as `641,5 MAR`? An author's `LEB, J.` makes no column either."""
    rests = [_DECIMAL_COMMA.subn("", line) for line in lines]
    tight = [(rest, is_decimal) for rest, is_decimal in rests if re.search(",(?! )", rest)]
    return 2 * sum(is_decimal for _, is_decimal in rests) >= len(lines) > 2 * len(tight) and all(
        is_decimal for _, is_decimal in tight
    )


def _has_title(sample: list[str], delimiter: str) -> bool:
    """Lines of one cell above a header do not count against the table."""
    filled = [delimiter in line for line in sample if line.strip()]
    return filled[-2:] == [True, True] and filled == sorted(filled) and filled.count(False) < 6


def _rows(lines: list[str], delimiter: str) -> Rows:
    csv.field_size_limit(max(csv.field_size_limit(), limits.RECORD_BYTES))
    return [list(map(cell, row)) for row in _parsed(lines, delimiter)]


def _parsed(lines: list[str], delimiter: str) -> Iterator[list[str]]:
    done = 0
    while done < len(lines):
        start, rest = done, map(lines.__getitem__, range(done, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            for row in reader:
                done = start + reader.line_num
                yield row
        except csv.Error:  # a stray quotation mark must not swallow the rows after it
            parts = (part.strip() for part in lines[done].split(delimiter))
            yield [part.strip('"') if part.count('"') == 1 else part for part in parts]
            done += 1
