"""Hierarchical force: the scope notes that a class hands down to those below it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from renderer.display.entry import Link, Note
from renderer.display.notes import Reader, record_notes
from renderer.display.sentence import Cited, Context, Roles, tokens
from renderer.marc.record import Field
from renderer.schedule.model import Node, Version
from renderer.schemes.notation import Number

_HIERARCHICAL, _SEMI_HIERARCHICAL = "1", "2"


class Bequest(NamedTuple):
    note: Note
    limited_to: list[Number] | None


def has_force(version: Version) -> bool:
    return b"\x1e6801" in version.data or b"\x1e6802" in version.data


def bequests(node: Node, origin: Link, context: Context, reader: Reader) -> Iterator[Bequest]:
    for note, field in record_notes(context, reader, adopts=False):
        if field.tag == "680" and field.ind1 in (_HIERARCHICAL, _SEMI_HIERARCHICAL):
            named = subordinates(field, node, context) if field.ind1 == _SEMI_HIERARCHICAL else None
            yield Bequest(replace(note, inherited_from=origin), named)


def applying(handed: Iterable[Bequest], heirs: Sequence[Node]) -> list[Note]:
    return [
        note
        for note, named in handed
        if named is None or any(falls_under(heir, each) for each in named for heir in heirs)
    ]


def subordinates(field: Field, node: Node, context: Context) -> list[Number]:
    """The numbers that a semi-hierarchical note names, other than its class's own."""
    cited = (token.value for token in tokens(field.subfields, Roles(), context))
    return [
        each.number for each in cited if isinstance(each, Cited) and each.number != node.notation
    ]


def falls_under(node: Node, number: Number) -> bool:
    """Is a class at or under a number or span?"""
    written = node.scheme.write(number)
    if node.number == written or any(each.number == written for each in node.ancestors()):
        return True
    if number.added or node.notation.added or number.table != node.notation.table:
        return False
    low, high = node.scheme.bounds(number)
    return low <= node.low and node.high <= high
