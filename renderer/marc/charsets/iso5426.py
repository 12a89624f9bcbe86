"""ISO 5426, in which French UNIMARC exports often come. An accent precedes its letter."""

import re

_ACCENTS = dict(
    zip(
        b"\xc1\xc2\xc3\xc4\xc5\xc6\xc7\xc8\xc9\xca\xcd\xcf\xd0\xd3\xd6",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u030b\u030c\u0327\u0328\u0323",
        strict=True,
    )
)
_LETTERS = dict(
    zip(
        b"\x88\x89\xa1\xa3\xa9\xaa\xab\xad\xb7\xb9\xba\xbb\xbf\xe1\xe2\xe8\xe9\xea\xec\xf1\xf2\xf3\xf5\xf8\xf9\xfa\xfb\xfc",
        "\x88\x89¡£‘“«©·’”»¿ÆĐŁØŒÞæđðıłøœßþ",
        strict=True,
    )
)
_TABLE = dict.fromkeys(range(0x80, 0x100), "\ufffd") | _ACCENTS | _LETTERS
_ACCENTED = re.compile("([\u0300-\u036f]+)([^\x1f])")


def is_declared(fields: dict[str, bytes]) -> bool:
    """UNIMARC's 100 $a gives two character sets at positions 26 to 29. This one is `03`."""
    text = fields.get("100", b"")[4:]  # past the indicators and the subfield code
    return "200" in fields and b"03" in (text[26:28], text[28:30])


def decode(data: bytes) -> str:
    accents_first = data.decode("latin-1").translate(_TABLE)
    return _ACCENTED.sub(r"\2\1", accents_first)
