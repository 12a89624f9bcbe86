"""MARCXML records, parsed with lxml."""

import re
from functools import cache

from lxml import etree

from renderer.charsets import UTF8
from renderer.marc.encoding import Decoder, undecodable
from renderer.marc.record import (
    END_STYLE,
    STYLES,
    SUBFIELD,
    Record,
    assemble,
    control_field,
    indicator,
    is_tag,
    subfield_code,
)
from renderer.problems import Place, Problem, problem

_MARK_OF = {style: mark for mark, style in STYLES.items()}
_STYLE = re.compile(r"""(?:font-style|font-weight|vertical-align|baseline-shift)=["'](\w+)""")
_CONTROL_NUMBER = re.compile(rb"""tag=["']001["'][^<>]{0,50}>([^<]{1,100})<""")


class _Misshapen(Exception):
    """Well-formed XML that is not a MARC field."""


def parse_batch(
    opening: bytes, records: list[bytes], decoder: Decoder, first: int
) -> list[Record | Problem]:
    """Parse records together, or one by one where some are damaged or not in UTF-8."""
    if decoder.forced in (None, UTF8):
        try:
            elements = _parse(b"".join((opening, *records, b"</batch>")))
            if len(elements) == len(records):
                return [
                    item
                    for position, element in enumerate(elements, first)
                    for item in assemble(_fields(element), decoder.file, position)
                ]
        except (etree.XMLSyntaxError, _Misshapen):
            pass
    return [
        item
        for position, record in enumerate(records, first)
        for item in _parse_alone(opening, record, decoder, position)
    ]


def _parse_alone(
    opening: bytes, record: bytes, decoder: Decoder, position: int
) -> list[Record | Problem]:
    number = _CONTROL_NUMBER.search(record)
    place = Place(decoder.file, position, number[1].decode(errors="replace") if number else None)
    try:
        text, warnings = decoder.text(record)
        elements = _parse(opening + text.encode() + b"</batch>")
        fields = [packed for element in elements for packed in _fields(element)]
    except UnicodeError as error:
        return [undecodable(error, place)]
    except etree.XMLSyntaxError as error:
        cause = re.sub(r"(?:, line \d+, column \d+| line \d+)", "", error.msg or "")
        return [problem("xml-damaged", place, cause=cause.strip())]
    except _Misshapen as error:
        return [problem("field-damaged", place, near=str(error))]
    return [*warnings, *assemble(fields, decoder.file, position)]


def _parse(data: bytes) -> etree._Element:
    parser = etree.XMLParser(
        resolve_entities="internal", load_dtd=False, no_network=True, collect_ids=False
    )
    return etree.fromstring(data, parser)


def _fields(record: etree._Element) -> list[str]:
    fields = []
    for element in record:
        try:
            tag = element.get("tag")
            if tag is None:
                raise _Misshapen
            if len(element) and tag >= "010":
                packed = _head(tag, element.get("ind1"), element.get("ind2"))
                for child in element:
                    code = child.get("code")
                    if code is None and not isinstance(child.tag, str):
                        continue  # a processing instruction between subfields
                    value = _styled(child) if len(child) else child.text
                    packed += _delimiter(code) + (value or "")
                fields.append(packed)
            elif tag >= "010" and element.get("ind1") is not None:
                fields.append(f"{_head(tag, None, None)}{SUBFIELD}a{element.text or ''}")
            else:
                fields.append(control_field(_head(tag, None, None)[:3], element.text or ""))
        except _Misshapen:
            name = element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""
            if name == "leader":
                fields.append(control_field("LDR", element.text or ""))
            elif name.endswith("field") or len(element):
                raise _Misshapen("".join(map(str, element.itertext()))[:40].strip()) from None
    return fields


@cache
def _delimiter(code: str | None) -> str:
    return SUBFIELD + subfield_code(code)


@cache
def _head(tag: str, ind1: str | None, ind2: str | None) -> str:
    if not is_tag(tag.strip()):
        raise _Misshapen
    return tag.strip() + indicator(ind1) + indicator(ind2)


def _styled(element: etree._Element) -> str:
    """The text around WebDewey's `<?ddc fotag=...?>` instructions, which open and close styles."""
    text = element.text or ""
    for child in element:
        if isinstance(child.tag, str):
            text += _styled(child)
        elif "fotag" in (instruction := child.text or ""):
            style = _STYLE.search(instruction)
            if re.search("""fotag=["']/""", instruction):
                text += END_STYLE
            else:
                text += _MARK_OF.get(style[1] if style else "", _MARK_OF[""])
        text += child.tail or ""
    return text
