"""Cut the schedule into pages. The cuts are the same in every language."""

import hashlib
import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from renderer.display.entries.entries import Display
from renderer.display.entry import Entry, Link
from renderer.outputs.markup import anchor
from renderer.schedule.model import Node
from renderer.search.index import RUN_CLASSES

PAGE_CLASSES = 300
_PAGE_BYTES = 330_000
_OTHER_FIELDS = 120  # a record's characters beside its heading and its notes
_PART_CLASSES = 250
_FEWEST_RUNS = 32  # so that workers end together
_OWN_PAGE = 6  # a top class with this many under it starts a page
_ALWAYS_FITS = 12  # so few classes stay with what follows them


class Page(NamedTuple):
    name: str
    start: int
    stop: int

    @property
    def parts(self) -> list[range]:
        """The even runs in which the page's search results and widget displays are stored."""
        count = -((self.start - self.stop) // _PART_CLASSES)
        size = self.stop - self.start
        cuts = [self.start + size * part // count for part in range(count + 1)]
        return [range(first, last) for first, last in pairwise(cuts)]


class Plan:
    def __init__(self, display: Display) -> None:
        order = display.schedule.order
        self._size = len(order)
        self.starts = sorted(set(_Cutter(display).cuts()))
        self.pages = [
            Page(_file_name(order[start]), start, stop)
            for start, stop in pairwise([*self.starts, len(order)])
        ]
        self.part_starts = [part.start for page in self.pages for part in page.parts]
        # By position, and for the top level by scheme and table.
        self.children: dict[int | tuple[str, str], list[int]] = defaultdict(list)
        for node in order:
            self.children[node.parent.index if node.parent else section(node)].append(node.index)
        # Data files of two builds must not be mixed, as a browser's cache could do.
        digest = hashlib.sha256(repr(self.part_starts).encode())
        for start in range(0, len(order), 1000):
            digest.update("\n".join([node.number for node in order[start : start + 1000]]).encode())
        self.version = digest.hexdigest()[:10]

    def runs(self) -> list[range]:
        """Pages to write as one job. The longer the run, the smaller the search index."""
        most = min(RUN_CLASSES, self._size // _FEWEST_RUNS)
        firsts: list[int] = []
        for at, page in enumerate(self.pages):
            if not firsts or page.stop - self.pages[firsts[-1]].start > most:
                firsts.append(at)
        return [range(*ends) for ends in pairwise([*firsts, len(self.pages)])]

    def page_of(self, position: int) -> Page:
        return self.pages[bisect_right(self.starts, position) - 1]

    def href(self, link: Link | Entry) -> str:
        return f"{self.page_of(link.position).name}#{anchor(link)}"

    def siblings(self, node: Node) -> list[int]:
        return self.children[node.parent.index if node.parent else section(node)]

    def abridged(self, positions: list[int], most: int) -> list[int]:
        """All of a list of classes or, if it is long, the first on each page."""
        if len(positions) <= most:
            return positions
        return [next(run) for _, run in groupby(positions, self.page_of)]


def section(node: Node) -> tuple[str, str]:
    return node.scheme.code, node.notation.table


class _Cutter:
    """Packs whole branches onto pages, and opens a branch only if it cannot fit on one."""

    def __init__(self, display: Display) -> None:
        self.order = order = display.schedule.order
        self.sizes = list(accumulate((_bytes(node, display) for node in order), initial=0))
        self.ends = [len(order)] * len(order)
        open_branches: list[Node] = []
        for node in order:
            while open_branches and open_branches[-1].depth >= node.depth:
                self.ends[open_branches.pop().index] = node.index
            open_branches.append(node)
        self.page_start = 0

    def cuts(self) -> Iterator[int]:
        for _, run in groupby(self.order, section):
            positions = [node.index for node in run]
            yield self._cut(positions[0])
            yield from self._pack(positions[0], positions[-1] + 1)

    def _pack(self, at: int, stop: int) -> Iterator[int]:
        follows_big = False
        while at < stop:
            end = min(self.ends[at], stop)
            is_main = not self.order[at].depth and end - at >= _OWN_PAGE
            if not self._fits(at, end) and end - at > 1:
                if (
                    follows_big
                    or is_main
                    or at - self.page_start > _ALWAYS_FITS
                    or not self._fits(self.page_start, at + 1)
                ):
                    yield self._cut(at)
                yield from self._pack(at + 1, end)
                follows_big = True
            else:
                is_joint = is_main and at - self.page_start >= _OWN_PAGE
                if follows_big or is_joint or not self._fits(self.page_start, end):
                    yield self._cut(at)
                follows_big = False
            at = end

    def _fits(self, start: int, stop: int) -> bool:
        return stop - start <= PAGE_CLASSES and self.sizes[stop] - self.sizes[start] <= _PAGE_BYTES

    def _cut(self, at: int) -> int:
        self.page_start = at
        return at


def _bytes(node: Node, display: Display) -> int:
    """A generous guess at a class's share of a page."""
    size = display.weight(node) + _OTHER_FIELDS
    return 450 + size * (2 if display.is_public else 5) + 300 * len(node.tracings)


def _file_name(node: Node) -> str:
    """Readable, and distinct even on a disk that ignores case."""
    name = f"{node.scheme.code}-{node.number}"
    slug = re.sub(r"[^a-z0-9]+", "-", name.lower())[:40].strip("-")
    digest = hashlib.sha256(f"{node.scheme.code}\n{node.number}".encode()).hexdigest()[:8]
    return f"{slug}-{digest}.html".lstrip("-")
