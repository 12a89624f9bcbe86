"""The bar chart of the copies, one level at a time."""

from collections.abc import Sequence
from typing import NamedTuple

from renderer import ClassCount


class Bar(NamedTuple):
    counted: ClassCount
    length: float  # as a percentage of the longest
    can_open: bool


class Chart(NamedTuple):
    trail: list[ClassCount]  # from the top to the class that was opened
    bars: list[Bar]
    own_length: float  # of the bar for the copies of that class itself


def chart_of(classes: Sequence[ClassCount], scheme: str, number: str) -> Chart:
    """`classes` are in shelf order. One that is no longer among them gives way to the top."""
    children: dict[tuple[str, str | None], list[ClassCount]] = {}
    by_number = {}
    for counted in classes:
        by_number[counted.scheme, counted.number] = counted
        children.setdefault((counted.scheme, counted.parent), []).append(counted)

    trail: list[ClassCount] = []
    opened = by_number.get((scheme, number))
    while opened:
        trail.insert(0, opened)
        opened = by_number.get((opened.scheme, opened.parent or ""))
    if trail:
        shown = children.get((scheme, number), [])
    else:
        shown = [counted for counted in classes if counted.parent is None]

    own_copies = trail[-1].copies if trail else 0
    longest = max([own_copies, 1, *(counted.total_copies for counted in shown)])
    bars = []
    for counted in shown:
        can_open = (counted.scheme, counted.number) in children
        bars.append(Bar(counted, 100 * counted.total_copies / longest, can_open))
    return Chart(trail, bars, 100 * own_copies / longest)
