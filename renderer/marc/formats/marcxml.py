"""MARCXML records, parsed with lxml."""

import re
from collections.abc import Iterator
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
    """Read records together, or one by one where some are damaged, unusual or not in UTF-8.

    `opening` is a `<batch>` tag that declares their prefixes. `first` is the first one's position.
    """
    if decoder.forced in (None, UTF8):
        with suppress(etree.XMLSyntaxError, UnicodeError, Irregular):
            text = flatten(opening, b"".join(records))
            if text.count(RECORD) == len(records):
                return assemble_all(text, decoder.file, first)
    items = []
    for position, record in enumerate(records, first):
        items += _parse_alone(opening, record, decoder, position)
    return items


def _parse_alone(
    opening: bytes, record: bytes, decoder: Decoder, position: int
) -> list[Record | Problem]:
    place = Place(decoder.file, position)
    if number := _CONTROL_NUMBER.search(record):
        place = place._replace(control_number=number[1].decode(errors="replace"))
    try:
        text, warnings = decoder.text(record)
        batch = _parse(opening + text.encode() + b"</batch>")
        fields = [packed for element in batch for packed in _fields(element)]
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


def _fields(record: etree._Element) -> Iterator[str]:
    for element in record.iterchildren(etree.Element):
        name = str(element.tag).rpartition("}")[2]
        tag = element.get("tag", "").strip()
        children = list(element.iterchildren(etree.Element))
        if name == "leader":
            yield control_field("LDR", element.text or "")
        elif not is_tag(tag):
            if name.endswith("field") or children:
                raise _Misshapen(_styled(element).strip()[:40])
        elif tag < "010" or name == "controlfield":
            yield control_field(tag, element.text or "")
        else:
            yield _data_field(tag, element, children)


def _data_field(tag: str, element: etree._Element, subfields: list[etree._Element]) -> str:
    """Not `packing.data_field`, which would take the marks of emphasis out."""
    packed = tag + indicator(element.get("ind1")) + indicator(element.get("ind2"))
    if not subfields:
        return packed + SUBFIELD + "a" + (element.text or "")
    for subfield in subfields:
        packed += SUBFIELD + subfield_code(subfield.get("code")) + _styled(subfield)
    return packed


def _styled(element: etree._Element) -> str:
    """An element's text, with a mark wherever a style opens or closes."""
    text = element.text or ""
    for child in element:
        is_element = isinstance(child.tag, str)
        text += _styled(child) if is_element else _style_mark(child.text or "")
        text += child.tail or ""
    return text


def _style_mark(instruction: str) -> str:
    """WebDewey opens a style with `<?ddc fotag="fo:inline" font-style="italic"?>`."""
    if "fotag" not in instruction:
        return ""
    if re.search("""fotag=["']/""", instruction):
        return END_STYLE
    style = _STYLE.search(instruction)
    if style and style[1] in _MARK_OF:
        return _MARK_OF[style[1]]
    return _MARK_OF[""]
