"""The ways into the schedule: the home page's lists, and the tree beside each page."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from renderer.display.entry import Link
from renderer.outputs.site.pagination import Page
from renderer.outputs.site.site import Site
from renderer.schemes import scheme_for
from renderer.schemes.generic import Scheme

DEEPEST_INDENT = 8
_NEIGHBOURS = 10  # before a class, in the tree; twice as many follow it
_MOST_CHILDREN = 30
_LINKS_REMEMBERED = 512  # pages in a row have much the same tree


class Branch(NamedTuple):
    link: Link
    level: int
    is_here: bool


class Subclass(NamedTuple):
    link: Link  # to its first class, under the subclass's letters
    members: list[Link]


class MainClass(NamedTuple):
    link: Link
    subclasses: list[Subclass]


def list_links(site: Site, positions: Sequence[int]) -> list[Link]:
    return [_listed(site, position) for position in positions]


@lru_cache(_LINKS_REMEMBERED)
def _listed(site: Site, position: int) -> Link:
    """A link for a list of classes. "General works" alone says nothing, so its heading leads."""
    outline = site.entries.outline
    node = site.schedule.order[position]
    link = site.entries.links.to(node)
    if not (node.parent or node.scheme.main_classes):
        return link
    headings = outline.unnumbered(node, outline.captions_above(node))
    return replace(link, caption=f"{headings[-1]} › {link.caption}") if headings else link


@lru_cache(8)
def main_classes(site: Site, code: str, table: str) -> list[MainClass]:
    """The top classes by letter, for a scheme such as LCC whose letters may have no record."""
    scheme = scheme_for(code)
    if table or not scheme.main_classes:
        return []
    tops = list_links(site, site.pagination.tops[code, table])
    if all(link.number in scheme.main_classes for link in tops):
        return []
    by_letter = groupby(tops, lambda link: link.number[:1])
    return [_main_class(site, scheme, letter, list(links)) for letter, links in by_letter]


def _main_class(site: Site, scheme: Scheme, letter: str, links: list[Link]) -> MainClass:
    _ = site.reader.phrases
    main = links[0]
    if main.number == letter:  # the letter has a record of its own
        links = list_links(site, site.pagination.children.get(main.position, []))
    else:
        name = _(scheme.main_classes[letter]) if letter in scheme.main_classes else ""
        main = replace(main, display=letter, caption=name, lang=_.lang)
    subclasses = []
    for letters, group in groupby(links, lambda link: scheme.subclass.findall(link.number)[0]):
        members = list(group)
        subclasses.append(Subclass(replace(members[0], display=letters), members))
    return MainClass(main, subclasses)


def tree(site: Site, page: Page) -> list[Branch]:
    """The way down to this page, with the neighbours at each level and the page's own branches."""
    return _Tree(site, page).branches()


class _Tree:
    """A `depth` is a place in the path to the page's first class; a `level` is an indent."""

    def __init__(self, site: Site, page: Page) -> None:
        self._site = site
        self._page = page
        self._path = list(site.schedule.order[page.start].lineage())[::-1]

    def branches(self) -> list[Branch]:
        top = self._path[0]
        mains = main_classes(self._site, *top.section)
        if not mains:
            return self._among(self._site.pagination.siblings(top), depth=0, level=0)
        branches = []
        for main in mains:
            is_open = main.link.display == top.number[:1]
            branches.append(Branch(main.link, 0, is_here=is_open))
            if is_open and main.link.number == main.link.display:
                branches += self._below(depth=0, level=1)
            elif is_open:
                for subclass in main.subclasses:
                    branches += self._subclass(subclass)
        return branches

    def _subclass(self, subclass: Subclass) -> list[Branch]:
        positions = [link.position for link in subclass.members]
        if self._path[0].index not in positions:
            return [self._branch(subclass.link, 1)]
        if len(positions) == 1:
            return [self._branch(subclass.link, 1), *self._below(depth=0, level=2)]
        letters_only = replace(subclass.link, caption="")
        return [self._branch(letters_only, 1), *self._among(positions, depth=0, level=2)]

    def _among(self, siblings: Sequence[int], depth: int, level: int) -> list[Branch]:
        """The class at this depth and all below it; near an end of the path, its neighbours too."""
        position = self._path[depth].index
        place = bisect_left(siblings, position)
        reach = _NEIGHBOURS if depth == 0 or depth >= len(self._path) - 2 else 0
        shown = siblings[max(place - reach, 0) : place + 2 * reach + 1]
        branches = []
        for link in list_links(self._site, shown):
            branches.append(self._branch(link, level))
            if link.position == position:
                branches += self._below(depth, level + 1)
        return branches

    def _below(self, depth: int, level: int) -> list[Branch]:
        """What stands under the class at this depth."""
        pagination = self._site.pagination
        if depth + 1 < len(self._path):
            return self._among(pagination.siblings(self._path[depth + 1]), depth + 1, level)
        children = pagination.children.get(self._page.start, [])[:_MOST_CHILDREN]
        indent = min(level, DEEPEST_INDENT)
        return [Branch(link, indent, is_here=False) for link in list_links(self._site, children)]

    def _branch(self, link: Link, level: int) -> Branch:
        return Branch(link, min(level, DEEPEST_INDENT), is_here=self._page.holds(link.position))
