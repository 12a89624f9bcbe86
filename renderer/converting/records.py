"""A schedule's records, each completed with what only its file or the settings said of it."""

import datetime
from collections.abc import Iterator

from renderer.language.codes import UNDETERMINED, language_code, marc_language
from renderer.marc.formats.writing import XML_CLOSING, XML_OPENING, TooLong, as_iso2709, as_xml
from renderer.marc.record import Field
from renderer.marc.typed.writing import as_lines, as_mrk
from renderer.problems import ScopenoteError, problem
from renderer.schedule.model import Schedule
from renderer.schedule.node import CONVERTER, ClassRecord, Node

MARC_WRITERS = {".xml": as_xml, ".mrc": as_iso2709, ".mrk": as_mrk, ".txt": as_lines}
_UNCODED = "|" * 14  # an 008 that says nothing


def marc_blocks(schedule: Schedule, suffix: str) -> Iterator[bytes]:
    write = MARC_WRITERS[suffix]
    today = f"{datetime.date.today():%y%m%d}"
    too_long = []
    if suffix == ".xml":
        yield XML_OPENING
    for node in schedule.order:
        for record in node.records:
            if record.is_traced:
                continue
            try:
                yield write(_completed(record, node, schedule, today))
            except TooLong:
                too_long.append(problem("record-too-long", node.place(record)))
    if too_long:
        raise ScopenoteError(*too_long)
    if suffix == ".xml":
        yield XML_CLOSING


def _completed(record: ClassRecord, node: Node, schedule: Schedule, today: str) -> list[Field]:
    fields = [field for field in record.marc.fields() if field.tag != "LDR"]
    fixed = record.marc.value("008") or _UNCODED
    if fixed.startswith("|"):  # its first six positions are the date on which it was made
        fixed = today + fixed[6:]
    _put(fields, Field.control("008", fixed))
    _put(fields, _identity(record, node, schedule))
    heading = record.marc.first("153") or record.marc.first("154")
    if heading and record.origin.is_local and not heading.local("layer"):
        _put(fields, heading.changed(subfields=[*heading.subfields, ("9", "layer=local")]))
    if record.origin.unit != "record":
        fields.append(Field.of("884", "  ", [("a", CONVERTER)]))
    return [_leader(record.marc.value("LDR")), *fields]


def _leader(written: str) -> Field:
    """Its status and encoding level are kept. The rest is true of every record written here."""
    status = written[5] if written[5:6] in ("a", "c") else "n"
    level = "o" if written[17:18] == "o" else "n"
    return Field.control("LDR", f"00000{status}w  a2200000{level}  4500")


def _identity(record: ClassRecord, node: Node, schedule: Schedule) -> Field:
    """The record's 084, with the scheme, title, edition and language that it lacks."""
    field = record.marc.first("084") or Field.of("084", "8 ", [])
    known = {
        "a": node.scheme.code,
        "b": schedule.titles.get((node.scheme.code, record.lang), ""),
        "c": record.edition,
    }
    kept = field.subfields
    added = [(code, value) for code, value in known.items() if value and not field.has(code)]
    if record.lang not in (UNDETERMINED, language_code(field.get("e"))):
        kept = [(code, value) for code, value in kept if code != "e"]
        added.append(("e", marc_language(record.lang)))
    if not added:
        return field
    letters_first = sorted(kept + added, key=lambda subfield: (subfield[0].isdigit(), subfield[0]))
    return field.changed(subfields=letters_first)


def _put(fields: list[Field], new: Field) -> None:
    """Replace the first field with this tag, or add one where it belongs."""
    tags = [field.tag for field in fields]
    if new.tag in tags:
        fields[tags.index(new.tag)] = new
        return
    place = next((index for index, tag in enumerate(tags) if tag > new.tag), len(tags))
    fields.insert(place, new)
