"""Marks for staff, such as "Staff only:" or "[ne pas publier]", and the text that they withhold.

A mark says nothing but who may read. So a word for staff inside a subject is none: "Team sports"
and "Internal medicine" each have a word that no mark has.
"""

import re
from collections.abc import Iterator
from enum import IntEnum, auto
from functools import cache
from itertools import takewhile
from typing import NamedTuple

from renderer.language.folding import folded_words
from renderer.readers.sheets.reading.headings import Headings, comparable

_LONGEST_MARK = 60
_MOST_WORDS = 8
_FOR_STAFF = ("orders", "refusals", "staff")
_OF_A_REMARK = ("remarks", "addressing")
_BESIDE = (*_OF_A_REMARK, "things", "harmless", "public", "publishing", "outlets", "negations")
_BRACKET = re.compile(
    r"""
    (?: [\[{] | <<? ) (?P<square> [^\[\]{}<>]* ) (?: [\]}] | >>? | $ )
    | \( (?P<round> (?: [^()] | \([^()]*\) )*+ ) (?: \) | $ )
    """,
    re.VERBOSE,
)
_CLAUSE_END = re.compile(r"(?P<colon>:)|(?P<dash>\s-+>?\s|[–—→]|=>)|(?<!\b[A-Z])\.|[;,!?\n|/]|$")
_SENTENCE_END = re.compile(r"(?:^|[.!?\n–—]|\s-)\W*$")
_INTRODUCES = re.compile(r":\W*\w")
_CAPITAL = re.compile(r"(?<=\s)[A-ZÀ-Ý]")
_WORDS_FOLLOW = re.compile(r"[^\w\n.;,]*\w")
_LOOSE_ENDS = " \t\n\u00a0\u202f,;:/|-–—*"


class Strength(IntEnum):
    NONE = 0
    WEAK = auto()  # one word that may also be a subject: "Personnel"
    LIKELY = auto()  # such a word in a remark, or work to do: "Note for the team", "To check"
    PLAIN = auto()  # "Internal", "Do not publish"


class Split(NamedTuple):
    public: str
    withheld: str


class Marks:
    def __init__(self, headings: Headings) -> None:
        self._headings = headings
        self.strength = cache(self._strength)
        self._for_staff = _keywords(headings, *_FOR_STAFF)
        self._negations = _keywords(headings, "negations")
        self._of_public = _keywords(headings, "public", "publishing")

    def of_heading(self, text: str) -> Strength:
        """For a text that stands over others, and so needs no colon: a band, a title, a name."""
        if not self._may_tell(text):
            return Strength.NONE
        if strength := self.strength(text):
            return strength
        if self._headings.mentions(text, "orders"):
            has_more = self.split(text).public or _INTRODUCES.search(text)
            return Strength.LIKELY if has_more else Strength.PLAIN
        is_refusal = self._headings.mentions(text, "refusals")
        is_all_marked = not self.split(text, is_caption=True).public
        return Strength.WEAK if is_refusal or is_all_marked else Strength.NONE

    def is_remark(self, text: str) -> bool:
        """As "NB interne : commander" is, which introduces its own words and no rows."""
        label, _colon, rest = text.partition(":")
        is_named_so = self._headings.mentions(label, "remarks") or self.is_chore(label)
        return bool(rest.strip() and is_named_so and self._strength_as_label(label))

    def has_word_for_staff(self, text: str) -> bool:
        return self._may_tell(text) and self._headings.is_for_staff(text)

    def is_chore(self, text: str) -> bool:
        """Does it tell of work, as "To weed" does, and not of who may read?"""
        return self._headings.mentions(text, "chores")

    def split(self, text: str, is_caption: bool = False) -> Split:
        """What the public may read of a cell, and the rest.

        Genres. NB interne : vols        the rest of the cell
        Genres [staff only: thefts]      the bracket
        Often stolen (do not publish)    its whole line, since it introduces nothing
        """
        if not self._may_tell(text):
            return Split(text, "")
        asides: list[str] = []
        for bracket in reversed(list(_BRACKET.finditer(text))):
            if self._is_aside(bracket):
                asides.insert(0, bracket[0])
                text = text[: bracket.start()].rstrip(" \u00a0") + text[bracket.end() :]
        starts = [*self._bracket_marks(text, is_caption), *self._clause_marks(text, is_caption)]
        if not (starts or asides):
            return Split(text, "")
        start = min(starts, default=len(text))
        public = text[:start].rstrip(_LOOSE_ENDS + "([").strip()
        has_words = any(map(str.isalnum, public))
        return Split(public if has_words else "", " ".join([*asides, text[start:]]).strip())

    def _may_tell(self, text: str) -> bool:
        """Most texts have no word of a mark, and need no closer look."""
        words = set(folded_words(text))
        return bool(
            words & self._for_staff or (words & self._negations and words & self._of_public)
        )

    def _strength(self, label: str) -> Strength:
        """Of a text that may be nothing but a mark."""
        if len(label) > _LONGEST_MARK or _INTRODUCES.search(label):
            return Strength.NONE
        headings = self._headings
        phrases, others = headings.sorted_out(label, *_FOR_STAFF, *_BESIDE)
        if others:
            return Strength.NONE
        for_staff = {phrase for phrase in phrases if headings.is_for_staff(phrase)}
        is_negated = not phrases.isdisjoint(headings.words("negations"))
        if is_negated:  # "Not for readers" is a mark, and "Not confidential" is none
            of_public = headings.words("public") | headings.words("publishing")
            return Strength.PLAIN if phrases & of_public else Strength.NONE
        subjects = for_staff & headings.words("subjects")
        if for_staff - subjects - headings.words("chores"):
            return Strength.PLAIN
        is_in_remark = len(phrases) > 1 and any(phrases & headings.words(n) for n in _OF_A_REMARK)
        if for_staff - subjects or (subjects and is_in_remark):
            return Strength.LIKELY
        return Strength.WEAK if len(subjects) == 1 else Strength.NONE  # "Agents secrets"

    def _is_aside(self, bracket: re.Match[str]) -> bool:
        """Does it hold both a mark and what that introduces? Or only work to do?"""
        inner = bracket["square"] or bracket["round"] or ""
        strength = self.strength(inner)
        if strength:
            is_inside = bool(bracket.string[: bracket.start()].strip())
            return is_inside and strength is Strength.LIKELY and self.is_chore(inner)
        return any(True for _start in self._clause_marks(inner, is_caption=False))

    def _bracket_marks(self, text: str, is_caption: bool) -> Iterator[int]:
        """Where withheld text starts, for each bracket that holds nothing but a mark."""
        for bracket in _BRACKET.finditer(text):
            inner = bracket["square"] or bracket["round"] or ""
            strength = self.strength(inner)
            if not strength:
                continue
            opens_sentence = _opens_sentence(text, bracket.start())
            introduces = bool(_WORDS_FOLLOW.match(text, bracket.end()))
            # One word in round brackets may only narrow a subject: "Audit (interne)".
            is_slight = len(inner.split()) == 1 or strength is Strength.WEAK
            may_narrow = bracket["round"] and is_slight and not opens_sentence
            if may_narrow and (is_caption or introduces or strength is Strength.WEAK):
                continue
            yield bracket.start() if introduces else _line_start(text, bracket.start())

    def _clause_marks(self, text: str, is_caption: bool) -> Iterator[int]:
        """Likewise, for each mark that opens a clause."""
        start = 0
        for end in _CLAUSE_END.finditer(text):
            clause = text[start : end.start()]
            if self._may_tell(clause):
                is_in_caption = is_caption and "\n" not in text[:start]
                may_be_weak = not is_in_caption and _opens_sentence(text, start)
                yield from self._marks_in(text, start, end, may_be_weak)
            start = end.end()

    def _marks_in(
        self, text: str, start: int, end: re.Match[str], may_be_weak: bool
    ) -> Iterator[int]:
        """A capital may open a mark too, where she typed no full stop: "Genres NB interne :"."""
        capitals = [match.start() for match in _CAPITAL.finditer(text, start + 1, end.start())]
        is_shouted = text[start : end.start()].isupper()
        needed = Strength.WEAK if may_be_weak and end["colon"] else Strength.LIKELY
        for opening in [start, *capitals[-_MOST_WORDS:]]:
            label = text[opening : end.start()].strip()
            # In "Médecine Interne :", the last word is no mark.
            stands_out = opening == start or (not is_shouted and (" " in label or label.isupper()))
            is_label = (end["colon"] or end["dash"]) and stands_out
            if is_label and self._strength_as_label(label) >= needed:
                yield opening
            elif self._is_order(label):
                yield _line_start(text, opening)
            elif self._needs_no_colon(label, may_stand_out=opening == start and not text.isupper()):
                yield opening
            needed = Strength.LIKELY

    def _strength_as_label(self, label: str) -> Strength:
        """It may be signed: "Staff note (Marie):", "Note interne de Paul :"."""
        words = _BRACKET.sub(" ", label).split()
        opening = " ".join(words[:2])
        is_remark = len(words) <= _MOST_WORDS and self._headings.mentions(opening, "remarks")
        if is_remark and self.strength(opening) is Strength.PLAIN:
            return Strength.PLAIN
        return max(self.strength(label), self.strength(" ".join(words)))

    def _is_order(self, label: str) -> bool:
        return bool(self.strength(label)) and self._headings.mentions(label, "orders")

    def _needs_no_colon(self, label: str, may_stand_out: bool) -> bool:
        """An order does not, nor "Internal note.", nor "INTERNAL" among lower case."""
        headings = self._headings
        compared = f"{comparable(label[:_LONGEST_MARK])} "
        if any(compared.startswith(f"{order} ") for order in headings.words("orders")):
            return True
        if self.strength(label) is Strength.PLAIN and headings.mentions(label, "remarks"):
            return True
        words = label.split()[:_MOST_WORDS] if may_stand_out else []
        capitals = list(takewhile(str.isupper, words))
        openings = (" ".join(capitals[:count]) for count in range(1, len(capitals) + 1))
        return any(self.strength(opening) is Strength.PLAIN for opening in openings)


def _keywords(headings: Headings, *names: str) -> set[str]:
    """The longest word of each phrase of these lists, with its plurals."""
    phrases = (phrase.split() for name in names for phrase in headings.words(name))
    longest = {max(reversed(words), key=len) for words in phrases}
    return {word + ending for word in longest for ending in ("", "s", "x")}


def _opens_sentence(text: str, position: int) -> bool:
    return bool(_SENTENCE_END.search(text[max(position - 10, 0) : position]))


def _line_start(text: str, position: int) -> int:
    """A mark that is the last line, and introduces nothing, is about all the others."""
    start = text.rfind("\n", 0, position) + 1
    is_last_line = "\n" not in text[position:].rstrip()
    return 0 if is_last_line and not text[start:position].strip() else start
