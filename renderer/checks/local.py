"""Whether the library's own notes still stand at a class of the publisher's."""

from collections import defaultdict
from collections.abc import Iterator

from renderer.display.entries.entries import Display
from renderer.problems import Problem, problem
from renderer.revisions.change import Change
from renderer.revisions.listing import recorded
from renderer.schedule.merging import same_edition
from renderer.schedule.model import ClassRecord, Node
from renderer.schedule.ranges import Range


def is_own(record: ClassRecord) -> bool:
    """Of the local layer, or a record with no caption that only carries $5 notes."""
    is_carrier = not record.caption and record.marc.has_subfield("5")
    return not record.is_traced and (record.origin.is_local or is_carrier)


def check_local_notes(display: Display) -> Iterator[Problem]:
    schedule = display.schedule
    annotated = {
        node: own[0]
        for node in schedule.order
        if (own := [r for r in node.records if is_own(r) and r.marc.has("253", "353", "6XX")])
    }
    if not annotated or all(is_own(each) for node in schedule.order for each in node.records):
        return
    moves: dict[tuple[str, str | None], list[Change]] = defaultdict(list)
    for change in recorded(display, Range(schedule, None, None)):
        moves[change.scheme, change.old] += [change] if change.new else []
    for node, record in annotated.items():
        away = moves[node.scheme.code, node.number]
        if _is_dropped(node):
            sees = (n for n in display.notes(node) if n.kind == "see" and not n.is_local)
            targets = [each.new or "" for each in away] or [k.number for n in sees for k in n.links]
        else:  # older moves were there to be seen when the note was written
            latest = schedule.editions[node.scheme.code][-1:]
            targets = [
                each.new or ""
                for each in away
                if each.edition and latest and same_edition(each.edition, latest[0])
            ]
        if targets:
            target = ", ".join(dict.fromkeys(targets))
            yield problem("local-moved", node.place(record), target=target)
        elif _is_dropped(node):
            yield problem("local-orphan", node.place(record))


def _is_dropped(node: Node) -> bool:
    """A caption of the library's makes the class its own, whatever the publisher does."""
    if any(is_own(each) and each.caption for each in node.records):
        return False
    return node.is_invalid or all(map(is_own, node.records))
