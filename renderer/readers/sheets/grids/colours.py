"""Text in the colour of its cell, which its author does not see. A colour is `RRGGBB`."""

import colorsys
from collections.abc import Sequence
from typing import Any

from lxml import etree

from renderer.language.colours import channels

BLACK = "000000"
WHITE = "FFFFFF"

_FAINTEST_DIFFERENCE = 16  # of 255. Excel's palest grey is 13 from white
_OFFICE_THEME = (WHITE, BLACK)
_THEME_ORDER = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6".split()


def is_unseen(ink: str | None, paper: str | None) -> bool:
    """None is a colour that cannot be told, such as a gradient's."""
    if ink is None or paper is None:
        return False
    pairs = zip(channels(ink), channels(paper), strict=True)
    return all(abs(one - other) <= _FAINTEST_DIFFERENCE for one, other in pairs)


class XlsxColours:
    """An XLSX file gives a colour by its code, by its place in a palette, or by its theme."""

    def __init__(self, theme: "etree._Element | None", palette: Sequence[str]) -> None:
        self._theme = _OFFICE_THEME if theme is None else _colours_of(theme)
        self._palette = palette

    def ink(self, colour: Any) -> str | None:
        """Of one of openpyxl's fonts."""
        return BLACK if colour is None else self._code(colour)

    def paper(self, fill: Any) -> str | None:
        if fill.fill_type is None:
            return WHITE
        return self._code(fill.fgColor) if fill.fill_type == "solid" else None

    def _code(self, colour: Any) -> str | None:
        if colour.type == "rgb":
            return _tinted(colour.rgb[-6:], colour.tint)
        known = {"theme": self._theme, "indexed": self._palette}.get(colour.type, ())
        if known and colour.value < len(known) and known[colour.value]:
            return _tinted(known[colour.value][-6:], colour.tint)
        return None


def _colours_of(theme: "etree._Element") -> list[str]:
    codes = []
    for name in _THEME_ORDER:
        colour = theme.find(f".//{{*}}clrScheme/{{*}}{name}/*")
        written = "" if colour is None else colour.get("lastClr") or colour.get("val", "")
        is_code = len(written) == 6 and not written.strip("0123456789abcdefABCDEF")
        codes.append(written if is_code else "")
    return codes


def _tinted(code: str, tint: float) -> str:
    """A tint of 1 is white, and one of -1 is black."""
    if not tint:
        return code
    hue, light, saturation = colorsys.rgb_to_hls(*(value / 255 for value in channels(code)))
    light += tint * (1 - light if tint > 0 else light)
    tinted = colorsys.hls_to_rgb(hue, light, saturation)
    return bytes(round(value * 255) for value in tinted).hex()
