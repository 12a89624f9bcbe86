"""Find a library's stated prefixes in its call numbers.

`templates/common/prefixes.js` takes the same steps.
"""

import re
from collections.abc import Iterator

from renderer.problems import Problem, problem
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.settings import Settings
from renderer.settings.call_numbers import (
    CLASS,
    Prefix,
    allows_guesses,
    prefix_key,
    stated_prefixes,
)

_WORD = re.compile(r"[^\W\d_]+|\d+")  # a digit may touch a prefix: KH001 is two words
# What may stand between a prefix and its number. A bracket or a sign may open a number.
SEPARATORS = r"^[\s./\\:;,_+*|)\]\u00b0\u2010-\u2015-]+"
_SEPARATORS = re.compile(SEPARATORS)


class Prefixes:
    def __init__(self, settings: Settings) -> None:
        self.by_key = stated_prefixes(settings.call_numbers)
        self.allow_guesses = allows_guesses(settings.call_numbers)

    def split(self, call_number: str) -> tuple[Prefix | None, str]:
        """The longest prefix that it starts with, and what follows that.

        `U ETUD` is the prefix of `U. Etud/447`, but `FIC` is not that of `FICHE 12`.
        """
        longest: tuple[Prefix | None, str] = (None, call_number)
        if not self.by_key:
            return longest
        key = ""
        for word in _WORD.finditer(call_number):
            key += prefix_key(word[0])
            if key in self.by_key:
                longest = (self.by_key[key], without_separators(call_number[word.end() :]))
        return longest


NO_PREFIXES = Prefixes(Settings())


def without_separators(after_prefix: str) -> str:
    return _SEPARATORS.sub("", after_prefix)


def class_named(schedule: Schedule, prefix: Prefix) -> Node | None:
    """The class that a prefix stands for, if it stands for one that this schedule has."""
    if prefix.meaning != CLASS:
        return None
    return next((node for node in schedule.find(prefix.number) if not node.notation.table), None)


def classes_lacking(schedule: Schedule, settings: Settings) -> Iterator[Problem]:
    for prefix in stated_prefixes(settings.call_numbers).values():
        if prefix.meaning == CLASS and not class_named(schedule, prefix):
            yield problem("prefix-class-unknown", prefix=prefix.written, number=prefix.number)
