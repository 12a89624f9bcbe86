"""The terms of an index that a typed word matches. A `key` is a folded word.

`templates/site/matching.js` does the same.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from renderer.search.index import Ending, SearchIndex, Term
from renderer.search.words import is_one_slip, is_unspaced, with_endings_swapped

# How a term matches, from the best way to the worst.
AS_TYPED = 0
BY_PLURAL = 1  # or by singular
BY_STEM = 2
BY_SYNONYM = 3
BY_PREFIX = 4

MOST_TERMS = 300  # that start with a prefix
SHORTEST = 3  # prefix, stem, or word that may hold a slip


class TermMatch(NamedTuple):
    likeness: int
    term: Term


def matching(index: SearchIndex, key: str) -> list[TermMatch]:
    """The word itself, its plural, its family, its synonyms, and the words that start with it."""
    matches = _word_and_family(index, key)
    other_forms = _singulars_and_plurals(index, key)
    forms = _terms(index, other_forms)
    if not matches:
        stems = [stem for term in forms for stem in term.links.split()]
        matches = _family(index, stems or _guessed_stems(index, key))
    matches += [TermMatch(BY_PLURAL, term) for term in forms]
    synonyms = _synonyms(index, [key, *other_forms], besides=matches)
    if len(key) >= SHORTEST or is_unspaced(key):
        for term in index.starting(key, MOST_TERMS):
            if term.postings and term.key != key:
                matches.append(TermMatch(BY_PREFIX, term))
    best_last = sorted(matches, key=lambda match: match.likeness, reverse=True)
    best_by_key = {match.term.key: match for match in best_last}
    # A synonym counts only in headings, so `photo` also keeps `photography` as a longer word.
    return [*best_by_key.values(), *synonyms]


def matching_but_for_a_slip(index: SearchIndex, key: str) -> list[TermMatch]:
    """The words that are one slip from a word, or else whose singular or plural is.

    `buterflies` finds `butterfly`, since it is one slip from `butterflies`. `waitress` does not
    find `maîtres`, though it would without its last letter.
    """
    for typed_ending, known_ending in [("", ""), *_both_ways(index.plurals)]:
        if not key.endswith(typed_ending):
            continue
        form = key.removesuffix(typed_ending) + known_ending
        near = []
        for length in (len(form) - 1, len(form), len(form) + 1):
            near += [known for known in index.words_of_length(length) if is_one_slip(form, known)]
        near = [known for known in near if _may_swap(known, known_ending, typed_ending)]
        if near:
            return [match for known in near for match in _word_and_family(index, known)]
    return []


def _may_swap(word: str, ending: str, replacement: str) -> bool:
    """A word that is plural already takes no second `s`."""
    if replacement and not ending:
        return not word.endswith(replacement)
    return word.endswith(ending)


def _both_ways(plurals: Sequence[Ending]) -> list[Ending]:
    return [*plurals, *((plural, singular) for singular, plural in plurals)]


def _word_and_family(index: SearchIndex, key: str) -> list[TermMatch]:
    term = index.term(key)
    if term is None:
        return []
    family = _family(index, term.links.split())
    return [TermMatch(AS_TYPED, term), *(match for match in family if match.term.key != key)]


def _family(index: SearchIndex, stems: Iterable[str]) -> list[TermMatch]:
    """The words that have these stems."""
    keys = _linked(index, [stem + "~" for stem in stems])
    return [TermMatch(BY_STEM, term) for term in _terms(index, keys)]


def _synonyms(index: SearchIndex, forms: list[str], besides: list[TermMatch]) -> list[TermMatch]:
    keys = set(_linked(index, [form + "=" for form in forms]))
    keys -= {match.term.key for match in besides}
    return [TermMatch(BY_SYNONYM, term) for term in _terms(index, sorted(keys))]


def _linked(index: SearchIndex, keys: Iterable[str]) -> list[str]:
    return [link for term in _terms(index, keys) for link in term.links.split()]


def _terms(index: SearchIndex, keys: Iterable[str]) -> list[Term]:
    """Those that the index has."""
    return [term for key in keys if (term := index.term(key))]


def _singulars_and_plurals(index: SearchIndex, key: str) -> list[str]:
    """What may be its plural, or its singular."""
    forms = with_endings_swapped(key, _both_ways(index.plurals))
    return [form for form in forms if min(len(form), len(key)) >= SHORTEST]


def _guessed_stems(index: SearchIndex, key: str) -> list[str]:
    """For a word that the index lacks. A browser has no stemmer, so both go by the endings."""
    stems = with_endings_swapped(key, index.endings)
    for stem in [key, *stems]:
        if len(stem) >= SHORTEST and index.term(stem + "~"):
            return [stem]
    return []
