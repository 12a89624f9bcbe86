"""A move: a topic that left one number for another. Displays and `changes` are drawn from it.

A librarian reshelves books on these, so what a record does not settle is left blank.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from renderer.display.notes.tokens import Token
from renderer.language.translation import N_
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schedule.heading import tracing_codes
from renderer.schedule.node import Node
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import Number

RELOCATION = "relocation"  # to a number elsewhere
DISCONTINUATION = "discontinuation"  # to a broader number
EXPANSION = "expansion"  # to a narrower one
OTHER = "other"
MOVE_NAMES = {
    RELOCATION: N_("Relocation"),
    DISCONTINUATION: N_("Discontinuation"),
    EXPANSION: N_("Expansion"),
    OTHER: N_("Other"),
}
MOST_MOVES_COMPARED = 50  # between the same two numbers


class Move(NamedTuple):
    old: Number | None
    new: Number | None
    topic: str
    kind: str
    lang: str
    date: str = ""
    edition: str = ""
    clause: Sequence[Token] = ()  # the words of the 685 that tell it
    concerns: Sequence[Number] = ()  # every number that may have lost the topic

    def is_same(self, other: "Move") -> bool:
        """For two moves between the same numbers. Each end tells it in its own words."""
        if not (self.date.startswith(other.date) or other.date.startswith(self.date)):
            return False
        if self.edition and other.edition and self.edition != other.edition:
            return False
        if self.lang != other.lang:
            return True
        ours = _word_openings(self.topic)
        theirs = _word_openings(other.topic)
        return 2 * len(ours & theirs) >= min(len(ours), len(theirs))


def traced_move(tracing: Field, traced: Number, holder: Node, lang: str) -> Move:
    """The move that a history tracing tells by itself. The standard defines kinds by notation."""
    is_to_traced = tracing_codes(tracing).relationship == "b"
    old = holder.notation if is_to_traced else traced
    new = traced if is_to_traced else holder.notation
    kind = RELOCATION
    if is_under(old, new, holder.scheme):
        kind = DISCONTINUATION
    elif is_under(new, old, holder.scheme):
        kind = EXPANSION
    return Move(old, new, topic_of(tracing.all("t")), kind, lang, concerns=[old])


def is_under(inner: Number, outer: Number, scheme: Scheme) -> bool:
    if inner == outer or inner.table != outer.table or inner.added or outer.added:
        return False
    low, high = scheme.bounds(inner)
    outer_low, outer_high = scheme.bounds(outer)
    return outer_low <= low and high <= outer_high


def topic_of(parts: Sequence[str]) -> str:
    return "; ".join(plain(part).rstrip(",;: ") for part in parts)


def _word_openings(topic: str) -> set[str]:
    return set(re.findall(r"(\w{3,5})\w*", topic.lower()))
