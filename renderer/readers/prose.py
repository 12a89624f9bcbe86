"""Text as people write it in a cell or a literal: its lines, its lists, and the numbers in it."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from renderer.language.word_lists import any_word_of, in_any_language
from renderer.marc.record import Subfields

_LONG_LINE = 60  # a shorter line was ended on purpose
_BRACKETED = re.compile(r"\s*\[\s*([^\[\]]*\w[^\[\]]*)(?:\]|$)")
_WORD = re.compile(r"\S+")
_SPACED_MARK = re.compile(r"\s[;:]")
_CLOSING = ",;.:)]"


def lines(text: str) -> list[str]:
    """A line that was only wrapped is joined to the next."""
    found: list[str] = []
    is_open = False
    for line in map(str.strip, text.splitlines()):
        if line and is_open and line[0].islower():
            found[-1] += " " + line
        elif line:
            found.append(line)
        is_open = len(line) > _LONG_LINE and line[-1] not in ".;:!?)"
    return found


def terms(text: str) -> list[str]:
    """Commas part index terms only where nothing else does: "Bread, rye; Cakes" is two."""
    parts = re.split(r"[;\n|]" if re.search(r"[;\n|]", text) else r",(?![^()]*\))", text)
    return [part.strip() for part in parts if part.strip()]


def caption_and_notes(cell: str, locales: tuple[Path, ...] = ()) -> tuple[str, list[str]]:
    """The lines after the first, and sentences in square brackets, are notes."""
    if "\n" not in cell and "[" not in cell:
        return cell, []
    first, *others = _unwrapped(cell, locales)
    caption, notes = _without_asides(first, is_caption=True)
    for line in others:
        rest, asides = _without_asides(line, is_caption=False)
        notes += filter(None, [rest, *asides])
    return caption, notes


def _unwrapped(cell: str, locales: tuple[Path, ...]) -> list[str]:
    """The lines "Care of children" and "and teenagers" are one. "Cooking" and "soups" are two."""
    joining = _joining_word(locales)
    links = in_any_language("sheets.joining", locales)
    links += in_any_language("sheets.joining-elsewhere", locales)
    found: list[str] = []
    for line in filter(None, map(str.strip, cell.splitlines())):
        before = found[-1] if found else "."
        is_open = before[-1] not in ".;:!?)]"
        is_cut_after_link = before[-1] == "," or before.split()[-1] in links
        goes_on = line[0].islower() and (joining.match(line) or len(before.split()) > 2)
        if is_open and (is_cut_after_link or goes_on):
            found[-1] += " " + line
        else:
            found.append(line)
    return found


@cache
def _joining_word(locales: tuple[Path, ...]) -> re.Pattern[str]:
    return re.compile(rf"{any_word_of('sheets.joining', locales)}\b")


def _without_asides(line: str, is_caption: bool) -> tuple[str, list[str]]:
    """A line, and its sentences in square brackets. In a note, those open with a capital."""
    asides = [
        match
        for match in _BRACKETED.finditer(line)
        if len(match[1].split()) > 2 and (is_caption or match[1][0].isupper())
    ]
    if not asides:
        return line, []
    for match in reversed(asides):
        before = line[: match.start()]
        after = line[match.end() :]
        if after.lstrip()[:1] in ("", ",", ";", "."):
            before = before.rstrip(" ,;").removesuffix(".")
        line = before + after
    return line.strip(" ,;").removesuffix("."), [match[1].strip() for match in asides]


class Citations:
    """Finds the numbers in plain text that are classes, and are no year, quantity or word."""

    def __init__(
        self, is_class: Callable[[str], bool], openings: set[str], locales: tuple[Path, ...]
    ) -> None:
        """`openings` are the first words of all the numbers."""
        self._is_class = is_class
        self._openings = openings
        self._cue, self._weak_cue, self._unit = _patterns(locales)
        initials = re.escape("".join({opening[:1] for opening in openings}))
        self._token = re.compile(rf"[\d{initials}](?<![^\s(\[].)[^\s(\[]*")

    def cut(self, text: str, own: str, links: frozenset[str]) -> Subfields:
        """Text in `$i` and numbers in `$a`, which read as the same sentence when joined."""
        subfields = []
        done = 0
        for start, end in self._spans(text):
            number = text[start:end]
            if start < done or number == own:
                continue
            if number in links or self._is_cited(text, start, end):
                # A space that French sets before a mark would be lost between two subfields.
                if _SPACED_MARK.match(text, end):
                    end += 2
                subfields += [("i", text[done:start]), ("a", text[start:end])]
                done = end
        subfields.append(("i", text[done:]))
        return [(code, part.strip()) for code, part in subfields if part.strip()]

    def _spans(self, text: str) -> Iterator[tuple[int, int]]:
        for token in self._token.finditer(text):
            word = token[0].rstrip(_CLOSING)
            if word not in self._openings and not word[:1].isdigit():
                continue
            start = token.start()
            ends = [word.end() for word in _WORD.finditer(text, start, start + 60)][:5]
            for end in reversed(ends):  # a number may have spaces in it
                number = text[start:end]
                while number and not self._is_class(number) and number[-1] in _CLOSING:
                    number = number[:-1]
                if number and self._is_class(number):
                    yield start, start + len(number)
                    break

    def _is_cited(self, text: str, start: int, end: int) -> bool:
        number = text[start:end]
        before = text[max(start - 200, 0) : start]
        after = text[end : end + 20]
        if self._unit.match(after) or re.search(r"[$€£]\s?$|\d $", before):
            return False
        if self._cue.search(before[-30:]):
            return not number.isalpha() or number.isupper()
        if re.fullmatch(r"1\d{3}|20\d\d|\D+", number):
            return False
        ends_phrase = not after.strip() or after.lstrip()[0] in _CLOSING
        if self._weak_cue.search(before):
            return not number.isdigit() or len(number) > 2 or ends_phrase
        if number.isdigit():
            is_padded = number[0] == "0" and len(number) > 2
            return is_padded or (len(number) > 4 and not number.endswith("000"))
        if re.fullmatch(r"[1-9]\d?[.,]\d+", number):
            return ends_phrase and len(number) > 3
        return len(number) > 3


@cache
def _patterns(locales: tuple[Path, ...]) -> tuple[re.Pattern[str], ...]:
    cue = any_word_of("citations.cues", locales)
    weak_cue = any_word_of("citations.weak-cues", locales)
    here = any_word_of("citations.here", locales)
    unit = any_word_of("citations.units", locales)
    return (
        re.compile(rf"\b{cue}\b[\s.:(]*$", re.IGNORECASE),
        re.compile(rf"\b{cue}\b(?! {here}\b)(?:[^.]|\.\d)*(?:\b{weak_cue}|\d,) $", re.IGNORECASE),
        re.compile(rf"\s?(?:{unit}|[$€£])(?!\w)|\s\d{{3}}\b", re.IGNORECASE),
    )
