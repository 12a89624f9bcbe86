"""MARC-8, decoded with pymarc's tables.

pymarc's own converter turns a byte that it does not know into a space, and leaves
character references as they are. Both would be silent misreads.
"""

import re

_ASCII, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
_ESCAPE = re.compile(rb"\x1b(?:([gbps])|(\$?[)-]|\$?[(,]|\$)!?([\x30-\x7e]))")
_REFERENCE = re.compile(rb"&#(?:[xX]([0-9A-Fa-f]{1,6})|([0-9]{1,7}));")
# These keep their meaning whichever sets are in force: non-sort marks, and the two joiners.
_CONTROLS = {0x88: 0x98, 0x89: 0x9C, 0x8D: 0x200D, 0x8E: 0x200C}

# An accent comes before its letter in MARC-8. Windows-1252 has whole letters at those bytes.
# The caron is Windows's é, so its neighbours decide: Hašek and svět, but poésie and variés.
_CARON = (
    rb"(?<=[aey])\xe9[csz]|(?<=[^pP]o)\xe9[csz]|(?<=[iu])\xe9(?:[cz]|s[a-z])|\xe9[CDRSZ][a-z\xe2]"
    rb"|(?<=[bmvBMV])\xe9e(?=[a-rt-z]|s[a-z])|(?<=N)\xe9em"
)
_LIKE_MARC8 = re.compile(
    rb"[\xe1-\xe3\xe5\xe8][aeiuyAEIOU]|[\xe1\xe2\xe5\xe8]o|\xf0[cC]|\x1b|" + _CARON
)
_LIKE_WINDOWS = re.compile(
    rb"[\xe0-\xfe](?![A-Za-z&\xa1-\xbc\xe0-\xfe\x1b])|\xe7[aou]|\xea[b-tv-z]|[\xf6\xfc][a-z]"
    rb"|(?!" + _CARON + rb")\xe9[a-z]|[\xe1-\xe3\xe8][bdfhjmpqtvx]"
    rb"|[\x80-\x87\x8a-\x8c\x91-\x9f\xa0\xaf\xbb\xbe\xbf\xc9-\xdf\xfc\xfd\xff]"
)


def likeness(data: bytes) -> int:
    """Above zero if the bytes look like MARC-8, below if they look like Windows-1252."""
    return len(_LIKE_MARC8.findall(data)) - len(_LIKE_WINDOWS.findall(data))


def decode(data: bytes) -> str:
    """Decode one field. Subfield delimiters and their codes pass through."""
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    g0, g1 = _ASCII, _ANSEL
    text: list[str] = []
    accents: list[str] = []
    at = 0
    while at < len(data):
        byte, size, is_accent = data[at], 1, False
        if escape := _ESCAPE.match(data, at):
            if escape[1]:
                g0 = _ASCII if escape[1] == b"s" else escape[1][0]
            elif escape[2][-1:] in b")-":
                g1 = escape[3][0]
            else:
                g0 = escape[3][0]
            at = escape.end()
            continue
        if byte == 0x1F:
            size = 2 if data[at + 1 : at + 2].isalnum() else 1
            text += [*accents, data[at : at + size].decode()]
            accents.clear()
            g0, g1 = _ASCII, _ANSEL  # an escape left open ends with its subfield
            at += size
            continue
        if g0 == _ASCII and (reference := _REFERENCE.match(data, at)):
            point = int(reference[1], 16) if reference[1] else int(reference[2])
            point, size = (point if 0x20 <= point < 0x110000 else 0x20), len(reference[0])
        elif (byte <= 0x20 and byte != 0x1B) or byte in _CONTROLS:
            point = _CONTROLS.get(byte, byte)
        else:
            charset = g1 if byte > 0x7F else g0
            size = 3 if charset == _EAST_ASIAN else 1
            code, table = int.from_bytes(data[at : at + size]), CODESETS.get(charset, {})
            # A set may be called into either half of the byte range.
            known = table.get(code) or table.get(code ^ int.from_bytes(b"\x80" * size))
            if byte == 0x1B or not (known or code in ODD_MAP):
                raise UnicodeDecodeError("marc-8", data, at, at + size, "not a character")
            point, is_accent = known or (ODD_MAP[code], False)
        if is_accent:
            accents.append(chr(point))
        else:
            text += [chr(point), *accents]
            accents.clear()
        at += size
    return "".join(text + accents)
