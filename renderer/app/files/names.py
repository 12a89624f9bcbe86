"""From the name that a browser gives to one that is safe on every system."""

import re
import unicodedata
from itertools import count
from pathlib import Path, PurePosixPath

from renderer.app.refusal import Refused
from renderer.language.translation import N_
from renderer.system.clutter import is_clutter

_FORBIDDEN = '<>:"|?*'
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)")
_LONGEST_STEM = 50  # it is in a path up to three times, and Windows stops at 260 characters
_LONGEST_SUFFIX = 10


def safe_name(given: str) -> str:
    """`..\\..\\Plan: 2026.xlsx` gives `Plan_ 2026.xlsx`."""
    last = re.split(r"[/\\]", unicodedata.normalize("NFC", given))[-1]
    name = "".join(map(_safe_character, last)).strip().rstrip(". ")
    if not name or is_clutter(name):
        raise Refused(
            N_("“{name}” is not a plan, but a working file. Choose the plan itself."), name=given
        )
    path = PurePosixPath(name)
    stem = path.stem[:_LONGEST_STEM].rstrip(". ")
    if _DEVICE.match(stem):
        stem = f"_{stem}"
    return stem + path.suffix[:_LONGEST_SUFFIX].rstrip(". ")


def free_path(wanted: Path, suffix: str = "") -> Path:
    """`plan`, or else `plan 2`, `plan 3` and so on, each followed by `suffix`."""
    path = wanted.with_name(wanted.name + suffix)
    numbers = count(2)
    while path.exists():
        path = wanted.with_name(f"{wanted.name} {next(numbers)}{suffix}")
    return path


def _safe_character(character: str) -> str:
    if character.isspace():
        return " "
    return character if character.isprintable() and character not in _FORBIDDEN else "_"
