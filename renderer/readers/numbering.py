"""The tree that the numbers of a plan give by themselves, and how sure that is.

Left to itself, a schedule puts each number under the longest one that it starts with. That is
wrong for numbers that count (1.10 is not under 1.1), and for letter codes (BD is not under B).
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise

from renderer.language.folding import folded
from renderer.readers.plan_data import TOP
from renderer.readers.thresholds import (
    MOST,
    NEARLY_ALL,
)
from renderer.schemes.generic import Scheme

_ROMAN = re.compile(r"(?=[IVXL])(XC|XL|L?X{0,3})(IX|IV|V?I{0,3})(?![^\W\d])")
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}
_LAST_DIGITS = re.compile(r"(.*?)(\d{1,9})")
_SPAN = re.compile(r"(\w[\w.]+) ?[-–] ?(\w[\w.]+)")
_PADDED_WITH_X = re.compile(r"(.*\d.*?)[-.]?[xX]{2,}")


class _Answer(Enum):
    YES = auto()
    NO = auto()
    PERHAPS = auto()


@dataclass
class Numbering:
    parents: dict[str, str]  # of every number
    by_default: dict[str, str]  # the parents that a schedule would give them unaided
    ranks: dict[str, int] = field(default_factory=dict)  # where their order is not that of text
    is_in_doubt: bool = False  # some might nest, and were left side by side


def numbering_of(captions: Mapping[str, str], scheme: Scheme, is_stated: bool = False) -> Numbering:
    """`captions` has each number, in the order of the rows. `is_stated` says that they nest."""
    numbers = list(captions)
    if scheme.is_positional:
        parents = _by_containment(numbers, scheme)
        return Numbering(parents, parents)
    by_default = _by_prefix(numbers, lambda parent, child: True)
    ranks = _roman_ranks(numbers)
    letters = _Answer.YES if is_stated or ranks else _do_letters_nest(captions, by_default)
    digits = _do_digits_nest(numbers)
    if is_stated and digits is _Answer.PERHAPS:
        digits = _Answer.YES
    letters_nest = letters is _Answer.YES and not ranks
    digits_nest = digits is _Answer.YES

    def may_nest(parent: str, child: str) -> bool:
        joint = parent[-1] + child[len(parent)]
        if joint.isalpha():
            return letters_nest
        return digits_nest or not joint.isdigit()

    parents = by_default if letters_nest and digits_nest else _by_prefix(numbers, may_nest)
    parents = parents | _by_padding(numbers, parents)
    parents |= _by_spans(numbers, parents)
    parents |= _by_sections(numbers, parents)
    return Numbering(parents, by_default, ranks, _Answer.PERHAPS in (letters, digits))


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


def _roman_ranks(numbers: Sequence[str]) -> dict[str, int]:
    """Where the numbers open with Roman numerals: a rank for each that is one alone."""
    lettered = [number for number in numbers if number[0].isalpha()]
    numerals = [match[0] for number in lettered if (match := _ROMAN.match(number))]
    if len(numerals) < NEARLY_ALL * len(lettered) or "II" not in numerals:
        return {}
    return {numeral: _roman_value(numeral) for numeral in numerals}


def _roman_value(numeral: str) -> int:
    values = [_ROMAN_VALUES[letter] for letter in numeral]
    return sum(-value if value < after else value for value, after in pairwise([*values, 0]))


def _do_letters_nest(captions: Mapping[str, str], parents: Mapping[str, str]) -> _Answer:
    """Is the whole scheme built so that AB stands under A?

    Codes that are the initials of their captions, as B is of Biography, are only reminders.
    """
    longer = [number for number in captions if len(number) > 1 and number[-2:].isalpha()]
    nested = [
        number
        for number in longer
        if parents[number] and number[len(parents[number]) - 1 :][:2].isalpha()
    ]
    if not nested:
        return _Answer.YES
    heads = {parents[number] for number in nested}
    initials = [head for head in heads if folded(captions[head][:1]) == folded(head[-1])]
    are_reminders = 2 * len(initials) > len(heads)
    has_families = len(nested) >= max(2 * len(heads), 4)
    # In `ROM A 1 da`, letters nest deep down, whatever the letters at the top do.
    is_built_so = len(nested) >= MOST * len({number for number in longer if number.isalpha()})
    if is_built_so and (has_families or not are_reminders):
        return _Answer.YES
    return _Answer.PERHAPS if is_built_so else _Answer.NO


def _do_digits_nest(numbers: Sequence[str]) -> _Answer:
    """A decimal scheme puts 10 under 1. Numbers that count go on from 9 to 10."""
    endings: dict[str, list[str]] = defaultdict(list)  # by what comes before them, in row order
    for number in numbers:
        if match := _LAST_DIGITS.fullmatch(number):
            endings[match[1]].append(match[2])
    votes = Counter(
        _do_endings_nest(stem, digits)
        for stem, digits in endings.items()
        if "1" in digits and any(len(ending) > 1 for ending in digits)
    )
    if votes[_Answer.YES] > votes[_Answer.NO] + votes[_Answer.PERHAPS] or not votes:
        return _Answer.YES
    return _Answer.NO if votes[_Answer.NO] else _Answer.PERHAPS


def _do_endings_nest(stem: str, endings: list[str]) -> _Answer:
    """For the numbers that differ only in their last digits, such as 1.1, 1.2 and 1.10."""
    if any(len(ending) > 1 and ending[0] == "0" for ending in endings):
        return _Answer.YES
    values = [int(ending) for ending in endings]
    has_few_gaps = sum(value > 9 for value in values) >= NEARLY_ALL * (max(values) - 9)
    passes_ten = 9 in values and 10 in values
    follows_a_point = stem.endswith((".", "-"))
    is_in_counting_order = values == sorted(values) and endings != sorted(endings)
    if not is_in_counting_order:  # a spreadsheet may have sorted a count as text
        is_a_count = passes_ten and has_few_gaps and (follows_a_point or max(values) < 20)
        return _Answer.NO if is_a_count else _Answer.YES
    if (follows_a_point and 10 in values) or (passes_ten and has_few_gaps):
        return _Answer.NO
    # A decimal scheme that is listed level by level subdivides most of its classes.
    subdivided = {ending[0] for ending in endings if len(ending) > 1}
    if 2 * len(subdivided) > sum(value < 10 for value in values):
        return _Answer.YES
    return _Answer.NO if passes_ten else _Answer.PERHAPS


def _by_padding(numbers: Sequence[str], parents: Mapping[str, str]) -> dict[str, str]:
    """In `05-XX`, `05Axx` and `05A10`, or in 1000, 1100 and 1110, the padding marks a parent."""
    stems = {match[1]: number for number in numbers if (match := _PADDED_WITH_X.fullmatch(number))}
    is_one_length = len({len(number) for number in numbers}) == 1
    if len(stems) < 2 and is_one_length and not _runs_through_tens(numbers):
        stems = {number.rstrip("0."): number for number in numbers if number.endswith("0")}
    if len(stems) < 2:
        return {}
    found = {}
    for number in numbers:
        shorter = (stems.get(number[:length]) for length in range(len(number) - 1, 0, -1))
        parent = next((stem for stem in shorter if stem and stem != number), None)
        # 1000 has the stem 1, and must not fall under 1001 or 1010.
        if parent and not parents[number] and not _is_padded_further(number, parent):
            found[number] = parent
    return found if len(found) >= MOST * len(numbers) else {}


def _is_padded_further(number: str, other: str) -> bool:
    return len(number.rstrip("0xX.-")) <= len(other.rstrip("0xX.-"))


def _runs_through_tens(numbers: Sequence[str]) -> bool:
    """In a list that runs 19, 20, 21, a final zero is no padding."""
    steps = [before[-1] == "9" for before, number in pairwise(sorted(numbers)) if number[-1] == "0"]
    return 2 * sum(steps) >= len(steps)


def _by_spans(numbers: Sequence[str], parents: Mapping[str, str]) -> dict[str, str]:
    """`31-33` holds 311. But in a list where `10-20` follows 10, that is a subdivision of it."""
    places = {number: place for place, number in enumerate(numbers)}
    spans = []
    for number in numbers:
        ends = _SPAN.fullmatch(number)
        if not ends or len(ends[1]) != len(ends[2]) or ends[1] >= ends[2]:
            continue
        is_numeric = ends[1][-1].isdigit() and ends[2][-1].isdigit()
        is_a_subdivision = _PADDED_WITH_X.fullmatch(parents[number])  # 05-11, under 05-XX
        if (
            is_numeric
            and not is_a_subdivision
            and places.get(ends[1], len(numbers)) > places[number]
        ):
            spans.append((ends[1], ends[2], number))
    if not spans or 2 * len(spans) > len(numbers):
        return {}
    spans.sort(key=lambda span: span[1])
    spans.sort(key=lambda span: span[0], reverse=True)  # the narrowest first
    ends_of = {number: (low, high) for low, high, number in spans}
    found = {}
    for number in numbers:
        first, last = ends_of.get(number, (number, number))
        for low, high, span in spans:
            size = len(low)
            is_inside = len(first) >= size and low <= first[:size] and last[:size] <= high
            if is_inside and span != number and len(parents[number]) < size + (number in ends_of):
                found[number] = span
                break
        else:
            if number in ends_of and parents[number] == first:
                found[number] = TOP
    return found


def _by_sections(numbers: Sequence[str], parents: Mapping[str, str]) -> dict[str, str]:
    """Lettered rows such as `SECTION A`, among numbered ones, head the rows that follow them."""
    tops = [number for number in numbers if not parents[number]]
    sections = {number for number in tops if not any(map(str.isdigit, number))}
    if len(sections) < 2 or tops[0] not in sections or not sections.isdisjoint(parents.values()):
        return {}
    followed = [one for one, after in pairwise(tops) if one in sections and after[0].isdigit()]
    if len(followed) < NEARLY_ALL * len(sections):
        return {}
    found = {}
    section = TOP
    for number in tops:
        if number in sections:
            section = number
        else:
            found[number] = section
    return found
