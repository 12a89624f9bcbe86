"""Cut the schedule into pages. The cuts are the same in every language."""

import hashlib
import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from renderer.display.entry import Entry, Link
from renderer.display.notes.visible_fields import class_weight
from renderer.display.reader import Reader
from renderer.outputs.addresses import anchor
from renderer.schedule.node import Node
from renderer.schedule.store import Section
from renderer.search.postings import RUN_CLASSES

PAGE_CLASSES = 300
_PAGE_BYTES = 330_000
_OTHER_FIELDS = 120  # a record's characters beside its heading and its notes
_CLASS_MARKUP = 450  # bytes
_TRACING_BYTES = 300
_FEWEST_RUNS = 32  # so that workers end together
_FEW_MAIN_CLASSES = 40  # then each that is subdivided has pages of its own
_OWN_PAGE = 6  # among more, it needs so many classes for that
_ALWAYS_FITS = 12  # so few classes stay with what follows them


class Page(NamedTuple):
    name: str
    start: int  # the position of its first class
    stop: int

    def holds(self, position: int) -> bool:
        return self.start <= position < self.stop


class Pagination:
    """Classes are named by their positions throughout."""

    def __init__(self, reader: Reader) -> None:
        order = reader.schedule.order
        self._size = len(order)
        self.starts = _Packer(reader).page_starts()
        self.pages = [
            Page(_file_name(order[start]), start, stop)
            for start, stop in pairwise([*self.starts, len(order)])
        ]
        self.tops: dict[Section, list[int]] = defaultdict(list)
        self.children: dict[int, list[int]] = defaultdict(list)
        for node in order:
            self.siblings(node).append(node.index)
        self.version = _version(order, self.starts)

    def runs(self) -> list[range]:
        """The numbers of the pages to write as one job. Long runs make a smaller search index."""
        most_classes = min(RUN_CLASSES, self._size // _FEWEST_RUNS)
        firsts: list[int] = []
        for number, page in enumerate(self.pages):
            if not firsts or page.stop - self.pages[firsts[-1]].start > most_classes:
                firsts.append(number)
        return [range(start, stop) for start, stop in pairwise([*firsts, len(self.pages)])]

    def page_of(self, position: int) -> Page:
        return self.pages[bisect_right(self.starts, position) - 1]

    def href(self, link: Link | Entry) -> str:
        return f"{self.page_of(link.position).name}#{anchor(link)}"

    def siblings(self, node: Node) -> list[int]:
        return self.children[node.parent.index] if node.parent else self.tops[node.section]

    def abridged(self, positions: list[int], most: int) -> list[int]:
        """All of a list of classes or, if it is long, the first on each page."""
        if len(positions) <= most:
            return positions
        return [next(on_page) for _, on_page in groupby(positions, self.page_of)]


class _Packer:
    """Packs whole branches onto pages, and opens a branch only if it cannot fit on one."""

    def __init__(self, reader: Reader) -> None:
        self._order = order = reader.schedule.order
        self._bytes_before = list(accumulate((_bytes(node, reader) for node in order), initial=0))
        self._branch_ends = [len(order)] * len(order)
        open_branches: list[Node] = []
        for node in order:
            while open_branches and open_branches[-1].depth >= node.depth:
                self._branch_ends[open_branches.pop().index] = node.index
            open_branches.append(node)
        self._starts: list[int] = []
        self._least_of_own_page = _OWN_PAGE

    def page_starts(self) -> list[int]:
        for _, nodes in groupby(self._order, lambda node: node.section):
            positions = [node.index for node in nodes]
            self._starts.append(positions[0])
            tops = sum(self._order[position].depth == 0 for position in positions)
            self._least_of_own_page = 2 if tops <= _FEW_MAIN_CLASSES else _OWN_PAGE
            self._pack(positions[0], positions[-1] + 1)
        return sorted(set(self._starts))

    def _pack(self, start: int, stop: int) -> None:
        """Place a run of sibling branches."""
        is_page_closed = False
        while start < stop:
            end = min(self._branch_ends[start], stop)
            must_open = end - start > 1 and not self._fits(start, end)
            is_main = self._order[start].depth == 0 and end - start >= self._least_of_own_page
            if is_page_closed or is_main or self._needs_new_page(start, end, must_open):
                self._starts.append(start)
            if must_open:
                self._pack(start + 1, end)
            is_page_closed = must_open or is_main
            start = end

    def _needs_new_page(self, start: int, end: int, must_open: bool) -> bool:
        page_start = self._starts[-1]
        if must_open:
            return start - page_start > _ALWAYS_FITS or not self._fits(page_start, start + 1)
        return not self._fits(page_start, end)

    def _fits(self, start: int, stop: int) -> bool:
        size = self._bytes_before[stop] - self._bytes_before[start]
        return stop - start <= PAGE_CLASSES and size <= _PAGE_BYTES


def _bytes(node: Node, reader: Reader) -> int:
    """A generous guess at a class's share of a page. A classifier's also shows the record."""
    characters = class_weight(node, reader.audience) + _OTHER_FIELDS
    bytes_a_character = 2 if reader.is_public else 5
    return _CLASS_MARKUP + characters * bytes_a_character + _TRACING_BYTES * len(node.tracings)


def _version(order: Sequence[Node], page_starts: list[int]) -> str:
    """Data files of two builds must not be mixed, as a browser's cache could do."""
    digest = hashlib.sha256(repr(page_starts).encode())
    for start in range(0, len(order), 1000):
        digest.update("\n".join([node.number for node in order[start : start + 1000]]).encode())
    return digest.hexdigest()[:10]


def _file_name(node: Node) -> str:
    """Readable, and distinct even on a disk that ignores case."""
    name = f"{node.scheme.code}-{node.number}"
    slug = re.sub(r"[^a-z0-9]+", "-", name.lower())[:40].strip("-")
    digest = hashlib.sha256(f"{node.scheme.code}\n{node.number}".encode()).hexdigest()[:8]
    return f"{slug}-{digest}.html".lstrip("-")
