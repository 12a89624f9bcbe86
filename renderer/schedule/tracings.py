"""Tracings (453, 553) run the other way: each is filed under the number that it traces.

The record of 722 may have `453 0#$a290$jSea serpents`. The reader then finds, under 290, "See 722".
If 290 has no record of its own, the tracing makes it a class.
"""

from collections.abc import Callable, Hashable

from renderer.marc.emphasis import plain
from renderer.marc.linkage import with_partners
from renderer.marc.record import Field, Record
from renderer.problems import Problem, problem
from renderer.schedule.heading import TRACING_TAGS, ClassHeading, parse_heading
from renderer.schedule.hierarchy import arrange
from renderer.schedule.model import Schedule
from renderer.schedule.node import ClassRecord, Node, Tracing
from renderer.schedule.store import MemoryStore
from renderer.schemes.notation import INVALID, NO_MARKS, Number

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


def narrowed(schedule: Schedule, audience: Hashable, may_see: FieldFilter) -> Schedule:
    """The schedule as it would be without the tracings that an audience may not see.

    A tracing can make a class, and so change the parents, the order and the pages of others.
    """
    whole = schedule.whole
    if audience not in whole.narrowings:
        sees_all = all(may_see(tracing.field) for node in whole.order for tracing in node.tracings)
        whole.narrowings[audience] = whole if sees_all else _rebuilt(whole, may_see)
    return whole.narrowings[audience]


def _rebuilt(whole: Schedule, may_see: FieldFilter) -> Schedule:
    store = MemoryStore()
    store.titles.update(whole.titles)
    store.has_local_layer = whole.has_local_layer
    for classes in whole.classes.values():
        for node in classes.values():
            if not node.is_traced_only:
                _copy_untraced(node, store)
    file_tracings(store, may_see)  # loading has reported what these two find
    arrange(store)
    schedule = Schedule.of(store)
    schedule.whole = whole
    return schedule


def _copy_untraced(node: Node, store: MemoryStore) -> None:
    """Add a class to a store as it was before any tracing was filed."""
    copy = store.node_for(node.scheme, node.notation)
    copy.records = [record for record in node.records if not record.is_traced]
    copy.named_parents = node.named_parents
    copy.is_unnumbered = node.is_unnumbered
    copy.coded_marks = node.coded_marks
    copy.marks = node.coded_marks or NO_MARKS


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
