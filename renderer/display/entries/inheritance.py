"""Hierarchical force: the notes of a class that apply to the classes below it.

A scope note (680) with first indicator 1 applies to all of them. With 2, it applies only to those
at or under a number that it names. An adopted option that counts as a 680 applies to all.

A classifier also gets the instructions that the library gave above, in its layer or in a sheet.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain
from typing import NamedTuple

from renderer.display.entry import Note, in_runs
from renderer.display.links import CLASSES_REMEMBERED
from renderer.display.notes.class_notes import Notes
from renderer.display.notes.context import Context
from renderer.display.notes.local_layer import mark_as_own
from renderer.display.notes.record_notes import record_notes
from renderer.display.notes.tokens import Cited, Roles, tokens_of
from renderer.marc.record import Field
from renderer.note_kinds import Rank
from renderer.schedule.languages import records_for
from renderer.schedule.node import ClassRecord, Node
from renderer.schedule.options import chosen_options
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import Number

_HIERARCHICAL = "1"
_SEMI_HIERARCHICAL = "2"


class _Reach:
    """The classes at or under some numbers. Asking costs the same however many they are."""

    def __init__(self, scheme: Scheme, numbers: Sequence[Number]) -> None:
        self._written = set(map(scheme.write, numbers))
        spans = sorted(
            (number.table, *scheme.bounds(number)) for number in numbers if not number.added
        )
        self._starts = [(table, low) for table, low, _ in spans]
        # For each span, how far it or any span before it reaches.
        self._furthest = list(accumulate(((table, high) for table, _, high in spans), max))

    def __contains__(self, node: Node) -> bool:
        if any(above.number in self._written for above in node.lineage()):
            return True
        table = node.notation.table
        spans_before = bisect_right(self._starts, (table, node.low))
        if not spans_before or node.notation.added:
            return False
        return self._furthest[spans_before - 1] >= (table, node.high)


class InheritedNote(NamedTuple):
    note: Note
    origin: int  # the position of the class that it comes from
    place: int  # among the notes that this class passes down
    reach: _Reach | None  # where it applies to only some of the classes below


class Inheritance:
    def __init__(self, notes: Notes) -> None:
        self._notes = notes
        self._reader = notes.reader
        self._from = lru_cache(CLASSES_REMEMBERED)(self._passed_down_by)
        self._from_and_above = lru_cache(CLASSES_REMEMBERED)(self._passed_down_through)

    def of(self, node: Node) -> list[InheritedNote]:
        """What applies to a class from above: scope notes, then references, nearest first."""
        if node.parent is None:
            return []
        return _applying(self._from_and_above(node.parent), [node])

    def above_listing(self, nodes: Sequence[Node]) -> list[Note]:
        """The notes that apply to any class of a listing, from ancestors that are not in it."""
        listed = set(nodes)
        ancestors: list[Node] = []
        for node in nodes:
            if node.parent not in listed:
                ancestors += [ancestor for ancestor in node.ancestors() if ancestor not in listed]
        candidates = chain.from_iterable(map(self._from, dict.fromkeys(ancestors)))
        return in_runs([inherited.note for inherited in _applying(candidates, nodes)])

    def _passed_down_through(self, node: Node) -> list[InheritedNote]:
        if node.parent is None:
            return self._from(node)
        return self._from(node) + self._from_and_above(node.parent)

    def _passed_down_by(self, node: Node) -> list[InheritedNote]:
        unique: dict[tuple[str, ...], tuple[Note, _Reach | None]] = {}
        for record in records_for(node, self._reader.lang):
            for note, reach in self._scope_notes(node, record):
                unique.setdefault((note.text, *note.details), (note, reach))
        passed = list(unique.values())
        if not self._reader.is_public:
            passed += [(note, None) for note in self._for_classifiers(node)]
        origin = self._notes.links.to(node)
        return [
            InheritedNote(note.as_inherited(origin), node.index, place, reach)
            for place, (note, reach) in enumerate(passed)
        ]

    def _for_classifiers(self, node: Node) -> list[Note]:
        has_references = node.scheme.inherits_references
        is_librarys = any(record.origin.is_local or record.is_from_plan for record in node.records)
        notes = self._notes.of(node) if has_references or is_librarys else []
        instructions = list(filter(_is_librarys_instruction, notes))
        return instructions + (_exclusions(notes) if has_references else [])

    def _scope_notes(self, node: Node, record: ClassRecord) -> Iterator[tuple[Note, _Reach | None]]:
        choices = self._reader.adopted.get(node)
        context = self._notes.context(node, record, tags=("680", "683") if choices else ("680",))
        adopted = chosen_options(context.fields, choices) if choices else set()
        with_force = [field for field in context.fields if _has_force(field, field in adopted)]
        if not with_force:
            return
        context = context._replace(fields=with_force)
        for note, field in record_notes(context, self._reader.audience, adopted):
            if record.origin.is_local:
                mark_as_own(note, self._reader.phrases)
            if field.tag == "680" and field.ind1 == _SEMI_HIERARCHICAL:
                yield note, _Reach(node.scheme, subordinates(field, context))
            else:
                yield note, None


def subordinates(field: Field, context: Context) -> list[Number]:
    """The numbers that a semi-hierarchical note names, other than its class's own."""
    tokens = tokens_of(field.subfields, Roles(), context)
    numbers = [token.value.number for token in tokens if isinstance(token.value, Cited)]
    return [number for number in numbers if number != context.node.notation]


def _has_force(field: Field, is_adopted: bool) -> bool:
    if is_adopted:  # its `$p` names the field that it counts as, and perhaps the indicator 0
        counts_as = field.get("p").replace(" ", "")
        return counts_as.startswith("680") and not counts_as.startswith("6800")
    return field.tag == "680" and field.ind1 in (_HIERARCHICAL, _SEMI_HIERARCHICAL)


def _is_librarys_instruction(note: Note) -> bool:
    is_of_layer = note.is_local and not note.institutions  # a $5 note stays with its class
    return note.kind == "instruction" and not note.is_adopted and bool(is_of_layer or note.column)


def _exclusions(notes: Iterable[Note]) -> list[Note]:
    """In Dewey, what a class sends elsewhere does not belong in its subdivisions either."""
    sending = [
        note for note in notes if note.rank in (Rank.ELSEWHERE, Rank.SEE) and note.tag != "453"
    ]
    return sorted(sending, key=lambda note: note.rank)


def _applying(candidates: Iterable[InheritedNote], heirs: Sequence[Node]) -> list[InheritedNote]:
    scope_notes = []
    references = []
    for inherited in candidates:
        if inherited.reach and not any(heir in inherited.reach for heir in heirs):
            continue
        if inherited.note.kind != "see":
            scope_notes.append(inherited)
        elif len(heirs) != 1 or not _leads_to(heirs[0], inherited):
            references.append(inherited)
    return scope_notes + references


def _leads_to(heir: Node, reference: InheritedNote) -> bool:
    """A reference that has brought the reader here does not send them away."""
    way_down = {node.index for node in heir.lineage() if node.index > reference.origin}
    targets = {link.position for link in reference.note.links}
    return bool(targets) and targets <= way_down
