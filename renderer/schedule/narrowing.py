"""A schedule as it would be without the records and the tracings that an audience may not see.

A class that is taken away changes the parents, the order and the pages of others. So the rest are
arranged again, and no output has anything to hide.
"""

from collections.abc import Iterator, Set
from typing import Protocol

from renderer.marc.record import Field
from renderer.schedule.hierarchy import arrange
from renderer.schedule.model import Schedule
from renderer.schedule.node import AT_THE_TOP, Node
from renderer.schedule.store import MemoryStore
from renderer.schedule.tracings import file_tracings
from renderer.schemes.notation import NO_MARKS


class Viewer(Protocol):
    """What `display/audience.py` tells of an audience."""

    @property
    def is_public(self) -> bool: ...
    def may_see(self, field: Field) -> bool: ...
    def __hash__(self) -> int: ...


def narrowed(schedule: Schedule, audience: Viewer) -> Schedule:
    whole = schedule.whole
    if audience not in whole.narrowings:
        sees_all = _sees_all(whole, audience)
        whole.narrowings[audience] = whole if sees_all else _rebuilt(whole, audience)
    return whole.narrowings[audience]


def _sees_all(whole: Schedule, audience: Viewer) -> bool:
    if audience.is_public and whole.has_withheld:
        return False
    return all(audience.may_see(tracing.field) for node in whole.order for tracing in node.tracings)


def reduced(schedule: Schedule, kept: Set[Node]) -> Schedule:
    """With only these classes, and the tracings that lead from one of them to another."""
    store = _empty_store_like(schedule)
    store.has_withheld = schedule.has_withheld
    for node in filter(kept.__contains__, schedule.order):
        siblings = schedule.classes[node.scheme.code]
        copy = _copy_into(store, node)
        copy.records = node.records
        copy.tracings = [tracing for tracing in node.tracings if siblings[tracing.source] in kept]
        copy.marks = node.marks
        copy.is_traced_only = node.is_traced_only
        if node.parent and node.parent not in kept:
            _put_under(copy, filter(kept.__contains__, node.ancestors()))
    return _arranged(store, schedule.whole)


def _empty_store_like(schedule: Schedule) -> MemoryStore:
    store = MemoryStore()
    store.titles.update(schedule.titles)
    store.about.update(schedule.about)
    store.has_local_layer = schedule.has_local_layer
    return store


def _arranged(store: MemoryStore, whole: Schedule) -> Schedule:
    arrange(store)
    schedule = Schedule.of(store)
    schedule.whole = whole
    return schedule


def _rebuilt(whole: Schedule, audience: Viewer) -> Schedule:
    store = _empty_store_like(whole)
    store.has_withheld = whole.has_withheld and not audience.is_public
    for classes in whole.classes.values():
        for node in classes.values():
            if _is_kept(node, audience):
                _copy_untraced(node, store, audience)
    file_tracings(store, audience.may_see)  # loading has reported any fault in them
    return _arranged(store, whole)


def _is_kept(node: Node, audience: Viewer) -> bool:
    return not node.is_traced_only and not (audience.is_public and node.is_withheld)


def _copy_untraced(node: Node, store: MemoryStore, audience: Viewer) -> None:
    """Add a class to a store as it was before any tracing was filed."""
    copy = _copy_into(store, node)
    copy.records = [
        record
        for record in node.records
        if not record.is_traced and not (audience.is_public and record.is_withheld)
    ]
    copy.marks = node.coded_marks or NO_MARKS
    if audience.is_public and node.parent and node.parent.is_withheld:
        _put_under(copy, (above for above in node.ancestors() if not above.is_withheld))


def _copy_into(store: MemoryStore, node: Node) -> Node:
    """With what its place in the order depends on."""
    copy = store.node_for(node.scheme, node.notation)
    copy.named_parents = node.named_parents
    copy.rank = node.rank
    copy.is_unnumbered = node.is_unnumbered
    copy.coded_marks = node.coded_marks
    return copy


def _put_under(copy: Node, ancestors: Iterator[Node]) -> None:
    nearest = next(ancestors, None)
    copy.named_parents = (nearest.number,) if nearest else AT_THE_TOP


def counterpart(node: Node, schedule: Schedule) -> Node | None:
    """The same class in a schedule for another audience, which may not have it."""
    return schedule.classes.get(node.scheme.code, {}).get(node.number)
