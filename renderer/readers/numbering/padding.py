"""Numbers of one length, in which zeros or an `xx` fill the levels that a class does not use."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from renderer.readers.thresholds import ALL_BUT_A_FEW, HALF, MOST, share

_PADDED_WITH_X = re.compile(r"(.*\d.*?)[-.]?(x{2,}|X{2,})")
_ENDS_WITH_X = re.compile(r"(.*\d.*?)[-.]?(x+|X+)")  # `14Xxx` is the branch X, and then padding
_CHECK_DIGIT = re.compile(r"(?<=\d{4})-\d$")
_GROUP_SIZES = (1, 2, 3)  # how many digits a level may take

Stems = dict[str, str]  # by number: what is left of it without its padding


def is_padded_with_x(number: str) -> bool:
    return bool(_PADDED_WITH_X.fullmatch(number))


def by_padding(captions: Mapping[str, str], parents: Mapping[str, str]) -> dict[str, str]:
    """The parents that padding gives, where it gives most numbers one: 1000, 1100, 1110."""
    numbers = list(captions)
    padded = by_padding_with_x(numbers) or _by_zeros(captions)
    placed = {number: parent for number, parent in padded.items() if not parents[number]}
    return placed if len(placed) >= MOST * len(numbers) else {}


def by_padding_with_x(numbers: Sequence[str]) -> dict[str, str]:
    if sum(map(is_padded_with_x, numbers)) < 2:
        return {}
    matches = {number: _ENDS_WITH_X.fullmatch(number) for number in numbers}
    return _nested({number: match[1] if match else number for number, match in matches.items()})


def _nested(stems: Stems) -> dict[str, str]:
    """Each number under the padded one whose stem is the longest start of its own."""
    heads = {stem: number for number, stem in stems.items() if stem != number}
    parents = {}
    for number, stem in stems.items():
        starts = (stem[:length] for length in range(len(stem) - 1, 0, -1))
        if parent := next((heads[start] for start in starts if start in heads), None):
            parents[number] = parent
    return parents if len(heads) > 1 else {}


def _by_zeros(captions: Mapping[str, str]) -> dict[str, str]:
    """A level may take one digit, two or three. The fewest that the list bears out is taken."""
    have_check_digits = all(map(_CHECK_DIGIT.search, captions))
    codes = {number: number[:-2] if have_check_digits else number for number in captions}
    if len(set(map(len, codes.values()))) != 1:
        return {}
    rivals = []
    for size in _GROUP_SIZES:
        stems = {number: _without_zeros(code, size) for number, code in codes.items()}
        if not _runs_through_padding(list(stems.values()), size):
            parents = _nested(stems)
            rivals.append((_share_borne_out(parents, stems, size, captions), parents))
    best = max((borne_out for borne_out, _parents in rivals), default=0)
    return next((parents for borne_out, parents in rivals if borne_out >= ALL_BUT_A_FEW * best), {})


def _without_zeros(code: str, size: int) -> str:
    """In groups of three, `HOB010000` is `HOB010`."""
    while code.endswith("0" * size) and len(code) > size:
        code = code[:-size].removesuffix(".")
    return code


def _runs_through_padding(stems: list[str], size: int) -> bool:
    """In a list that runs 19, 20, 21, a final zero is no padding."""
    full = max(map(len, stems))
    ordered = sorted(stems, key=lambda stem: stem.ljust(full, "0"))
    follow_nines = [
        len(before) == full and before.endswith("9" * size)
        for before, stem in pairwise(ordered)
        if len(stem) < full
    ]
    return 2 * sum(follow_nines) >= len(follow_nines)


def _share_borne_out(
    parents: Mapping[str, str], stems: Stems, size: int, captions: Mapping[str, str]
) -> float:
    """Of the links. One that skips a level of zeros is not, nor one that the captions deny.

    HOB000000  Hobbies
    HOB001000  Hobbies / Kites       by single digits, it would skip two levels
    HOB010000  Hobbies / Puzzles
    HOB011000  Hobbies / Knitting    its caption does not put it under Puzzles
    """
    have_paths = share(list(parents), lambda number: " / " in captions[number]) > HALF

    def is_borne_out(number: str) -> bool:
        parent = parents[number]
        added = stems[number].removeprefix(stems[parent]).lstrip(".")
        if len(added) > size and added.startswith("0" * size):
            return False
        is_main_class = parent not in parents
        return not have_paths or is_main_class or _is_on_path(captions[parent], captions[number])

    return share(list(parents), is_borne_out)


def _is_on_path(upper: str, lower: str) -> bool:
    """The last step of `Hobbies / Stamps / General` may only say that it heads the others."""
    steps = upper.split(" / ")
    return lower.startswith(" / ".join(steps[: max(len(steps) - 1, 2)]))
