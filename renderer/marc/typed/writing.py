"""Write records as lines, in the standard's notation or in MarcEdit's, so that they read back."""

import re

from renderer.marc.formats.writing import unstyled, written_indicators, written_value
from renderer.marc.packing import BLANK
from renderer.marc.record import Field, Subfields
from renderer.marc.typed.damage import cut_at_inner_fields
from renderer.marc.typed.subfields import cut_into_subfields
from renderer.marc.typed.typed_record import PASTED_SPACE

_NEEDS_A_MNEMONIC = re.compile(r"[$|‡ǂ]|\{(?=[\w+]+\})|&(?=#x)")
# A 5 before letters, outside a mnemonic; and the last character, as in `US` before the next `$`.
_MAY_MISLEAD = re.compile(r"5(?=\s?[A-Za-z]{2})(?![0-9A-F]*\})|[^}]$")
_MNEMONICS = {"$": "{dollar}", "|": "{pipe}"}


def as_mrk(fields: list[Field]) -> bytes:
    return _lines(fields, "={tag}  {text}", blank="\\", is_exported=True)


def as_lines(fields: list[Field]) -> bytes:
    return _lines(fields, "{tag} {text}", blank=BLANK, is_exported=False)


def _lines(fields: list[Field], layout: str, blank: str, is_exported: bool) -> bytes:
    lines = []
    for field in fields:
        if not (field.tag.isdigit() or field.tag == "LDR"):
            continue  # it is a cataloguing system's own
        if field.is_control:
            text = written_value(field, blank)
        else:
            text = written_indicators(field, blank) + _typed(field, is_exported)
        lines.append(layout.format(tag=field.tag, text=text))
    return "\n".join([*lines, "\n"]).encode()


def _typed(field: Field, is_exported: bool) -> str:
    """Where the reader would take `US$2` for money, or `5ABC` for a slip, spell a character out."""
    usual = [(code, _escaped(unstyled(value), is_exported)) for code, value in field.subfields]
    if _reads_back(field.tag, usual, is_exported):
        return _joined(usual)
    guarded = [
        (code, value if code.isdigit() else _MAY_MISLEAD.sub(_mnemonic, value))
        for code, value in usual
    ]
    return _joined(guarded if _reads_back(field.tag, guarded, is_exported) else usual)


def _reads_back(tag: str, subfields: Subfields, is_exported: bool) -> bool:
    body = _joined(subfields)
    if len(list(cut_at_inner_fields(f"{tag} ##{body}"))) > 1:
        return False
    read = cut_into_subfields(tag, body, "$", is_exported)
    return read.subfields == subfields and not read.doubtful_institution


def _joined(subfields: Subfields) -> str:
    return "".join(f"${code}{value}" for code, value in subfields)


def _escaped(value: str, is_exported: bool) -> str:
    value = _NEEDS_A_MNEMONIC.sub(_mnemonic, value)
    return value if is_exported else PASTED_SPACE.sub(_mnemonic, value)


def _mnemonic(match: re.Match[str]) -> str:
    character = match[0]
    return _MNEMONICS.get(character) or f"{{U+{ord(character):04X}}}"
