"""The Universal Decimal Classification."""

import re

from renderer.language.translation import N_
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import ABOVE_ALL, Number, Reading, Rules

_QUOTES = r"[\u201c\u201d\u201e\u00ab\u00bb]"
_DIGITS = r"\d{1,3}(?:[.,]\d{1,3})*(?!\d|[.,]\d)"
_AUXILIARY = (
    rf"""(?: ?\([\d=][^()]*\)| ?(?:"|{_QUOTES}) ?[\d.+-][\d./ +-]*(?:"|{_QUOTES})"""
    r"| ?::? ?\[?\d[\d.]*|[=*'-]\d[\d.]*|\.0[\d.]*|[A-Z]+|\])"
)
_NOT_A_SERIAL = r"(?!\d{3}-\d+-\d)"  # an ISBN, or a telephone number
_NUMBER = rf"\[?{_NOT_A_SERIAL}({_DIGITS}{_AUXILIARY}*)"
_EXTENSION = re.compile(r'(.*?)(\d[\d.]*)/(\.?\d[\d.]*)([)"]?)')


class Universal(Scheme):
    name = N_("Universal Decimal Classification")
    has_pattern = True
    compound = re.compile("[+/]")

    # The library may have written a span either way, and a link must keep opening.
    typed = Rules((_QUOTES, '"'), ("/", "-"), *Scheme.typed.rules)
    # After the same digits come `+`, then the number alone (`#`), then each sign in the
    # scheme's filing order (`,a` to `,k`), then further digits. Other full stops only pause.
    key = Rules(
        (r"[ \[\])]", ""),
        (",", "."),
        (_QUOTES, '"'),
        (r"(?<![A-Z])(?=[A-Z])", ",h"),
        (r"\+", "!"),
        ("::", ",b"),
        (":", ",a"),
        (r"\(=", ",e"),
        ("=", ",c"),
        (r"\(", ",d"),
        (r'"([^"]*)"?', r",f\1"),
        (r"\*", ",g"),
        ("-", ",i"),
        (r"\.0", ",j0"),
        ("'", ",k"),
        (r"\.", ""),
        ("$", "#"),
    )
    readings = (
        # Of numbers joined by `+` or `/`, the first is the one that the book stands at.
        Reading(rf"{_NUMBER} ?\+ ?\d", 5, is_guess=True),
        Reading(rf"{_NUMBER} ?/ ?\.?\d", 0, is_guess=True),
        Reading(rf"""(?=[\d.]+[("=:]){_NUMBER}""", 5),
        Reading(_NUMBER, 0),
        Reading(rf"""((?=[=("]){_AUXILIARY}+)""", 0),
    )
    item_mark = ""

    def bounds(self, number: Number) -> tuple[str, str]:
        first, last = _ends(number)
        return self.key(first), self.key(last or first)[:-1] + ABOVE_ALL

    def last_key(self, number: Number) -> str:
        last = _ends(number)[1]
        return last and self.key(last)


def _ends(number: Number) -> tuple[str, str]:
    """`502/504`, `621.3/.5` and `94(4/9)` are spans."""
    found = None if number.end else _EXTENSION.fullmatch(number.start)
    if not found:
        return number.start, number.end
    before, first, last, after = found.groups()
    if last.startswith("."):
        last = (first.rpartition(".")[0] or first) + last
    return before + first + after, before + last + after


SCHEME = Universal
