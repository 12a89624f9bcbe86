"""The Universal Decimal Classification."""

import re

from renderer.language.translation import N_
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import ABOVE_ALL, CallNumberPattern, Number, Rules

_QUOTES = r"[\u201c\u201d\u201e\u00ab\u00bb]"
_DIGITS = r"\d{1,3}(?:[.,]\d{1,3})*(?!\d|[.,]\d)"
# A place `(44)`, a time `"19"`, a relation `:598`, a language `=111`, and their like.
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
    call_numbers = (
        # Of numbers joined by `+` or `/`, the first is the one that the book stands at.
        CallNumberPattern(rf"{_NUMBER} ?\+ ?\d", confidence=5, is_guess=True),
        CallNumberPattern(rf"{_NUMBER} ?/ ?\.?\d", confidence=0, is_guess=True),
        CallNumberPattern(rf"""(?=[\d.]+[("=:]){_NUMBER}""", confidence=5),  # 94(44)
        CallNumberPattern(_NUMBER, confidence=0),  # 598.2, which could be Dewey's
        CallNumberPattern(rf"""((?=[=("]){_AUXILIARY}+)""", confidence=0),  # (44), alone
    )
    item_mark = ""

    def bounds(self, number: Number) -> tuple[str, str]:
        first, last = _ends(number)
        return self.key(first), self.key(last or first).removesuffix("#") + ABOVE_ALL

    def last_key(self, number: Number) -> str:
        last = _ends(number)[1]
        return last and self.key(last)


def _ends(number: Number) -> tuple[str, str]:
    """`502/504`, `621.3/.5` and `94(4/9)` are spans."""
    extension = _EXTENSION.fullmatch(number.start)
    if number.end or not extension:
        return number.start, number.end
    before, first, last, after = extension.groups()
    if last.startswith("."):
        last = (first.rpartition(".")[0] or first) + last
    return before + first + after, before + last + after


SCHEME = Universal
