"""How a record is packed into one string, so that a million fit in memory. Private to `marc`.

The packing is ISO 2709 without a directory: each field is FIELD, its tag, then either a
value or two indicators and its subfields. A blank indicator or fixed position is `#`.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

RECORD = "\x1d"
FIELD = "\x1e"
SUBFIELD = "\x1f"
BLANK = "#"
UNKNOWN_CODE = "?"

_CONTROLS = re.compile("[\x00-\x08\x0e-\x1f]")
_BLANKS = str.maketrans(dict.fromkeys(" \u00a0\\_␣^", BLANK))
FIXED_TAGS = ("LDR", "006", "007", "008")  # in these, each position has its own meaning


def safe(value: str) -> str:
    """A value without the control characters that the packing uses."""
    return value if value.isprintable() else _CONTROLS.sub("", value)


def control_field(tag: str, value: str) -> str:
    if tag in FIXED_TAGS:
        return tag + safe(value).strip("\r\n\t").translate(_BLANKS)
    return tag + safe(value).strip()


@lru_cache(256)
def indicator(written: str | None) -> str:
    if written and len(written) == 1 and written.isalnum():
        return written
    return BLANK


@lru_cache(256)
def subfield_code(written: str | None) -> str:
    code = (written or "").strip()
    return code if len(code) == 1 and code.isprintable() else UNKNOWN_CODE


def data_field(tag: str, ind1: str, ind2: str, subfields: Iterable[tuple[str, str]]) -> str:
    return tag + indicator(ind1) + indicator(ind2) + packed_subfields(subfields)


def packed_subfields(subfields: Iterable[tuple[str, str]]) -> str:
    return "".join([SUBFIELD + subfield_code(code) + safe(value) for code, value in subfields])


def is_tag(tag: object) -> bool:
    return isinstance(tag, str) and len(tag) == 3 and tag.isascii() and tag.isalnum()
