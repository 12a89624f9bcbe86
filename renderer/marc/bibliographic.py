"""The title and the call numbers of a bibliographic record, in MARC 21 or UNIMARC."""

import re
from collections.abc import Iterator

from renderer.marc.emphasis import plain
from renderer.marc.record import Field, Record

_NAMED, _ANY = "named in $2", None
# The scheme of each field. Libraries put anything in an 090; in UNIMARC it is a record number.
_MARC21 = {"050": "lcc", "080": "udc", "082": "ddc", "084": _NAMED, "090": _ANY, "092": "ddc"}
_UNIMARC = {"675": "udc", "676": "ddc", "680": "lcc", "686": _NAMED}
_LOCAL = ("090", "092")  # each line of a spine label may have an $a of its own

Found = Iterator[tuple[str, str | None]]  # each text, and its scheme if that is known


def is_unimarc(record: Record) -> bool:
    """The two formats share no title field."""
    return not record.has("245", "008") and record.has("200", *_UNIMARC, "995")


def title(record: Record) -> str:
    return plain(record.get("200" if is_unimarc(record) else "245", "a")).rstrip(" /:;=")


def class_numbers(record: Record) -> Found:
    if record.value("LDR")[6:7] == "w" or record.has("153"):
        return  # a classification record's 084 is no call number
    schemes = _UNIMARC if is_unimarc(record) else _MARC21
    for field in record.fields(*schemes):
        scheme = schemes[field.tag]
        for text in _numbers(field):
            yield text, field.get("2").lower() or None if scheme == _NAMED else scheme


def shelf_marks(record: Record) -> Found:
    """One for each copy: Koha's 952, the holdings field 852, and the French 995."""
    for field in record.fields("952", "852", "995"):
        if field.tag == "852":
            yield _joined(field.all("hi")) or plain(field.get("j")), None
        else:
            yield plain(field.get("o" if field.tag == "952" else "k")), None


def _numbers(field: Field) -> Iterator[str]:
    """The item number in $b goes with the first. Any other is an alternative class."""
    numbers: list[list[str]] = []
    for value in field.all("a"):
        if numbers and (field.tag in _LOCAL or value.startswith(".")):
            numbers[-1].append(value)
        else:
            numbers.append([value])
    if numbers:
        numbers[0] += field.all("b")[:1]
    return map(_joined, numbers)


def _joined(parts: list[str]) -> str:
    return plain("".join(p if re.match(r"\.\d", p) else " " + p for p in parts)).strip()
