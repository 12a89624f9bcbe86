"""A schedule's records, each completed with what only its file or the settings said of it."""

import datetime
from collections.abc import Iterator

from renderer.language.translation import UNDETERMINED, language_code, marc_language
from renderer.marc.formats.writing import WRITERS, XML_CLOSING, XML_OPENING, TooLong
from renderer.marc.record import Field
from renderer.problems import ScopenoteError, problem
from renderer.schedule.model import CONVERTER, ClassRecord, Node, Schedule

_UNCODED = "|" * 14  # an 008 that says nothing


def marc_blocks(schedule: Schedule, suffix: str) -> Iterator[bytes]:
    write, today = WRITERS[suffix], f"{datetime.date.today():%y%m%d}"
    too_long = []
    yield XML_OPENING if suffix == ".xml" else b""
    for node in schedule.order:
        for record in (each for each in node.records if not each.is_traced):
            try:
                yield write(_completed(record, node, schedule, today))
            except TooLong:
                too_long.append(problem("record-too-long", node.place(record)))
    if too_long:
        raise ScopenoteError(*too_long)
    yield XML_CLOSING if suffix == ".xml" else b""


def _completed(record: ClassRecord, node: Node, schedule: Schedule, today: str) -> list[Field]:
    fields = [field for field in record.marc.fields() if field.tag != "LDR"]
    fixed = record.marc.value("008") or _UNCODED
    _put(fields, Field.control("008", today + fixed[6:] if fixed[0] == "|" else fixed))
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
    field = record.marc.first("084") or Field.of("084", "8 ", [])
    is_said = record.lang in (UNDETERMINED, language_code(field.get("e")))
    known = {
        "a": node.scheme.code,
        "b": schedule.titles.get((node.scheme.code, record.lang), ""),
        "c": record.edition,
    }
    added = [(code, value) for code, value in known.items() if value and not field.has(code)]
    if is_said and not added:
        return field
    kept = [each for each in field.subfields if is_said or each[0] != "e"]
    added += [] if is_said else [("e", marc_language(record.lang))]
    return field.changed(
        subfields=sorted(kept + added, key=lambda each: (each[0].isdigit(), each[0]))
    )


def _put(fields: list[Field], new: Field) -> None:
    """Replace the first field with this tag, or add one where it belongs."""
    tags = [field.tag for field in fields]
    if new.tag in tags:
        fields[tags.index(new.tag)] = new
    else:
        fields.insert(next((at for at, tag in enumerate(tags) if tag > new.tag), len(tags)), new)
