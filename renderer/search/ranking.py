"""From a query to classes, best first. `templates/site/finding.js` takes the same steps."""

from collections.abc import Callable, Container, Sequence
from functools import lru_cache
from typing import NamedTuple

from renderer.language.folding import folded
from renderer.search.index import SearchIndex
from renderer.search.matching import (
    AS_TYPED,
    BY_PREFIX,
    BY_STEM,
    MOST_TERMS,
    SHORTEST,
    TermMatch,
    matching,
    matching_but_for_a_slip,
)
from renderer.search.postings import CAPTION, INDEX_TERM, LONG_HEADING, Posting, read_postings
from renderer.search.words import words

_MOST_WORDS = 8  # the longest are kept
# A class whose caption or index term is the whole query comes first, in this order.
_EXACT_MATCHES = (
    (AS_TYPED, CAPTION),
    (AS_TYPED, INDEX_TERM),
    (BY_STEM, CAPTION),
    (BY_STEM, INDEX_TERM),
)


class Hit(NamedTuple):
    position: int
    words: tuple[str, ...]  # those of the class that matched
    is_slip: bool
    lang: str


class _Occurrence(NamedTuple):
    likeness: int
    posting: Posting
    word: str


class _Standing(NamedTuple):
    order: tuple[int, ...]  # the lowest is the best
    words: tuple[str, ...]


_OccurrencesByPosition = dict[int, list[_Occurrence]]


def find_classes(
    query: str,
    numbers: Sequence[str],
    languages: Sequence[str],
    index_for: Callable[[str], SearchIndex],
) -> list[Hit]:
    """`numbers` are the query's terms as a number.

    The first language that has any hit answers. A slip is forgiven only if none has.
    """
    distinct = {folded(word): word for word in words(query)}
    typed = sorted(distinct.values(), key=len, reverse=True)
    by_number = _by_number(index_for(languages[0]), numbers)
    for forgives in (False, True):
        for lang in languages:
            matched: dict[int, tuple[str, ...]] = dict.fromkeys(by_number, ())
            for position, standing in _by_words(index_for(lang), typed, forgives):
                matched.setdefault(position, standing.words)
            if matched:
                return [Hit(position, matched[position], forgives, lang) for position in matched]
    return []


def _by_number(index: SearchIndex, numbers: Sequence[str]) -> list[int]:
    """The number itself, then those that start with it."""
    hits = []
    for number in numbers:
        for term in index.starting(number, MOST_TERMS):
            is_longer = term.key != number
            hits += [(is_longer, position) for position, _ in read_postings(term.postings)]
    return [position for _, position in sorted(hits)]


def _by_words(index: SearchIndex, typed: list[str], forgives: bool) -> list[tuple[int, _Standing]]:
    """The classes that have every word."""
    matches_by_word = {}
    for word in typed[:_MOST_WORDS]:
        matches = matching(index, word)
        if forgives and len(word) >= SHORTEST and (not matches or len(typed) == 1):
            matches = matching_but_for_a_slip(index, word)
        matches_by_word[word] = matches

    def frequency(word: str) -> int:
        return sum(len(match.term.postings) for match in matches_by_word[word])

    # The rarest word goes first, and each narrows what the next must look at.
    occurrences: dict[str, _OccurrencesByPosition] = {}
    remaining: _OccurrencesByPosition | None = None
    for word in sorted(matches_by_word, key=frequency):
        occurrences[word] = _occurrences(matches_by_word[word], among=remaining)
        remaining = occurrences[word]

    size = min(len(typed), LONG_HEADING)
    standings = []
    for position in sorted(remaining or ()):
        by_word = tuple([tuple(occurrences[word][position]) for word in matches_by_word])
        standings.append((position, _standing(by_word, size)))
    return sorted(standings, key=lambda pair: pair[1].order)


def _occurrences(matches: list[TermMatch], among: Container[int] | None) -> _OccurrencesByPosition:
    by_position: _OccurrencesByPosition = {}
    for likeness, term in matches:
        for position, posting in read_postings(term.postings, among):
            occurrence = _Occurrence(likeness, posting, term.written or term.key)
            by_position.setdefault(position, []).append(occurrence)
    return by_position


@lru_cache(1 << 14)
def _standing(by_word: tuple[tuple[_Occurrence, ...], ...], query_size: int) -> _Standing:
    """From where each word occurs in a class. Many classes share that."""
    best = [min(occurrences, key=_weakness) for occurrences in by_word]
    order = (
        _inexactness(by_word, query_size),
        any(occurrence.likeness == BY_PREFIX for occurrence in best),
        max(occurrence.posting.place for occurrence in best),
        best[0].posting.is_invalid,
        best[0].posting.depth,
    )
    return _Standing(order, tuple(occurrence.word for occurrence in best))


def _weakness(occurrence: _Occurrence) -> tuple[bool, int, _Occurrence]:
    return occurrence.likeness == BY_PREFIX, occurrence.posting.place, occurrence


def _inexactness(by_word: Sequence[Sequence[_Occurrence]], query_size: int) -> int:
    """The first of `_EXACT_MATCHES` that holds; or one past the last."""
    for rank, (likeness, place) in enumerate(_EXACT_MATCHES):
        if all(_stands_in(occurrences, likeness, place, query_size) for occurrences in by_word):
            return rank
    return len(_EXACT_MATCHES)


def _stands_in(occurrences: Sequence[_Occurrence], likeness: int, place: int, size: int) -> bool:
    """Does a word stand in a heading of this kind and size, and match at least so well?"""
    return any(
        occurrence.likeness <= likeness
        and occurrence.posting.place == place
        and occurrence.posting.size == size
        for occurrence in occurrences
    )
