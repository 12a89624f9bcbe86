"""Which classes are standard subdivisions, and so how many zeros a number takes.

A *standard subdivision* comes from Table 1, as 03 does for dictionaries. Most numbers take it as
it is (720.3). Some have given those digits to other subjects, and take more zeros (616.003).
"""

import re
from bisect import bisect_left
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import NamedTuple

from renderer.arithmetic.digits import Digits
from renderer.arithmetic.perspective import Perspective
from renderer.arithmetic.zero_notes import ZeroNote, ZeroNotes
from renderer.language.folding import folded_phrase, long_word_openings
from renderer.language.word_lists import in_any_language, keys_of
from renderer.schedule.node import LOW, Node
from renderer.schemes.ddc import DDC

ZEROS_THEN_DIGITS = re.compile(r"(?P<zeros>0+)(?P<digits>[1-9]\d*)")
_AFTER_A_ZERO = re.compile("(?<=.0)[1-9]")
_SPECIAL_TOPICS = "4"  # T1--04 means what each class wants, so it shows nothing
_LETTERS_OF_A_TELLING_WORD = 5


class Zeros(NamedTuple):
    """What precedes a standard subdivision, in place of its first zero."""

    prefix: str
    shown_by: Node | None = None  # the class that shows it; by default there is one zero
    rival: Node | None = None  # a class that gives such digits to another subject
    taken_by: Node | None = None  # or one whose instruction gives one zero another use
    is_stated: bool = False  # by a span or a note, and not only shown by single entries
    caveat: ZeroNote | None = None  # on that span, or on a table's row

    @property
    def is_by_default(self) -> bool:
        """The records say nothing, for it or against it."""
        return self.shown_by is None and self.rival is None


class Subdivisions:
    def __init__(self, reader: Perspective, notes: ZeroNotes) -> None:
        self._schedule = reader.schedule
        self._notes = notes
        self._usual_words = _usual_words(reader.phrases.folders)
        self.is_one = cache(self._is_one)

    def notation_in(self, node: Node) -> Digits | None:
        """The notation of Table 1 that a class ends on: T1--09 for "720.9 History"."""
        spans = [above for above in node.ancestors() if self._is_standard_span(above)]
        for match in _AFTER_A_ZERO.finditer(node.low):
            is_in_span = any(len(span.low) == match.end() for span in spans)
            if is_in_span or self._is_entry(node, match.start()):
                return Digits.in_table_1(node.low[match.start() :])
        return None

    def fits(self, caption: str, notation: str, subject: str = "") -> bool:
        """Does a caption read as this notation of Table 1?

        The subject's own words do not count: under "History of France", "History of the Bourbons"
        is no T1--09.
        """
        openings = [*self._usual_words.get(notation[:2], ())]
        if in_table := self._schedule.classes[DDC].get(str(Digits(notation, "1"))):
            openings += long_word_openings(_captions_of(in_table), _LETTERS_OF_A_TELLING_WORD)
        words = f" {folded_phrase(caption)}"
        shared = [start for start in openings if f" {start}" in words]
        return any(f" {start}" not in f" {folded_phrase(subject)}" for start in shared)

    def zeros(self, base: Digits) -> list[Zeros]:
        """By a span or a note that says so; failing that, by single entries such as 620.003."""
        stem = base.stem
        stated = self._stated_in_notes(base)
        entries: dict[str, dict[str, Node]] = defaultdict(dict)  # by prefix, then by next digit
        for node in self._under_zero(base):
            match = ZEROS_THEN_DIGITS.fullmatch(node.low, len(stem))
            if not match or node.is_invalid or node.notation.added or not _captions_of(node):
                continue
            prefix, digits = stem + match["zeros"], match["digits"]
            if len(digits) == 1 and self._is_standard_span(node):
                stated[prefix] = Zeros(
                    prefix, node, is_stated=True, caveat=self._notes.modifying(node)
                )
            elif digits[0] != _SPECIAL_TOPICS:
                entries[prefix].setdefault(digits[0], node)  # the broadest comes first
        if stated:
            return list(stated.values())

        shown = []
        for prefix, by_digit in entries.items():
            fitting = [node for node in by_digit.values() if self._is_entry(node, len(prefix))]
            if 2 * len(fitting) >= len(by_digit):
                shown.append(Zeros(prefix, fitting[0]))
        with_one_zero = entries[stem + "0"].values()
        rivals = [node for node in with_one_zero if not self._is_entry(node, len(stem) + 1)]
        return shown or [Zeros(stem + "0", rival=next(iter(rivals), None))]

    def _is_one(self, node: Node) -> bool:
        """Is it a standard subdivision, or inside one?"""
        if node.parent and self.is_one(node.parent):
            return True
        for match in _AFTER_A_ZERO.finditer(node.low):
            if self._is_standard_span(node) or self._is_entry(node, match.start()):
                return True
        return False

    def _under_zero(self, base: Digits) -> list[Node]:
        shelf = self._schedule.shelf(DDC, base.table)
        start = bisect_left(shelf, base.stem + "0", key=LOW)
        stop = bisect_left(shelf, base.stem + "1", key=LOW)
        return list(shelf[start:stop])

    def _stated_in_notes(self, base: Digits) -> dict[str, Zeros]:
        """By prefix. As in "Use 345.001-345.009 for standard subdivisions"."""
        node = self._schedule.classes[DDC].get(str(base))
        notes = self._notes.of(node) if node else []
        return {
            note.prefix: Zeros(note.prefix, node, is_stated=True) for note in notes if note.prefix
        }

    def _is_standard_span(self, node: Node) -> bool:
        if not node.notation.end or node.is_invalid:
            return False
        return self._notes.names_subdivisions(_captions_of(node))

    def _is_entry(self, node: Node, start: int) -> bool:
        """`start` is where its digits go on after their zeros."""
        base = Digits(node.low[:start].rstrip("0") or "0", node.notation.table)
        subject = self._schedule.classes[DDC].get(str(base))
        notation = "0" + node.low[start:]
        return self.fits(_captions_of(node), notation, _captions_of(subject) if subject else "")


@cache
def _usual_words(folders: tuple[Path, ...]) -> dict[str, list[str]]:
    """By notation, folded. Each lookup makes its own `Subdivisions`."""
    by_notation = {}
    for notation in keys_of("subdivisions"):
        words = in_any_language(f"subdivisions.{notation}", folders)
        by_notation[notation] = list(map(folded_phrase, words))
    return by_notation


def _captions_of(node: Node) -> str:
    return " ".join(record.caption for record in node.records).strip()
