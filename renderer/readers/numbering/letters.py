"""Whether letter codes nest, as AB does under A. Roman numerals count instead."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from renderer.language.folding import folded
from renderer.readers.numbering.evidence import Answer
from renderer.readers.thresholds import MOST, NEARLY_ALL

_ROMAN = re.compile(r"(?=[IVXL])(XC|XL|L?X{0,3})(IX|IV|V?I{0,3})(?![^\W\d])")
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}


def roman_ranks(numbers: Sequence[str]) -> dict[str, int]:
    """Where the numbers open with Roman numerals: a rank for each that is one alone."""
    lettered = [number for number in numbers if number[0].isalpha()]
    numerals = [match[0] for number in lettered if (match := _ROMAN.match(number))]
    if len(numerals) < NEARLY_ALL * len(lettered) or "II" not in numerals:
        return {}
    return {numeral: _roman_value(numeral) for numeral in numerals}


def _roman_value(numeral: str) -> int:
    values = [_ROMAN_VALUES[letter] for letter in numeral]
    return sum(-value if value < after else value for value, after in pairwise([*values, 0]))


def do_letters_nest(captions: Mapping[str, str], parents: Mapping[str, str]) -> Answer:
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
        return Answer.YES
    heads = {parents[number] for number in nested}
    initials = [head for head in heads if folded(captions[head][:1]) == folded(head[-1])]
    are_reminders = 2 * len(initials) > len(heads)
    has_families = len(nested) >= max(2 * len(heads), 4)
    # In `ROM A 1 da`, letters nest deep down, whatever the letters at the top do.
    is_built_so = len(nested) >= MOST * len({number for number in longer if number.isalpha()})
    if is_built_so and (has_families or not are_reminders):
        return Answer.YES
    return Answer.PERHAPS if is_built_so else Answer.NO
