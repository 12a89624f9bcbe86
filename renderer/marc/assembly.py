"""Make records of the fields that a reader found, with their text tidied."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace

from renderer import limits
from renderer.marc.emphasis import END_STYLE, NON_FILING
from renderer.marc.packing import FIELD, RECORD, SUBFIELD, UNKNOWN_CODE
from renderer.marc.record import Field, Record
from renderer.problems import Place, Problem, problem

_NON_SORTING = re.compile("[\x88\x98]([^\x1f\x88\x89\x98\x9c]{1,40})[\x89\x9c]")
_INVISIBLE = re.compile("[\x7f-\x9f\ufeff\u200b\ud800-\udfff\ufffe\uffff]")
_ODD_SPACE = re.compile("[\t-\r\x85\u2028\u2029]")
_WIDE_SPACE_AT_EDGE = re.compile("[\xa0\u2000-\u200a\u202f\u3000](?:[\x1d-\x1f]|$|(?<=\x1f..))")
_UNTIDY_START = re.compile("\x1f(?![a-z0-9][^ \x1d-\x1f])")
_UNUSUAL = re.compile("[\x80-\xa0\u2000-\u200b\u2028-\u202f\u3000\ud800-\udfff\ufeff\ufffe\uffff]")
_UNTIDY = ("  ", " \x1d", " \x1e", " \x1f", *"\t\n\x0b\x0c\r\x7f")


def make_record(fields: Iterable[Field], place: Place) -> list[Record | Problem]:
    """A record of fields that came from outside, and what is wrong with them."""
    found = assemble([field._packed for field in fields], place.file or "", place.record or 0)
    return [
        replace(each, sheet=place.sheet, unit=place.unit) if isinstance(each, Problem) else each
        for each in found
    ]


def assemble(fields: list[str], file: str, position: int) -> list[Record | Problem]:
    """Pack a record, with white space collapsed and accents composed."""
    text = FIELD + FIELD.join(fields)
    place = Place(file, position)
    if len(text) > limits.FIELD_CHARACTERS:
        longest = max(fields, key=len)
        if len(longest) > limits.FIELD_CHARACTERS:
            limit = limits.FIELD_CHARACTERS
            return [problem("field-too-large", place, tag=longest[:3], limit=limit)]
    if _is_tidy(text):
        return [Record(text.encode(), position)]
    found: list[Record | Problem] = []
    tidied = []
    for packed in fields:
        marked = _NON_SORTING.sub(rf"{NON_FILING}\1{END_STYLE}", _ODD_SPACE.sub(" ", packed))
        head, *parts = _INVISIBLE.sub("", marked).split(SUBFIELD)
        for part in filter(None, parts):
            code, value = part[0], part[1:]
            if not (code.isascii() and (code.islower() or code.isdigit())):
                found.append(problem("subfield-code", place, tag=head[:3], code=code))
                code, value = _mend_code(code, value)
            if value := re.sub("  +", " ", value.strip()):
                head += SUBFIELD + code + unicodedata.normalize("NFC", value)
        tidied.append(head.rstrip())
    return [*found, Record((FIELD + FIELD.join(tidied)).encode(), position)]


def assemble_all(text: str, file: str, first: int) -> list[Record | Problem]:
    """As `assemble`, for packed records that each follow a RECORD."""
    records = text.split(RECORD)[1:]
    if max(map(len, records)) <= limits.FIELD_CHARACTERS and _is_tidy(text):
        return [Record(each.encode(), position) for position, each in enumerate(records, first)]
    return [
        item
        for position, each in enumerate(records, first)
        for item in assemble(each.split(FIELD)[1:], file, position)
    ]


def _is_tidy(text: str) -> bool:
    """Most records need no cleaning, and these tests cost far less than cleaning does."""
    if text.endswith(" ") or _UNTIDY_START.search(text):
        return False
    if any(map(text.__contains__, _UNTIDY)):
        return False
    if text.isascii():
        return True
    faults = (_INVISIBLE, _ODD_SPACE, _WIDE_SPACE_AT_EDGE) if _UNUSUAL.search(text) else ()
    return unicodedata.is_normalized("NFC", text) and not any(each.search(text) for each in faults)


def _mend_code(code: str, value: str) -> tuple[str, str]:
    if code.isascii() and code.isupper():
        return code.lower(), value
    # A letter here is the start of the text: it is the code that is missing.
    return UNKNOWN_CODE, code + value if code.isalpha() else value
