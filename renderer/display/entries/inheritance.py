"""Hierarchical force: the notes of a class that apply to the classes below it."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from renderer.display.entry import Link, Note
from renderer.display.notes.audience import Audience
from renderer.display.notes.fields import Rank
from renderer.display.notes.record_notes import record_notes
from renderer.display.notes.sentence import Cited, Context, Roles, tokens
from renderer.marc.record import Field
from renderer.schedule.model import Node
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import Number

_HIERARCHICAL, _SEMI_HIERARCHICAL = "1", "2"


class Reach:
    """The classes at or under some numbers. Asking costs the same however many they are."""

    def __init__(self, scheme: Scheme, numbers: Sequence[Number]) -> None:
        self._written = set(map(scheme.write, numbers))
        spans = sorted((each.table, *scheme.bounds(each)) for each in numbers if not each.added)
        self._starts = [(table, low) for table, low, _ in spans]
        self._furthest = list(accumulate(((table, high) for table, _, high in spans), max))

    def __contains__(self, node: Node) -> bool:
        if any(each.number in self._written for each in (node, *node.ancestors())):
            return True
        table = node.notation.table
        at = bisect_right(self._starts, (table, node.low))
        return bool(at) and not node.notation.added and self._furthest[at - 1] >= (table, node.high)


class InheritedNote(NamedTuple):
    note: Note
    reach: Reach | None  # where it applies to only some of the classes below


def scope_notes(
    node: Node, origin: Link, context: Context, audience: Audience
) -> Iterator[InheritedNote]:
    fields = [
        field
        for field in context.fields
        if field.tag == "680" and field.ind1 in (_HIERARCHICAL, _SEMI_HIERARCHICAL)
    ]
    if not fields:
        return
    for note, field in record_notes(context._replace(fields=fields), audience):
        is_limited = field.ind1 == _SEMI_HIERARCHICAL
        reach = Reach(node.scheme, subordinates(field, node, context)) if is_limited else None
        yield InheritedNote(note.as_inherited(origin), reach)


def references(notes: Iterable[Note], origin: Link) -> list[InheritedNote]:
    """In Dewey, what a class sends elsewhere does not belong in its subdivisions either."""
    excluding = (n for n in notes if n.rank in (Rank.ELSEWHERE, Rank.SEE) and n.tag != "453")
    return [
        InheritedNote(note.as_inherited(origin), None)
        for note in sorted(excluding, key=lambda note: note.rank)
    ]


def applying(inherited: Iterable[InheritedNote], heirs: Sequence[Node]) -> list[Note]:
    """Scope notes, then references, each nearest first."""
    scope, sending = [], []
    for note, reach in inherited:
        if reach and not any(heir in reach for heir in heirs):
            continue
        if note.kind != "see":
            scope.append(note)
        elif len(heirs) != 1 or not _leads_to(note, heirs[0]):
            sending.append(note)
    return scope + sending


def _leads_to(reference: Note, heir: Node) -> bool:
    """A reference that has brought the reader here does not send them away."""
    assert reference.inherited_from
    way = {node.index for node in (heir, *heir.ancestors())}
    targets = [link.position for link in reference.links]
    below = reference.inherited_from.position
    return bool(targets) and all(target in way and target > below for target in targets)


def subordinates(field: Field, node: Node, context: Context) -> list[Number]:
    """The numbers that a semi-hierarchical note names, other than its class's own."""
    cited = (token.value for token in tokens(field.subfields, Roles(), context))
    return [
        each.number for each in cited if isinstance(each, Cited) and each.number != node.notation
    ]
