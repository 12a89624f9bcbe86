"""Find numbers that may not be classes: the ends of a range, and the nearest class."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from renderer.problems import ScopenoteError, failure
from renderer.schedule.lookup import shelve
from renderer.schedule.model import Schedule
from renderer.schedule.node import LOW, Node
from renderer.schemes import scheme_for
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import TIDY, Number


def find_all(schedule: Schedule, numbers: Iterable[str]) -> set[Node]:
    """Raises `ScopenoteError` for a number that is no class."""
    nodes: set[Node] = set()
    for number in numbers:
        matches = schedule.find(number)
        if not matches:
            raise not_found(schedule, number)
        nodes.update(matches)
    return nodes


def not_found(schedule: Schedule, typed: str) -> ScopenoteError:
    """The error for a number that is no class. It names the class around it, or beside it."""
    shelved = shelve(schedule, typed)
    candidates = [shelved.node] if shelved and shelved.node else _neighbours(schedule, typed)
    if not candidates:
        return failure("not-found", number=typed)
    text = TIDY(typed)
    nearest = max(candidates, key=lambda node: SequenceMatcher(a=node.number, b=text).ratio())
    return failure("not-found-near", number=typed, nearest=nearest.number)


class Range:
    """From one number through another, with all that stand under the last. Either may be open."""

    def __init__(
        self, schedule: Schedule, first: str | None = None, last: str | None = None
    ) -> None:
        self._schedule = schedule
        self._first = first
        self._last = last
        self._code: str | None = None  # a range with an end lies in one scheme
        self.positions = range(len(schedule))
        ends = [typed for typed in (first, last) if typed]
        if not ends:
            return
        self._code = code = _scheme_of_range(schedule, ends)
        of_scheme = [node.index for node in schedule.classes[code].values()]
        start = _start(schedule, code, first) if first else min(of_scheme)
        stop = _stop(schedule, code, last) if last else max(of_scheme) + 1
        self.positions = range(start, stop)

    def holds(self, scheme: Scheme, number: Number) -> bool:
        """Is a number in the range, whether or not it is a class?"""
        if self._code is None:
            return True
        if self._code != scheme.code:
            return False
        if node := self._schedule.classes[scheme.code].get(scheme.write(number)):
            return node.index in self.positions
        low, _high = scheme.bounds(number)
        if self._first:
            first = _extent(scheme.code, self._first)
            if (number.table, low) < (first.table, first.low):
                return False
        if self._last:
            last = _extent(scheme.code, self._last)
            if (number.table, low) > (last.table, last.high):
                return False
        return True


def classes_between(schedule: Schedule, first: str | None, last: str | None) -> Sequence[Node]:
    positions = Range(schedule, first, last).positions
    if not positions and (first or last):
        raise failure("range-empty", first=first or "…", last=last or "…")
    return schedule.order[positions.start : positions.stop]


class _Extent(NamedTuple):
    """The keys that a typed number would cover, if it were a class."""

    table: str
    low: str
    high: str


def _extent(code: str, typed: str) -> _Extent:
    scheme = scheme_for(code)
    number = scheme.read(TIDY(typed))
    return _Extent(number.table, *scheme.bounds(number))


def _scheme_of_range(schedule: Schedule, ends: list[str]) -> str:
    """The scheme that has the ends as classes; else one whose numbers start in the same way."""

    def fit(code: str) -> tuple[int, bool]:
        named = [typed for typed in ends if _named(schedule, code, typed)]
        number = scheme_for(code).read(TIDY(ends[0]))
        shelf = schedule.shelf(code, number.table)
        is_alike = bool(shelf) and shelf[0].low[:1].isdigit() == number.start[:1].isdigit()
        return len(named), is_alike

    return max(schedule.schemes, key=fit)


def _start(schedule: Schedule, code: str, typed: str) -> int:
    if named := _named(schedule, code, typed):
        return named.index
    extent = _extent(code, typed)
    shelf = schedule.shelf(code, extent.table)
    past_shelf = max((node.index + 1 for node in shelf), default=len(schedule))
    return min((node.index for node in shelf if node.low >= extent.low), default=past_shelf)


def _stop(schedule: Schedule, code: str, typed: str) -> int:
    order = schedule.order
    if named := _named(schedule, code, typed):
        stop = named.index + 1
        while stop < len(order) and order[stop].depth > named.depth:
            stop += 1
        return stop
    extent = _extent(code, typed)
    shelf = schedule.shelf(code, extent.table)
    return max((node.index + 1 for node in shelf if node.low <= extent.high), default=0)


def _named(schedule: Schedule, code: str, typed: str) -> Node | None:
    return next((node for node in schedule.find(typed) if node.scheme.code == code), None)


def _neighbours(schedule: Schedule, typed: str) -> list[Node]:
    """In each scheme, the class around a number; or else those on either side of it."""
    nodes = []
    for code in schedule.schemes:
        table, low, _high = _extent(code, typed)
        if around := schedule.narrowest(code, low, low, table):
            nodes.append(around)
        else:
            shelf = schedule.shelf(code, table)
            position = bisect_left(shelf, low, key=LOW)
            nodes += shelf[max(position - 1, 0) : position + 1]
    return nodes
