"""A move: a topic that left one number for another. Displays and `changes` are drawn from it.

A librarian reshelves books on these, so what a record does not settle is left blank.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from renderer.display.notes.sentence import Cited, Context, Roles, Token, tokens
from renderer.language.translation import N_, in_any_language
from renderer.marc.dates import iso_date
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schedule.heading import TRACING_TAGS, parse_control, parse_heading
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import Number

ROLES = Roles(numbers="abx", unlinked="n", silent="def")
RELOCATION, DISCONTINUATION, EXPANSION, OTHER = (
    "relocation",
    "discontinuation",
    "expansion",
    "other",
)
KIND_NAMES = {
    RELOCATION: N_("Relocation"),
    DISCONTINUATION: N_("Discontinuation"),
    EXPANSION: N_("Expansion"),
    OTHER: N_("Other"),
}
_NEW, _VACATED, _REUSED = "0", "1", ("3", "4")  # a 685's first indicator
_FORMERLY = "1"  # its second: a relocation, seen from its other end
_KINDS = {"0": RELOCATION, _FORMERLY: RELOCATION, "2": DISCONTINUATION, "3": EXPANSION}
# Translators: words that join two topics, or two numbers, of one move. Keep the bars.
_JOINING = N_("and|or|in|to|at|from|also|including|e.g.")


class Move(NamedTuple):
    old: Number | None
    new: Number | None
    topic: str
    kind: str
    lang: str
    date: str = ""
    edition: str = ""
    clause: Sequence[Token] = ()  # the words of the 685 that tell it
    concerns: Sequence[Number] = ()  # every number that may have lost the topic

    def is_same(self, other: "Move") -> bool:
        """For two moves between the same numbers. Each end tells it in its own words."""
        short, long = sorted((self.date, other.date), key=len)
        if not long.startswith(short) or len({self.edition, other.edition} - {""}) > 1:
            return False
        first, second = (
            set(re.findall(r"(\w{3,5})\w*", each.topic.lower())) for each in (self, other)
        )
        return self.lang != other.lang or 2 * len(first & second) >= min(len(first), len(second))


class _Traced(NamedTuple):
    number: Number
    is_invalid: bool
    is_new: bool  # the topic went there, rather than came from there
    has_history: bool


class Account:
    """What one 685 says."""

    def __init__(self, field: Field, words: list[Token], ties: "_Ties") -> None:
        self._field, self._context, self.words = field, ties.context, words
        self._traced = ties.tracing_of(field, words)
        # The traced number, where it is not about the record's own.
        self.about = self._traced.number if self._traced else None
        # It tells of a vacated number, which cannot be the record's own.
        self.vacates_another = field.ind1 == _VACATED and ties.stays_in_use

    @cached_property
    def moves(self) -> list[Move]:
        """The note itself can be shown without them."""
        reading = _Reading(self._field, self._traced, self.vacates_another, self._context)
        return reading.moves(self.words)


def accounts(context: Context) -> dict[Field, Account]:
    """Read a record's history notes together, since they share out its tracings."""
    notes = {
        field: tokens(field.subfields, ROLES, context)
        for field in context.fields
        if field.tag == "685" and not field.local("note")
    }
    ties = _Ties(notes, context)
    return {field: Account(field, words, ties) for field, words in notes.items()}


def traced_move(tracing: Field, traced: Number, holder: Number, scheme: Scheme, lang: str) -> Move:
    """The move that a history tracing tells by itself. The standard defines kinds by notation."""
    old, new = (holder, traced) if parse_control(tracing).relationship == "b" else (traced, holder)
    kind = RELOCATION
    if is_under(old, new, scheme):
        kind = DISCONTINUATION
    elif is_under(new, old, scheme):
        kind = EXPANSION
    return Move(old, new, _topic(tracing.all("t")), kind, lang, concerns=[old])


def is_under(inner: Number, outer: Number, scheme: Scheme) -> bool:
    if inner == outer or inner.table != outer.table or inner.added or outer.added:
        return False
    (low, high), (outer_low, outer_high) = scheme.bounds(inner), scheme.bounds(outer)
    return outer_low <= low and high <= outer_high


def numbers(words: Sequence[Token], codes: str, context: Context) -> list[Number]:
    cited = (value for code, value in words if code in codes and isinstance(value, Cited))
    return [context.scheme.canonical(each.number) for each in cited]


class _Ties:
    """Which tracing each 685 of a record is about."""

    def __init__(self, notes: dict[Field, list[Token]], context: Context) -> None:
        self.context, self.own = context, context.node.notation
        self.traced = {each.number: each for each in self._tracings()}
        named = {n for words in notes.values() for n in numbers(words, "ab", context)}
        self.invalid = [each for each in self.traced.values() if each.is_invalid]
        self.flagged = [each for each in self.traced.values() if each.has_history]
        self.free_invalid = [each for each in self.invalid if each.number not in named]
        self.free = [each for each in self.flagged if each.number not in named]
        originals = [field for field in notes if not field.is_other_script]
        self.is_one_of_each = len(self.flagged) == 1 == len(originals)
        was_reused = any(field.ind1 in _REUSED for field in notes)
        self.stays_in_use = bool(self.traced) and not (context.node.is_invalid or was_reused)

    def tracing_of(self, field: Field, words: list[Token]) -> _Traced | None:
        cited = numbers(words, "ab", self.context)
        for number in cited:
            if (traced := self.traced.get(number)) and (
                traced.has_history or field.ind1 == _VACATED
            ):
                return traced
        others = [number for number in cited if number != self.own]
        if field.ind1 == _VACATED and self.stays_in_use and not numbers(words, "b", self.context):
            candidates = self.free_invalid or ([] if others else self.invalid or self.flagged)
            return candidates[0] if len(candidates) == 1 else None
        if any(_leaves(field, n, self.context) for n in numbers(words, "a", self.context)):
            return None
        arrives = field.ind2 == _FORMERLY or field.ind1 in (_NEW, _VACATED) or cited
        if arrives and not others and len(self.free) == 1:
            return self.free[0]
        return self.flagged[0] if self.is_one_of_each else None

    def _tracings(self) -> Iterator[_Traced]:
        for field in self.context.fields:
            if field.tag in TRACING_TAGS:
                control, is_invalid = parse_control(field), field.tag == "453"
                is_former = is_invalid and control.relationship == "a"
                if (control.has_history or is_former) and (number := parse_heading(field).number):
                    number = self.context.scheme.canonical(number)
                    yield _Traced(
                        number, is_invalid, control.relationship == "b", control.has_history
                    )


def _leaves(field: Field, number: Number, context: Context) -> bool:
    """Is an $a where the topic went? It should be, but the standard's own examples vary."""
    own = context.node.notation
    return not (
        number == own
        or (not field.has("b") and (field.ind2 == _FORMERLY or field.ind1 == _NEW))
        or (field.ind2 == "3" and _is_above(number, context))  # "expanded from"
    )


def _is_above(number: Number, context: Context) -> bool:
    node = context.node
    return is_under(node.notation, number, node.scheme) or any(
        each.notation == number for each in node.ancestors()
    )


class _Reading:
    """Reads one 685 in order: each topic with its own numbers."""

    def __init__(
        self, field: Field, traced: _Traced | None, vacates_another: bool, context: Context
    ) -> None:
        self.field, self.traced, self.context = field, traced, context
        self.vacates_another, self.own = vacates_another, context.node.notation
        written = plain(field.get("d"))
        self.blank = Move(
            old=None,
            new=None,
            topic="",
            kind=_KINDS.get(field.ind2, OTHER),
            lang=context.lang,
            date=iso_date(written) or written,
            edition=", ".join(map(plain, field.all("2"))),
        )

    def moves(self, words: list[Token]) -> list[Move]:
        clauses = self._clauses(words)
        read = [self._clause(clause) for clause in clauses]
        if clauses and all(read):
            return [move for moves in read for move in moves]
        olds, news = self._ends(words)  # the pairing cannot be told: one move, and no guess
        old, new = (ends[0] if len(set(ends)) == 1 else None for ends in (olds, news))
        return [self.blank._replace(old=old, new=new, clause=words, concerns=[*filter(None, olds)])]

    def _clauses(self, words: list[Token]) -> list[list[Token]]:
        """Cut before each topic that follows a number, or after each that precedes one."""
        marked = [(at, code == "t") for at, (code, _) in enumerate(words) if code in "abt"]
        runs = [[at for at, _ in run] for _, run in groupby(marked, lambda each: each[1])]
        topics = [run for run in runs if words[run[0]].code == "t"]
        if len(topics) < 2:
            return [words]
        if len(runs) % 2:
            return []
        # The words between two moves belong with the second, unless they are only punctuation.
        cuts = [run[-1] + 1 for run in runs[1:-1:2]]
        cuts = [at + (words[at].code == "i" and self._joins(words[at], ";.")) for at in cuts]
        clauses = [words[a:b] for a, b in zip([0, *cuts], [*cuts, len(words)], strict=True)]
        shapes = {len({code for code, _ in clause} & {"a", "b"}) for clause in clauses}
        return clauses if len(shapes) == 1 else []  # else one may borrow another's number

    def _clause(self, words: list[Token]) -> list[Move]:
        olds, news = self._ends(words)
        topic = _topic([str(value) for code, value in words if code == "t"])
        if len(olds) > 1 and len(news) > 1:
            order = "".join(code for code, _ in words if code in "ab")
            if not re.fullmatch("(?:ba)+", order):
                return []
            pairs, topic = list(zip(olds, news, strict=True)), ""
        elif self._is_list(words, "a") and self._is_list(words, "b"):
            pairs = [(old, new) for old in olds for new in news]
        else:
            return []
        topic = topic if self._is_list(words, "t") else ""
        return [
            self.blank._replace(
                old=old, new=new, topic=topic, clause=words, concerns=[old] if old else []
            )
            for old, new in dict.fromkeys(pairs)
        ]

    def _is_list(self, words: list[Token], code: str) -> bool:
        """Does nothing but "and" or a comma stand between the subfields with this code?"""
        places = [at for at, each in enumerate(words) if each.code == code]
        between = words[places[0] : places[-1]] if places else []
        return all(self._joins(each, ",;:()") for each in between if each.code == "i")

    def _joins(self, word: Token, marks: str) -> bool:
        joining = in_any_language(_JOINING, self.context.phrases.folders)
        parts = (part.strip(marks) for part in plain(str(word.value)).lower().split())
        return all(part in joining for part in parts if part)

    def _ends(self, words: list[Token]) -> tuple[Sequence[Number | None], Sequence[Number | None]]:
        """The old numbers and the new, with those that the standard leaves unsaid."""
        field, own, context, traced = self.field, self.own, self.context, self.traced
        olds, news = numbers(words, "b", context), numbers(words, "a", context)
        if olds and news:
            return olds, news
        if olds and olds != [own]:
            return olds, [own]
        if news and not _leaves(field, news[0], context) and news != [own]:
            return news, [own]
        if traced and traced.is_new:
            return [own], news or [traced.number]
        if news and news != [own]:
            return [traced.number if traced else own], news
        if traced:
            return [traced.number], [own]
        has_gained = field.ind1 in (_NEW, "3") or field.ind2 == _FORMERLY or self.vacates_another
        has_lost = olds or not (news or has_gained)
        return ([own], [None]) if has_lost else ([None], [own])


def _topic(parts: Sequence[str]) -> str:
    return "; ".join(plain(each).rstrip(",;: ") for each in parts)
