"""Tracings (453, 553) run the other way: each is filed under the number that it traces.

The record of 722 may have `453 0#$a290$jSea serpents`. The reader then finds, under 290, "See 722".
If 290 has no record of its own, the tracing makes it a class.
"""

from collections.abc import Callable

from renderer.marc.emphasis import plain
from renderer.marc.linkage import with_partners
from renderer.marc.record import Field, Record
from renderer.problems import Problem, problem
from renderer.schedule.heading import TRACING_TAGS, ClassHeading, parse_heading
from renderer.schedule.node import ClassRecord, Node, Tracing
from renderer.schedule.store import MemoryStore
from renderer.schemes.notation import INVALID, Number

FieldFilter = Callable[[Field], bool]


def file_tracings(store: MemoryStore, is_wanted: FieldFilter = lambda field: True) -> list[Problem]:
    problems = []
    for source in store.nodes():
        for record in source.records:
            for field in filter(is_wanted, _tracings(record.marc)):
                heading = parse_heading(field)
                if heading.number is None:
                    problems.append(
                        problem("tracing-no-number", source.place(record), tag=field.tag)
                    )
                    continue
                traced = store.node_for(source.scheme, Number(*map(plain, heading.number)))
                _file_under(traced, heading, Tracing(field, source.number, record))
    return problems


def _tracings(marc: Record) -> list[Field]:
    if not marc.has(*TRACING_TAGS, "880"):
        return []
    if not marc.has("880"):
        return marc.fields(*TRACING_TAGS)
    fields = with_partners(marc.fields(*TRACING_TAGS, "880"))
    return [field for field in fields if field.tag in TRACING_TAGS]


def _file_under(traced: Node, heading: ClassHeading, tracing: Tracing) -> None:
    if not traced.records:
        traced.is_traced_only = True
    if _needs_record(traced, tracing.lang, heading.caption):
        traced.records = (*traced.records, _record_from(heading, tracing))
    if tracing.field.tag == "453" and traced.coded_marks is None:
        traced.marks = INVALID
    tracings = traced.tracings if isinstance(traced.tracings, list) else []
    # The captions are most of a tracing's weight, and are not needed again.
    tracings.append(Tracing(tracing.field.without("hjk"), tracing.source, tracing.record))
    traced.tracings = tracings


def _needs_record(traced: Node, lang: str, caption: str) -> bool:
    """Not if the publisher gives one, nor if an earlier tracing has said as much."""
    for record in traced.records:
        if not record.is_traced and not record.origin.is_local:
            return False
        if record.is_traced and record.lang == lang and (record.caption or not caption):
            return False
    return True


def _record_from(heading: ClassHeading, tracing: Tracing) -> ClassRecord:
    captions = [("h", caption) for caption in heading.captions_above] + [("j", heading.caption)]
    marc = Record.of([tracing.field.changed("153", "##", captions)], tracing.record.marc.position)
    return tracing.record._replace(marc=marc, caption=heading.caption, is_traced=True)
