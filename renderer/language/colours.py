"""Colours, by their names and codes, and the shades of one that stay legible."""

import re
from functools import cache
from pathlib import Path

from renderer.language.folding import folded_phrase
from renderer.language.word_lists import in_any_language

USUAL_COLOUR = "#8a2f1d"  # where a library has chosen none, as in `site.css`

# By their keys in the table `colours` of the word lists.
_CODES = {
    "black": "#222222",
    "brown": "#7b4a2a",
    "red": "#c62828",
    "burgundy": "#7b1e3a",
    "orange": "#ef7d1a",
    "yellow": "#f5cf1d",
    "gold": "#c9a227",
    "green": "#2e7d32",
    "turquoise": "#1fb5ac",
    "teal": "#0f6e73",
    "blue": "#1565c0",
    "navy": "#1a2b5c",
    "purple": "#6a3d9a",
    "mauve": "#b48ac9",
    "pink": "#ec7fb0",
    "beige": "#dcc9a3",
    "grey": "#8a8a8a",
    "white": "#ffffff",
}
WHITE = "#ffffff"
BLACK = "#000000"
_HEX = re.compile(r"#([0-9a-f]{3})|#?([0-9a-f]{6})")
_LEAST_CONTRAST = 4.6  # level AA asks for 4.5
_STEPS = 100


def colour_code(written: str, locales: tuple[Path, ...] = ()) -> str | None:
    """`Vert`, `light blue`, `#06C` and `0066cc` each give a code such as `#0066cc`."""
    if match := _HEX.fullmatch(written.strip().lower()):
        return "#" + (match[2] or "".join(digit * 2 for digit in match[1]))
    return _by_name(locales).get(folded_phrase(written))


def channels(code: str) -> list[int]:
    """Its red, green and blue, from 0 to 255."""
    return list(bytes.fromhex(code.removeprefix("#")))


def mixed(code: str, other: str, part: float) -> str:
    """With this part of the other colour, from 0 to 1."""
    pairs = zip(channels(code), channels(other), strict=True)
    return "#" + bytes(round(own + (its - own) * part) for own, its in pairs).hex()


@cache
def _by_name(locales: tuple[Path, ...]) -> dict[str, str]:
    codes = {}
    for key, code in _CODES.items():
        shades = {"light": mixed(code, WHITE, 0.5), "dark": mixed(code, BLACK, 0.4)}
        for name in map(folded_phrase, in_any_language(f"colours.{key}", locales)):
            codes[name] = code
            for shade, shaded in shades.items():
                for word in map(folded_phrase, in_any_language(f"colours.{shade}", locales)):
                    codes[f"{word} {name}"] = codes[f"{name} {word}"] = shaded
    return codes


def legible_on(background: str, colour: str) -> str:
    """The colour itself if it can be read there; else the nearest darker or lighter shade."""
    towards = ink_on(background)
    shades = (mixed(colour, towards, step / _STEPS) for step in range(_STEPS))
    return next((one for one in shades if contrast(one, background) >= _LEAST_CONTRAST), towards)


def ink_on(background: str) -> str:
    """Black or white. One of the two always reaches level AA."""
    return max((BLACK, WHITE), key=lambda ink: contrast(ink, background))


def contrast(first: str, second: str) -> float:
    darker, lighter = sorted(map(_luminance, (first, second)))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(code: str) -> float:
    red, green, blue = (_linear(channel / 255) for channel in channels(code))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def _linear(channel: float) -> float:
    return channel / 12.92 if channel <= 0.04045 else float(((channel + 0.055) / 1.055) ** 2.4)
