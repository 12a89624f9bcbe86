"""The number and captions of a 153, 453 or 553, and the codes that qualify them."""

from functools import lru_cache
from typing import NamedTuple

from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schemes.notation import NO_MARKS, Marks, Number

TRACING_TAGS = ("453", "553")


class Heading(NamedTuple):
    number: Number | None
    caption: str
    captions_above: list[str]
    parents: list[Number]


class Control(NamedTuple):
    """A tracing's `$w`. A missing position is `n`."""

    relationship: str
    is_hidden: bool
    has_history: bool

    @property
    def is_history(self) -> bool:
        return self.relationship in "ab"


def parse_heading(field: Field) -> Heading:
    number: Number | None = None
    parents: list[Number] = []
    captions: list[str] = []
    own = -1  # which of the captions is the number's own
    table = sequence = last = ""
    for code, value in field.subfields:
        if code in "hk":
            captions.append(value)
        elif code == "j":
            own = len(captions)
            captions.append(value)
        elif code == "a":
            if number is None:
                number, table = Number(value, "", table), ""
            elif last == "y":
                number = number.in_add_table(sequence, value)
            elif last == "a":  # USMARC cut an LCC number into pieces
                number = number._replace(start=number.start + value)
            elif not any(map(str.isdigit, value)):  # a caption with the wrong code
                captions.append(value)
        elif code == "c" and number and last in "acz":
            number = number.through(number.end + value if last == "c" else value)
        elif code == "e":
            if last == "y" and parents:
                parents[-1] = parents[-1].in_add_table(sequence, value)
            else:
                parents.append(Number(value, "", table))
        elif code == "f" and parents:
            parents[-1] = parents[-1].through(value)
        elif code == "z":
            table = value
        elif code == "y":
            sequence = value
        last = code
    # With no $j the last caption serves, unless the captions are those of $e numbers (RVK).
    has_caption = own >= 0 or len(parents) < len(captions)
    return Heading(number, captions.pop(own) if has_caption else "", captions, parents)


def captions_above(field: Field) -> list[str]:
    """The captions above a heading's own, without their emphasis."""
    is_regular = field.count("a") == field.count("j") == 1  # nearly always
    return list(map(plain, field.all("hk") if is_regular else parse_heading(field).captions_above))


def parse_control(tracing: Field) -> Control:
    return _control(tracing.get("w"))


@lru_cache(256)
def _control(written: str) -> Control:
    codes = written.lower().ljust(4, "n")
    return Control(codes[0], codes[2] == "a", codes[3] == "a")


def parse_marks(fixed: str) -> Marks | None:
    """Validity and optionality from an 008's value, or None where it does not code them."""
    codes = fixed.rstrip("#").lower().ljust(14, "|")
    if len(codes) > 20:  # RVK's 008 has the authority format's layout
        return None
    validity = "e" if codes[13] == "h" else codes[8]  # WebDewey's historical numbers
    if validity not in "abcde" and codes[9] != "b":
        return None
    marks = Marks(validity in "bde", validity in "cde", codes[9] == "b")
    return NO_MARKS if marks == NO_MARKS else marks
