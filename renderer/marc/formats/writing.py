"""Write records as MARCXML or ISO 2709, in UTF-8, so that our readers and others read them back."""

from collections.abc import Iterator

from lxml import etree

from renderer.marc.emphasis import END_STYLE, NON_FILING, STYLE_MARK, STYLES
from renderer.marc.packing import BLANK, FIXED_TAGS
from renderer.marc.record import Field

XML_OPENING = (
    b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
)
XML_CLOSING = b"</collection>\n"
_LONGEST_ISO_FIELD = 9_999
_LONGEST_ISO_RECORD = 99_999
_STYLE_PROPERTIES = {
    "italic": "font-style",
    "bold": "font-weight",
    "super": "vertical-align",
    "sub": "vertical-align",
}


class TooLong(Exception):
    """ISO 2709 gives a field's length four digits, and a record's five."""


def as_xml(fields: list[Field]) -> bytes:
    """A `record` element. Only this container keeps emphasis, in WebDewey's way."""
    record = etree.Element("record", type="Classification")
    for field in fields:
        if field.tag == "LDR":
            etree.SubElement(record, "leader").text = written_value(field)
        elif field.is_control:
            etree.SubElement(record, "controlfield", tag=field.tag).text = written_value(field)
        else:
            first, second = tuple(written_indicators(field))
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
    record = pymarc.Record(leader=written_value(leader), force_utf8=True)
    for field in others:
        if field.is_control and field.tag < "010":
            record.add_field(pymarc.Field(field.tag, data=written_value(field)))
        elif not field.is_control:
            subfields = [pymarc.Subfield(code, unstyled(value)) for code, value in field.subfields]
            indicators = pymarc.Indicators(*written_indicators(field))
            record.add_field(pymarc.Field(field.tag, indicators, subfields))
    data: bytes = record.as_marc()
    _header, *values = data.split(b"\x1e")
    if len(data) > _LONGEST_ISO_RECORD or max(map(len, values)) >= _LONGEST_ISO_FIELD:
        raise TooLong
    return data


def written_value(field: Field, blank: str = " ") -> str:
    """A control field's value. Each container has its own sign for a blank position."""
    if field.tag in FIXED_TAGS:
        return field.value.replace(BLANK, blank)
    return unstyled(field.value)


def written_indicators(field: Field, blank: str = " ") -> str:
    return (field.ind1 + field.ind2).ljust(2, BLANK).replace(BLANK, blank)


def unstyled(value: str) -> str:
    """Without emphasis, but with MARC's own non-sort marks."""
    if value.isprintable():
        return value
    return "".join(text for _, text in _marked_texts(value))


def _marked_texts(value: str) -> Iterator[tuple[str, str]]:
    """Each run of text, after the style mark that precedes it, if any."""
    first, *rest = STYLE_MARK.split(value)
    yield "", first
    opened = []
    for mark, text in zip(rest[::2], rest[1::2], strict=True):
        if mark == NON_FILING:
            opened.append(mark)
            yield "", "\x98" + text
        elif mark != END_STYLE:
            opened.append(mark)
            yield mark, text
        elif not opened:
            yield "", text
        elif opened.pop() == NON_FILING:
            yield "", "\x9c" + text
        else:
            yield mark, text


def _fill(subfield: etree._Element, value: str) -> None:
    for mark, text in _marked_texts(value):
        if mark:
            subfield.append(etree.ProcessingInstruction("ddc", _style_instruction(mark)))
        if len(subfield):
            subfield[-1].tail = (subfield[-1].tail or "") + text
        else:
            subfield.text = (subfield.text or "") + text


def _style_instruction(mark: str) -> str:
    if mark == END_STYLE:
        return 'fotag="/fo:inline"'
    if style := STYLES[mark]:
        return f'fotag="fo:inline" {_STYLE_PROPERTIES[style]}="{style}"'
    return 'fotag="fo:inline"'
