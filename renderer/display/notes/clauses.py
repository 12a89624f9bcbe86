"""The moves that one history note tells: each topic with its own numbers.

    685 20$tDucks$irelocated to$a598.41$i;$tgeese$ito$a598.417

has two clauses, and so two moves. Where the pairing cannot be told there is one move, and no guess.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from renderer.display.notes.context import Context
from renderer.display.notes.history_subjects import (
    DISCONTINUED,
    EXPANDED,
    FORMERLY,
    NEW_NUMBER,
    RELOCATED,
    REUSED_LATER,
    Account,
    is_destination,
)
from renderer.display.notes.moves import (
    DISCONTINUATION,
    EXPANSION,
    OTHER,
    RELOCATION,
    Move,
    topic_of,
)
from renderer.display.notes.tokens import Token, cited_numbers
from renderer.language.word_lists import in_any_language
from renderer.marc.dates import iso_date
from renderer.marc.emphasis import plain
from renderer.schemes.notation import Number

_MOVE_KINDS = {
    RELOCATED: RELOCATION,
    FORMERLY: RELOCATION,
    DISCONTINUED: DISCONTINUATION,
    EXPANDED: EXPANSION,
}
_PARTS_BY_CODE = {"t": "topics", "a": "numbers", "b": "numbers"}

_Ends = Sequence[Number | None]  # None is a number that the record does not give


@dataclass
class _Clause:
    """Some topics and then their numbers, or the other way round."""

    words: list[Token]
    parts: list[str] = field(default_factory=list)  # "topics" and "numbers", as they were met

    def is_over_before(self, part: str) -> bool:
        return len(self.parts) == 2 and part != self.parts[-1]

    def add(self, word: Token, part: str) -> None:
        self.words.append(word)
        if part not in self.parts:
            self.parts.append(part)

    @property
    def number_codes(self) -> set[str]:
        return {word.code for word in self.words} & {"a", "b"}


def moves_of(account: Account, context: Context) -> list[Move]:
    return _MoveFinder(account, context).moves()


class _MoveFinder:
    def __init__(self, account: Account, context: Context) -> None:
        self._account = account
        self._context = context
        note = account.field
        date = plain(note.get("d"))
        self._blank_move = Move(
            old=None,
            new=None,
            topic="",
            kind=_MOVE_KINDS.get(note.ind2, OTHER),
            lang=context.lang,
            date=iso_date(date) or date,
            edition=", ".join(map(plain, note.all("2"))),
        )

    def moves(self) -> list[Move]:
        by_clause = [self._moves_in(clause) for clause in self._clauses()]
        if by_clause and all(by_clause):
            return [move for moves in by_clause for move in moves]
        words = self._account.words
        olds, news = self._ends(words)
        concerns = [old for old in olds if old]
        old = _only_end(olds)
        new = _only_end(news)
        return [self._blank_move._replace(old=old, new=new, clause=words, concerns=concerns)]

    def _clauses(self) -> list[list[Token]]:
        """Nothing where a topic would have to borrow another's number."""
        clauses = [_Clause([])]
        waiting: list[Token] = []  # the words since the last topic or number
        for word in self._account.words:
            part = _PARTS_BY_CODE.get(word.code)
            if part is None:
                waiting.append(word)
                continue
            if clauses[-1].is_over_before(part):
                # The words between two moves go with the second, unless they only join the two.
                if waiting and waiting[0].code == "i" and self._only_joins(waiting[0], ";."):
                    clauses[-1].words.append(waiting.pop(0))
                clauses.append(_Clause([]))
            clauses[-1].words += waiting
            waiting = []
            clauses[-1].add(word, part)
        clauses[-1].words += waiting

        if sum("topics" in clause.parts for clause in clauses) < 2:
            return [self._account.words]
        is_complete = len(clauses[-1].parts) == 2
        are_alike = len({len(clause.number_codes) for clause in clauses}) == 1
        return [clause.words for clause in clauses] if is_complete and are_alike else []

    def _moves_in(self, clause: list[Token]) -> list[Move]:
        """Nothing where its numbers cannot be paired."""
        olds, news = self._ends(clause)
        topic = ""
        if len(olds) > 1 and len(news) > 1:
            order = "".join(word.code for word in clause if word.code in "ab")
            if not re.fullmatch("(?:ba)+", order):  # each old number, then its new one
                return []
            pairs = list(zip(olds, news, strict=True))
        elif self._is_list(clause, "a") and self._is_list(clause, "b"):
            pairs = [(old, new) for old in olds for new in news]
            if self._is_list(clause, "t"):
                topic = topic_of([str(word.value) for word in clause if word.code == "t"])
        else:
            return []
        blank = self._blank_move._replace(topic=topic, clause=clause)
        return [
            blank._replace(old=old, new=new, concerns=[old] if old else [])
            for old, new in dict.fromkeys(pairs)
        ]

    def _is_list(self, clause: list[Token], code: str) -> bool:
        """Does nothing but "and" or a comma stand between the subfields with this code?"""
        places = [index for index, word in enumerate(clause) if word.code == code]
        if not places:
            return True
        between = clause[places[0] : places[-1]]
        return all(self._only_joins(word, ",;:()") for word in between if word.code == "i")

    def _only_joins(self, text: Token, punctuation: str) -> bool:
        joining = in_any_language("notes.joining", self._context.phrases.folders)
        words = [word.strip(punctuation) for word in plain(str(text.value)).lower().split()]
        return all(word in joining for word in words if word)

    def _ends(self, words: list[Token]) -> tuple[_Ends, _Ends]:
        """The old numbers and the new, with those that the standard leaves unsaid."""
        context = self._context
        note = self._account.field
        traced = self._account.traced
        here = context.node.notation
        olds = cited_numbers(words, "b", context)
        news = cited_numbers(words, "a", context)
        names_another_new = bool(news) and news != [here]

        if olds and news:
            return olds, news
        if olds and olds != [here]:  # "formerly $b"
            return olds, [here]
        if names_another_new and not is_destination(news[0], note, context):  # "formerly $a"
            return news, [here]
        if traced and traced.is_new:
            return [here], news or [traced.number]
        if names_another_new:  # "relocated to $a"
            return [traced.number if traced else here], news
        if traced:
            return [traced.number], [here]

        # No other number is named, so only the direction can be told.
        if olds:
            return [here], [None]
        is_new_here = note.ind1 in (NEW_NUMBER, REUSED_LATER) or note.ind2 == FORMERLY
        if news or is_new_here or self._account.vacates_another:
            return [None], [here]
        return [here], [None]


def _only_end(ends: _Ends) -> Number | None:
    return ends[0] if len(set(ends)) == 1 else None
