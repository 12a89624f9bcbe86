"""From a query to classes, best first. `templates/site/finding.js` takes the same steps."""

from collections.abc import Callable, Container, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from renderer.search.index import LONG, NOTE, Posting, Term, Terms, decoded
from renderer.search.words import folded, is_one_slip, is_unspaced, stemmer, words

AS_TYPED, BY_STEM, BY_PREFIX = range(3)
_MOST_WORDS = 8  # the longest are kept
_MOST_TERMS = 300  # that start with a prefix
_SHORTEST = 3  # prefix, stem, or word that may hold a slip


class Hit(NamedTuple):
    position: int
    words: tuple[str, ...] = ()  # those of the class that matched
    is_slip: bool = False
    lang: str = ""


class _Occurrence(NamedTuple):
    likeness: int
    posting: Posting
    word: str


class _Rank(NamedTuple):
    order: tuple[int, ...]
    words: tuple[str, ...]


def find(
    query: str, numbers: Sequence[str], languages: Sequence[str], index: Callable[[str], Terms]
) -> list[Hit]:
    """`numbers` are the query's terms as a number. The first language that has any answers."""
    typed = sorted({folded(word): word for word in words(query)}.values(), key=len, reverse=True)
    by_number = _numbered(index(languages[0]), numbers)
    for forgives in (False, True):
        for lang in languages:
            found = dict.fromkeys(by_number, ()) | {
                position: matched
                for position, matched in _worded(index(lang), typed, forgives)
                if position not in by_number
            }
            if found:
                return [Hit(position, own, forgives, lang) for position, own in found.items()]
    return []


def _numbered(terms: Terms, numbers: Sequence[str]) -> dict[int, None]:
    """The number itself, then those that start with it."""
    found = [
        (term.key != number, position)
        for number in numbers
        for term in terms.starting(number, _MOST_TERMS)
        for position, _ in decoded(term.postings)
    ]
    return dict.fromkeys(position for _, position in sorted(found))


def _worded(terms: Terms, typed: list[str], forgives: bool) -> list[tuple[int, tuple[str, ...]]]:
    matches = []
    for word in typed[:_MOST_WORDS]:
        matching = _matching(terms, word)
        if forgives and len(word) >= _SHORTEST and (not matching or len(typed) == 1):
            matching = _near(terms, folded(word))
        matches.append(matching)
    lists: dict[int, dict[int, list[_Occurrence]]] = {}
    among = None  # the rarest word goes first, and each narrows what the next must look at
    for at in sorted(
        range(len(matches)), key=lambda at: sum(len(t.postings) for _, t in matches[at])
    ):
        among = lists[at] = _occurrences(matches[at], among)
    in_order, size = [lists[at] for at in range(len(matches))], min(len(typed), LONG)
    ranks = {
        at: _rank(tuple([tuple(each[at]) for each in in_order]), size) for at in sorted(among or ())
    }
    return [(at, ranks[at].words) for at in sorted(ranks, key=lambda at: ranks[at].order)]


@lru_cache(1 << 14)
def _rank(own: tuple[tuple[_Occurrence, ...], ...], size: int) -> _Rank:
    """From where each word occurs in a class. Many classes share that."""
    best = [min(each, key=lambda o: (o.likeness == BY_PREFIX, o.posting.place, o)) for each in own]
    order = (
        _exactness(own, size),
        any(each.likeness == BY_PREFIX for each in best),
        max(each.posting.place for each in best),
        *best[0].posting[2:],
    )
    return _Rank(order, tuple(each.word for each in best))


def _exactness(own: Sequence[Sequence[_Occurrence]], size: int) -> int:
    """Lowest where a heading is the query as typed, then by its stems."""
    for likeness in (AS_TYPED, BY_STEM):
        for place in range(NOTE):
            if all(
                any(o.likeness <= likeness and o.posting[:2] == (place, size) for o in each)
                for each in own
            ):
                return NOTE * likeness + place
    return NOTE * BY_PREFIX


def _matching(terms: Terms, word: str) -> list[tuple[int, Term]]:
    key = folded(word)
    found = _kin(terms, key) or [(BY_STEM, each) for each in _family(terms, _stems(terms, word))]
    is_long = len(key) >= _SHORTEST or is_unspaced(key)
    longer = terms.starting(key, _MOST_TERMS) if is_long else ()
    return found + [(BY_PREFIX, each) for each in longer if each.postings and each.key != key]


def _kin(terms: Terms, key: str) -> list[tuple[int, Term]]:
    """A word of the index, and those with its stem."""
    if (own := _term(terms, key)) is None:
        return []
    others = (each for each in _family(terms, own.links.split()) if each.key != key)
    return [(AS_TYPED, own), *((BY_STEM, each) for each in others)]


def _stems(terms: Terms, word: str) -> list[str]:
    """For a word that the index lacks. A browser has no stemmer, and goes by the endings alone."""
    key = folded(word)
    guessed = (key.removesuffix(old) + new for old, new in terms.endings if key.endswith(old))
    stems = (*(stemmer(lang)(word) for lang in terms.languages), *guessed)
    return [each for each in stems if len(each) >= _SHORTEST and _term(terms, each + "~")][:1]


def _family(terms: Terms, stems: Iterable[str]) -> list[Term]:
    roots = filter(None, (_term(terms, stem + "~") for stem in stems))
    return list(filter(None, (_term(terms, key) for root in roots for key in root.links.split())))


def _near(terms: Terms, key: str) -> list[tuple[int, Term]]:
    """The words and stems that are one slip from a word, or else from its singular or plural."""
    for form in dict.fromkeys((key, key.removesuffix("s"), key + "s")):
        lengths = range(len(form) - 1, len(form) + 2)
        near = [
            each for n in lengths for each in terms.words_of_length(n) if is_one_slip(form, each)
        ]
        found = [each for word in near for each in _kin(terms, word)]
        if found := found + [(BY_STEM, each) for each in _family(terms, near)]:
            return found
    return []


def _term(terms: Terms, key: str) -> Term | None:
    return next((each for each in terms.starting(key, 1) if each.key == key), None)


def _occurrences(
    matching: list[tuple[int, Term]], among: Container[int] | None
) -> dict[int, list[_Occurrence]]:
    found: dict[int, list[_Occurrence]] = {}
    for likeness, term in matching:
        for position, posting in decoded(term.postings, among):
            found.setdefault(position, []).append(
                _Occurrence(likeness, posting, term.written or term.key)
            )
    return found
