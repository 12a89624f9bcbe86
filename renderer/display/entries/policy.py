"""The library's policy alone: its own captions, numbers and notes, and the options in force."""

from collections.abc import Sequence

from renderer.display.entries.entries import Display
from renderer.display.entry import Entry
from renderer.schedule.model import Node


def has_policy(display: Display, node: Node) -> bool:
    if node in display.adopted or any(r.origin.is_local and r.caption for r in node.records):
        return True
    may_have = node.tracings or any(
        each.origin.is_local or each.marc.has_subfield("5") for each in node.records
    )
    return bool(may_have) and any(note.is_local for note in display.notes(node))


def listing(display: Display, nodes: Sequence[Node]) -> list[Entry]:
    """A class whose parent is left out says where it stands."""
    entries, levels = display.listing(nodes), dict[Node | None, int]()
    for node, entry in zip(nodes, entries, strict=True):
        entry.notes = [note for note in entry.notes if note.is_local or note.is_adopted]
        entry.terms = [term for term in entry.terms if term.is_local]
        entry.states_path = bool(entry.hierarchy) and node.parent not in levels
        entry.level = entry.depth = levels[node] = levels.get(node.parent, -1) + 1
        entry.headings, entry.inset = (), 0
    return entries
