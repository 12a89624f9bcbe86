"""One change to a scheme."""

from dataclasses import dataclass, field

from renderer.display.notes.moves import Move
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node


@dataclass(frozen=True, slots=True)
class Change:
    """One move, or one difference between editions.

    `old` or `new` is None where the records do not settle it.
    """

    scheme: str
    old: str | None
    new: str | None
    topic: str
    kind: str
    label: str
    lang: str
    date: str | None = None
    local_date: str | None = None
    edition: str | None = None
    note: str = ""
    is_inferred: bool = False  # from the captions: no record says so
    before: str = ""  # the caption, notes or parent that differ, in each edition
    after: str = ""
    _move: Move | None = field(default=None, repr=False, compare=False)
    # The earlier edition, and its class whose books are concerned.
    _earlier_class: tuple[Schedule, Node] | None = field(default=None, repr=False, compare=False)
