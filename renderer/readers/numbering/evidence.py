"""How a list bears out a tree. Authors list classes in shelf order, each under its parent."""

from collections.abc import Mapping, Sequence
from enum import Enum, auto

from renderer.readers.plan_data import TOP


class Answer(Enum):
    YES = auto()
    NO = auto()
    PERHAPS = auto()


def share_moved(numbers: Sequence[str], parents: Mapping[str, str]) -> float:
    """Of the rows that a tree nests, the part that it takes from where the author put them.

    In the rows 24, 100, 240, to put 240 under 24 moves it. In 24, 240, 100 it does not.
    """
    nested = moved = 0
    branch: list[str] = []  # the row above, and the classes over it
    for number in numbers:
        parent = parents[number]
        if parent != TOP:
            nested += 1
            moved += parent not in branch
        while branch and branch[-1] != parent:
            branch.pop()
        branch.append(number)
    return moved / nested if nested else 0
