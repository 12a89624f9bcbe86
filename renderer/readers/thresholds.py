"""How much evidence a guess about a plan needs, and the two measures of it."""

from collections.abc import Callable, Collection
from typing import TypeVar

_Item = TypeVar("_Item")

# Shares, from 0 to 1.
MANY = 0.2
HALF = 0.5
MOST = 0.6
GREAT_MAJORITY = 0.7
NEARLY_ALL = 0.8
ALL_BUT_A_FEW = 0.9

# How much of a sheet is looked at.
TITLE_ROWS = 30  # a header is among the first so many
SAMPLE_LINES = 300  # of a text file, for its separator
SAMPLE_CELLS = 500  # of a column, for what it holds
SAMPLE_ROWS = 2000  # of a table, for its shape

LONG_TABLE = 30  # rows. In a shorter one, an odd pattern may be chance


def share(items: Collection[_Item], holds: Callable[[_Item], object]) -> float:
    """The part of the items of which something holds, from 0 to 1."""
    return sum(1 for item in items if holds(item)) / len(items) if items else 0


def variety(texts: Collection[object]) -> float:
    """1 where they all differ, and near 0 where they are all the same."""
    return len(set(texts)) / len(texts) if texts else 0
