"""The title and the call numbers of a book's record, in MARC 21 or in UNIMARC."""

import re
from collections.abc import Iterator

from renderer.marc.emphasis import plain
from renderer.marc.record import Field, Record

_NAMED_IN_2 = "named in $2"
# The scheme of each field. Libraries put anything in an 090; in UNIMARC it is a record number.
_MARC21 = {"050": "lcc", "080": "udc", "082": "ddc", "084": _NAMED_IN_2, "090": None, "092": "ddc"}
_UNIMARC = {"675": "udc", "676": "ddc", "680": "lcc", "686": _NAMED_IN_2}
_SPINE_LABELS = ("090", "092")  # each line of the label may have an $a of its own

CodedNumbers = Iterator[tuple[str, str | None]]  # each text, and its scheme if that is known


def title(record: Record) -> str:
    tag = "200" if _is_unimarc(record) else "245"
    return plain(record.get(tag, "a")).rstrip(" /:;=")


def class_numbers(record: Record) -> CodedNumbers:
    """Those that the cataloguer gave the book."""
    if record.value("LDR")[6:7] == "w" or record.has("153"):
        return  # a classification record's 084 is no call number
    schemes = _UNIMARC if _is_unimarc(record) else _MARC21
    for field in record.fields(*schemes):
        scheme = schemes[field.tag]
        if scheme == _NAMED_IN_2:
            scheme = field.get("2").lower() or None
        for text in _numbers(field):
            yield text, scheme


def shelf_marks(record: Record) -> CodedNumbers:
    """One for each copy: Koha's 952, the French 995, and the holdings field 852."""
    for field in record.fields("952", "995", "852"):
        if field.tag == "952":
            yield plain(field.get("o")), None
        elif field.tag == "995":
            yield plain(field.get("k")), None
        else:
            yield _joined(field.all("hi")) or plain(field.get("j")), None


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
    return map(_joined, numbers)


def _joined(parts: list[str]) -> str:
    """`598`, `.65` and `SMI` make `598.65 SMI`."""
    text = ""
    for part in parts:
        is_decimal = re.match(r"\.\d", part)
        text += part if is_decimal else f" {part}"
    return plain(text).strip()
