"""The values that every scheme works with."""

import re
from collections.abc import Callable
from typing import NamedTuple

ABOVE_ALL = "\U0010ffff"  # `key + ABOVE_ALL` follows every key that starts with `key`


class Number(NamedTuple):
    """A class number, or a span such as `780-788`. A `table` holds numbers to add to others."""

    start: str
    end: str = ""
    table: str = ""
    added: str = ""  # a notation in the add table found at that number: `:021`, or `:2;021`

    def in_add_table(self, sequence: str, notation: str) -> "Number":
        """`sequence` says which of this number's add tables is meant."""
        if sequence == "1":
            return self._replace(added=f"{self.added}:{notation}")
        return self._replace(added=f"{self.added}:{sequence};{notation}")

    def through(self, end: str) -> "Number":
        """The span that this number opens."""
        if self.added:
            return self._replace(added=f"{self.added}-{end}")
        return Number(self.start, end, self.table)


class Marks(NamedTuple):
    """What a schedule's brackets say of a number. A span may be invalid at only one end."""

    first_invalid: bool = False
    last_invalid: bool = False
    optional: bool = False


NO_MARKS = Marks()
INVALID = Marks(first_invalid=True, last_invalid=True)


class Rules:
    """Regular-expression replacements, applied in turn to upper-cased text.

    They are data so that the site and the widget run the very same ones. Keep to the
    syntax that Python and JavaScript share.
    """

    def __init__(self, *rules: tuple[str, str]) -> None:
        self.rules = rules
        self._compiled = [(re.compile(old, re.ASCII).sub, _replacer(new)) for old, new in rules]
        self._any_applies = re.compile("|".join(old for old, _ in rules), re.ASCII).search

    def __call__(self, text: str) -> str:
        text = text.upper()
        if not self._any_applies(text):  # one search is cheaper than a replacement for each rule
            return text
        for substitute, replacement in self._compiled:
            text = substitute(replacement, text)
        return text

    def for_javascript(self) -> list[tuple[str, str]]:
        return [(old, re.sub(r"\\(\d)", r"$\1", new)) for old, new in self.rules]


def _replacer(new: str) -> str | Callable[[re.Match[str]], str]:
    """Python 3.11 fills in a `\\1` more slowly than `format` fills in a `{1}`."""
    if "\\" not in new:
        return new
    fill = re.sub(r"\\(\d)", r"{\1}", new).format
    return lambda match: fill(match[0], *match.groups(""))


class CallNumberPattern(NamedTuple):
    """One way to find a class number at the start of a call number.

    Group 1 is the number, and group 2 the end of a span. The first pattern that matches is
    the scheme's; between schemes, the more confident one wins.
    """

    pattern: str
    confidence: int
    is_guess: bool = False  # then it is never an exact match


# The number of an issue, a volume or a copy, in a tidied call number: `P SAVE NO. 225 FEV 2016`.
# With no full stop and before decimals, such a word is a prefix: `NO 839.82` is in Norwegian.
_COUNTING_WORD = (
    "NO|NOS|NR|NUM|NUMBER|NUM[E\u00c9]RO|ISS|ISSUE|HS|FASC|HEFT"
    "|VOL|VOLS|VOLUME|TOME|BAND|PT|PART|COP|COPY|EX|EXEMPLAIRE"
)
COUNTED = (
    rf"^(?:\D* )?(?:(?:{_COUNTING_WORD}|[CNTV])\. ?\d"
    rf"|(?:{_COUNTING_WORD}) \d+(?![.,]?\d))"
)

# What is done to any typed or printed number before a scheme sees it.
TIDY = Rules(
    (r"[\t-\r\u00a0\u2007\u2009\u202f]", " "),
    (r"  +", " "),
    (r"[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]", ""),  # invisible marks
    (r"^ | $", ""),
    (r"[\u2014\u2015]", "--"),  # long dashes
    (r"[\u2010-\u2013\u2212]", "-"),  # short ones
    (r"[\u2019\u2032\u02b9\u00b4]", "'"),  # primes
)
