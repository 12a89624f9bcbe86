"""A schedule without the classes that hold no copy."""

from collections.abc import Iterator

from renderer.holdings.stock import Stock
from renderer.schedule.model import Schedule
from renderer.schedule.narrowing import Viewer, narrowed, reduced
from renderer.schedule.node import Node

_NOTES_THAT_LEAD = ("253", "353", "680")
_HISTORY = "685"


def held_part(schedule: Schedule, audience: Viewer, stock: Stock) -> Schedule:
    """A number that is not in use stays, if it sends this audience to a class that has copies."""
    narrowings = schedule.whole.narrowings
    if (audience, stock) not in narrowings:
        visible = narrowed(schedule, audience)
        held = {node for node in visible.order if stock.total_copies(node)}
        leading = {
            node
            for node in visible.order
            if node.is_invalid and not held.isdisjoint(_destinations(node, visible, audience))
        }
        narrowings[audience, stock] = reduced(visible, held | leading)
    return narrowings[audience, stock]


def _destinations(node: Node, schedule: Schedule, audience: Viewer) -> Iterator[Node | None]:
    classes = schedule.classes[node.scheme.code]
    for tracing in node.tracings:
        yield classes.get(tracing.source)
    tags = _NOTES_THAT_LEAD if audience.is_public else (*_NOTES_THAT_LEAD, _HISTORY)
    for record in node.records:
        for field in filter(audience.may_see, record.marc.fields(*tags)):
            for start in field.all("a"):
                yield classes.get(start)
                yield from (classes.get(f"{start}-{end}") for end in field.all("c"))
