"""A reclassification worklist: the library's call numbers that a change may concern."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from renderer.arithmetic.dewey import DeweyRules
from renderer.arithmetic.digits import Digits
from renderer.arithmetic.notations import notations_in
from renderer.display.notes.moves import EXPANSION, Move, is_under
from renderer.display.reader import Reader
from renderer.display.view import View, of_whole_plan
from renderer.holdings.call_numbers import CallNumber, collections_of
from renderer.holdings.placing import Placer
from renderer.problems import Problem, problem
from renderer.revisions.change import Change
from renderer.schedule.lookup import Shelved
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schemes import scheme_for
from renderer.schemes.ddc import DDC
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import Number
from renderer.settings import Settings

_NUMBERS_NAMED = 10


class Task(NamedTuple):
    call_number: CallNumber
    change: Change


def worklist(
    view: View, changes: Iterable[Change], call_numbers: Iterable[CallNumber | str]
) -> list[Task]:
    """A task for each book at or under a number that was vacated, revised or lost a topic."""
    calls = [CallNumber(call) if isinstance(call, str) else call for call in call_numbers]
    shelves = _Shelves(of_whole_plan(view).schedule, calls, view.settings)
    shelves_under = cache(lambda edition: _Shelves(edition, calls, view.settings))

    def books_concerned(change: Change) -> Iterable[int]:
        if change._move:
            return shelves.concerned(scheme_for(change.scheme), change._move)
        if change._earlier_class:
            edition, node = change._earlier_class
            if node.notation.table:
                return shelves_under(edition).at_or_under(node.scheme, node.notation)
            books = shelves_under(edition).books_of(node)
            return [book for book in books if not shelves.has_placed(book, node)]
        return []

    changes_by_book: dict[int, list[Change]] = defaultdict(list)
    for change in changes:
        for book in books_concerned(change):
            changes_by_book[book].append(change)
    return [
        Task(calls[book], change)
        for book in sorted(changes_by_book)
        for change in changes_by_book[book]
    ]


def worklist_gaps(changes: Iterable[Change]) -> list[Problem]:
    """A warning, if some changes are in tables: a worklist cannot have all their books."""
    numbers = []
    for change in changes:
        concerned = list(change._move.concerns) if change._move else []
        if change._earlier_class:
            concerned.append(change._earlier_class[1].notation)
        write = scheme_for(change.scheme).write
        numbers += [write(number) for number in concerned if number.table or number.added]
    distinct = list(dict.fromkeys(numbers))
    if not distinct:
        return []
    named = ", ".join(distinct[:_NUMBERS_NAMED])
    if len(distinct) > _NUMBERS_NAMED:
        named += "…"
    return [problem("table-moves", numbers=named)]


class _Shelves:
    """The library's books in shelf order. A book is its place in the list of call numbers."""

    def __init__(self, schedule: Schedule, calls: Sequence[CallNumber], settings: Settings) -> None:
        self._schedule = schedule
        self._keys: dict[str, list[tuple[str, int]]] = defaultdict(list)  # with books, by scheme
        self._class_of: dict[int, Node] = {}
        self._exact: set[int] = set()  # the books that bear the very number of their class
        self._books_of: dict[Node, list[int]] = defaultdict(list)
        # For schemes whose keys do not show what stands under a number.
        self._books_under: dict[tuple[str, Number], list[int]] = defaultdict(list)
        placer = Placer(schedule, settings)
        for book, call in enumerate(calls):
            if shelved := placer.place(call.text, call.scheme, collections_of(call)):
                self._add(book, shelved)
        for keys in self._keys.values():
            keys.sort()

    def books_of(self, node: Node) -> list[int]:
        """The books of a class, less those of its subdivisions."""
        return self._books_of.get(node, [])

    def has_placed(self, book: int, former: Node) -> bool:
        """Does the book bear the very number of another class in use?"""
        if book not in self._exact:
            return False
        node = self._class_of[book]
        return not node.is_invalid and node.number != former.number

    def concerned(self, scheme: Scheme, move: Move) -> set[int]:
        concerned: set[int] = set()
        for old in move.concerns:
            books = self.at_or_under(scheme, old)
            if move.kind == EXPANSION:
                books = {book for book in books if not self._is_settled_under(book, old)}
            if move.new and move.new != old and not is_under(old, move.new, scheme):
                books -= self.at_or_under(scheme, move.new)  # these are done already
            concerned |= books
        return concerned

    def _add(self, book: int, shelved: Shelved) -> None:
        self._keys[shelved.scheme].append((shelved.key, book))
        node = shelved.node
        if node is None:
            return
        self._class_of[book] = node
        self._books_of[node].append(book)
        if shelved.is_exact:
            self._exact.add(book)
        if not node.scheme.is_positional:
            for above in node.lineage():
                self._books_under[shelved.scheme, above.notation].append(book)

    def at_or_under(self, scheme: Scheme, number: Number) -> set[int]:
        """For a number of a Dewey table, the books that the instructions show to hold it."""
        if number.added or (number.table and scheme.code != DDC):
            return set()
        keys = self._table_keys[number.table] if number.table else self._keys[scheme.code]
        low, high = scheme.bounds(number)
        between = keys[bisect_left(keys, (low,)) : bisect_right(keys, (high,))]
        by_parents = self._books_under.get((scheme.code, number), [])
        return {book for _, book in between} | set(by_parents)

    @cached_property
    def _table_keys(self) -> dict[str, list[tuple[str, int]]]:
        """By table: each notation that a book's number holds, with the book."""
        by_table: dict[str, list[tuple[str, int]]] = defaultdict(list)
        if DDC not in self._schedule.classes:
            return by_table
        rules = DeweyRules(Reader(self._schedule, Settings(audience="classifier")))
        held_by = cache(lambda key: notations_in(rules, Digits(key)))
        for key, book in self._keys[DDC]:
            if not key.isdigit():
                continue
            for digits in held_by(key):
                by_table[digits.table].append((digits.value, book))
        for keys in by_table.values():
            keys.sort()
        return by_table

    def _is_settled_under(self, book: int, old: Number) -> bool:
        """Does it stand in an established subdivision, which an expansion leaves as it is?"""
        if old.table or book not in self._class_of:
            return False
        for node in self._class_of[book].lineage():
            is_centred = node.scheme.has_centred_entries and node.notation.end
            if not (node.is_invalid or is_centred):
                is_below = any(above.notation == old for above in node.ancestors())
                return is_below or is_under(node.notation, old, node.scheme)
        return False
