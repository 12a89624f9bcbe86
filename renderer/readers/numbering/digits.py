"""Whether digits nest, so that 240 is under 24, or count, so that it comes long after it.

A number's first run of digits may do one, and its later runs the other: in `WG24.15`, 24 counts
and 15 is under 1. So the two are weighed apart.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise

from renderer.readers.numbering.evidence import Answer
from renderer.readers.thresholds import HALF, MOST, NEARLY_ALL, share

_RUN = re.compile(r"\d{1,9}")
_LONGEST_COUNT = 4  # digits
_ENOUGH_ROWS = 5  # fewer may lack their parents by chance


class DigitRuns:
    def __init__(self, numbers: Sequence[str], by_prefix: Mapping[str, str]) -> None:
        """`by_prefix` gives each number the longest one that it starts with."""
        families = _families(numbers)
        disputed = {
            _is_first_run(parent)
            for number, parent in by_prefix.items()
            if parent and (parent[-1] + number[len(parent)]).isdigit()
        }
        self._nest: dict[bool, Answer] = {}  # for the first runs, and for the later ones
        for is_first in disputed:
            voters = [family for family in families if family.is_first_run == is_first]
            self._nest[is_first] = _answer(voters)

    def nest_after(self, parent: str) -> bool:
        """May a further digit put a number under this one?"""
        return self._nest.get(_is_first_run(parent), Answer.YES) is Answer.YES

    @property
    def are_in_doubt(self) -> bool:
        return Answer.PERHAPS in self._nest.values()

    def settle_doubts(self, answer: Answer) -> None:
        for is_first, present in self._nest.items():
            if present is Answer.PERHAPS:
                self._nest[is_first] = answer


class _Family:
    """The runs of digits that follow one stem: 1, 2 and 10, for `1.1`, `1.2` and `1.10`."""

    def __init__(self, stem: str) -> None:
        self.is_first_run = not any(map(str.isdigit, stem))
        self.follows_a_point = stem.endswith((".", "-"))
        self.runs: dict[str, None] = {}  # in the order of the rows
        # A subdivision such as 2.1 comes before a longer run such as 10, so levels are mixed.
        self.is_listed_as_shelved = False
        self._has_subdivision = False

    def add(self, run: str, goes_on: bool) -> None:
        is_longer = bool(self.runs) and len(run) > len(next(reversed(self.runs)))
        if run not in self.runs and is_longer and self._has_subdivision:
            self.is_listed_as_shelved = True
        self.runs[run] = None
        self._has_subdivision |= goes_on

    @property
    def longer_runs(self) -> list[str]:
        shortest = min(map(len, self.runs))
        return [run for run in self.runs if len(run) > shortest]

    def has_parent(self, run: str) -> bool:
        return any(run[:length] in self.runs for length in range(1, len(run)))


def _is_first_run(number: str) -> bool:
    return len(_RUN.findall(number)) == 1


def _families(numbers: Sequence[str]) -> list[_Family]:
    """Those whose runs differ in length. The others say nothing."""
    by_stem: dict[str, list[tuple[str, bool]]] = defaultdict(list)
    for number in numbers:
        for match in _RUN.finditer(number):
            goes_on = number[match.end() :][:1] not in ("", "-", "–")  # a span is no subdivision
            by_stem[number[: match.start()]].append((match[0], goes_on))
    families = []
    for stem, runs in by_stem.items():
        if len({len(run) for run, _goes_on in runs}) > 1:
            families.append(_Family(stem))
            for run, goes_on in runs:
                families[-1].add(run, goes_on)
    return families


def _answer(families: Sequence[_Family]) -> Answer:
    """Each family has a vote. Where most would lack a parent, text order is no proof."""
    have_parents = [family.has_parent(run) for family in families for run in family.longer_runs]
    lack_parents = len(have_parents) >= _ENOUGH_ROWS and share(have_parents, bool) < MOST
    votes = Counter(_vote(family, lack_parents) for family in families)
    if votes[Answer.YES] > votes[Answer.NO] + votes[Answer.PERHAPS] or not votes:
        return Answer.YES
    return Answer.NO if votes[Answer.NO] else Answer.PERHAPS


def _vote(family: _Family, lack_parents: bool) -> Answer:
    runs = list(family.runs)
    if any(len(run) > 1 and run[0] == "0" for run in runs):  # no one counts 01, 011
        return Answer.YES
    if share(runs, lambda run: len(run) > _LONGEST_COUNT) > HALF:
        return Answer.YES
    values = [int(run) for run in runs]
    if _order_counts(runs):
        return _vote_in_counting_order(family, values, lack_parents)
    if _is_a_count(family, values):  # a spreadsheet has sorted it as text
        return Answer.NO
    return Answer.PERHAPS if lack_parents else Answer.YES


def _order_counts(runs: list[str]) -> bool:
    """Of two rows on which the hypotheses disagree, does 9 come before 10, or 10 before 9?"""
    as_counted = [
        int(run) < int(after)
        for run, after in pairwise(runs)
        if (run < after) != (int(run) < int(after))
    ]
    ascends = share(list(pairwise(runs)), lambda pair: int(pair[0]) < int(pair[1])) >= NEARLY_ALL
    return ascends and share(as_counted, bool) > HALF


def _is_a_count(family: _Family, values: list[int]) -> bool:
    """In any order. But 1 to 99 is also what a full decimal scheme of two levels has."""
    highest = max(values)
    is_unbroken = len(set(values) - {0}) == highest
    if is_unbroken and not str(highest).startswith("9"):
        return True
    return _runs_past_ten(values) and (family.follows_a_point or highest < 20)


def _runs_past_ten(values: list[int]) -> bool:
    has_few_gaps = sum(value > 9 for value in values) >= NEARLY_ALL * (max(values) - 9)
    return 9 in values and 10 in values and has_few_gaps


def _vote_in_counting_order(family: _Family, values: list[int], lack_parents: bool) -> Answer:
    """A decimal scheme that is listed level by level has this order too: 1, 2, 11, 12, 21."""
    if (family.follows_a_point and 10 in values) or _runs_past_ten(values):
        return Answer.NO
    if lack_parents or family.is_listed_as_shelved:
        return Answer.NO
    shortest = min(map(len, family.runs))
    subdivided = {run[:shortest] for run in family.longer_runs}
    if 2 * len(subdivided) > len(values) - len(family.longer_runs):
        return Answer.YES
    return Answer.NO if 9 in values and 10 in values else Answer.PERHAPS
