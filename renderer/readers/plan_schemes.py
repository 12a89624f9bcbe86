"""Which scheme a plan's numbers are of, and those numbers as that scheme writes them."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path

from renderer.language.translation import N_
from renderer.language.word_lists import any_word_of
from renderer.problems import Phrase, Place, Problem, problem
from renderer.readers.decision import Decision, in_doubt, sure
from renderer.readers.numbering import numbering_of
from renderer.readers.numbering.evidence import share_moved
from renderer.readers.thresholds import (
    HALF,
    MANY,
    MOST,
    NEARLY_ALL,
    share,
)
from renderer.schemes import scheme_for
from renderer.schemes.ddc import DDC
from renderer.schemes.generic import GENERIC, Scheme
from renderer.schemes.lcc import LCC, SUBCLASSES

Mender = Callable[[str, str], str]  # takes a number as its cell shows it, and without its format

OWN_CODES = sure(GENERIC, N_("they are neither Dewey’s nor LCC’s"))

_BY_SHAPE = N_("by their shape")
_LOST_ZEROS = N_("its short numbers may be broader classes, or Dewey’s without their zeros")
_FEW_HUNDREDS = 3
_THREE_DIGITS = re.compile(r"\d{3}(?:[.,][\d ]+)?(?:(?!\.)\D+\d{3}(?:[.,]\d+)?)?")  # or two
_UNLIKE_DEWEY = re.compile(r"\d{3}(?:\.\d+\.\d|[.\d]*(?:-\d\d?$|[(:=]))")  # 674.023.1, or 674-12
_SPOILT = re.compile(r"\d\d?(?:[.,]\d+)?")  # Excel has dropped the zeros of 004 or 028.5
_AFTER_LETTERS = re.compile(r"\D+\d{3}(?!\d).*")  # J 598, or C843
_DEWEY = r"\d{3}(?:[.,]\d+)?"
# A slash also shows where a number may be shortened: `641.5/944` is one number.
_SLASHED_SPAN = re.compile(
    rf"(\d{{3}}|{_DEWEY}(?= ?/ ?\d{{3}}[.,])|{_DEWEY}(?= / )) ?/ ?({_DEWEY})"
)
_LISTED = re.compile(rf"{_DEWEY}(?:(?:, | ?[;+&] ?| et | and ){_DEWEY})+")
_LCC_NUMBER = re.compile(r"([A-Z]{1,3}) ?([1-9]\d{0,3})(?![\da-z])(.*)")


def scheme_joined(
    numbers: Sequence[str], known: Mapping[str, Collection[str]]
) -> Decision[str] | None:
    """The scheme that already has more than half of these numbers."""
    shared = {code: sum(number in held for number in numbers) for code, held in known.items()}
    nearest = max(shared, key=lambda code: shared[code], default=None)
    if nearest and 2 * shared[nearest] > len(numbers):
        return sure(nearest, N_("its numbers are classes of that scheme"))
    return None


def scheme_by_shape(numbers: Sequence[str]) -> Decision[str]:
    bare = list(dict.fromkeys(number.strip("[]()<>") for number in numbers))
    if _is_dewey(bare):
        return _unless_a_tree_of_digits(bare)
    if _is_lcc(bare):
        return sure(LCC, _BY_SHAPE)
    return OWN_CODES


def mender(scheme: Scheme, locales: tuple[Path, ...]) -> Mender:
    span_word = any_word_of("sheets.spans", locales)
    span = re.compile(
        rf"(?:de |from )?(\S*\d\S*?)(?:\s*[-–—]\s*|\s+{span_word}\s+)(\S*\d\S*)", re.I
    )

    def mend(shown: str, unformatted: str) -> str:
        if not scheme.is_positional:
            return shown
        if scheme.code == DDC and (ends := _SLASHED_SPAN.fullmatch(shown)):
            return "-".join(map(scheme.mended, ends.groups()))
        if "--" not in shown and (ends := span.fullmatch(shown)):
            is_whole = len(ends[2]) >= len(ends[1].partition(".")[0])  # not so the 9 of `291-9`
            return f"{scheme.mended(ends[1])}-{scheme.mended(ends[2]) if is_whole else ends[2]}"
        # No Dewey number ends in a decimal zero: 780.10 is 780.1 in a column of two decimals.
        return scheme.mended(unformatted or shown)

    return mend


def numbers_listed(written: str, scheme: Scheme) -> list[str]:
    """`750, 760` gives one caption to two classes. `750,76` is one number."""
    ends = _SLASHED_SPAN.fullmatch(written)
    is_no_span = ends and ends[1] > ends[2]  # 740/730
    is_list = scheme.code == DDC and (is_no_span or _LISTED.fullmatch(written))
    return re.findall(_DEWEY, written) if is_list else [written]


def explain_scheme(scheme: Decision[str], place: Place) -> Problem:
    if name := scheme_for(scheme.value).name:
        return problem("scheme-read", place, scheme=Phrase(name))
    decision = Phrase(N_("The numbers follow the generic rules"))
    return problem("sheet-read", place, decision=decision, reason=Phrase(scheme.reason))


def _is_dewey(numbers: Sequence[str]) -> bool:
    """Letter codes such as BD or J 598 stand beside Dewey's numbers, and count for nothing."""
    counted = [
        number
        for number in numbers
        if any(map(str.isdigit, number)) and not _AFTER_LETTERS.fullmatch(number)
    ]
    whole = [number for number in counted if _THREE_DIGITS.fullmatch(number)]
    spoilt = {number for number in counted if _SPOILT.fullmatch(number)}
    prefixed = sum(bool(_AFTER_LETTERS.fullmatch(number)) for number in numbers)
    if not whole or len(whole) + len(spoilt) < MOST * len(counted):
        return False
    hundreds = sum(number[1:] == "00" for number in whole)
    if 2 * len(whole) < len(counted) and hundreds < _FEW_HUNDREDS:
        return False
    if prefixed > 4 * len(whole):
        return False
    unlike = sum(bool(_UNLIKE_DEWEY.match(number)) for number in counted)
    if unlike > max(1, len(counted) // 20) and not _has_hundreds(whole):  # as in UDC
        return False
    # Where 0 stands beside 000, the short numbers are not spoilt but broader.
    return {scheme_for(DDC).mended(number) for number in spoilt}.isdisjoint(whole)


def _has_hundreds(whole: Sequence[str]) -> bool:
    """Dewey fills its main classes with zeros, as in 600."""
    hundreds = {number[0] + "00" for number in whole if number[0] != "0"}
    return share(hundreds, set(whole).__contains__) >= HALF


def _unless_a_tree_of_digits(numbers: Sequence[str]) -> Decision[str]:
    """Is 64 the class over 641, or Dewey's 064 without its zero?

    6, 64, 641, 65      as shelved, a tree of digits
    6, 64, 600, 641     Dewey: no one lists 600 there, unless level by level
    """
    short = set(filter(_SPOILT.fullmatch, numbers))
    whole = list(filter(_THREE_DIGITS.fullmatch, numbers))
    if share(whole, lambda number: number[:1] in short or number[:2] in short) <= MOST:
        return sure(DDC, _BY_SHAPE)
    has_kept_zeros = any(re.match(r"0\d", number) for number in numbers)
    if has_kept_zeros or not _has_hundreds(whole) or _is_a_count(numbers):
        return OWN_CODES
    if "0" in short:  # a tree of digits would have 01 or 02 under it
        return sure(DDC, _BY_SHAPE)
    by_digits = numbering_of(dict.fromkeys(numbers, ""), scheme_for(GENERIC)).by_default
    is_whole_tree = share(whole, lambda number: number[:2] in short) == 1
    if share_moved(numbers, by_digits) < MANY:
        return OWN_CODES if is_whole_tree else in_doubt(GENERIC, _LOST_ZEROS, DDC)
    if is_whole_tree or not max(whole).startswith("9"):
        return in_doubt(DDC, _LOST_ZEROS, GENERIC)
    return sure(DDC, _BY_SHAPE)


def _is_a_count(numbers: Sequence[str]) -> bool:
    """From 1 with no gap, to anywhere short of Dewey's 999."""
    return len(numbers) < 990 and set(numbers) == set(map(str, range(1, len(numbers) + 1)))


def _is_lcc(numbers: Sequence[str]) -> bool:
    """Only where they can be nothing else. A010 is not, nor is a list of A, A1 and A11."""
    counted = [number for number in numbers if any(map(str.isdigit, number))]
    matches = [match for number in counted if (match := _LCC_NUMBER.fullmatch(number))]
    real = [match for match in matches if match[1] in SUBCLASSES or match[1].startswith("K")]
    if not real or len(real) < NEARLY_ALL * len(counted) or 2 * len(real) < len(numbers):
        return False
    known = set(numbers)
    extend_another = [match for match in real if len(match[2]) > 1 and match[0][:-1] in known]
    is_telling = any(
        len(match[1]) > 1 or len(match[2]) > 3 or re.match(r"-|.*\.[A-Z]", match[3])
        for match in real
    )
    return is_telling and 2 * len(extend_another) < len(real)
