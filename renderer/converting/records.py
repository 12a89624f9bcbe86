"""A schedule's records, each completed with what only its file or the settings said of it."""

import datetime
from collections.abc import Iterator

from renderer.language.codes import UNDETERMINED, language_code, marc_language
from renderer.marc.formats.writing import XML_CLOSING, XML_OPENING, TooLong, as_iso2709, as_xml
from renderer.marc.record import Field
from renderer.marc.typed.writing import as_lines, as_mrk
from renderer.problems import ScopenoteError, problem
from renderer.schedule.heading import is_classification_008
from renderer.schedule.model import Schedule
from renderer.schedule.node import CONVERTER, ClassRecord, Node
from renderer.schemes.notation import NO_MARKS

MARC_WRITERS = {".xml": as_xml, ".mrc": as_iso2709, ".mrk": as_mrk, ".txt": as_lines}
# Position 08 of the 008, by whether the first and the last number are invalid.
_VALIDITY = {(False, False): "a", (True, False): "b", (False, True): "c", (True, True): "d"}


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
    _put(fields, Field.control("008", _coded_008(record.marc.value("008"), node, today)))
    if source := _cataloguing_source(record):
        _put(fields, source)
    _put(fields, _identity(record, node, schedule))
    if heading := record.marc.first("153") or record.marc.first("154"):
        heading = _with_parent(heading, node)
        if record.origin.is_local and not heading.local("layer"):
            heading = heading.changed(subfields=[*heading.subfields, ("9", "layer=local")])
        _put(fields, heading)
    if record.origin.unit != "record":
        fields.append(Field.of("884", "  ", [("a", CONVERTER)]))
    return [_leader(record.marc.value("LDR")), *fields]


def _coded_008(written: str, node: Node, today: str) -> str:
    """Each position that says nothing (`|`) gets what the schedule knows. Other tools need it."""
    if not is_classification_008(written):
        return written
    kind, extent = _kind_and_extent(node)
    marks = node.coded_marks or NO_MARKS
    validity = _VALIDITY[marks.first_invalid, marks.last_invalid]
    if node.coded_marks is None and node.marks != NO_MARKS:
        validity = "|"  # a 453 makes it invalid, but perhaps for one institution only
    standing = "b" if marks.optional else "a"
    known = f"{today}{kind}{extent}{validity}{standing}aaaa"
    padded = written.ljust(len(known), "|")
    coded = [ours if theirs == "|" else theirs for theirs, ours in zip(padded, known, strict=False)]
    return "".join(coded) + written[len(known) :]


def _kind_and_extent(node: Node) -> tuple[str, str]:
    """Positions 06 and 07 of the 008."""
    number = node.notation
    if node.is_term:
        return "c", "n"
    kind = "b" if number.table else "a"
    if not number.end:
        return kind, "a"
    is_summary_span = node.scheme.has_centred_entries and not number.added
    return kind, "c" if is_summary_span else "b"


def _cataloguing_source(record: ClassRecord) -> Field | None:
    """An 040 with the record's language, which other tools look for there and not in the 084."""
    field = record.marc.first("040") or Field.of("040", "  ", [])
    if record.lang == UNDETERMINED or field.has("b"):
        return None
    subfields = list(field.subfields)
    subfields.insert(field.count("a"), ("b", marc_language(record.lang)))
    return field.changed(subfields=subfields)


def _with_parent(heading: Field, node: Node) -> Field:
    """A 153 that names the parent, where only the notation gave it."""
    parent = node.parent
    is_named = heading.has("e") or node.named_parents
    # With an $e and no $j, the last $h would be taken for the parent's caption.
    would_mislead = not heading.has("j") and bool(heading.all("hk"))
    if heading.tag != "153" or parent is None or is_named or would_mislead:
        return heading
    if parent.is_traced_only or parent.is_withheld or node.notation.added:
        return heading
    named = [("e", parent.notation.start)]
    if parent.notation.end:
        named.append(("f", parent.notation.end))
    subfields = heading.subfields
    codes = [code for code, _value in subfields]
    place = next((at for at, code in enumerate(codes) if code in "hjk9"), len(codes))
    return heading.changed(subfields=[*subfields[:place], *named, *subfields[place:]])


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
