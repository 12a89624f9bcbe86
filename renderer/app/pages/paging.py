"""The part of a long list, or of a large tree, that one page shows."""

from collections import Counter
from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

from renderer.survey.data import Branch

Item = TypeVar("Item")

ROWS_A_PAGE = 100
_LINES_OF_TREE = 300


class Page(NamedTuple, Generic[Item]):
    shown: Sequence[Item]
    number: int  # from 1
    last: int


class Line(NamedTuple):
    position: int  # in the whole tree
    branch: Branch
    level: int  # from 0, in what is shown
    is_closed: bool  # it has classes under it that are not shown


class Outline(NamedTuple):
    trail: list[tuple[int, Branch]]  # from the top to the class that was opened
    lines: Page[Line]


def page_of(items: Sequence[Item], number: int, size: int = ROWS_A_PAGE) -> Page[Item]:
    """A page that is no longer there gives way to the nearest."""
    last = max((len(items) - 1) // size + 1, 1)
    number = min(max(number, 1), last)
    return Page(items[(number - 1) * size : number * size], number, last)


def outline(tree: Sequence[Branch], opened: int | None, page: int) -> Outline:
    """The classes under the opened one, down to as many levels as fit."""
    positions = range(len(tree)) if opened is None else _under(tree, opened)
    top = 0 if opened is None else tree[opened].depth + 1
    sizes = Counter(tree[position].depth for position in positions)
    deepest = top
    size = sizes[top]
    while sizes[deepest + 1] and size + sizes[deepest + 1] <= _LINES_OF_TREE:
        deepest += 1
        size += sizes[deepest]

    lines = []
    for position in positions:
        branch = tree[position]
        if branch.depth <= deepest:
            is_closed = position + 1 < len(tree) and tree[position + 1].depth > deepest
            lines.append(Line(position, branch, branch.depth - top, is_closed))
    return Outline(_trail(tree, opened), page_of(lines, page, _LINES_OF_TREE))


def position_in(tree: Sequence[Branch], number: str | None, likely: int) -> int | None:
    """A save may have moved the class, and several may have no number."""
    found = [position for position, branch in enumerate(tree) if branch.number == number]
    return min(found, key=lambda position: abs(position - likely), default=None)


def _under(tree: Sequence[Branch], parent: int) -> range:
    end = parent + 1
    while end < len(tree) and tree[end].depth > tree[parent].depth:
        end += 1
    return range(parent + 1, end)


def _trail(tree: Sequence[Branch], opened: int | None) -> list[tuple[int, Branch]]:
    if opened is None:
        return []
    trail = [(opened, tree[opened])]
    for position in reversed(range(opened)):
        if tree[position].depth < trail[0][1].depth:
            trail.insert(0, (position, tree[position]))
    return trail
