"""Long lists and directories, cut into pages and read back a page at a time."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, TypeVar, overload

from renderer.cache.pages import Pages
from renderer.schedule.directory import KEY, Directory, DirectoryRow

_Item = TypeVar("_Item")

_PAGE_ROWS = 256
_PAGE_CHARACTERS = 60_000
_PAGES_HELD = 64


class LazyList(Sequence[_Item]):
    """A list whose items are fetched when they are asked for."""

    def __init__(self, size: int, fetch: Callable[[int], _Item]) -> None:
        self._positions = range(size)
        self._fetch = fetch

    def __len__(self) -> int:
        return len(self._positions)

    def __iter__(self) -> Iterator[_Item]:
        return map(self._fetch, self._positions)

    @overload
    def __getitem__(self, index: int) -> _Item: ...
    @overload
    def __getitem__(self, index: slice) -> list[_Item]: ...
    def __getitem__(self, index: int | slice) -> _Item | list[_Item]:
        if isinstance(index, slice):
            return list(map(self._fetch, self._positions[index]))
        return self._fetch(self._positions[index])


def list_pages(name: str, items: Sequence[object], page_size: int) -> Iterator[tuple[str, object]]:
    for start in range(0, len(items), page_size):
        yield f"{name} {start}", items[start : start + page_size]


def read_list(pages: Pages, name: str, size: int, page_size: int) -> LazyList[Any]:
    page_from = _page_reader(pages, name)

    def item(position: int) -> Any:
        offset = position % page_size
        return page_from(position - offset)[offset]

    return LazyList(size, item)


def directory_pages(name: str, rows: Sequence[DirectoryRow]) -> Iterator[tuple[str, object]]:
    """A large row, such as a common word's, shares its page with few others."""
    starts: list[int] = []
    characters = 0
    for position, row in enumerate(rows):
        size = len(row[1]) if isinstance(row[1], str) else 0
        characters += size
        if not starts or characters >= _PAGE_CHARACTERS or position - starts[-1] == _PAGE_ROWS:
            starts.append(position)
            characters = size
    for start, stop in pairwise([*starts, len(rows)]):
        yield f"{name} {start}", rows[start:stop]
    first_keys = [KEY(rows[start]) for start in starts]
    yield name, [len(rows), starts, first_keys]


class StoredDirectory(Directory):
    def __init__(self, pages: Pages, name: str) -> None:
        size, self._starts, self._first_keys = pages.get(name)
        self._page_from = _page_reader(pages, name)
        super().__init__(LazyList(size, self._row))

    def _row(self, position: int) -> Any:
        start = self._starts[bisect_right(self._starts, position) - 1]
        return self._page_from(start)[position - start]

    def _first_from(self, key: str) -> int:
        """Reads one page, where a bisection of all the rows would read many."""
        pages_before = bisect_right(self._first_keys, key)
        if not pages_before:
            return 0
        start: int = self._starts[pages_before - 1]
        return start + bisect_left(self._page_from(start), key, key=KEY)


def _page_reader(pages: Pages, name: str) -> Callable[[int], Any]:
    """Gives the page that starts at a position, and holds on to the last few."""
    return lru_cache(_PAGES_HELD)(lambda start: pages.get(f"{name} {start}"))
