"""What a button says of each class, and the shelves near it. A page view loads no notes.

Each file holds the classes of a page, and names others by their place in its own `classes`:

    rows      for each class: itself, the parent that its button names, its narrower shelves, its
              neighbours, whether it has more narrower shelves than those, and its colour
    classes   a number, a short caption and the place of a page; then the number as it is shown
              and the caption's language, unless they are plain
    pages     the names of those pages
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import count

from renderer.outputs.captions import shortened
from renderer.outputs.site.pagination import Page
from renderer.outputs.site.site import Site
from renderer.schedule.narrowing import counterpart
from renderer.schedule.node import Node

_LONG_WORD = 4  # letters
_FEW_WORDS = 2  # long ones
_MOST_NARROWER = 12
_NEIGHBOURS_EACH_SIDE = 2
_FAMILIES_REMEMBERED = 256


class NearbyShelves:
    def __init__(self, site: Site) -> None:
        self._site = site
        self._links = site.public_entries.links
        self._public = self._links.reader.schedule
        self._family = lru_cache(_FAMILIES_REMEMBERED)(self._family_under)

    def write(self, page: Page) -> None:
        site = self._site
        if site.schedule.order[page.start].notation.table:
            return  # a call number never matches a table number
        site.write_data(f"widget/{site.lang}-nearby-{page.start}.js", self._data(page))

    def _data(self, page: Page) -> dict[str, object]:
        """A class of the site that the public does not have gets an empty row."""
        nodes: Sequence[Node | None] = self._site.schedule.order[page.start : page.stop]
        if self._public is not self._site.schedule:
            nodes = [node and counterpart(node, self._public) for node in nodes]
        places: dict[Node, int] = defaultdict(count().__next__)  # a class takes the next
        rows = [node and self._row(node, places) for node in nodes]
        pages: dict[str, int] = {}
        classes = [self._described(node, pages) for node in places]
        return {"rows": rows, "classes": classes, "pages": list(pages)}

    def _row(self, node: Node, places: dict[Node, int]) -> list[object]:
        below, _places = self._family(node)
        return [
            places[node],
            places[node.parent] if node.parent and self._needs_parent(node, node.parent) else -1,
            [places[narrower] for narrower in below[:_MOST_NARROWER]],
            [places[neighbour] for neighbour in self._neighbours(node)],
            int(len(below) > _MOST_NARROWER),
            self._links.to(node).colour or 0,
        ]

    def _needs_parent(self, node: Node, parent: Node) -> bool:
        """“Keepers” says little without “Lighthouses”. “Keepers of rock lighthouses” needs no more.

        But in a library's own list, a parent by number alone may be no broader subject: 796.33
        Volleyball stands over 796.334 Football. It is named only where captions are the same.
        """
        caption = shortened(self._links.to(node).caption)
        long_words = [word for word in caption.split() if len(word) >= _LONG_WORD]
        if len(long_words) > _FEW_WORDS:
            return False
        if shortened(self._links.to(parent).caption).lower() in caption.lower():
            return False
        record = node.records[0]
        if node.named_parents or not record.is_from_plan:
            return True
        repeated = self._public.directory("repeated captions", self._repeated_captions)
        return bool(repeated.get(record.caption))

    def _repeated_captions(self) -> list[tuple[str, int]]:
        counts = Counter(node.records[0].caption for node in self._public.order)
        return sorted((caption, uses) for caption, uses in counts.items() if uses > 1)

    def _shelves(self, nodes: Iterable[Node]) -> list[Node]:
        """Those that can hold books. A mere heading gives way to the classes under it."""
        shelves = []
        for node in nodes:
            if node.is_unnumbered:
                shelves += self._shelves(self._public.children(node))
            elif node.can_hold_books:
                shelves.append(node)
        return shelves

    def _family_under(self, parent: Node | None) -> tuple[list[Node], dict[Node, int]]:
        """The shelves under a class, or at the top, and the place of each among them."""
        if parent:
            family = self._shelves(self._public.children(parent))
        else:
            family = self._shelves(node for node in self._public.order if node.parent is None)
        return family, {node: place for place, node in enumerate(family)}

    def _neighbours(self, node: Node) -> list[Node]:
        family, places = self._family(node.parent)
        if node not in places:
            return []
        first = max(places[node] - _NEIGHBOURS_EACH_SIDE, 0)
        around = family[first : places[node] + _NEIGHBOURS_EACH_SIDE + 1]
        return [other for other in around if other is not node and other.scheme is node.scheme]

    def _described(self, node: Node, pages: dict[str, int]) -> list[object]:
        link = self._links.to(node)
        page = self._site.pagination.page_of(self._site.position_of(link.scheme, link.number))
        row: list[object] = [link.number, shortened(link.caption)]
        row.append(pages.setdefault(page.name, len(pages)))
        if link.display != link.number or link.lang != self._site.lang:
            row += [link.display, link.lang]
        return row
