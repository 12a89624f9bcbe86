"""MARCXML records, parsed with lxml."""

import re
from contextlib import suppress

from lxml import etree

from renderer.marc.assembly import assemble, assemble_all
from renderer.marc.charsets.decoder import Decoder, undecodable
from renderer.marc.emphasis import END_STYLE, STYLES
from renderer.marc.formats.regular_xml import Irregular, flatten
from renderer.marc.packing import RECORD, SUBFIELD, control_field, indicator, is_tag, subfield_code
from renderer.marc.record import Record
from renderer.problems import Place, Problem, problem
from renderer.problems.causes import xml_cause
from renderer.system.encodings import UTF8

_MARK_OF = {style: mark for mark, style in STYLES.items()}
_STYLE = re.compile(r"""(?:font-style|font-weight|vertical-align|baseline-shift)=["'](\w+)""")
_CONTROL_NUMBER = re.compile(rb"""tag=["']001["'][^<>]{0,50}>([^<]{1,100})<""")


class _Misshapen(Exception):
    """Well-formed XML that is not a MARC field."""


def parse_batch(
    opening: bytes, records: list[bytes], decoder: Decoder, first: int
) -> list[Record | Problem]:
    """Read records together, or one by one where some are damaged, unusual or not in UTF-8."""
    if decoder.forced in (None, UTF8):
        body = b"".join(records)
        with suppress(etree.XMLSyntaxError, UnicodeError, Irregular):
            text = flatten(opening, body)
            if text.count(RECORD) == len(records):
                return assemble_all(text, decoder.file, first)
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
        return [problem("xml-damaged", place, cause=xml_cause(error.msg or ""))]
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
    for element in record.iterchildren(etree.Element):
        name, tag = str(element.tag).rpartition("}")[2], element.get("tag", "").strip()
        children = list(element.iterchildren(etree.Element))
        if name == "leader":
            fields.append(control_field("LDR", element.text or ""))
        elif not is_tag(tag):
            if name.endswith("field") or children:
                raise _Misshapen(_styled(element).strip()[:40])
        elif tag < "010" or name == "controlfield":
            fields.append(control_field(tag, element.text or ""))
        else:
            subfields = [(each.get("code"), _styled(each)) for each in children]
            body = "".join(
                SUBFIELD + subfield_code(code) + value
                for code, value in subfields or [("a", element.text or "")]
            )
            fields.append(
                tag + indicator(element.get("ind1")) + indicator(element.get("ind2")) + body
            )
    return fields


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
