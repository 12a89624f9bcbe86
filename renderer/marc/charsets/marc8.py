"""MARC-8, the character set of older exports, decoded with pymarc's tables.

Two sets of characters are in force at a time, one for the bytes below 128 and one for those above.
An escape sequence changes either. An accent comes before its letter.

pymarc's own converter turns a byte that it does not know into a space, and leaves
character references as they are. Both would be silent misreads.
"""

import re
import sys
from functools import lru_cache
from typing import NamedTuple

_ASCII = 0x42
_ANSEL = 0x45  # accents, and the Latin letters that ASCII lacks
_EAST_ASIAN = 0x31  # three bytes to a character
_ESCAPE_BYTE = 0x1B
_SUBFIELD_BYTE = 0x1F
_SPACE = 0x20
_ESCAPE = re.compile(
    rb"""\x1b (?:
      (?P<short> [gbps] )  # Greek, subscripts, superscripts, or back to ASCII
    | (?: (?P<high> \$? [)-] ) | \$? [(,] | \$ ) !? (?P<set> [\x30-\x7e] )
    )""",
    re.VERBOSE,
)
_REFERENCE = re.compile(rb"&#(?:[xX](?P<hex>[0-9A-Fa-f]{1,6})|(?P<decimal>[0-9]{1,7}));")
# These keep their meaning whichever sets are in force: non-sort marks, and the two joiners.
_CONTROLS = {0x88: 0x98, 0x89: 0x9C, 0x8D: 0x200D, 0x8E: 0x200C}

# An accent comes before its letter in MARC-8. Windows-1252 has whole letters at those bytes.
# The caron is Windows's é, so its neighbours decide: Hašek and svět, but poésie and variés.
_CARON = (
    rb"(?<=[aey])\xe9[csz]|(?<=[^pP]o)\xe9[csz]|(?<=[iu])\xe9(?:[cz]|s[a-z])|\xe9[CDRSZ][a-z\xe2]"
    rb"|(?<=[bmvBMV])\xe9e(?=[a-rt-z]|s[a-z])|(?<=N)\xe9em"
)
_LIKE_MARC8 = re.compile(
    rb"[\xe1-\xe3\xe5\xe8][aeiuyAEIOU]|[\xe1\xe2\xe5\xe8]o"  # an accent, then a vowel
    rb"|\xf0[cC]"  # a cedilla, then its c
    rb"|\x1b|" + _CARON
)
_LIKE_WINDOWS = re.compile(
    rb"[\xe0-\xfe](?![A-Za-z&\xa1-\xbc\xe0-\xfe\x1b])"  # an accent with no letter after it
    rb"|\xe7[aou]|\xea[b-tv-z]|[\xf6\xfc][a-z]"  # ça, être, für
    rb"|(?!" + _CARON + rb")\xe9[a-z]"  # été
    rb"|[\xe1-\xe3\xe8][bdfhjmpqtvx]"  # an accent on a letter that takes none
    rb"|[\x80-\x87\x8a-\x8c\x91-\x9f\xa0\xaf\xbb\xbe\xbf\xc9-\xdf\xfc\xfd\xff]"  # not in MARC-8
)


def likeness(data: bytes) -> int:
    """Above zero if the bytes look like MARC-8, below if they look like Windows-1252."""
    return len(_LIKE_MARC8.findall(data)) - len(_LIKE_WINDOWS.findall(data))


class _Character(NamedTuple):
    text: str
    size: int  # in bytes
    is_accent: bool = False


def decode(data: bytes) -> str:
    """Decode one field. Subfield delimiters and their codes pass through."""
    low_set = _ASCII
    high_set = _ANSEL
    text: list[str] = []
    accents: list[str] = []  # which wait for their letter
    position = 0
    while position < len(data):
        if sequence := _ESCAPE.match(data, position):
            if sequence["high"]:
                high_set = sequence["set"][0]
            elif sequence["short"] == b"s":
                low_set = _ASCII
            else:
                low_set = (sequence["short"] or sequence["set"])[0]
            position = sequence.end()
        elif data[position] == _SUBFIELD_BYTE:
            has_code = data[position + 1 : position + 2].isalnum()
            end = position + 2 if has_code else position + 1
            text += [*accents, data[position:end].decode()]
            accents.clear()
            low_set = _ASCII  # an escape left open ends with its subfield
            high_set = _ANSEL
            position = end
        else:
            character = _character(data, position, low_set, high_set)
            if character.is_accent:
                accents.append(character.text)
            else:
                text += [character.text, *accents]
                accents.clear()
            position += character.size
    return "".join(text + accents)


def _character(data: bytes, position: int, low_set: int, high_set: int) -> _Character:
    byte = data[position]
    if low_set == _ASCII and (reference := _REFERENCE.match(data, position)):
        point = int(reference["hex"], 16) if reference["hex"] else int(reference["decimal"])
        is_character = _SPACE <= point <= sys.maxunicode
        return _Character(chr(point) if is_character else " ", len(reference[0]))
    if byte in _CONTROLS:
        return _Character(chr(_CONTROLS[byte]), 1)
    if byte <= _SPACE and byte != _ESCAPE_BYTE:
        return _Character(chr(byte), 1)

    charset = high_set if byte > 0x7F else low_set
    size = 3 if charset == _EAST_ASIAN else 1
    character = _looked_up(charset, int.from_bytes(data[position : position + size]), size)
    if character is None or byte == _ESCAPE_BYTE:
        raise UnicodeDecodeError("marc-8", data, position, position + size, "not a character")
    return character


@lru_cache(4096)
def _looked_up(charset: int, code: int, size: int) -> _Character | None:
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    table = CODESETS.get(charset, {})
    # A set may be called into either half of the byte range.
    in_other_half = code ^ int.from_bytes(b"\x80" * size)
    if known := table.get(code) or table.get(in_other_half):
        point, is_accent = known
        return _Character(chr(point), size, is_accent)
    if code in ODD_MAP:
        return _Character(chr(ODD_MAP[code]), size)
    return None
