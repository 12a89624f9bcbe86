"""One reader's schedule as pages, and as a schedule again that reads only the pages it needs."""

import threading
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, cast

from renderer.cache.paged import Lazy, StoredDirectory, directory_pages, list_pages, read_list
from renderer.cache.pages import Pages
from renderer.marc.record import Field, Record
from renderer.problems import Origin
from renderer.schedule.model import ClassRecord, Node, Schedule, Tracing
from renderer.schemes import scheme_for
from renderer.schemes.notation import Marks, Number

_CLASSES, _POSITIONS = 32, 2000  # in a page


def schedule_pages(schedule: Schedule) -> Iterator[tuple[str, object]]:
    order, origins = schedule.order, dict[Origin, int]()

    def record_row(record: ClassRecord) -> tuple[object, ...]:
        marc, caption, lang, edition, origin, is_traced = record
        at = origins.setdefault(origin, len(origins))
        return marc.frozen(), marc.position, caption, lang, edition, at, is_traced

    def tracing_row(node: Node, tracing: Tracing) -> tuple[object, ...]:
        source, field = schedule.classes[node.scheme.code][tracing.source], tracing.field
        return (
            field.frozen(),
            field.is_other_script,
            source.index,
            source.records.index(tracing.record),
        )

    def class_row(at: int) -> tuple[object, ...]:
        node = order[at]
        return (
            (node.scheme.code, node.number, node.notation, node.low, node.high),
            (node.marks, node.depth, node.is_traced_only, node.is_unnumbered),
            [each and each.index for each in (node.parent, node.container)],
            [record_row(each) for each in node.records],
            [tracing_row(node, each) for each in node.tracings],
            [each.index for each in schedule.children(node)],
        )

    yield from list_pages("classes", len(order), class_row, _CLASSES)
    for at, shelf in enumerate(schedule.shelves.values()):
        positions = [node.index for node in shelf]
        yield from list_pages(f"shelf {at}", len(shelf), positions.__getitem__, _POSITIONS)
    for code, classes in schedule.classes.items():
        yield from directory_pages(
            f"numbers of {code}", sorted((n, classes[n].index) for n in classes)
        )
    yield (
        "outline",
        {
            "size": len(order),
            "schemes": list(schedule.classes),
            "shelves": [(*key, len(shelf)) for key, shelf in schedule.shelves.items()],
            "roots": [(*key, count) for key, count in schedule.roots.items()],
            "titles": [(*key, title) for key, title in schedule.titles.items()],
            "editions": schedule.editions,
            "origins": list(origins),
            "has_local_layer": schedule.has_local_layer,
        },
    )
    own = sorted((key, node.index) for key, node in schedule.own_numbers.items())
    yield from directory_pages("own numbers", own)


class _ByNumber(Mapping[str, Node]):
    def __init__(self, directory: StoredDirectory, order: Lazy[Node]) -> None:
        self._directory, self._order = directory, order

    def __getitem__(self, number: str) -> Node:
        if (position := self._directory.get(number)) is None:
            raise KeyError(number)
        return self._order[cast(int, position)]

    def __iter__(self) -> Iterator[str]:
        return (row[0] for row in self._directory.rows)

    def __len__(self) -> int:
        return len(self._directory.rows)


class StoredSchedule(Schedule):
    """Its lists and mappings are read-only stand-ins: only loading ever changes a schedule."""

    def __init__(self, pages: Pages, whole: Schedule) -> None:
        super().__init__()
        outline = pages.get("outline")
        self.whole = whole
        self._rows = read_list(pages, "classes", outline["size"], _CLASSES)
        self._origins = [Origin(*each) for each in outline["origins"]]
        self._nodes: dict[int, Node] = {}  # one object for each class, as in memory
        self._lock = threading.RLock()
        order = Lazy(outline["size"], self._node)

        def by_number(name: str) -> dict[str, Node]:
            return cast(dict[str, Node], _ByNumber(StoredDirectory(pages, name), order))

        def shelf(at: int, size: int) -> list[Node]:
            positions = read_list(pages, f"shelf {at}", size, _POSITIONS)
            return cast(list[Node], Lazy(size, lambda place: order[positions[place]]))

        self.order = cast(list[Node], order)
        self.classes = {code: by_number(f"numbers of {code}") for code in outline["schemes"]}
        self.own_numbers = by_number("own numbers")
        self.shelves = {(c, t): shelf(at, n) for at, (c, t, n) in enumerate(outline["shelves"])}
        self.roots = Counter({(code, table): count for code, table, count in outline["roots"]})
        self.titles = {(code, lang): title for code, lang, title in outline["titles"]}
        self.editions, self.has_local_layer = outline["editions"], outline["has_local_layer"]

    def __reduce__(self) -> tuple[Any, ...]:
        """A spawned worker gets the whole, and narrows it itself."""
        return self.whole.__reduce__()  # type: ignore[return-value]

    def children(self, node: Node) -> list[Node]:
        return [self.order[at] for at in self._rows[node.index][-1]]

    def _node(self, at: int) -> Node:
        with self._lock:
            if at not in self._nodes:
                self._read(at)
            return self._nodes[at]

    def _read(self, at: int) -> None:
        (code, number, notation, low, high), standing, above, records, tracings, _ = self._rows[at]
        node = self._nodes[at] = Node(scheme_for(code), number, Number(*notation), low, high)
        marks, node.depth, node.is_traced_only, node.is_unnumbered = standing
        node.index, node.marks = at, Marks(*marks)
        node.records = [
            ClassRecord(
                Record.thawed(marc, position),
                caption,
                lang,
                edition,
                self._origins[origin],
                is_traced,
            )
            for marc, position, caption, lang, edition, origin, is_traced in records
        ]
        node.tracings = Lazy(len(tracings), lambda place: self._tracing(*tracings[place]))
        node.parent, node.container = (None if each is None else self._node(each) for each in above)

    def _tracing(self, frozen: str, is_other_script: bool, source: int, record: int) -> Tracing:
        field, holder = Field(frozen), self._node(source)
        field.is_other_script = is_other_script
        return Tracing(field, holder.number, holder.records[record])
