"""The notes that speak of zeros or of standard subdivisions.

We can apply very few of them. Any other must stop a number from passing for sure.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import dropwhile
from pathlib import Path
from typing import NamedTuple

from renderer.arithmetic.digits import Digits, coded_digits
from renderer.arithmetic.perspective import Perspective
from renderer.arithmetic.rules import open_rules_of, rules_of
from renderer.language.word_lists import any_word_of, in_any_language
from renderer.marc.record import Field
from renderer.schedule.node import Node
from renderer.schemes.ddc import DDC

# How standard subdivisions are named, in editions whose language we lack.
_STANDARD_ELSEWHERE = ("standardschlüssel", "standardunderinndel", "generell forminndel")
_TAGS = ("253", "680", "683", "761", "762", "764")
_BARE_ZEROS = r"(?<![\w.,-])0{1,4}(?![\w-]|[.,]\d)"  # as in "add 00"
_START_OF_A_SPAN = re.compile(r"(?P<stem>\d*?)(?P<zeros>0+)1")  # 345001, or 001


class ZeroNote(NamedTuple):
    holder: Node
    field: Field
    is_on_subdivisions: bool = True  # else it speaks of zeros alone, and so of any step
    prefix: str = ""  # 34500 for "Use 345.001-345.009 for standard subdivisions", at 345
    zeros: str = ""  # 00 for "use 001-009", at the head of a table
    is_inherited: bool = True  # one that cites a class's own span says nothing of those below

    @property
    def is_understood(self) -> bool:
        return bool(self.prefix or self.zeros)


class _Words(NamedTuple):
    standard: re.Pattern[str]
    table_1: re.Pattern[str]
    zeros: re.Pattern[str]
    permitting: re.Pattern[str]
    forbidding: re.Pattern[str]


class ZeroNotes:
    def __init__(self, reader: Perspective) -> None:
        self._schedule = reader.schedule
        self._fields = reader.fields_of
        self._locales = reader.phrases.folders
        self._words = _words_in(self._locales)
        self.of = cache(self._held_by)

    def names_subdivisions(self, text: str) -> bool:
        return bool(self._words.standard.search(text))

    def over(self, digits: Digits) -> list[ZeroNote]:
        """Those that bear on a number, nearest first."""
        return [
            note
            for holder in self.holders_over(digits)
            for note in self.of(holder)
            if holder.number == str(digits) or (note.is_inherited and digits.table != "1")
        ]

    def holders_over(self, digits: Digits) -> list[Node]:
        """The classes around a number, nearest first, and then the head of its table."""
        holders = []
        node = self._schedule.narrowest(DDC, digits.padded, digits.padded, digits.table)
        while node:
            holders.append(node)
            node = node.container
        head = digits.table and self._schedule.classes[DDC].get(str(Digits("0", digits.table)))
        return [*holders, head] if head and head not in holders else holders

    def modifying(self, holder: Node, fields: list[Field] | None = None) -> ZeroNote | None:
        """On a span or a row of standard subdivisions: "as modified under 780.1-780.9".

        "As modified below" is none, since what stands below is looked at anyway.
        """
        for field in self._fields(holder, *_TAGS) if fields is None else fields:
            text = _words_of(field)
            if not (self.names_subdivisions(text) or self._words.table_1.search(text)):
                continue
            worded = dropwhile(lambda subfield: subfield[0] != "i", field.subfields)
            cites_others = any(code in "adx" for code, _text in worded)
            is_rule = bool(rules_of(field, self._locales))
            if not is_rule and (cites_others or self._words.forbidding.search(text)):
                return ZeroNote(holder, field)
        return None

    def _held_by(self, node: Node) -> list[ZeroNote]:
        return [note for field in self._fields(node, *_TAGS) for note in self._read(node, field)]

    def _read(self, node: Node, field: Field) -> Iterator[ZeroNote]:
        words = self._words
        text = _words_of(field)
        names_them = self.names_subdivisions(text)
        has_zeros = bool(words.zeros.search(text))
        if not (names_them or has_zeros or words.table_1.search(text)):
            return
        if field.tag == "253" and not (names_them or has_zeros):
            return  # it sends another subject away: "see the subject plus notation from Table 1"
        rules = rules_of(field, self._locales)
        is_coded = rules or any(rule.facet for rule in open_rules_of(field, node, self._locales))
        if is_coded and not names_them:  # its zeros are its own step's, which applies them
            return
        if node.notation.table == "1" and not has_zeros:  # all its notes are about subdivisions
            return
        is_forbidding = bool(words.forbidding.search(text))
        if names_them and words.permitting.search(text) and not (has_zeros or is_forbidding):
            return
        note = ZeroNote(node, field, is_on_subdivisions=names_them or not has_zeros)
        yield _with_its_span(note, may_apply=names_them and not is_forbidding)


def _with_its_span(note: ZeroNote, may_apply: bool) -> ZeroNote:
    span = [digits.value for code, digits in coded_digits(note.field) if code in "ac"]
    start = _START_OF_A_SPAN.fullmatch(span[0]) if span and note.field.has("c") else None
    if start is None:
        return note
    may_apply = may_apply and len(span) == 2
    own_stem = Digits.first_of(note.holder.notation).stem
    if may_apply and not note.holder.notation.end and re.fullmatch(f"{own_stem}0+1", start[0]):
        return note._replace(prefix=start[0][:-1], is_inherited=False)
    if start["stem"]:
        return note._replace(is_inherited=False)
    if may_apply and note.holder.notation.table:
        return note._replace(zeros=start["zeros"])
    return note


def _words_of(field: Field) -> str:
    return " ".join(field.all("it")).lower().replace("’", "'")


@cache
def _words_in(locales: tuple[Path, ...]) -> _Words:
    def whole(name: str) -> str:
        return rf"\b{any_word_of(f'dewey.{name}', locales)}\b"

    standard = (*in_any_language("dewey.standard-subdivisions", locales), *_STANDARD_ELSEWHERE)
    return _Words(
        re.compile("|".join(map(re.escape, standard)), re.IGNORECASE),
        re.compile(whole("table-1")),
        re.compile(f"{whole('zeros')}|{_BARE_ZEROS}"),
        re.compile(whole("permitting")),
        re.compile(whole("forbidding")),
    )
