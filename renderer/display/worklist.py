"""A reclassification worklist: the library's call numbers that a change may concern."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from renderer.display.changes import Change
from renderer.display.view import View
from renderer.schedule.call_numbers import CallNumber
from renderer.schedule.lookup import shelve
from renderer.schemes import scheme_for


class Task(NamedTuple):
    call_number: CallNumber
    change: Change


def worklist(
    view: View, changes: Iterable[Change], call_numbers: Iterable[CallNumber | str]
) -> list[Task]:
    """A task for each call number at or under a number that was vacated or lost a topic."""
    calls = [CallNumber(each) if isinstance(each, str) else each for each in call_numbers]
    shelves: dict[str, list[tuple[str, int]]] = defaultdict(list)
    under: dict[tuple[str, str | None], list[int]] = defaultdict(
        list
    )  # where $e gives the hierarchy
    for index, call in enumerate(calls):
        if shelved := shelve(view.schedule, call.text, call.scheme):
            shelves[shelved.scheme].append((shelved.key, index))
            if shelved.found and not (node := shelved.found.node).scheme.is_positional:
                for each in (node, *node.ancestors()):
                    under[shelved.scheme, each.number].append(index)
    for shelf in shelves.values():
        shelf.sort()

    tasks = []
    for change in changes:
        old, new = change._ends
        if old is None or old.table or old.added:
            continue
        scheme, shelf = scheme_for(change.scheme), shelves[change.scheme]
        low, high = scheme.bounds(old)
        concerned = {*_between(shelf, low, high), *under[change.scheme, change.old]}
        if new and not new.table:
            new_low, new_high = scheme.bounds(new)
            if not new_low <= low <= high <= new_high:  # those already at the new number are done
                concerned -= set(_between(shelf, new_low, new_high))
        tasks += [(index, change) for index in concerned]
    return [Task(calls[index], change) for index, change in sorted(tasks, key=lambda task: task[0])]


def _between(shelf: list[tuple[str, int]], low: str, high: str) -> list[int]:
    return [index for _, index in shelf[bisect_left(shelf, (low,)) : bisect_right(shelf, (high,))]]
