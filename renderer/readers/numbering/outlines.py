"""Rows that head others without being the start of their numbers: spans, and lettered sections."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from renderer.readers.numbering.padding import is_padded_with_x
from renderer.readers.plan_data import TOP
from renderer.readers.thresholds import NEARLY_ALL

_SPAN = re.compile(r"(\w[\w.]+) ?[-–] ?(\w[\w.]+)")


def by_spans(numbers: Sequence[str], parents: Mapping[str, str]) -> dict[str, str]:
    """`31-33` holds 311. But in a list where `10-20` follows 10, that is a subdivision of it."""
    places = {number: place for place, number in enumerate(numbers)}
    spans = []
    for number in numbers:
        ends = _SPAN.fullmatch(number)
        if not ends or len(ends[1]) != len(ends[2]) or ends[1] >= ends[2]:
            continue
        is_numeric = ends[1][-1].isdigit() and ends[2][-1].isdigit()
        is_a_subdivision = is_padded_with_x(parents[number])  # 05-11, under 05-XX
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
    placed = {}
    for number in numbers:
        first, last = ends_of.get(number, (number, number))
        for low, high, span in spans:
            size = len(low)
            is_inside = len(first) >= size and low <= first[:size] and last[:size] <= high
            if is_inside and span != number and len(parents[number]) < size + (number in ends_of):
                placed[number] = span
                break
        else:
            if number in ends_of and parents[number] == first:
                placed[number] = TOP
    return placed


def by_sections(numbers: Sequence[str], parents: Mapping[str, str]) -> dict[str, str]:
    """Lettered rows such as `SECTION A`, among numbered ones, head the rows that follow them."""
    tops = [number for number in numbers if not parents[number]]
    sections = {number for number in tops if not any(map(str.isdigit, number))}
    if len(sections) < 2 or tops[0] not in sections or not sections.isdisjoint(parents.values()):
        return {}
    followed = [top for top, after in pairwise(tops) if top in sections and after[0].isdigit()]
    if len(followed) < NEARLY_ALL * len(sections):
        return {}
    placed = {}
    section = TOP
    for number in tops:
        if number in sections:
            section = number
        else:
            placed[number] = section
    return placed
