"""MarcEdit's names for characters, such as `{acute}e`."""

import re
from html.entities import html5

from renderer.marc.charsets import marc8

_MNEMONIC = re.compile(r"\{(\w+|U\+[0-9A-Fa-f]{4,6})\}")
_SIGN = re.compile(r"\{(dollar|pipe|U\+[0-9A-Fa-f]{4,5})\}")
_SIGNS = {"dollar": "$", "pipe": "|"}
_BYTE_IN_HEX = re.compile("[A-F][0-9A-F]|8[89DE]|1B|[2-7][A-F]")  # as in `{E2}`
# Each row names the bytes of MARC-8 in turn, from a first one.
_MARC8_BYTE = {
    name: byte
    for first, names in (
        (0x1B, "esc"),
        (0x8D, "joiner nonjoin"),
        (0xA1, "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn"),
        (0xAD, "Uhorn mlrhring"),
        (0xB0, "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth"),
        (0xBC, "ohorn uhorn"),
        (0xC0, "deg scriptl phono copy sharp iquest iexcl"),
        (0xE0, "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa"),
        (0xEE, "dblac candra cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb"),
        (0xFA, "ldbltil rdbltil"),
        (0xFE, "commaa"),
    )
    for byte, name in enumerate(names.split(), first)
}
_MARC8_BYTE |= {"alif": 0xAE, "ayn": 0xB0, "diaer": 0xE8, "mlprime": 0xA7, "mlPrime": 0xB7}
_MARC8_BYTE |= {"pipe": 0x7C, "eszett": 0xC7, "zwj": 0x8D, "zwnj": 0x8E}


def occur_in(text: str) -> bool:
    """Outside MarcEdit's files, a word in braces is a mnemonic only if it is plainly one."""
    return any(name in _MARC8_BYTE and len(name) > 4 for name in _MNEMONIC.findall(text))


def signs(text: str) -> str:
    """Spell out only what typed lines need: `{dollar}`, `{pipe}` and code points."""

    def character(match: re.Match[str]) -> str:
        name = match[1]
        return _SIGNS.get(name) or chr(int(name.removeprefix("U+"), 16))

    return _SIGN.sub(character, text)


def expand(text: str) -> tuple[str, list[str]]:
    """The text spelled out, and the mnemonics that are not known. Raises UnicodeError.

    It goes by way of MARC-8, where an accent comes before its letter.
    """
    first, *rest = _MNEMONIC.split(text)
    data = _in_marc8(first)
    unknown = []
    for name, following in zip(rest[::2], rest[1::2], strict=True):
        named = _bytes_named(name)
        if named is None:
            unknown.append(f"{{{name}}}")
            named = _in_marc8(unknown[-1])
        data += named + _in_marc8(following)
    return marc8.decode(data), unknown


def _bytes_named(name: str) -> bytes | None:
    if name in _MARC8_BYTE:
        return bytes([_MARC8_BYTE[name]])
    if name.startswith("U+"):
        return f"&#x{name[2:]};".encode()
    if _BYTE_IN_HEX.fullmatch(name):
        return bytes.fromhex(name)
    if character := html5.get(f"{name};"):  # {eacute}, {dollar} and their like are HTML's names
        return _in_marc8(character)
    return None


def _in_marc8(text: str) -> bytes:
    return text.encode("ascii", "xmlcharrefreplace")
