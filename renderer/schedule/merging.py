"""Merge the records of each class."""

import re
import sys

from renderer.marc.emphasis import plain
from renderer.problems import Problem, problem
from renderer.readers.plan_data import ABOUT
from renderer.schedule.intake import Arrival
from renderer.schedule.node import AT_THE_TOP, ClassRecord, Node
from renderer.schedule.store import MemoryStore
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import NO_MARKS


def edition_number(edition: str) -> int | None:
    """`23`, `23no` and `23rd ed.` are one edition."""
    digits = re.search(r"\d{1,9}", edition)
    return int(digits[0]) if digits else None


def same_edition(first: str, second: str) -> bool:
    if first.lower() == second.lower():
        return True
    number = edition_number(first)
    return bool(number) and number == edition_number(second)


class Merger:
    def __init__(self, store: MemoryStore, problems: list[Problem]) -> None:
        self._store = store
        self._problems = problems

    def add(self, scheme: Scheme, record: ClassRecord, arrival: Arrival) -> None:
        node = self._store.node_for(scheme, arrival.number)
        if record.is_withheld:
            self._add_withheld(node, record, arrival)
        elif node.records and node.records[-1].is_withheld:
            self._add_before_withheld(node, record, arrival)
        else:
            self._add_public(node, record, arrival)

    def _add_withheld(self, node: Node, record: ClassRecord, arrival: Arrival) -> None:
        """It says nothing of a class that the public sees, not even its parent."""
        self._store.has_withheld = True
        self._store.has_local_layer |= record.origin.is_local
        if not node.records:
            node.coded_marks = arrival.marks
            node.marks = arrival.marks or NO_MARKS
            _take_parents(node, arrival)
        node.records = [*node.records, record]

    def _add_before_withheld(self, node: Node, record: ClassRecord, arrival: Arrival) -> None:
        withheld = [other for other in node.records if other.is_withheld]
        node.records = [other for other in node.records if not other.is_withheld]
        if not node.records:
            node.named_parents = ()
            node.rank = node.coded_marks = None
            node.marks = NO_MARKS
        self._add_public(node, record, arrival)
        node.records = [*node.records, *withheld]

    def _add_public(self, node: Node, record: ClassRecord, arrival: Arrival) -> None:
        if record.origin.is_local:
            self._lay_over(node, record, arrival)
            return
        self._take_title(node.scheme, record)
        if not node.records:
            node.records = (record,)  # most classes have one, and a tuple is small
        elif not self._admit(node, record):
            return

        # A further record may add marks or a parent, but does not change those already given.
        is_alone = len(node.records) == 1
        if is_alone or (arrival.marks and node.coded_marks in (None, NO_MARKS)):
            node.coded_marks = arrival.marks
            node.marks = arrival.marks or NO_MARKS
        if is_alone or not node.named_parents:
            _take_parents(node, arrival)

    def _take_title(self, scheme: Scheme, record: ClassRecord) -> None:
        """From the first record of each language. Ours may also say what a vocabulary is."""
        if (scheme.code, record.lang) in self._store.titles:
            return
        field = record.marc.first("084")
        self._store.titles[scheme.code, record.lang] = plain(field.get("b")) if field else ""
        for key in ABOUT:
            if field and field.local(key):
                self._store.about[scheme.code, key, record.lang] = plain(field.local(key))

    def _lay_over(self, node: Node, record: ClassRecord, arrival: Arrival) -> None:
        """A caption of the library's puts a number in use, unless its layer says otherwise."""
        self._store.has_local_layer = True
        if node.records:  # the top of a library's own short list is not the scheme's
            arrival = arrival._replace(is_top=False)
        node.records = [*node.records, record._replace(edition="")]
        if arrival.caption or arrival.marks not in (None, NO_MARKS):
            node.marks = node.coded_marks = arrival.marks or NO_MARKS
        _take_parents(node, arrival)

    def _admit(self, node: Node, record: ClassRecord) -> bool:
        """Two editions of a class in one language do not merge: the later wins."""
        kept = node.records if isinstance(node.records, list) else list(node.records)
        rival = _first_rival(record, kept)
        if rival and not same_edition(rival.edition, record.edition):
            if not _is_later(record, rival):
                self._report_replaced(node, old=record, new=rival)
                return False
            self._report_replaced(node, old=rival, new=record)
            kept = [other for other in kept if not _are_rivals(record, other)]
        kept.append(record)
        node.records = kept
        return True

    def _report_replaced(self, node: Node, old: ClassRecord, new: ClassRecord) -> None:
        place = node.place(old)
        self._problems.append(problem("edition-replaced", place, old=old.edition, new=new.edition))


def _take_parents(node: Node, arrival: Arrival) -> None:
    node.is_unnumbered |= arrival.is_unnumbered
    if node.rank is None:
        node.rank = arrival.rank
    if arrival.parents:
        named = []
        for parent in arrival.parents:
            if arrival.number.table and not parent.table:  # $z may be left out before $e
                parent = parent._replace(table=arrival.number.table)
            named.append(sys.intern(node.scheme.write(parent)))
        node.named_parents = tuple(named)
    elif arrival.is_top:
        node.named_parents = AT_THE_TOP


def _first_rival(record: ClassRecord, others: list[ClassRecord]) -> ClassRecord | None:
    if not _is_of_an_edition(record):
        return None
    return next((other for other in others if _are_rivals(record, other)), None)


def _are_rivals(record: ClassRecord, other: ClassRecord) -> bool:
    return other.lang == record.lang and _is_of_an_edition(other)


def _is_later(record: ClassRecord, earlier_read: ClassRecord) -> bool:
    """Where editions have no numbers to compare, the one read last is the later."""
    new = edition_number(record.edition)
    old = edition_number(earlier_read.edition)
    return old is None or new is None or new > old


def _is_of_an_edition(record: ClassRecord) -> bool:
    """A record of local notes says nothing of the class itself, whatever edition it names."""
    is_built_number = not record.caption and record.marc.has("765")
    if not record.edition or not (record.caption or is_built_number):
        return False
    if not record.marc.has_subfield("5"):
        return True
    fields = record.marc.fields("X53", "6XX", "7XX")
    return not fields or not all(field.has("5") or field.tag == "153" for field in fields)
