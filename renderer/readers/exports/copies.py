"""A copy of a book, and what a reader of exports is told."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from renderer.language.folding import folded_phrase
from renderer.language.word_lists import in_any_language
from renderer.problems import Origin, Place, Problem, problem
from renderer.readers.sheets.grids.grid import column_letter
from renderer.settings import Settings, folders
from renderer.settings.advice import advice

_LINK_TO_OTHER_SCRIPT = re.compile(r"^880-\d\d ")  # Sierra prints a title's $6
_UNSHOWABLE = re.compile("[\x00-\x1f\x7f-\x9f\ufdd0-\ufdef\ufeff\ufffe\uffff]")


class Copy(NamedTuple):
    call_number: str  # whole, with any prefix and suffix that the export keeps apart
    scheme: str | None  # where the export says so
    quantity: int  # 0 for a copy that is withdrawn, lost or suppressed
    written_title: str
    barcode: str
    collections: Sequence[str]  # its collection, location, type and genre
    control_number: str  # of its record
    class_number: str  # that the cataloguer gave its record, as in an 082
    is_music: bool  # a recording or a score, by its record's leader
    origin: Origin
    position: int  # of its row or its record
    headings: Sequence[str]
    cells: Sequence[str]

    @property
    def title(self) -> str:
        """`880-01 Soups / by A. Cook.` is `Soups`."""
        title = _LINK_TO_OTHER_SCRIPT.sub("", self.written_title).partition(" / ")[0]
        return as_shown(title).rstrip(" /:;=,")

    @property
    def columns(self) -> dict[str, str]:
        """All that the export says of it, by heading. A column with none goes by its letter."""
        pairs = enumerate(zip_longest(self.headings, self.cells, fillvalue=""))
        return {
            heading or column_letter(column): cell.strip()
            for column, (heading, cell) in pairs
            if heading or cell
        }


class Request(NamedTuple):
    """How to read an export. `settings` name any column or field to take."""

    settings: Settings
    is_call_number: Callable[[str, str | None], bool]  # for a text, and its scheme if it is known
    mended: Callable[[str], str]  # a workbook's cell, without what Excel has done to it
    is_of_settings: bool = True  # and not a list that was named for one command

    def doubt(self, place: Place, setting: str, taken: str, other: str) -> Problem:
        """About the column or the field of the call numbers, which that setting would name."""
        if not self.is_of_settings:
            return problem("call-numbers-unsure", place, taken=taken, other=other)
        line = advice(self.settings, setting, other)
        return problem(
            "call-numbers-doubtful", place, taken=taken, other=other, setting=setting, advice=line
        )

    def words(self, key: str) -> frozenset[str]:
        """One list of the table `exports` in `words.toml`, folded."""
        written = in_any_language(f"exports.{key}", folders(self.settings.locales))
        return frozenset(map(folded_phrase, written))


def as_shown(text: str) -> str:
    """On one line, with its accents composed, and with nothing that a PDF cannot hold."""
    if not text.isprintable():
        text = _UNSHOWABLE.sub(" ", text)
    return unicodedata.normalize("NFC", " ".join(text.split()))


def has_phrase(text: str, phrases: frozenset[str]) -> bool:
    """Whether a folded text holds one of them, as whole words."""
    return any(f" {phrase} " in f" {text} " for phrase in phrases)


class Departures:
    """The ways in which an export says that a copy is withdrawn, lost or suppressed."""

    def __init__(self, request: Request) -> None:
        self._gone = request.words("gone")
        self._negations = request.words("negations")

    def by_flag(self, value: str) -> bool:
        """Under "Withdrawn", anything says yes but an empty cell, `0`, `No` or `Not withdrawn`."""
        first_word = folded_phrase(value).partition(" ")[0]
        return bool(first_word) and first_word not in self._negations

    def by_status(self, value: str) -> bool:
        """`Lost and paid` says so, and `Not lost` does not."""
        return has_phrase(folded_phrase(value), self._gone) and self.by_flag(value)

    def by_location(self, value: str) -> bool:
        """`DISCARD` says so, and `Lost worlds` does not."""
        return folded_phrase(value) in self._gone


def whole_call_number(prefix: str, call_number: str, suffix: str) -> str:
    """An export may give the prefix both apart and within the call number."""
    if not call_number:
        return ""
    if prefix and not call_number.startswith(f"{prefix} "):
        call_number = f"{prefix} {call_number}"
    if suffix and not call_number.endswith(f" {suffix}"):
        call_number = f"{call_number} {suffix}"
    return call_number
