"""Tracings (453, 553) run the other way: each is filed under the number that it traces."""

from collections.abc import Callable, Hashable

from renderer.marc.emphasis import plain
from renderer.marc.linkage import with_partners
from renderer.marc.record import Field, Record
from renderer.problems import problem
from renderer.schedule.heading import TRACING_TAGS, parse_heading
from renderer.schedule.hierarchy import arrange
from renderer.schedule.model import ClassRecord, Node, Schedule, Tracing
from renderer.schemes.notation import INVALID, NO_MARKS, Number

Filter = Callable[[Field], bool]


def file_tracings(schedule: Schedule, is_wanted: Filter = lambda field: True) -> None:
    for source in [node for classes in schedule.classes.values() for node in classes.values()]:
        for record in source.records:
            for field in filter(is_wanted, _tracings(record.marc)):
                _file(field, record, source, schedule)


def narrowed(schedule: Schedule, reader: Hashable, may_see: Filter) -> Schedule:
    """The schedule as it would be without the tracings that one reader may not see.

    A tracing can make a class, and so change the parents, the order and the pages of others.
    """
    whole = schedule.whole
    if reader not in whole.narrowings:
        sees_all = all(may_see(each.field) for node in whole.order for each in node.tracings)
        whole.narrowings[reader] = whole if sees_all else _rebuilt(whole, may_see)
    return whole.narrowings[reader]


def _rebuilt(whole: Schedule, may_see: Filter) -> Schedule:
    schedule = Schedule()
    schedule.whole, schedule.titles = whole, whole.titles
    schedule.has_local_layer = whole.has_local_layer
    for classes in whole.classes.values():
        for node in classes.values():
            if not node.is_traced_only:
                copy = schedule.node_for(node.scheme, node.notation)
                copy.records = [each for each in node.records if not each.is_traced]
                copy.named_parents, copy.is_unnumbered = node.named_parents, node.is_unnumbered
                copy.coded_marks, copy.marks = node.coded_marks, node.coded_marks or NO_MARKS
    file_tracings(schedule, may_see)
    arrange(schedule)
    return schedule


def _tracings(marc: Record) -> list[Field]:
    if not marc.has(*TRACING_TAGS, "880"):
        return []
    if not marc.has("880"):
        return marc.fields(*TRACING_TAGS)
    fields = with_partners(marc.fields(*TRACING_TAGS, "880"))
    return [field for field in fields if field.tag in TRACING_TAGS]


def _serves(traced: ClassRecord, lang: str, caption: str) -> bool:
    return traced.lang == lang and bool(traced.caption or not caption)


def _file(field: Field, record: ClassRecord, source: Node, schedule: Schedule) -> None:
    number, caption, above, _ = parse_heading(field)
    if number is None:
        schedule.problems.append(problem("tracing-no-number", source.place(record), tag=field.tag))
        return
    node = schedule.node_for(source.scheme, Number(*map(plain, number)))
    node.is_traced_only |= not node.records
    published = (each for each in node.records if each.is_traced or not each.origin.is_local)
    if all(each.is_traced and not _serves(each, record.lang, caption) for each in published):
        captions = [*(("h", each) for each in above), ("j", caption)]
        marc = Record.of([field.changed("153", "##", captions)], record.marc.position)
        node.records = (*node.records, record._replace(marc=marc, caption=caption, is_traced=True))
    if field.tag == "453" and node.coded_marks is None:
        node.marks = INVALID
    tracings = node.tracings if isinstance(node.tracings, list) else []
    # The captions are most of a tracing's weight, and are not needed again.
    tracings.append(Tracing(field.without("hjk"), source.number, record))
    node.tracings = tracings
