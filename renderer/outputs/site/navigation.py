"""The ways into the schedule: the home page's lists, and the tree beside each page."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from renderer.display.entry import Link
from renderer.outputs.site.context import Site
from renderer.outputs.site.plan import Page, section
from renderer.schedule.model import Node
from renderer.schemes import scheme_for

DEEPEST_INDENT = 8
_NEIGHBOURS = 10  # on each side of a class, in the tree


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


def lines(site: Site, positions: Sequence[int]) -> list[Link]:
    """Links for a list of classes. "General works" alone says nothing, so its heading leads."""
    links = site.links(positions)
    for at, link in enumerate(links):
        node = site.schedule.order[link.position]
        if (node.parent or node.scheme.main_classes) and (
            headings := site.display.outline.unnumbered(node)
        ):
            links[at] = replace(link, caption=f"{headings[-1]} › {link.caption}")
    return links


@lru_cache(8)
def main_classes(site: Site, code: str, table: str) -> list[MainClass]:
    """The top classes by letter, for a scheme such as LCC whose letters may have no record."""
    scheme, _ = scheme_for(code), site.display.phrases
    tops = lines(site, site.plan.children[code, table]) if scheme.main_classes and not table else []
    if all(link.number in scheme.main_classes for link in tops):
        return []

    def letters(link: Link) -> str:
        return next(scheme.subclass.finditer(link.number))[0]

    found = []
    for letter, run in groupby(tops, lambda link: link.number[:1]):
        links = list(run)
        main = links[0]
        if main.number == letter:
            links = lines(site, site.plan.children.get(main.position, []))
        else:
            name = _(scheme.main_classes[letter]) if letter in scheme.main_classes else ""
            main = replace(main, display=letter, caption=name, lang=_.lang)
        groups = [list(members) for _letters, members in groupby(links, letters)]
        subclasses = [Subclass(replace(own[0], display=letters(own[0])), own) for own in groups]
        found.append(MainClass(main, subclasses))
    return found


def tree(site: Site, first: Node, page: Page) -> list[Branch]:
    """The way down to this page, with the neighbours at each level and the page's own branches."""
    path = [*reversed(list(first.ancestors())), first]
    plan = site.plan

    def branch(link: Link, level: int) -> Branch:
        return Branch(link, min(level, DEEPEST_INDENT), page.start <= link.position < page.stop)

    def below(depth: int, level: int) -> list[Branch]:
        """What stands under the class at this depth of the path."""
        if depth + 1 < len(path):
            return among(plan.siblings(path[depth + 1]), depth + 1, level)
        children = plan.children.get(first.index, [])[: 3 * _NEIGHBOURS]
        return [branch(link, level)._replace(is_here=False) for link in lines(site, children)]

    def among(siblings: Sequence[int], depth: int, level: int) -> list[Branch]:
        at = bisect_left(siblings, path[depth].index)
        reach = _NEIGHBOURS if depth == 0 or depth >= len(path) - 2 else 0
        branches = []
        for link in lines(site, siblings[max(at - reach, 0) : at + 2 * reach + 1]):
            branches.append(branch(link, level))
            branches += below(depth, level + 1) if link.position == path[depth].index else ()
        return branches

    branches = []
    for main in main_classes(site, *section(first)):
        is_open = main.link.display == path[0].number[:1]
        branches.append(Branch(main.link, 0, is_open))
        if is_open and main.link.number == main.link.display:
            branches += below(0, 1)
            continue
        for subclass in main.subclasses if is_open else ():
            positions = [link.position for link in subclass.members]
            if path[0].index not in positions:
                branches.append(branch(subclass.link, 1))
            elif len(positions) == 1:
                branches += [branch(subclass.link, 1), *below(0, 2)]
            else:
                branches += [branch(replace(subclass.link, caption=""), 1), *among(positions, 0, 2)]
    return branches or among(plan.siblings(path[0]), 0, 0)
