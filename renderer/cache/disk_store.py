"""A schedule's classes as pages, and as a store that reads only the pages that it needs."""

import threading
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from renderer.cache.paged import LazyList, StoredDirectory, directory_pages, list_pages, read_list
from renderer.cache.pages import Pages
from renderer.marc.record import Field, Record
from renderer.problems import Origin
from renderer.schedule.directory import KEY, Directory
from renderer.schedule.model import Schedule
from renderer.schedule.node import ClassRecord, Node, Tracing
from renderer.schedule.store import Store
from renderer.schemes import scheme_for
from renderer.schemes.notation import Marks, Number

_CLASSES_A_PAGE = 32
_POSITIONS_A_PAGE = 2000


class _ClassRow(NamedTuple):
    """A class, as JSON holds it. Other classes are named by their positions."""

    scheme: str
    number: str
    notation: Any
    low: str
    high: str
    marks: Any
    depth: int
    is_traced_only: bool
    is_unnumbered: bool
    parent: int | None
    container: int | None
    children: list[int]
    records: list[Any]
    tracings: list[Any]


def schedule_pages(schedule: Schedule) -> Iterator[tuple[str, object]]:
    origins: dict[Origin, int] = {}  # each is written once, and records name it by its place
    rows = LazyList(
        len(schedule), lambda index: _class_row(schedule.order[index], schedule, origins)
    )
    yield from list_pages("classes", rows, _CLASSES_A_PAGE)
    for place, shelf in enumerate(schedule.shelves.values()):
        yield from list_pages(f"shelf {place}", [node.index for node in shelf], _POSITIONS_A_PAGE)
    for code, classes in schedule.classes.items():
        yield from directory_pages(f"numbers of {code}", _positions_by_key(classes))
    yield from directory_pages("own numbers", _positions_by_key(schedule.own_numbers))
    outline = {
        "size": len(schedule),
        "schemes": list(schedule.classes),
        "shelves": [(*section, len(shelf)) for section, shelf in schedule.shelves.items()],
        "roots": [(*section, count) for section, count in schedule.roots.items()],
        "titles": [(*key, title) for key, title in schedule.titles.items()],
        "editions": schedule.editions,
        "origins": list(origins),
        "about": [(*key, text) for key, text in schedule.about.items()],
        "has_local_layer": schedule.has_local_layer,
        "has_withheld": schedule.has_withheld,
    }
    yield "outline", outline


def _positions_by_key(nodes: Mapping[str, Node]) -> list[tuple[str, int]]:
    return sorted((key, node.index) for key, node in nodes.items())


def _class_row(node: Node, schedule: Schedule, origins: dict[Origin, int]) -> _ClassRow:
    classes = schedule.classes[node.scheme.code]
    return _ClassRow(
        node.scheme.code,
        node.number,
        node.notation,
        node.low,
        node.high,
        node.marks,
        node.depth,
        node.is_traced_only,
        node.is_unnumbered,
        parent=node.parent.index if node.parent else None,
        container=node.container.index if node.container else None,
        children=[child.index for child in schedule.children(node)],
        records=[_record_row(record, origins) for record in node.records],
        tracings=[_tracing_row(tracing, classes[tracing.source]) for tracing in node.tracings],
    )


def _record_row(record: ClassRecord, origins: dict[Origin, int]) -> tuple[object, ...]:
    marc, caption, lang, edition, origin, *flags = record
    origin_place = origins.setdefault(origin, len(origins))
    return marc.frozen(), marc.position, caption, lang, edition, origin_place, *flags


def _tracing_row(tracing: Tracing, source: Node) -> tuple[object, ...]:
    field = tracing.field
    return field.frozen(), field.is_other_script, source.index, source.records.index(tracing.record)


class DiskStore:
    """A `Store` that reads back what `schedule_pages` gave."""

    def __init__(self, pages: Pages, from_files: Callable[[], Store]) -> None:
        """`from_files` gives the same classes in memory."""
        outline = pages.get("outline")
        self._pages = pages
        self._from_files = from_files
        self._rows = read_list(pages, "classes", outline["size"], _CLASSES_A_PAGE)
        self._origins = [Origin(*origin) for origin in outline["origins"]]
        self._nodes: dict[int, Node] = {}  # one object for each class, as in memory
        self._lock = threading.RLock()

        self.order = LazyList(outline["size"], self._node)
        self.classes = {code: self._by_key(f"numbers of {code}") for code in outline["schemes"]}
        self.own_numbers = self._by_key("own numbers")
        self.shelves = {
            (code, table): self._shelf(place, size)
            for place, (code, table, size) in enumerate(outline["shelves"])
        }
        self.roots = Counter({(code, table): count for code, table, count in outline["roots"]})
        self.titles = {(code, lang): title for code, lang, title in outline["titles"]}
        self.editions: dict[str, list[str]] = outline["editions"]
        self.about = {(code, key, lang): text for code, key, lang, text in outline["about"]}
        self.has_local_layer: bool = outline["has_local_layer"]
        self.has_withheld: bool = outline["has_withheld"]

    def __reduce__(self) -> tuple[Any, ...]:
        """An open file cannot be sent to a spawned worker, so that gets the classes themselves."""
        return _itself, (self._from_files(),)

    def children(self, node: Node) -> list[Node]:
        row = _ClassRow(*self._rows[node.index])
        return [self._node(position) for position in row.children]

    def _by_key(self, name: str) -> Mapping[str, Node]:
        return _NodesByKey(StoredDirectory(self._pages, name), self.order)

    def _shelf(self, place: int, size: int) -> Sequence[Node]:
        positions = read_list(self._pages, f"shelf {place}", size, _POSITIONS_A_PAGE)
        return LazyList(size, lambda index: self._node(positions[index]))

    def _node(self, position: int) -> Node:
        with self._lock:
            if position not in self._nodes:
                self._read(position)
            return self._nodes[position]

    def _read(self, position: int) -> None:
        row = _ClassRow(*self._rows[position])
        node = Node(scheme_for(row.scheme), row.number, Number(*row.notation), row.low, row.high)
        self._nodes[position] = node  # at once, since its container may stand under it
        node.index = position
        node.marks = Marks(*row.marks)
        node.depth = row.depth
        node.is_traced_only = row.is_traced_only
        node.is_unnumbered = row.is_unnumbered
        node.records = list(map(self._record, row.records))
        node.tracings = LazyList(
            len(row.tracings), lambda index: self._tracing(row.tracings[index])
        )
        if row.parent is not None:
            node.parent = self._node(row.parent)
        if row.container is not None:
            node.container = self._node(row.container)

    def _record(self, row: list[Any]) -> ClassRecord:
        frozen, position, caption, lang, edition, origin_place, *flags = row
        marc = Record.thawed(frozen, position)
        return ClassRecord(marc, caption, lang, edition, self._origins[origin_place], *flags)

    def _tracing(self, row: list[Any]) -> Tracing:
        frozen, is_other_script, source_position, record_place = row
        field = Field(frozen)
        field.is_other_script = is_other_script
        source = self._node(source_position)
        return Tracing(field, source.number, source.records[record_place])


class _NodesByKey(Mapping[str, Node]):
    def __init__(self, positions: Directory, order: Sequence[Node]) -> None:
        self._positions = positions
        self._order = order

    def __getitem__(self, key: str) -> Node:
        position: int | None = self._positions.get(key)
        if position is None:
            raise KeyError(key)
        return self._order[position]

    def __iter__(self) -> Iterator[str]:
        return map(KEY, self._positions.rows)

    def __len__(self) -> int:
        return len(self._positions.rows)


def _itself(store: Store) -> Store:
    return store
