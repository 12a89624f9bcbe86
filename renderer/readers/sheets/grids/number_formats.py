"""A number as its cell's format shows it."""

import re
from functools import cache
from typing import NamedTuple

from renderer.readers.sheets.grids.grid import Cell, Look, styled_cell

BLANKING = ";;;"  # the format that shows nothing

_LITERAL = r'(?:"[^"]*"|\\.|[ A-Z(-])*'
_SIMPLE_FORMAT = re.compile(
    rf"(?P<before>{_LITERAL})(?P<whole>[#0?]+)(?:\.(?P<decimals>[#0?]*))?(?P<after>{_LITERAL})"
)
_UNSEEN = re.compile(r"\[[^\]]*\]|[_*].")  # colours, locales and padding


class _Format(NamedTuple):
    before: str = ""
    least_whole: int = 0  # digits
    least_decimals: int = 0
    after: str = ""


def number_cell(value: float, number_format: str, look: Look) -> Cell | None:
    """4 in the format `000` is 004, and 1.1 in the format `0.00` is 1.10.

    No digit is rounded away, since two classes would then have one number.
    """
    unformatted = f"{value:.15g}"  # 4.0 is 4, and 0.1 + 0.2 is 0.3
    shown = unformatted
    form = _parsed(number_format)
    if form and value >= 0 and "e" not in unformatted:
        whole, _, decimals = unformatted.partition(".")
        decimals = decimals.ljust(form.least_decimals, "0")
        digits = whole.zfill(form.least_whole) + (f".{decimals}" if decimals else "")
        shown = form.before + digits + form.after
    cell = styled_cell([(shown, look.is_struck)], look)
    if cell and form and not (form.before or form.after):
        cell.unformatted = unformatted
    return cell


@cache
def _parsed(number_format: str) -> _Format | None:
    """None for a format that no class number would have, such as a price's."""
    for_positives = _UNSEEN.sub("", number_format).partition(";")[0]
    match = _SIMPLE_FORMAT.fullmatch(for_positives)
    if not match:
        return None
    return _Format(
        _unquoted(match["before"]),
        match["whole"].count("0"),
        (match["decimals"] or "").count("0"),
        _unquoted(match["after"]),
    )


def _unquoted(literal: str) -> str:
    return literal.replace('"', "").replace("\\", "")
