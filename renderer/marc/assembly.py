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

# MARC encloses the words that an index passes over between two control characters.
_NON_SORTING = re.compile("[\x88\x98]([^\x1f\x88\x89\x98\x9c]{1,40})[\x89\x9c]")
_INVISIBLE = re.compile("[\x7f-\x9f\ufeff\u200b\ud800-\udfff\ufffe\uffff]")
_ODD_SPACE = re.compile("[\t-\r\x85\u2028\u2029]")

# These only tell whether a packed record needs tidying. \x1d to \x1f are its separators.
_STRAY_SPACES = ("  ", " \x1d", " \x1e", " \x1f", *"\t\n\x0b\x0c\r\x7f")
_BAD_SUBFIELD_START = re.compile("\x1f(?![a-z0-9][^ \x1d-\x1f])")  # a wrong code, or no text
_WIDE_SPACE_AT_EDGE = re.compile("[\xa0\u2000-\u200a\u202f\u3000](?:[\x1d-\x1f]|$|(?<=\x1f..))")
_UNUSUAL = re.compile("[\x80-\xa0\u2000-\u200b\u2028-\u202f\u3000\ud800-\udfff\ufeff\ufffe\uffff]")


def make_record(fields: Iterable[Field], place: Place) -> list[Record | Problem]:
    """A record of fields that came from outside, and what is wrong with them."""
    items = assemble([field.frozen() for field in fields], place.file or "", place.record or 0)
    return [
        replace(item, sheet=place.sheet, unit=place.unit) if isinstance(item, Problem) else item
        for item in items
    ]


def assemble(fields: list[str], file: str, position: int) -> list[Record | Problem]:
    """Any warnings, then the record, with white space collapsed and accents composed."""
    text = FIELD + FIELD.join(fields)
    place = Place(file, position)
    limit = limits.FIELD_CHARACTERS
    if len(text) > limit:
        longest = max(fields, key=len)
        if len(longest) > limit:
            return [problem("field-too-large", place, tag=longest[:3], limit=limit)]
    if _is_tidy(text):
        return [Record(text.encode(), position)]
    warnings: list[Problem] = []
    text = FIELD + FIELD.join(_tidied(packed, place, warnings) for packed in fields)
    return [*warnings, Record(text.encode(), position)]


def assemble_all(text: str, file: str, first: int) -> list[Record | Problem]:
    """As `assemble`, for packed records that each follow a RECORD. `first` is a position."""
    records = text.split(RECORD)[1:]
    if max(map(len, records)) <= limits.FIELD_CHARACTERS and _is_tidy(text):
        return [Record(packed.encode(), position) for position, packed in enumerate(records, first)]
    items = []
    for position, packed in enumerate(records, first):
        items += assemble(packed.split(FIELD)[1:], file, position)
    return items


def _is_tidy(text: str) -> bool:
    """Most records need no tidying, and these tests cost far less than tidying does."""
    if text.endswith(" ") or _BAD_SUBFIELD_START.search(text):
        return False
    if any(space in text for space in _STRAY_SPACES):
        return False
    if text.isascii():
        return True
    if not unicodedata.is_normalized("NFC", text):
        return False
    if not _UNUSUAL.search(text):
        return True
    return not any(fault.search(text) for fault in (_INVISIBLE, _ODD_SPACE, _WIDE_SPACE_AT_EDGE))


def _tidied(packed: str, place: Place, warnings: list[Problem]) -> str:
    """One packed field, without its empty subfields. A wrong code adds to `warnings`."""
    packed = _ODD_SPACE.sub(" ", packed)
    packed = _NON_SORTING.sub(rf"{NON_FILING}\1{END_STYLE}", packed)
    packed = _INVISIBLE.sub("", packed)
    tidied, *subfields = packed.split(SUBFIELD)
    tag = tidied[:3]
    for subfield in filter(None, subfields):
        code = subfield[0]
        if not re.fullmatch("[a-z0-9]", code):
            warnings.append(problem("subfield-code", place, tag=tag, code=code))
            subfield = _with_mended_code(subfield)
        value = re.sub("  +", " ", subfield[1:].strip())
        if value:
            tidied += SUBFIELD + subfield[0] + unicodedata.normalize("NFC", value)
    return tidied.rstrip()


def _with_mended_code(subfield: str) -> str:
    code = subfield[0]
    if code.isascii() and code.isupper():
        return code.lower() + subfield[1:]
    if code.isalpha():  # as in `$Écoles`: the text starts here, and the code is missing
        return UNKNOWN_CODE + subfield
    return UNKNOWN_CODE + subfield[1:]
