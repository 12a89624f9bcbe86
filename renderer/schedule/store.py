"""Where a schedule keeps its classes: in memory, or on disk (see `cache/disk_store.py`)."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Protocol

from renderer.schedule.node import TERMS, Node
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import Number

Section = tuple[str, str]  # a scheme's code, and a table


class Store(Protocol):
    """`Schedule` says what each of these is."""

    @property
    def order(self) -> Sequence[Node]: ...
    @property
    def classes(self) -> Mapping[str, Mapping[str, Node]]: ...
    @property
    def shelves(self) -> Mapping[Section, Sequence[Node]]: ...
    @property
    def own_numbers(self) -> Mapping[str, Node]: ...
    @property
    def roots(self) -> Counter[Section]: ...
    @property
    def editions(self) -> Mapping[str, list[str]]: ...
    @property
    def titles(self) -> Mapping[tuple[str, str], str]: ...
    @property
    def about(self) -> Mapping[tuple[str, str, str], str]: ...
    @property
    def has_local_layer(self) -> bool: ...
    @property
    def has_withheld(self) -> bool: ...
    def children(self, node: Node) -> list[Node]: ...


class MemoryStore:
    """Loading fills one in. Nothing changes it afterwards."""

    def __init__(self) -> None:
        self.order: list[Node] = []  # first, so that pickling meets parents before children
        self.classes: dict[str, dict[str, Node]] = {}
        self.shelves: dict[Section, list[Node]] = {}
        self.own_numbers: dict[str, Node] = {}
        self.editions: dict[str, list[str]] = {}
        self.titles: dict[tuple[str, str], str] = {}
        self.about: dict[tuple[str, str, str], str] = {}
        self.has_local_layer = False
        self.has_withheld = False

    @cached_property
    def roots(self) -> Counter[Section]:
        return Counter(node.section for node in self.order if not node.parent)

    def children(self, node: Node) -> list[Node]:
        return self._children.get(node, [])

    def nodes(self) -> list[Node]:
        """Every class, in the order in which they were met. `order` is filled in last."""
        return [node for classes in self.classes.values() for node in classes.values()]

    def node_for(self, scheme: Scheme, notation: Number) -> Node:
        """The class with this number, which is added if it is new."""
        classes = self.classes.setdefault(scheme.code, {})
        if notation.table == TERMS:
            term = notation.start
            return classes.setdefault(term, Node(scheme, term, notation, term.upper(), ""))
        notation = scheme.canonical(notation)
        number = scheme.write(notation)
        if number not in classes:
            low, high = scheme.bounds(notation)
            if low == number:
                low = number  # one string in memory, instead of two
            classes[number] = Node(scheme, number, notation, low, high)
        return classes[number]

    @cached_property
    def _children(self) -> dict[Node | None, list[Node]]:
        by_parent: dict[Node | None, list[Node]] = {}
        for node in self.order:
            by_parent.setdefault(node.parent, []).append(node)
        return by_parent
