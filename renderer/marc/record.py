"""A MARC record, packed into one byte string so that a million of them fit in memory.

The packing is ISO 2709 without a directory: each field is FIELD, its tag, then either a
value or two indicators and its subfields. A blank indicator or fixed position is `#`.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable
from typing import NamedTuple

from renderer import limits
from renderer.problems import Place, Problem, problem

RECORD = "\x1d"
FIELD = "\x1e"
SUBFIELD = "\x1f"
BLANK = "#"
UNKNOWN_CODE = "?"

# Emphasis travels inside values as control characters, which no reader lets through.
STYLES = {"\x02": "italic", "\x03": "bold", "\x04": "super", "\x05": "sub", "\x06": ""}
END_STYLE = "\x07"
STYLE_MARK = re.compile("([\x02-\x07])")

_CONTROLS = re.compile("[\x00-\x08\x0e-\x1f]")
_INVISIBLE = re.compile("[\x7f-\x9f\ufeff\u200b\ud800-\udfff\ufffe\uffff]")
_ODD_SPACE = re.compile("[\t-\r\x85\u2028\u2029]")
_WIDE_SPACE_AT_EDGE = re.compile("[\xa0\u2000-\u200a\u202f\u3000](?:[\x1d-\x1f]|$|(?<=\x1f..))")
_UNTIDY_START = re.compile("\x1f(?![a-z0-9][^ \x1d-\x1f])")
_UNTIDY = ("  ", " \x1d", " \x1e", " \x1f", *"\t\n\x0b\x0c\r\x7f")
_BLANKS = str.maketrans(dict.fromkeys(" \u00a0\\_␣^", BLANK))
_FIXED_TAGS = ("LDR", "006", "007", "008")


class Field:
    """A data field. A control field has no subfields."""

    __slots__ = ("ind1", "ind2", "packed", "subfields", "tag")

    def __init__(self, packed: str) -> None:
        self.packed = packed
        self.tag = packed[:3]
        self.ind1 = packed[3:4]
        self.ind2 = packed[4:5]
        self.subfields = [(part[0], part[1:]) for part in packed.split(SUBFIELD)[1:]]

    def get(self, code: str) -> str:
        """The first subfield with this code, or nothing."""
        return subfield(self.packed, code)

    def all(self, code: str) -> list[str]:
        return [value for each, value in self.subfields if each == code]


class Record(NamedTuple):
    data: bytes
    position: int

    def fields(self) -> list[str]:
        return unpack(self.data)


# Records yet to be parsed. A batch can be pickled, so that another process can parse it.
Batch = Callable[[], list[Record | Problem]]


def unpack(data: bytes) -> list[str]:
    return data.decode().split(FIELD)[1:]


def first_field(data: bytes, tag: str) -> str:
    start = data.find(b"\x1e" + tag.encode()) + 1
    if not start:
        return ""
    end = data.find(b"\x1e", start)
    return (data[start:end] if end > 0 else data[start:]).decode()


def subfield(packed: str, code: str) -> str:
    return packed.partition(SUBFIELD + code)[2].partition(SUBFIELD)[0]


def plain(value: str) -> str:
    """A value without its emphasis."""
    return value if value.isprintable() else STYLE_MARK.sub("", value)


def as_line(packed: str) -> str:
    """A field in the standard's line notation."""
    text = plain(packed[3:]).replace("$", "{dollar}").replace(SUBFIELD, "$")
    return f"{packed[:3]} {text}"


def safe(value: str) -> str:
    """A value without the control characters that the packing uses."""
    return _CONTROLS.sub("", value)


def control_field(tag: str, value: str) -> str:
    if tag in _FIXED_TAGS:
        return tag + safe(value).strip("\r\n\t").translate(_BLANKS)
    return tag + safe(value).strip()


def indicator(written: str | None) -> str:
    return written if written and len(written) == 1 and written.isalnum() else BLANK


def subfield_code(written: str | None) -> str:
    code = (written or "").strip()
    return code if len(code) == 1 and code.isprintable() else UNKNOWN_CODE


def data_field(tag: str, ind1: str, ind2: str, subfields: Iterable[tuple[str, str]]) -> str:
    body = "".join(SUBFIELD + subfield_code(code) + safe(value) for code, value in subfields)
    return tag + indicator(ind1) + indicator(ind2) + body


def is_tag(tag: object) -> bool:
    return isinstance(tag, str) and len(tag) == 3 and tag.isascii() and tag.isalnum()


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
        head, *parts = _INVISIBLE.sub("", _ODD_SPACE.sub(" ", packed)).split(SUBFIELD)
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
    if any(each in text for each in _UNTIDY):
        return False
    return text.isascii() or not (
        _INVISIBLE.search(text)
        or _ODD_SPACE.search(text)
        or _WIDE_SPACE_AT_EDGE.search(text)
        or not unicodedata.is_normalized("NFC", text)
    )


def _mend_code(code: str, value: str) -> tuple[str, str]:
    if code.isascii() and code.isupper():
        return code.lower(), value
    # A letter here is the start of the text: it is the code that is missing.
    return UNKNOWN_CODE, code + value if code.isalpha() else value
