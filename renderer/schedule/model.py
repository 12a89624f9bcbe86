"""The schedule: its classes, and the ways to find one."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property

from renderer.problems import Problem
from renderer.schedule.directory import Directory, Keeper, MakeRows
from renderer.schedule.node import Node, narrowest_on
from renderer.schedule.store import Section, Store
from renderer.schemes import scheme_for
from renderer.schemes.notation import TIDY
from renderer.system.safe_write import Input


class Schedule:
    """The classes of one or more schemes. Get one from `load`, and read it through a `View`.

    `len` counts the classes. `problems` holds the warnings met while loading.
    """

    def __init__(self, open_store: Callable[[], Store], size: int, schemes: Iterable[str]) -> None:
        """The store is opened at its first use. With the cache, that may never come."""
        self._open_store = open_store
        self._size = size
        self._schemes = sorted(schemes)
        self.problems: list[Problem] = []
        self.readings: list[Problem] = []  # how spreadsheets and vocabularies were understood
        self.inputs: list[Input] = []  # the files read
        self.whole = self  # see `narrowing.py`
        self.narrowings: dict[Hashable, Schedule] = {}
        self.stocks: dict[Hashable, object] = {}  # see `holdings/stock.py`
        self.keeper: Keeper | None = None
        self._directories: dict[str, Directory] = {}

    @classmethod
    def of(cls, store: Store) -> "Schedule":
        return cls(lambda: store, len(store.order), store.classes)

    def __getstate__(self) -> dict[str, object]:
        """A spawned worker gets the store itself, and makes its own directories."""
        left_behind: dict[str, object] = {"_open_store": None, "keeper": None, "_directories": {}}
        return {"store": self.store, **vars(self), **left_behind}

    def __len__(self) -> int:
        return self._size

    @property
    def schemes(self) -> list[str]:
        """The 084 codes of the schemes held."""
        return list(self._schemes)

    @cached_property
    def store(self) -> Store:
        return self._open_store()

    @property
    def order(self) -> Sequence[Node]:
        """Every class, as a listing gives them. A class's `index` is its position here."""
        return self.store.order

    @property
    def classes(self) -> Mapping[str, Mapping[str, Node]]:
        """By scheme, then by number."""
        return self.store.classes

    @property
    def shelves(self) -> Mapping[Section, Sequence[Node]]:
        """The classes that the notation places, in key order."""
        return self.store.shelves

    @property
    def own_numbers(self) -> Mapping[str, Node]:
        """Those that a call number finds by name, such as C843, by their tidied form."""
        return self.store.own_numbers

    @property
    def roots(self) -> Counter[Section]:
        """How many classes stand at the top of each scheme and table."""
        return self.store.roots

    @property
    def editions(self) -> Mapping[str, list[str]]:
        """By scheme, the earliest first."""
        return self.store.editions

    @property
    def titles(self) -> Mapping[tuple[str, str], str]:
        """For each scheme and language that the publisher gives: its title, which may be empty."""
        return self.store.titles

    @property
    def languages(self) -> set[str]:
        """Those that the publisher gives. `und` is among them if some records have none."""
        return {lang for _code, lang in self.titles}

    @property
    def about(self) -> Mapping[tuple[str, str, str], str]:
        """A vocabulary's `description` and `licence`: by scheme, that key, and language."""
        return self.store.about

    @property
    def has_withheld(self) -> bool:
        """Has it records that only classifiers see?"""
        return self.store.has_withheld

    @property
    def has_local_layer(self) -> bool:
        return self.store.has_local_layer

    def children(self, node: Node) -> list[Node]:
        return self.store.children(node)

    def shelf(self, code: str, table: str = "") -> Sequence[Node]:
        return self.shelves.get((code, table), [])

    def narrowest(self, code: str, low: str, last: str, table: str = "") -> Node | None:
        """The narrowest class that covers the keys from `low` to `last`."""
        return narrowest_on(self.shelf(code, table), low, last)

    def find(self, typed: str) -> list[Node]:
        """The class that a typed number names, in each scheme that has one."""
        nodes = [self.classes[code].get(typed.strip()) for code in self._schemes]
        if not any(nodes):
            nodes = [self._find_other_spelling(code, TIDY(typed)) for code in self._schemes]
        return [node for node in nodes if node]

    def directory(self, name: str, make: MakeRows) -> Directory:
        """Made at its first use. `name` must tell all that its rows depend on."""
        if name not in self._directories:
            self._directories[name] = self.keeper(name, make) if self.keeper else Directory(make())
        return self._directories[name]

    def typed_forms(self, code: str) -> Directory:
        """The position of each class, by the form that all spellings of its number share."""

        def rows() -> list[tuple[str, int]]:
            typed = scheme_for(code).typed
            positions: dict[str, int] = {}
            for node in self.order:
                if node.scheme.code == code:
                    positions.setdefault(typed(TIDY(node.number)), node.index)
            return sorted(positions.items())

        return self.directory(f"typed {code}", rows)

    def _find_other_spelling(self, code: str, text: str) -> Node | None:
        typed = scheme_for(code).typed
        form = typed(text)
        position = self.typed_forms(code).get(form)
        if position is None and form.startswith("(") and form.endswith(")"):
            # It is marked as optional, in a scheme whose numbers may have brackets of their own.
            position = self.typed_forms(code).get(typed(form[1:-1]))
        return None if position is None else self.order[position]
