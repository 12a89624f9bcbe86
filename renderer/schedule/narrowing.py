"""A schedule as it would be without the records and the tracings that an audience may not see.

A class that is taken away changes the parents, the order and the pages of others. So the rest are
arranged again, and no output has anything to hide.
"""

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


def _rebuilt(whole: Schedule, audience: Viewer) -> Schedule:
    store = MemoryStore()
    store.titles.update(whole.titles)
    store.about.update(whole.about)
    store.has_local_layer = whole.has_local_layer
    store.has_withheld = whole.has_withheld and not audience.is_public
    for classes in whole.classes.values():
        for node in classes.values():
            if _is_kept(node, audience):
                _copy_untraced(node, store, audience)
    file_tracings(store, audience.may_see)  # loading has reported what these two find
    arrange(store)
    schedule = Schedule.of(store)
    schedule.whole = whole
    return schedule


def _is_kept(node: Node, audience: Viewer) -> bool:
    return not node.is_traced_only and not (audience.is_public and node.is_withheld)


def _copy_untraced(node: Node, store: MemoryStore, audience: Viewer) -> None:
    """Add a class to a store as it was before any tracing was filed."""
    copy = store.node_for(node.scheme, node.notation)
    copy.records = [
        record
        for record in node.records
        if not record.is_traced and not (audience.is_public and record.is_withheld)
    ]
    copy.named_parents = node.named_parents
    if audience.is_public and node.parent and node.parent.is_withheld:
        above = next((one for one in node.ancestors() if not one.is_withheld), None)
        copy.named_parents = (above.number,) if above else AT_THE_TOP
    copy.rank = node.rank
    copy.is_unnumbered = node.is_unnumbered
    copy.coded_marks = node.coded_marks
    copy.marks = node.coded_marks or NO_MARKS


def counterpart(node: Node, schedule: Schedule) -> Node | None:
    """The same class in a schedule for another audience, which may not have it."""
    return schedule.classes.get(node.scheme.code, {}).get(node.number)
