"""What contains what, by notation alone."""

from collections.abc import Mapping
from operator import attrgetter

from renderer.marc.emphasis import plain
from renderer.schedule.node import LOW, Node

_MOST_RIVALS = 8  # how many overlapping spans are weighed for one class


def nest(nodes: list[Node]) -> list[Node]:
    """Sort the classes of one table, broader before narrower, and give each its container.

    The container is also its parent, unless the records say otherwise later.
    """
    nodes.sort(key=attrgetter("number"))
    nodes.sort(key=attrgetter("high"), reverse=True)
    nodes.sort(key=LOW)
    if nodes[0].is_term:
        return nodes
    around: list[Node] = []  # the classes that reach this far, outermost first
    overlapped: dict[Node, Node] = {}  # 785-789 starts inside 783-786, and ends after it
    for node in nodes:
        while around and around[-1].high < node.high:
            ended = around.pop()
            if ended.high > node.low:
                overlapped.setdefault(node, ended)
        if around:
            node.container = around[-1]
            node.parent = _parent(node, around[-1], overlapped)
        around.append(node)
    return nodes


def _parent(node: Node, container: Node, overlapped: Mapping[Node, Node]) -> Node | None:
    if container.low == node.low and container.high == node.high:
        # Two spellings of one range are siblings; but WebDewey's 78 stands above 780.
        is_summary = len(container.notation.start) < len(node.notation.start)
        if not is_summary:
            return container.parent
    if container in overlapped:
        return _named_by_caption(node, container, overlapped) or container
    return container


def _named_by_caption(node: Node, nearest: Node, overlapped: Mapping[Node, Node]) -> Node | None:
    """Where overlapping spans both contain a class, its last $h says which is the parent."""
    captions = node.records[0].captions_above
    if not captions:
        return None
    rival: Node | None = nearest
    for _ in range(_MOST_RIVALS):
        if rival is None:
            break
        has_caption = any(plain(record.caption) == captions[-1] for record in rival.records)
        if has_caption and rival.high >= node.high:
            return rival
        rival = overlapped.get(rival)
    return None
