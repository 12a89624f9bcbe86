"""Names and byte-order marks of text encodings, and text without its accents. Private."""

import codecs
import re
import unicodedata

MARC8 = "marc-8"
WINDOWS = "cp1252"
UTF8 = "utf-8"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, UTF8),
)


def codec_name(written: str) -> str | None:
    """The canonical name of a text encoding, or None."""
    if re.fullmatch(r"marc[-_ ]?8", written, re.IGNORECASE):
        return MARC8
    try:
        b"    ".decode(written, "replace")
    except (LookupError, ValueError):
        return None
    name = codecs.lookup(written).name
    # As in browsers, Latin-1 means its superset.
    return {"iso8859-1": WINDOWS, "utf-8-sig": UTF8, "ascii": UTF8}.get(name, name)


def marked_encoding(head: bytes) -> str | None:
    """The encoding shown by a byte-order mark, or by the zero bytes of UTF-16."""
    for mark, name in _MARKS:
        if head.startswith(mark):
            return name
    even, odd, pairs = head[:400:2].count(0), head[1:400:2].count(0), len(head[:400]) // 2
    if max(even, odd) > pairs * 0.6 and min(even, odd) < pairs * 0.1:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def unaccented(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
