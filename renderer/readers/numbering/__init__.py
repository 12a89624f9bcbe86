"""The tree that the numbers of a plan give by themselves, and how sure that is.

Left to itself, a schedule puts each number under the longest one that it starts with. That is only
one hypothesis. Numbers may also count (1.10 is not under 1.1), be letter codes (BD is not under B),
or be padded (1100 is under 1000). The plan's own rows choose between these.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from renderer.readers.numbering.digits import DigitRuns
from renderer.readers.numbering.evidence import Answer
from renderer.readers.numbering.letters import do_letters_nest, roman_ranks
from renderer.readers.numbering.outlines import by_sections, by_spans
from renderer.readers.numbering.padding import by_padding, by_padding_with_x
from renderer.readers.plan_data import TOP
from renderer.schemes.generic import Scheme

_PREFIXED = re.compile(r"([^\W\d]+ ?)(\d{3}(?:\.\d+)?)")


@dataclass
class Numbering:
    parents: dict[str, str]  # of every number
    by_default: dict[str, str]  # the parents that a schedule would give them unaided
    ranks: dict[str, int] = field(default_factory=dict)  # where their order is not that of text
    is_in_doubt: bool = False  # some might nest, and were left side by side


def numbering_of(
    captions: Mapping[str, str], scheme: Scheme, stated: str | None = None
) -> Numbering:
    """`captions` has each number, in the order of the rows. `stated` is the setting `tree`."""
    numbers = list(captions)
    if scheme.is_positional:
        parents = _by_containment(numbers, scheme)
        # A list of Dewey's sections may head them with 6xx and 64x.
        padded = by_padding_with_x([number for number in numbers if "." not in number])
        return Numbering(parents | padded | _within_prefixes(numbers, scheme), parents)
    by_default = _by_prefix(numbers, lambda parent, child: True)
    ranks = roman_ranks(numbers)
    letters = do_letters_nest(captions, by_default)
    runs = DigitRuns(numbers, by_default)
    if stated == "numbers":
        letters = Answer.YES
        runs.settle_doubts(Answer.YES)
    elif stated == "counting":
        letters = Answer.NO if letters is Answer.PERHAPS else letters
        runs.settle_doubts(Answer.NO)
    if ranks:
        letters = Answer.NO

    def may_nest(parent: str, child: str) -> bool:
        joint = parent[-1] + child[len(parent)]
        if joint.isalpha():
            return letters is Answer.YES
        return not joint.isdigit() or runs.nest_after(parent)

    parents = _by_prefix(numbers, may_nest)
    parents |= by_padding(captions, parents)
    parents |= by_spans(numbers, parents)
    parents |= by_sections(numbers, parents)
    return Numbering(parents, by_default, ranks, letters is Answer.PERHAPS or runs.are_in_doubt)


def _by_containment(numbers: Sequence[str], scheme: Scheme) -> dict[str, str]:
    """For Dewey and LCC. A library's own numbers are left to the schedule."""
    parents = dict.fromkeys(numbers, TOP)
    intervals = []
    for written in numbers:
        number = scheme.read(written)
        if not (scheme.is_own(number) or number.table):
            intervals.append((*scheme.bounds(number), written))
    intervals.sort(key=lambda interval: interval[1], reverse=True)
    intervals.sort(key=lambda interval: interval[0])
    around: list[tuple[str, str]] = []  # where each ends, and its number
    for _low, high, written in intervals:
        while around and around[-1][0] < high:
            around.pop()
        if around:
            parents[written] = around[-1][1]
        around.append((high, written))
    return parents


def _within_prefixes(numbers: Sequence[str], scheme: Scheme) -> dict[str, str]:
    """A collection's numbers nest as they would without their letters: J 598 is under J 590."""
    collections: dict[str, list[str]] = defaultdict(list)
    for number in numbers:
        if (match := _PREFIXED.fullmatch(number)) and scheme.is_own(scheme.read(number)):
            collections[match[1]].append(match[2])
    return {
        prefix + number: prefix + parent
        for prefix, bare in collections.items()
        for number, parent in _by_containment(bare, scheme).items()
        if parent
    }


def _by_prefix(numbers: Sequence[str], may_nest: Callable[[str, str], bool]) -> dict[str, str]:
    by_key = {number.upper(): number for number in numbers}
    parents = dict.fromkeys(numbers, TOP)
    for number in numbers:
        key = number.upper()
        for length in range(len(key) - 1, 0, -1):
            if key[:length] in by_key and may_nest(key[:length], key):
                parents[number] = by_key[key[:length]]
                break
    return parents
