"""The `call_numbers` setting: what a library says that each prefix of its call numbers means."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from renderer.language.folding import folded_words
from renderer.language.translation import Translator
from renderer.problems import failure

PLAN = "plan"  # it is passed over, and the rest is read as a call number
NONE = "none"  # the book has no class
CLASS = "class"  # it has the class named, whatever follows
ANY_OTHER = "*"  # in place of a prefix

_MEANING = re.compile(rf"({PLAN}|{NONE})|{CLASS}\s+(.+)", re.IGNORECASE)


class Prefix(NamedTuple):
    written: str
    meaning: str
    number: str = ""  # of the class that it stands for

    @property
    def value(self) -> str:
        """As the settings would give it."""
        return f"{self.meaning} {self.number}".strip()


def prefix_key(written: str) -> str:
    """What all the spellings of a prefix share: `Doc./` and `DOC` are `doc`."""
    return "".join(folded_words(written))


def stated_prefixes(table: Mapping[str, str] | None) -> dict[str, Prefix]:
    """By key, without `"*"`. Raises `ScopenoteError` for a line that cannot be obeyed."""
    prefixes: dict[str, Prefix] = {}
    for written, value in (table or {}).items():
        prefix = _prefix(written.strip(), value.strip())
        if prefix.written == ANY_OTHER:
            if prefix.meaning != NONE:
                raise failure("prefix-any-other", value=value)
            continue
        key = prefix_key(written)
        if not key:
            raise failure("prefix-empty", prefix=written)
        earlier = prefixes.setdefault(key, prefix)
        if (earlier.meaning, earlier.number) != (prefix.meaning, prefix.number):
            raise failure("prefix-twice", prefix=written, other=earlier.written)
    return prefixes


def allows_guesses(table: Mapping[str, str] | None) -> bool:
    """May a scheme's patterns pass over a prefix that is not stated?"""
    return ANY_OTHER not in map(str.strip, table or {})


def reason_phrases(_: Translator) -> dict[str, str]:
    """What is said of a call number, for each reason that `templates/common/reasons.js` gives."""
    return {
        "statedNone": _("You have stated that the prefix “{prefix}” has no class."),
        "classLacking": _("The prefix “{prefix}” stands for a class that the public plan lacks."),
        "unstated": _("“{prefix}” may be a prefix, and you have not said what it means."),
        "guessed": _("“{prefix}” was guessed to be a prefix that a number of the plan follows."),
        "outside": _("The public plan has no class for this number."),
        "noNumber": _("No number of the plan was found at its start."),
    }


def _prefix(written: str, value: str) -> Prefix:
    meaning = _MEANING.fullmatch(value)
    if not meaning:
        raise failure("prefix-meaning", prefix=written, value=value)
    if meaning[2]:
        return Prefix(written, CLASS, meaning[2])
    return Prefix(written, meaning[1].lower())
