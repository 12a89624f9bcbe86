"""A warning that holds for hundreds of rows or concepts is given once, with where they are."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import replace
from itertools import groupby

from renderer.problems import Problem, values_of

_MANY = 100
_MOST_RANGES = 40
_OF_ONE_ROW = ("near", "row", "date")  # values that only help to find it


def gathered(problems: Iterable[Problem]) -> list[Problem]:
    """The first of them stands for the others. MARC records are mended one by one, so not those."""
    alike: dict[Hashable, list[Problem]] = defaultdict(list)
    in_order = list(problems)
    for fault in in_order:
        if fault.level == "warning" and fault.unit != "record" and fault.record:
            alike[_likeness(fault)].append(fault)
    standing_for: dict[int, Problem | None] = {}
    for faults in alike.values():
        if len(faults) >= _MANY:
            standing_for |= dict.fromkeys(map(id, faults))
            standing_for[id(faults[0])] = _as_one(faults)
    return [kept for fault in in_order if (kept := standing_for.get(id(fault), fault))]


def _likeness(fault: Problem) -> Hashable:
    values = [value for name, value in values_of(fault).items() if name not in _OF_ONE_ROW]
    return fault.code, fault.file, fault.sheet, repr(values)


def _as_one(faults: list[Problem]) -> Problem:
    positions = sorted({fault.record or 0 for fault in faults})
    spread = {"times": len(positions), "positions": _as_ranges(positions)}
    return replace(faults[0], _values={**values_of(faults[0]), **spread})


def _as_ranges(positions: list[int]) -> str:
    """2, 3, 4 and 7 are `2–4, 7`."""
    ranges = []
    for _offset, run in groupby(enumerate(positions), key=lambda pair: pair[1] - pair[0]):
        first, *others = (position for _index, position in run)
        ranges.append(f"{first}–{others[-1]}" if others else str(first))
    if len(ranges) > _MOST_RANGES:
        ranges[_MOST_RANGES:] = ["…"]
    return ", ".join(ranges)
