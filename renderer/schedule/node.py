"""A class, in the compact form in which a schedule holds it."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from renderer.marc.emphasis import plain
from renderer.marc.record import Field, Record
from renderer.problems import Origin, Place
from renderer.schedule.heading import captions_above
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import NO_MARKS, Marks, Number

TERMS = "\U0010ffff"  # the table that holds general index terms (154), after all others
AT_THE_TOP = ("",)  # the named parents of a class that is known to have none
CONVERTER = "Scopenote"
LOW = attrgetter("low")
POSITION_OF = attrgetter("index")


class ClassRecord(NamedTuple):
    """One record of a class, with what its file and its neighbours say of it."""

    marc: Record
    caption: str
    lang: str
    edition: str
    origin: Origin
    is_traced: bool = False  # made from the captions of a tracing
    is_withheld: bool = False  # only classifiers see it, as they do a hidden row

    @property
    def file(self) -> str:
        return self.origin.file

    @property
    def is_from_plan(self) -> bool:
        """Was it coded by us, from a row or a concept? `convert` says so in an 884."""
        return self.origin.unit != "record" or self.marc.get("884", "a") == CONVERTER

    @property
    def uri(self) -> str:
        for field in self.marc.fields("035"):
            if field.get("a").startswith("(uri)"):
                return field.get("a").removeprefix("(uri)")
        return ""

    @property
    def captions_above(self) -> list[str]:
        heading = self.marc.first("153")
        return captions_above(heading) if heading else []


class Tracing(NamedTuple):
    """A 453 or 553, filed under the number that it traces."""

    field: Field
    source: str  # the number of the class that holds it
    record: ClassRecord

    @property
    def lang(self) -> str:
        return self.record.lang


class Node:
    """A class. Its records are not taken apart until it is displayed."""

    __slots__ = (
        "coded_marks",
        "container",
        "depth",
        "high",
        "index",
        "is_traced_only",
        "is_unnumbered",
        "low",
        "marks",
        "named_parents",
        "notation",
        "number",
        "parent",
        "rank",
        "records",
        "scheme",
        "tracings",
    )

    def __init__(self, scheme: Scheme, number: str, notation: Number, low: str, high: str) -> None:
        self.scheme = scheme
        self.number = number  # as it is written
        self.notation = notation  # the same, in its parts
        self.low = low  # the keys that it covers: see `Scheme.bounds`
        self.high = high
        self.records: Sequence[ClassRecord] = ()
        self.tracings: Sequence[Tracing] = ()
        self.coded_marks: Marks | None = None  # what its own records say, if they do
        self.marks = NO_MARKS
        self.named_parents: Sequence[str] = ()  # by its records' $e
        self.parent: Node | None = None
        self.container: Node | None = None  # the next class out by notation alone
        self.rank: int | None = None  # among its siblings, where the numbers do not give the order
        self.depth = 0
        self.index = 0  # its position in the schedule
        self.is_traced_only = False  # it has no record, and only a tracing names it
        self.is_unnumbered = False  # its number is only a name, made from its caption

    @property
    def is_term(self) -> bool:
        return self.notation.table == TERMS

    @property
    def is_invalid(self) -> bool:
        """A span with one valid end is still in use."""
        marks = self.marks
        return marks.first_invalid and (marks.last_invalid or not self.notation.end)

    @property
    def can_hold_books(self) -> bool:
        """Nothing is shelved at a number that is not in use, or in a table."""
        return not (self.is_invalid or self.notation.table or self.notation.added)

    @property
    def is_withheld(self) -> bool:
        return all(record.is_withheld for record in self.records)

    @property
    def is_own(self) -> bool:
        """The notation has no place for it: it stands by its parent, and not on the shelf."""
        return self.is_unnumbered or self.scheme.is_own(self.notation)

    @property
    def section(self) -> tuple[str, str]:
        """Its scheme and its table. The main schedule is the table with no name."""
        return self.scheme.code, self.notation.table

    def ancestors(self) -> Iterator["Node"]:
        """Nearest first."""
        node = self.parent
        while node:
            yield node
            node = node.parent

    def lineage(self) -> Iterator["Node"]:
        """The class itself, then its ancestors."""
        yield self
        yield from self.ancestors()

    def place(self, record: ClassRecord | None = None) -> Place:
        record = record or self.records[0]
        place = record.origin.place(record.marc.position)
        control_number = record.uri if place.unit == "concept" else record.marc.value("001")
        return place._replace(control_number=control_number or None, number=plain(self.number))


def narrowest_on(shelf: Sequence[Node], low: str, last: str) -> Node | None:
    """The narrowest class that covers the keys from `low` to `last`."""
    position = bisect_right(shelf, low, key=LOW)
    node = shelf[position - 1] if position else None
    while node and node.high < last:
        node = node.container
    return node
