"""The names and byte-order marks of text encodings."""

import codecs
import re

MARC8 = "marc-8"
WINDOWS = "cp1252"
UTF8 = "utf-8"

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, UTF8),
)
# As in browsers, an encoding's name stands for its superset.
_SUPERSETS = {"iso8859-1": WINDOWS, "utf-8-sig": UTF8, "ascii": UTF8}
_SAMPLE_BYTES = 400


def codec_name(written: str) -> str | None:
    """The canonical name of a text encoding, or None."""
    if re.fullmatch(r"marc[-_ ]?8", written, re.IGNORECASE):
        return MARC8
    try:
        b"    ".decode(written, "replace")  # `codecs.lookup` would also take base64 and zlib
    except (LookupError, ValueError):
        return None
    name = codecs.lookup(written).name
    return _SUPERSETS.get(name, name)


def marked_encoding(head: bytes) -> str | None:
    """The encoding shown by a byte-order mark, or by the zero bytes of UTF-16."""
    for mark, name in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return name
    # In UTF-16, every other byte of a Latin text is zero.
    sample = head[:_SAMPLE_BYTES]
    characters = len(sample) // 2
    zeros_first = sample[0::2].count(0)
    zeros_second = sample[1::2].count(0)
    if zeros_second > characters * 0.6 and zeros_first < characters * 0.1:
        return "utf-16-le"
    if zeros_first > characters * 0.6 and zeros_second < characters * 0.1:
        return "utf-16-be"
    return None
