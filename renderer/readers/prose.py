"""Text as people write it in a cell or a literal: its lines, its lists, and the numbers in it."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from renderer.language.word_lists import any_word_of
from renderer.marc.record import Subfields

_LONG_LINE = 60  # a shorter line was ended on purpose
_BRACKETED = re.compile(r"\s*\[\s*([^\[\]]*\w[^\[\]]*)(?:\]|$)")
_WORD = re.compile(r"\S+")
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


def caption_and_notes(cell: str) -> tuple[str, list[str]]:
    """The lines after the first, and sentences in square brackets, are notes."""
    if "\n" not in cell and "[" not in cell:
        return cell, []
    found: list[str] = []
    for index, line in enumerate(filter(None, map(str.strip, cell.splitlines()))):
        sentences = [
            each
            for each in _BRACKETED.finditer(line)
            if len(each[1].split()) > 2 and (not index or each[1][0].isupper())
        ]
        for each in reversed(sentences):
            before, after = line[: each.start()], line[each.end() :]
            is_pause = after.lstrip()[:1] in ("", ",", ";", ".")
            line = (before.rstrip(" ,;").removesuffix(".") if is_pause else before) + after
        line = line.strip() if not sentences else line.strip(" ,;").removesuffix(".")
        found += [line] * bool(line or not index) + [each[1].strip() for each in sentences]
    return found[0], found[1:]


def from_markup(markup: str, number_of: Callable[[str], str | None]) -> tuple[list[str], set[str]]:
    """The lines of some XHTML, and the classes that it links to. Its lists get dashes."""
    import lxml.html
    from lxml import etree

    try:
        root = lxml.html.fragment_fromstring(markup, create_parent="div")
    except (etree.LxmlError, ValueError):
        return lines(re.sub(r"<[^>]*>", " ", markup)), set()
    etree.strip_elements(root, "script", "style", etree.Comment, with_tail=False)
    parts, links, depth = [], set(), 0
    for event, element in etree.iterwalk(root, events=("start", "end")):
        name, is_start = str(element.tag).rpartition(":")[2], event == "start"
        depth += (1 if is_start else -1) * (name in ("ul", "ol"))
        if name in ("p", "div", "br", "li", "tr", "ul", "ol", "dt", "dd", "h1", "h2", "h3", "h4"):
            parts.append("\0")
        if name == "li" and is_start:
            is_ranked = element.getparent().tag == "ol"  # type: ignore[union-attr]
            rank = (
                1 + sum(1 for _ in element.itersiblings("li", preceding=True)) if is_ranked else 0
            )
            parts.append(f"{rank}. \1" if rank else "– \1" if depth < 2 else "· \1")
        if name == "a" and not is_start:
            address, text = element.get("href", ""), element.text_content()
            if number := number_of(address):
                links.add(number)
                parts.append("" if number in text else f" ({number})")
        parts.append(" " * (name == "td") + ((element.text if is_start else element.tail) or ""))
    text = re.sub(r"\x01[\s\0]*", "", "".join(parts))
    return [line for part in text.split("\0") if (line := " ".join(part.split(" ")).strip())], links


class Citations:
    """Finds the numbers in plain text that are classes, and are no year, quantity or word."""

    def __init__(
        self, is_class: Callable[[str], bool], openings: set[str], locales: tuple[Path, ...]
    ) -> None:
        self._is_class, self._openings = is_class, openings
        self._cue, self._weak_cue, self._unit = _patterns(locales)
        initials = re.escape("".join({opening[:1] for opening in openings}))
        self._token = re.compile(rf"[\d{initials}](?<![^\s(\[].)[^\s(\[]*")

    def cut(self, text: str, own: str, links: frozenset[str]) -> Subfields:
        """Text in `$i` and numbers in `$a`, which read as the same sentence when joined."""
        subfields, done = [], 0
        for start, end in self._spans(text):
            number = text[start:end]
            if (
                start >= done
                and number != own
                and (number in links or self._is_cited(text, start, end))
            ):
                # A space that French sets before a mark would be lost between two subfields.
                end += len(next(re.finditer(r"(?:\s[;:])?", text[end : end + 2]))[0])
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
            ends = [each.end() for each in _WORD.finditer(text, start, start + 60)][:5]
            for end in reversed(ends):  # a number may have spaces in it
                number = text[start:end]
                while number and not self._is_class(number) and number[-1] in _CLOSING:
                    number = number[:-1]
                if number and self._is_class(number):
                    yield start, start + len(number)
                    break

    def _is_cited(self, text: str, start: int, end: int) -> bool:
        number, before, after = (
            text[start:end],
            text[max(start - 200, 0) : start],
            text[end : end + 20],
        )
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
