"""What a book's record says of it, in MARC 21 or in UNIMARC."""

import re
from collections.abc import Iterator

from renderer.marc.emphasis import plain
from renderer.marc.record import Field, Record

_NAMED_IN_2 = "named in $2"
# The scheme of each field. Libraries put anything in an 090; in UNIMARC it is a record number.
_MARC21 = {"050": "lcc", "080": "udc", "082": "ddc", "084": _NAMED_IN_2, "090": None, "092": "ddc"}
_UNIMARC = {"675": "udc", "676": "ddc", "680": "lcc", "686": _NAMED_IN_2}
_SPINE_LABELS = ("090", "092")  # each line of the label may have an $a of its own
_LOCAL_NUMBER = "099"  # likewise. In UNIMARC, Koha keeps dates there
_MUSIC = ("c", "d", "j")  # in Leader/06: scores, and musical recordings

# All that this module reads.
TAGS = ("LDR", "001", "008", "100", "153", "200", "245", "942", "995", "099", *_MARC21, *_UNIMARC)

CodedNumbers = Iterator[tuple[str, str | None]]  # each text, and its scheme if that is known


def title(record: Record) -> str:
    tag = "200" if _is_unimarc(record) else "245"
    return plain(record.get(tag, "a")).rstrip(" /:;=")


def description(record: Record) -> dict[str, str]:
    """Its control number, title and author, by where each stands."""
    places = [("200", "a"), ("200", "f")] if _is_unimarc(record) else [("245", "a"), ("100", "a")]
    described = {f"{tag} ${code}": plain(record.get(tag, code)) for tag, code in places}
    return {"001": record.value("001"), **described}


def is_classification(record: Record) -> bool:
    return record.value("LDR")[6:7] == "w" or record.has("153")


def is_music(record: Record) -> bool:
    return record.value("LDR")[6:7] in _MUSIC


def is_suppressed(record: Record) -> bool:
    """It is deleted, or Koha hides it from the public."""
    return record.value("LDR")[5:6] == "d" or record.get("942", "n") == "1"


def dewey_number(record: Record) -> str:
    return plain(record.get("082", "a") or record.get("676", "a"))


def class_numbers(record: Record) -> CodedNumbers:
    """Those that the cataloguer gave the book; or else the library's own."""
    if is_classification(record):
        return  # its 084 is no call number
    schemes = _UNIMARC if _is_unimarc(record) else _MARC21
    fields = record.fields(*schemes)
    for field in fields:
        scheme = schemes[field.tag]
        if scheme == _NAMED_IN_2:
            scheme = field.get("2").lower() or None
        for text in _numbers(field):
            yield text, scheme
    if not fields and (label := spine_label(record)):
        yield label, None


def spine_label(record: Record) -> str:
    """The call number that the library gave the whole record, if it did."""
    if _is_unimarc(record):
        return ""
    for tag in (_LOCAL_NUMBER, *reversed(_SPINE_LABELS)):
        field = record.first(tag)
        if field and field.has("a"):
            return joined(field.all("fab"))
    return ""


def _is_unimarc(record: Record) -> bool:
    """The two formats share no title field."""
    return not record.has("245", "008") and record.has("200", *_UNIMARC, "995")


def _numbers(field: Field) -> Iterator[str]:
    """The item number in $b goes with the first $a. Any other $a is an alternative class."""
    numbers: list[list[str]] = []
    for value in field.all("a"):
        if numbers and (field.tag in _SPINE_LABELS or value.startswith(".")):
            numbers[-1].append(value)
        else:
            numbers.append([value])
    if numbers and field.tag == "080":  # its $x are auxiliaries, which are part of the number
        numbers[0][-1] += "".join(field.all("x"))
    if numbers:
        numbers[0] += field.all("b")[:1]
    return map(joined, numbers)


def joined(parts: list[str]) -> str:
    """`598`, `.65` and `SMI` make `598.65 SMI`."""
    text = ""
    for part in parts:
        is_decimal = re.match(r"\.\d", part)
        text += part if is_decimal else f" {part}"
    return plain(text).strip()
