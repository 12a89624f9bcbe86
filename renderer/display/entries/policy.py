"""The library's policy alone: its own captions, numbers and notes, and the options in force."""

from collections.abc import Sequence

from renderer.display.entries.entries import Entries
from renderer.display.entry import Entry
from renderer.display.notes.class_notes import Notes
from renderer.schedule.node import Node


def has_policy(node: Node, notes: Notes) -> bool:
    if node in notes.reader.adopted:
        return True
    if any(record.origin.is_local and record.caption for record in node.records):
        return True
    may_have_note = node.tracings or any(
        record.origin.is_local or record.marc.has_subfield("5") for record in node.records
    )
    return bool(may_have_note) and any(note.is_local for note in notes.of(node))


def policy_listing(entries: Entries, nodes: Sequence[Node]) -> list[Entry]:
    """Each class says where it belongs. One whose parent is left out stands at the margin."""
    listing = entries.listing(nodes)
    levels: dict[Node | None, int] = {}
    for node, entry in zip(nodes, listing, strict=True):
        has_parent = node.parent in levels
        levels[node] = levels[node.parent] + 1 if has_parent else 0
        entry.notes = [note for note in entry.notes if note.is_local or note.is_adopted]
        entry.terms = [term for term in entry.terms if term.is_local]
        entry.states_path = bool(entry.hierarchy)
        entry.level = entry.depth = levels[node]
        entry.headings = ()
        entry.inset = 0
    return listing
