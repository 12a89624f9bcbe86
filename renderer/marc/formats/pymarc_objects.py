"""Records that a program has already read with pymarc."""

from collections.abc import Iterable, Iterator
from typing import Any, Protocol

from renderer.marc.assembly import assemble
from renderer.marc.packing import control_field, data_field, is_tag
from renderer.marc.record import Record
from renderer.problems import Place, Problem, problem


class MarcObject(Protocol):
    """What is needed of a `pymarc.Record`."""

    leader: Any
    fields: Any


def read(objects: Iterable[MarcObject | None], name: str) -> Iterator[Record | Problem]:
    for position, record in enumerate(objects, 1):
        # pymarc's reader gives None for a record that it could not read.
        if record is None or not all(is_tag(field.tag) for field in record.fields):
            yield problem("iso-damaged", Place(name, position))
            continue
        fields = [control_field("LDR", str(record.leader)), *map(_packed, record.fields)]
        yield from assemble(fields, name, position)


def _packed(field: Any) -> str:
    if field.is_control_field():
        return control_field(field.tag, field.data or "")
    return data_field(field.tag, field.indicator1, field.indicator2, field.subfields)
