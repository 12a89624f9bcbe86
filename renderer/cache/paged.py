"""Long lists and directories, cut into pages and read back a page at a time."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import Any, TypeVar, overload

from renderer.cache.pages import Pages
from renderer.schedule.directory import KEY, Directory, Row

Item = TypeVar("Item")

_PAGE_ROWS, _PAGE_CHARACTERS = 256, 60_000
_PAGES_HELD = 64


class Lazy(Sequence[Item]):
    """A list whose items are fetched when they are asked for."""

    def __init__(self, size: int, fetch: Callable[[int], Item]) -> None:
        self._positions, self._fetch = range(size), fetch

    def __len__(self) -> int:
        return len(self._positions)

    def __iter__(self) -> Iterator[Item]:
        return map(self._fetch, self._positions)

    @overload
    def __getitem__(self, at: int) -> Item: ...
    @overload
    def __getitem__(self, at: slice) -> list[Item]: ...
    def __getitem__(self, at: int | slice) -> Item | list[Item]:
        if isinstance(at, slice):
            return list(map(self._fetch, self._positions[at]))
        return self._fetch(self._positions[at])


def list_pages(
    name: str, size: int, item: Callable[[int], object], each: int
) -> Iterator[tuple[str, object]]:
    for start in range(0, size, each):
        yield f"{name} {start}", list(map(item, range(start, min(start + each, size))))


def read_list(pages: Pages, name: str, size: int, each: int) -> Lazy[Any]:
    page = lru_cache(_PAGES_HELD)(lambda start: pages.get(f"{name} {start}"))
    return Lazy(size, lambda at: page(at - at % each)[at % each])


def directory_pages(name: str, rows: Sequence[Row]) -> Iterator[tuple[str, object]]:
    """A large row, such as a common word's, shares its page with few others."""
    starts: list[int] = []
    weight = _PAGE_CHARACTERS
    for at, row in enumerate(rows):
        weight += len(row[1]) if isinstance(row[1], str) else 0
        if weight >= _PAGE_CHARACTERS or at - starts[-1] == _PAGE_ROWS:
            starts.append(at)
            weight = len(row[1]) if isinstance(row[1], str) else 0
    for start, stop in zip(starts, [*starts[1:], len(rows)], strict=False):
        yield f"{name} {start}", rows[start:stop]
    yield name, [len(rows), starts, [rows[start][0] for start in starts]]


class StoredDirectory(Directory):
    def __init__(self, pages: Pages, name: str) -> None:
        size, self._starts, self._firsts = pages.get(name)
        self._page = lru_cache(_PAGES_HELD)(lambda start: pages.get(f"{name} {start}"))
        super().__init__(Lazy(size, self._row))

    def _row(self, at: int) -> Any:
        start = self._starts[bisect_right(self._starts, at) - 1]
        return self._page(start)[at - start]

    def _first_from(self, key: str) -> int:
        if not (page := bisect_right(self._firsts, key)):
            return 0
        start: int = self._starts[page - 1]
        return start + bisect_left(self._page(start), key, key=KEY)
