"""A reclassification worklist: the library's call numbers that a change may concern."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from renderer.display.notes.moves import EXPANSION, Move, is_under
from renderer.display.view import View
from renderer.revisions.change import Change
from renderer.schedule.call_numbers import CallNumber
from renderer.schedule.lookup import shelve
from renderer.schedule.model import Node, Schedule
from renderer.schemes import scheme_for
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import Number


class Task(NamedTuple):
    call_number: CallNumber
    change: Change


def worklist(
    view: View, changes: Iterable[Change], call_numbers: Iterable[CallNumber | str]
) -> list[Task]:
    """A task for each book at or under a number that was vacated, revised or lost a topic."""
    calls = [CallNumber(each) if isinstance(each, str) else each for each in call_numbers]
    shelves = _Shelves(view.schedule, calls)
    earlier: dict[Schedule, _Shelves] = {}
    tasks: list[tuple[int, Change]] = []
    for change in changes:
        if change._move:
            books = shelves.concerned(scheme_for(change.scheme), change._move)
        elif change._left:
            edition, node = change._left
            if edition not in earlier:
                earlier[edition] = _Shelves(edition, calls)
            books = {
                book for book in earlier[edition].of(node) if not shelves.has_placed(book, node)
            }
        else:
            continue
        tasks += [(book, change) for book in books]
    return [Task(calls[index], change) for index, change in sorted(tasks, key=lambda task: task[0])]


class _Shelves:
    """The library's books in shelf order. A book is its place in the list."""

    def __init__(self, schedule: Schedule, calls: Sequence[CallNumber]) -> None:
        self._keys: dict[str, list[tuple[str, int]]] = defaultdict(list)
        self._classes: dict[int, Node] = {}
        self._under: dict[tuple[str, Number], list[int]] = defaultdict(list)  # by 153 $e
        self._books: dict[Node, list[int]] = defaultdict(list)
        self._exact: set[int] = set()
        for book, call in enumerate(calls):
            if shelved := shelve(schedule, call.text, call.scheme):
                self._keys[shelved.scheme].append((shelved.key, book))
                if shelved.found:
                    node = self._classes[book] = shelved.found.node
                    self._books[node].append(book)
                    self._exact |= {book} if shelved.found.is_exact else set()
                    for each in () if node.scheme.is_positional else (node, *node.ancestors()):
                        self._under[shelved.scheme, each.notation].append(book)
        for keys in self._keys.values():
            keys.sort()

    def of(self, node: Node) -> list[int]:
        """The books of a class, less those of its subdivisions."""
        return self._books.get(node, [])

    def has_placed(self, book: int, former: Node) -> bool:
        """Does the book bear the very number of another class in use?"""
        node = self._classes[book] if book in self._exact else None
        return bool(node and not node.is_invalid and node.number != former.number)

    def concerned(self, scheme: Scheme, move: Move) -> set[int]:
        books: set[int] = set()
        for old in move.concerns:
            here = self._at(scheme, old)
            if move.kind == EXPANSION:
                here = {book for book in here if not self._is_settled_under(book, old)}
            if move.new and move.new != old and not is_under(old, move.new, scheme):
                here -= self._at(scheme, move.new)  # those already at the new number are done
            books |= here
        return books

    def _at(self, scheme: Scheme, number: Number) -> set[int]:
        if number.table or number.added:
            return set()
        keys, (low, high) = self._keys[scheme.code], scheme.bounds(number)
        between = keys[bisect_left(keys, (low,)) : bisect_right(keys, (high,))]
        return {book for _, book in between} | set(self._under.get((scheme.code, number), ()))

    def _is_settled_under(self, book: int, old: Number) -> bool:
        """Does it stand in an established subdivision, which an expansion leaves as it is?"""
        node = self._classes.get(book)
        for each in (node, *node.ancestors()) if node else ():
            is_centred = each.scheme.has_centred_entries and each.notation.end
            if not (each.is_invalid or is_centred):
                is_below = any(above.notation == old for above in each.ancestors())
                return is_below or is_under(each.notation, old, each.scheme)
        return False
