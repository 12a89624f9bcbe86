"""Find numbers that may not be classes: the ends of a range, and the nearest class."""

from bisect import bisect_left
from collections.abc import Iterable
from difflib import SequenceMatcher

from renderer.problems import ScopenoteError, failure
from renderer.schedule.lookup import find_call_number
from renderer.schedule.model import LOW, Node, Schedule
from renderer.schemes import scheme_for
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import TIDY, Number


def find_all(schedule: Schedule, numbers: Iterable[str]) -> set[Node]:
    nodes: set[Node] = set()
    for number in numbers:
        if not (found := schedule.find(number)):
            raise not_found(schedule, number)
        nodes.update(found)
    return nodes


def not_found(schedule: Schedule, typed: str) -> ScopenoteError:
    """The error for a number that is no class. It names the class around it, or beside it."""
    found = find_call_number(schedule, typed)
    candidates = [found.node] if found else _neighbours(schedule, typed)
    if not candidates:
        return failure("not-found", number=typed)
    text = TIDY(typed)
    nearest = max(candidates, key=lambda node: SequenceMatcher(a=node.number, b=text).ratio())
    return failure("not-found-near", number=typed, nearest=nearest.number)


class Range:
    """From one number through another, with all that stand under the last. Either may be open."""

    def __init__(self, schedule: Schedule, first: str | None, last: str | None) -> None:
        self._schedule, self._first, self._last = schedule, first, last
        self._code = None
        self.positions = range(len(schedule))
        if ends := [typed for typed in (first, last) if typed]:
            self._code = code = _scheme_of_range(schedule, ends)
            indexes = [node.index for node in schedule.classes[code].values()]
            start = _start(schedule, code, first) if first else min(indexes)
            self.positions = range(start, _stop(schedule, code, last) if last else max(indexes) + 1)

    def holds(self, scheme: Scheme, number: Number) -> bool:
        """Is a number in the range, whether or not it is a class?"""
        if self._code != scheme.code:
            return self._code is None
        if node := self._schedule.classes[scheme.code].get(scheme.write(number)):
            return node.index in self.positions
        place = (number.table, scheme.bounds(number)[0])
        first, last = (scheme.read(TIDY(end)) if end else None for end in (self._first, self._last))
        return (not first or place >= (first.table, scheme.bounds(first)[0])) and (
            not last or place <= (last.table, scheme.bounds(last)[1])
        )


def classes_between(schedule: Schedule, first: str | None, last: str | None) -> list[Node]:
    positions = Range(schedule, first, last).positions
    if not positions and (first or last):
        raise failure("range-empty", first=first or "…", last=last or "…")
    return schedule.order[positions.start : positions.stop]


def _scheme_of_range(schedule: Schedule, ends: list[str]) -> str:
    def fit(code: str) -> tuple[int, int]:
        scheme = scheme_for(code)
        named = sum(node.scheme.code == code for typed in ends for node in schedule.find(typed))
        shelf = _shelf(schedule, code, ends[0])[0]
        is_alike = (
            bool(shelf)
            and shelf[0].low[:1].isdigit() == scheme.read(TIDY(ends[0])).start[:1].isdigit()
        )
        return named, is_alike

    return max(schedule.schemes, key=fit)


def _start(schedule: Schedule, code: str, typed: str) -> int:
    if node := _named(schedule, code, typed):
        return node.index
    shelf, low, _ = _shelf(schedule, code, typed)
    past = max((node.index + 1 for node in shelf), default=len(schedule))
    return min((node.index for node in shelf if node.low >= low), default=past)


def _stop(schedule: Schedule, code: str, typed: str) -> int:
    order = schedule.order
    if node := _named(schedule, code, typed):
        stop = node.index + 1
        while stop < len(order) and order[stop].depth > node.depth:
            stop += 1
        return stop
    shelf, _, high = _shelf(schedule, code, typed)
    return max((node.index + 1 for node in shelf if node.low <= high), default=0)


def _named(schedule: Schedule, code: str, typed: str) -> Node | None:
    return next((node for node in schedule.find(typed) if node.scheme.code == code), None)


def _shelf(schedule: Schedule, code: str, typed: str) -> tuple[list[Node], str, str]:
    scheme = scheme_for(code)
    number = scheme.read(TIDY(typed))
    return schedule.shelves.get((code, number.table), []), *scheme.bounds(number)


def _neighbours(schedule: Schedule, typed: str) -> list[Node]:
    nodes = []
    for code in schedule.schemes:
        shelf, low, _ = _shelf(schedule, code, typed)
        at = bisect_left(shelf, low, key=LOW)
        around = schedule.narrowest(code, low, low, shelf[0].notation.table) if shelf else None
        nodes += [around] if around else shelf[max(at - 1, 0) : at + 1]
    return nodes
