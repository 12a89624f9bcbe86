"""The number and captions of a 153, 453 or 553, and the codes that qualify them.

    153 ##$a598.6$hZoology$hBirds$jGame birds$e598

has the number 598.6 and the caption "Game birds". $h and $k are the captions above it, and $e is
its parent. A tracing names another class in the same way.
"""

from functools import lru_cache
from typing import NamedTuple

from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schemes.notation import Marks, Number

TRACING_TAGS = ("453", "553")  # of a number that is not in use; of one that is

_LONGEST_008 = 20  # RVK's is longer: it has the authority format's layout


class ClassHeading(NamedTuple):
    number: Number | None
    caption: str
    captions_above: list[str]
    parents: list[Number]


class TracingCodes(NamedTuple):
    """A tracing's `$w`. A missing position is `n`."""

    relationship: str  # `a`: the traced number is an old one; `b`: a new one; `j` to `m`: see, etc.
    is_hidden: bool
    has_history: bool  # a 685 of the same record tells more

    @property
    def is_history(self) -> bool:
        return self.relationship in "ab"


def parse_heading(field: Field) -> ClassHeading:
    number: Number | None = None
    parents: list[Number] = []
    captions: list[str] = []
    own_caption: int | None = None  # its place among the captions
    table = ""
    add_table = ""  # the sequence number of one
    previous = ""  # code
    for code, value in field.subfields:
        if code in "hk":
            captions.append(value)
        elif code == "j":
            own_caption = len(captions)
            captions.append(value)
        elif code == "a" and number is None:
            number = Number(value, "", table)
            table = ""
        elif code == "a" and number:
            if previous == "y":
                number = number.in_add_table(add_table, value)
            elif previous == "a":  # USMARC cut an LCC number into pieces
                number = number._replace(start=number.start + value)
            elif not any(map(str.isdigit, value)):  # a caption with the wrong code
                captions.append(value)
        elif code == "c" and number and previous in "acz":
            number = number.through(number.end + value if previous == "c" else value)
        elif code == "e" and previous == "y" and parents:
            parents[-1] = parents[-1].in_add_table(add_table, value)
        elif code == "e":
            parents.append(Number(value, "", table))
        elif code == "f" and parents:
            parents[-1] = parents[-1].through(value)
        elif code == "z":
            table = value
        elif code == "y":
            add_table = value
        previous = code

    if own_caption is not None:
        caption = captions.pop(own_caption)
    elif len(captions) > len(parents):  # with no $j, the last caption serves
        caption = captions.pop()
    else:  # unless each is that of an $e number, as in RVK
        caption = ""
    return ClassHeading(number, caption, captions, parents)


def captions_above(field: Field) -> list[str]:
    """The captions above a heading's own, without their emphasis."""
    is_regular = field.count("a") == field.count("j") == 1  # nearly always
    captions = field.all("hk") if is_regular else parse_heading(field).captions_above
    return list(map(plain, captions))


def tracing_codes(tracing: Field) -> TracingCodes:
    return _tracing_codes(tracing.get("w"))


@lru_cache(256)
def _tracing_codes(written: str) -> TracingCodes:
    codes = written.lower().ljust(4, "n")
    return TracingCodes(codes[0], is_hidden=codes[2] == "a", has_history=codes[3] == "a")


def parse_marks(fixed: str) -> Marks | None:
    """Validity and optionality from an 008's value, or None where it does not code them."""
    if not is_classification_008(fixed):
        return None
    codes = fixed.rstrip("#").lower().ljust(14, "|")
    is_historical = codes[13] == "h"  # WebDewey's code for a number that it no longer uses
    validity = "e" if is_historical else codes[8]
    is_optional = codes[9] == "b"
    if validity not in "abcde" and not is_optional:
        return None
    # a: valid; b: its first number is not; c: its last is not; d: invalid; e: obsolete
    return Marks(validity in "bde", validity in "cde", is_optional)


def is_classification_008(fixed: str) -> bool:
    return len(fixed.rstrip("#")) <= _LONGEST_008
