"""A colour as a library writes it: a hex code, or a name in any of our languages."""

import re
from functools import cache
from pathlib import Path

from renderer.language.folding import folded_phrase
from renderer.language.word_lists import in_any_language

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
