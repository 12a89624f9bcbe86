"""Whether the library's own notes still stand at a class of the publisher's."""

from collections import defaultdict
from collections.abc import Iterator

from renderer.display.notes.class_notes import Notes
from renderer.problems import Problem, problem
from renderer.revisions.change import Change
from renderer.revisions.recorded import recorded_changes
from renderer.schedule.merging import same_edition
from renderer.schedule.model import Schedule
from renderer.schedule.node import ClassRecord, Node


def is_the_librarys(record: ClassRecord) -> bool:
    """Of the local layer, or a record with no caption that only carries $5 notes."""
    is_carrier = not record.caption and record.marc.has_subfield("5")
    return not record.is_traced and (record.origin.is_local or is_carrier)


def check_local_notes(notes: Notes) -> Iterator[Problem]:
    schedule = notes.reader.schedule
    annotated = {node: record for node in schedule.order if (record := _with_local_notes(node))}
    if not annotated or all(map(_is_only_local, schedule.order)):
        return  # there is nothing of the library's, or nothing of the publisher's
    departures: dict[tuple[str, str | None], list[Change]] = defaultdict(list)
    for move in recorded_changes(notes):
        if move.new:
            departures[move.scheme, move.old].append(move)

    for node, record in annotated.items():
        moves = departures[node.scheme.code, node.number]
        is_dropped = _is_dropped(node)
        if not is_dropped:  # older moves were there to be seen when the note was written
            moves = [move for move in moves if _is_of_latest_edition(move, schedule)]
        targets = [move.new for move in moves if move.new]
        if is_dropped and not targets:
            targets = _publishers_references(node, notes)
        if targets:
            target = ", ".join(dict.fromkeys(targets))
            yield problem("local-moved", node.place(record), target=target)
        elif is_dropped:
            yield problem("local-orphan", node.place(record))


def _with_local_notes(node: Node) -> ClassRecord | None:
    for record in node.records:
        if is_the_librarys(record) and record.marc.has("253", "353", "6XX"):
            return record
    return None


def _is_only_local(node: Node) -> bool:
    return all(map(is_the_librarys, node.records))


def _is_dropped(node: Node) -> bool:
    """A caption of the library's makes the class its own, whatever the publisher does."""
    if any(is_the_librarys(record) and record.caption for record in node.records):
        return False
    return node.is_invalid or _is_only_local(node)


def _is_of_latest_edition(move: Change, schedule: Schedule) -> bool:
    editions = schedule.editions[move.scheme]
    return bool(move.edition and editions and same_edition(move.edition, editions[-1]))


def _publishers_references(node: Node, notes: Notes) -> list[str]:
    references = [note for note in notes.of(node) if note.kind == "see" and not note.is_local]
    return [link.number for note in references for link in note.links]
