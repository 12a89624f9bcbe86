"""The class of a copy. Its collection may settle that; otherwise its call number does."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from renderer.problems import Problem, problem
from renderer.schedule.lookup import Shelved, at_class_of, by_own_number, shelve
from renderer.schedule.model import Schedule
from renderer.schedule.prefixes import Prefixes, class_named, without_separators
from renderer.schemes import scheme_for
from renderer.schemes.notation import COUNTED, TIDY
from renderer.settings import Settings
from renderer.settings.call_numbers import CLASS, NONE, PLAN, Prefix, prefix_key, stated_prefixes

_OPENING = re.compile(r"\D*")
_LETTERS = re.compile(r"[^\W\d_]+")
_COUNTED = re.compile(COUNTED, re.ASCII)
_MOST_WORDS = 5  # of a prefix
_NO_GUESSES = Prefixes(Settings(call_numbers={"*": NONE}))
_COLLECTIONS_REMEMBERED = 4096


class Cut(NamedTuple):
    """A call number, cut after a prefix that nobody has stated."""

    prefix: str
    rest: str
    number: Shelved | None  # what the rest would be, as a call number


class Placer:
    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        self.schedule = schedule
        self.prefixes = Prefixes(settings)
        self._collections = stated_prefixes(settings.collections)
        self._met: set[Prefix] = set()
        self._stated_for = lru_cache(_COLLECTIONS_REMEMBERED)(self._find_statement)

    def place(
        self, call_number: str, scheme: str | None = None, collections: Sequence[str] = ()
    ) -> Shelved | None:
        stated = self.statement(collections)
        if stated and stated.meaning != PLAN:
            return at_class_of(self.schedule, stated)
        shelved = shelve(self.schedule, call_number, scheme, self.prefixes)
        if stated and not is_number(shelved):  # a number follows, whatever the prefix
            return self.cut(call_number, scheme).number
        return shelved

    def statement(self, collections: Sequence[str]) -> Prefix | None:
        """What `collections` says of a copy that has these values."""
        return self._stated_for(tuple(collections)) if self._collections else None

    def stated_prefixes_of(self, call_number: str) -> tuple[list[tuple[Prefix, str]], str]:
        """Each that it starts with, as stated and as written there; and what follows them."""
        met = []
        rest = call_number
        while self.prefixes.by_key and not by_own_number(self.schedule, rest):
            prefix, after = self.prefixes.split(rest)
            if prefix is None:
                break
            met.append((prefix, rest.removesuffix(after).strip()))
            rest = after
            if prefix.meaning != PLAN:
                break
        return met, rest

    def cut(self, call_number: str, scheme: str | None) -> Cut:
        """After the fewest words that a number of the plan follows.

        Failing that, it is cut before its first digit; and with no digit, after its first word.

            REF DA620 .D31   ->  REF      DA620 .D31
            MAG L/P 4/207    ->  MAG L/P  4/207
            FIC DUS          ->  FIC      DUS
        """
        opening = _OPENING.findall(call_number)[0]
        cuts = []
        for word in _LETTERS.finditer(opening):
            rest = without_separators(call_number[word.end() :])
            cuts.append(Cut(call_number.removesuffix(rest).strip(" ,-"), rest, None))
        if not cuts:
            return Cut("", call_number, None)
        is_of_an_issue = _COUNTED.match(TIDY(call_number))
        if opening == call_number or is_of_an_issue or len(cuts) > _MOST_WORDS:
            return cuts[0]
        for cut in cuts:
            number = self.read_plainly(cut.rest, scheme)
            if is_number(number):
                return cut._replace(number=number)
        return cuts[-1]

    def read_plainly(self, text: str, scheme: str | None) -> Shelved | None:
        """With no prefix, stated or guessed."""
        return shelve(self.schedule, text, scheme, _NO_GUESSES)

    def faults_of_settings(self) -> Iterator[Problem]:
        """Once every copy has been placed."""
        for stated in self._collections.values():
            if stated not in self._met:
                yield problem("collection-unused", collection=stated.written)
            if stated.meaning == CLASS and not class_named(self.schedule, stated):
                yield problem(
                    "collection-class-unknown", collection=stated.written, number=stated.number
                )

    def _find_statement(self, collections: tuple[str, ...]) -> Prefix | None:
        """Where two disagree, the one that gives no class wins."""
        keys = map(prefix_key, collections)
        stated = [self._collections[key] for key in keys if key in self._collections]
        self._met.update(stated)
        return min(stated, key=lambda statement: statement.meaning != NONE, default=None)


def is_number(shelved: Shelved | None) -> bool:
    """A scheme with no pattern takes any text, so there only a class or a digit shows it."""
    if shelved is None:
        return False
    return bool(shelved.node) or scheme_for(shelved.scheme).has_pattern or shelved.key[:1].isdigit()
