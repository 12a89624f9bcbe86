"""Write records in each container, in UTF-8, so that our readers and others read them back."""

import re
from collections.abc import Callable, Iterator

from lxml import etree

from renderer.marc.emphasis import END_STYLE, NON_FILING, STYLE_MARK, STYLES
from renderer.marc.record import BLANK, Field, Subfields
from renderer.marc.typed.line_start import run_together
from renderer.marc.typed.subfields import cut
from renderer.marc.typed.typed_record import PASTED_SPACE

XML_OPENING = (
    b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
)
XML_CLOSING = b"</collection>\n"
_FIXED = ("LDR", "006", "007", "008")
_ISO_FIELD, _ISO_RECORD = 9_999, 99_999
_PROPERTIES = {
    "italic": "font-style",
    "bold": "font-weight",
    "super": "vertical-align",
    "sub": "vertical-align",
}
_NEEDS_A_NAME = re.compile(r"[$|‡ǂ]|\{(?=[\w+]+\})|&(?=#x)")
_MAY_MISLEAD = re.compile(r"5(?=\s?[A-Za-z]{2})(?![0-9A-F]*\})|[^}]$")


class TooLong(Exception):
    """ISO 2709 gives a field's length four digits, and a record's five."""


def as_xml(fields: list[Field]) -> bytes:
    """A `record` element. Only this container keeps emphasis, in WebDewey's way."""
    record = etree.Element("record", type="Classification")
    for field in fields:
        if field.tag == "LDR":
            etree.SubElement(record, "leader").text = _value(field, " ")
        elif field.is_control:
            etree.SubElement(record, "controlfield", tag=field.tag).text = _value(field, " ")
        else:
            first, second = tuple(_indicators(field, " "))
            element = etree.SubElement(record, "datafield", tag=field.tag, ind1=first, ind2=second)
            for code, value in field.subfields:
                _fill(etree.SubElement(element, "subfield", code=code), value)
    record.text = "\n"
    for child in record:
        child.tail = "\n"
    return etree.tostring(record, encoding="utf-8") + b"\n"


def as_iso2709(fields: list[Field]) -> bytes:
    import pymarc

    leader, *others = fields
    record = pymarc.Record(leader=_value(leader, " "), force_utf8=True)
    for field in others:
        if field.is_control and field.tag < "010":
            record.add_field(pymarc.Field(field.tag, data=_value(field, " ")))
        elif not field.is_control:
            subfields = [pymarc.Subfield(code, _unstyled(value)) for code, value in field.subfields]
            indicators = pymarc.Indicators(*_indicators(field, " "))
            record.add_field(pymarc.Field(field.tag, indicators, subfields))
    data: bytes = record.as_marc()
    if len(data) > _ISO_RECORD or max(map(len, data.split(b"\x1e")[1:])) >= _ISO_FIELD:
        raise TooLong
    return data


def as_mrk(fields: list[Field]) -> bytes:
    return _lines(fields, "={}  {}", "\\", is_exported=True)


def as_lines(fields: list[Field]) -> bytes:
    return _lines(fields, "{} {}", BLANK, is_exported=False)


WRITERS: dict[str, Callable[[list[Field]], bytes]] = {
    ".xml": as_xml,
    ".mrc": as_iso2709,
    ".mrk": as_mrk,
    ".txt": as_lines,
}


def _lines(fields: list[Field], layout: str, blank: str, is_exported: bool) -> bytes:
    lines = [
        layout.format(
            field.tag,
            _value(field, blank)
            if field.is_control
            else _indicators(field, blank) + _typed(field, is_exported),
        )
        for field in fields
        if field.tag.isdigit() or field.tag == "LDR"  # any other is a cataloguing system's own
    ]
    return "\n".join([*lines, "\n"]).encode()


def _typed(field: Field, is_exported: bool) -> str:
    """Where the reader would take `US$2` for money, or `5ABC` for a slip, spell a character out."""
    named = [(code, _named(_unstyled(value), is_exported)) for code, value in field.subfields]
    guarded = [(code, value if code.isdigit() else _guarded(value)) for code, value in named]
    for subfields in (named, guarded):
        body = _joined(subfields)
        is_one_field = len(list(run_together(f"{field.tag} ##{body}"))) == 1
        if is_one_field and cut(field.tag, body, "$", is_exported)[:2] == (subfields, ""):
            return body
    return _joined(named)


def _joined(subfields: Subfields) -> str:
    return "".join(f"${code}{value}" for code, value in subfields)


def _named(value: str, is_exported: bool) -> str:
    value = _NEEDS_A_NAME.sub(_mnemonic, value)
    return value if is_exported else PASTED_SPACE.sub(_mnemonic, value)


def _guarded(value: str) -> str:
    return _MAY_MISLEAD.sub(_mnemonic, value)


def _mnemonic(found: re.Match[str]) -> str:
    return {"$": "{dollar}", "|": "{pipe}"}.get(found[0]) or f"{{U+{ord(found[0]):04X}}}"


def _value(field: Field, blank: str) -> str:
    return field.value.replace(BLANK, blank) if field.tag in _FIXED else _unstyled(field.value)


def _indicators(field: Field, blank: str) -> str:
    return (field.ind1 + field.ind2).ljust(2, BLANK).replace(BLANK, blank)


def _runs(value: str) -> Iterator[tuple[str, str]]:
    """Each run of text, after the mark that precedes it. Non-sort marks become MARC's own."""
    first, *rest = STYLE_MARK.split(value)
    yield "", first
    opened = []
    for mark, text in zip(rest[::2], rest[1::2], strict=True):
        if mark != END_STYLE:
            opened.append(mark)
            yield ("", "\x98" + text) if mark == NON_FILING else (mark, text)
        elif opened:
            yield ("", "\x9c" + text) if opened.pop() == NON_FILING else (mark, text)
        else:
            yield "", text


def _unstyled(value: str) -> str:
    return value if value.isprintable() else "".join(text for _, text in _runs(value))


def _fill(subfield: etree._Element, value: str) -> None:
    for mark, text in _runs(value):
        if mark:
            style = STYLES.get(mark, "")
            said = f' {_PROPERTIES[style]}="{style}"' if style else ""
            name = "/fo:inline" if mark == END_STYLE else "fo:inline"
            subfield.append(etree.ProcessingInstruction("ddc", f'fotag="{name}"{said}'))
        if len(subfield):
            subfield[-1].tail = (subfield[-1].tail or "") + text
        else:
            subfield.text = (subfield.text or "") + text
