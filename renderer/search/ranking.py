"""From a query to classes, best first. `templates/site/finding.js` takes the same steps."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Sequence, Set
from functools import lru_cache
from typing import NamedTuple

from renderer.language.folding import folded
from renderer.search.call_numbers import QueryLook, look_of
from renderer.search.index import SearchIndex
from renderer.search.matching import (
    AS_TYPED,
    BY_PLURAL,
    BY_PREFIX,
    BY_STEM,
    BY_SYNONYM,
    MOST_TERMS,
    SHORTEST,
    TermMatch,
    matching,
    matching_but_for_a_slip,
)
from renderer.search.postings import (
    CAPTION,
    INDEX_TERM,
    LONG_HEADING,
    NOTE,
    TITLE,
    Posting,
    count_postings,
    read_postings,
)
from renderer.search.words import words

_MOST_WORDS = 8  # the longest are kept
# A class whose caption or index term is the whole query comes first, in this order.
_EXACT_MATCHES = (
    (AS_TYPED, CAPTION),
    (AS_TYPED, INDEX_TERM),
    (BY_PLURAL, CAPTION),
    (BY_PLURAL, INDEX_TERM),
)
# For a partial match. Whole numbers, so that a browser's sums are the same.
_WEIGHT_OF_RAREST = 14  # a word loses one each time that its classes double
_WORTH_OF_PLACE = {CAPTION: 4, INDEX_TERM: 3, NOTE: 1}
_WORTH_OF_LIKENESS = {AS_TYPED: 4, BY_PLURAL: 4, BY_STEM: 3, BY_SYNONYM: 3}
_HEAD_START = 2  # of a class that has every word
_MOST_CANDIDATES = 5000  # commoner words only add to the classes that rarer ones have found


class Fillers(NamedTuple):
    """The words of a query that say little."""

    small: Set[str]  # they do not count
    of_titles: Set[str]  # folded; in a partial match they count for little


class Hit(NamedTuple):
    position: int
    words: tuple[str, ...]  # those of the class that matched
    is_slip: bool
    lang: str
    is_partial: bool = False
    is_in_titles: bool = False


class _Occurrence(NamedTuple):
    likeness: int
    posting: Posting
    word: str


class _Standing(NamedTuple):
    order: tuple[int, ...]  # the lowest is the best
    words: tuple[str, ...]
    # Every word is in a heading, and not as a synonym. For a partial match, one is in a heading.
    is_in_headings: bool = False
    is_partial: bool = False


_OccurrencesByPosition = dict[int, list[_Occurrence]]
_Ranking = list[tuple[int, _Standing]]


class _Try(NamedTuple):
    ranking: _Ranking
    lang: str
    is_slip: bool = False


def find_classes(
    query: str,
    numbers: Sequence[str],
    shelved_at: Sequence[int],
    languages: Sequence[str],
    index_for: Callable[[str], SearchIndex],
    fillers: Fillers,
    has_titles: bool = False,
) -> list[Hit]:
    """The first try that has any hit answers. The classes that need their titles follow.

    `numbers` are the query's terms as a number. `shelved_at` has the position of its class as a
    call number, if it has one.
    """
    all_words = words(query)
    telling = [word for word in all_words if word not in fillers.small] or all_words
    keys = sorted(dict.fromkeys(map(folded, telling)), key=len, reverse=True)
    look = look_of(query)
    surely_shelved = shelved_at if look is QueryLook.CALL_NUMBER else ()
    perhaps_shelved = shelved_at if look is QueryLook.EITHER else ()
    by_number = _by_number(index_for(languages[0]), numbers, surely_shelved)
    tries = _tries(keys, perhaps_shelved, languages, index_for, fillers)
    hits: dict[int, Hit] = {}
    for ranking, lang, is_slip in tries:
        hits = {position: Hit(position, (), is_slip, lang) for position in by_number}
        for position, standing in ranking:
            hit = Hit(position, standing.words, is_slip, lang, standing.is_partial)
            hits.setdefault(position, hit)
        if hits:
            break
    if has_titles:
        for position, standing in _with_titles(index_for(languages[0]), keys):
            hit = Hit(position, standing.words, False, languages[0], is_in_titles=True)
            hits.setdefault(position, hit)
    return list(hits.values())


def _tries(
    keys: list[str],
    perhaps_shelved: Sequence[int],
    languages: Sequence[str],
    index_for: Callable[[str], SearchIndex],
    fillers: Fillers,
) -> Iterator[_Try]:
    """Every word, in each language; then with a slip, in the reader's; then some of the words.

    That last try is in the language that knows the most of them. It starts with the class that
    the query would have as a call number.
    """
    for lang in languages:
        index = index_for(lang)
        ranking = _with_every_word(index, keys, forgives=False)
        if _are_scattered(keys, ranking):
            ranking = _among_partial_matches(ranking, _with_some_words(index, keys, fillers))
        yield _Try(ranking, lang)
    readers_lang = languages[0]
    forgiven = _with_every_word(index_for(readers_lang), keys, forgives=True)
    yield _Try(forgiven, readers_lang, is_slip=True)
    lang = readers_lang
    partial: _Ranking = []
    if _may_match_in_part(keys):
        lang = max(languages, key=lambda lang: _count_known(index_for(lang), keys))
        partial = _with_some_words(index_for(lang), keys, fillers)
    by_call_number = _Standing((), (), is_partial=bool(partial))
    yield _Try([(position, by_call_number) for position in perhaps_shelved] + partial, lang)


def _may_match_in_part(keys: list[str]) -> bool:
    return len(keys) > 1 and not all(key.isdigit() for key in keys)


def _are_scattered(keys: list[str], ranking: _Ranking) -> bool:
    """Some classes have every word, but each needs a note or a synonym for one."""
    is_in_headings = any(standing.is_in_headings for _position, standing in ranking)
    return bool(ranking) and not is_in_headings and _may_match_in_part(keys)


def _among_partial_matches(complete: _Ranking, partial: _Ranking) -> _Ranking:
    """For `nursing home`, “Nursing care facilities” joins the classes that need a note for both.

    Those have a head start. A partial match joins them only by a word of its headings.
    """
    scored = dict(partial)
    standings = {}
    for position, standing in complete:
        score = scored[position].order[0] if position in scored else 0
        standings[position] = standing._replace(order=(score * _HEAD_START,))
    for position, standing in partial:
        if standing.is_in_headings:
            standings.setdefault(position, standing)
    return sorted(standings.items(), key=lambda pair: pair[1].order[0])


def _count_known(index: SearchIndex, keys: list[str]) -> int:
    return sum(bool(_count_classes(_whole_matches(index, key))) for key in keys[:_MOST_WORDS])


def _count_classes(matches: list[TermMatch]) -> int:
    return sum(count_postings(match.term.postings) for match in matches)


def _whole_matches(index: SearchIndex, key: str) -> list[TermMatch]:
    return [match for match in matching(index, key) if match.likeness != BY_PREFIX]


def _by_number(index: SearchIndex, numbers: Sequence[str], shelved_at: Sequence[int]) -> list[int]:
    """The number itself, then its class as a call number, then the numbers that start with it."""
    whole: list[int] = []
    longer: list[int] = []
    for number in numbers:
        for term in index.starting(number, MOST_TERMS):
            positions = whole if term.key == number else longer
            positions += [position for position, _ in read_postings(term.postings)]
    return [*sorted(whole), *shelved_at, *sorted(longer)]


def _with_every_word(index: SearchIndex, keys: list[str], forgives: bool) -> _Ranking:
    size = min(len(keys), LONG_HEADING)
    by_position = _where_every_word_is(index, keys, forgives=forgives)
    standings = [(position, _standing(by_word, size)) for position, by_word in by_position]
    return sorted(standings, key=lambda pair: pair[1].order)


def _with_titles(index: SearchIndex, keys: list[str]) -> _Ranking:
    """The more of its titles have the words, the better a class fits."""
    standings = []
    for position, by_word in _where_every_word_is(index, keys, with_titles=True):
        bests = [min(occurrences, key=_weakness) for occurrences in by_word]
        counts = [
            _count_titles(occurrences)
            for occurrences, best in zip(by_word, bests, strict=True)
            if best.posting.place == TITLE
        ]
        is_by_prefix = any(best.likeness == BY_PREFIX for best in bests)
        order = (is_by_prefix, len(counts), -min(counts, default=0))
        standings.append((position, _Standing(order, tuple(best.word for best in bests))))
    return sorted(standings, key=lambda pair: pair[1].order)


def _count_titles(occurrences: Sequence[_Occurrence]) -> int:
    """Those with `owl` and those with `owls`. Those with `owlets` only if there are no others."""
    in_titles = [occurrence for occurrence in occurrences if occurrence.posting.place == TITLE]
    whole = [occurrence for occurrence in in_titles if occurrence.likeness != BY_PREFIX]
    return sum(occurrence.posting.size for occurrence in whole or in_titles)


def _where_every_word_is(
    index: SearchIndex, keys: list[str], forgives: bool = False, with_titles: bool = False
) -> Iterator[tuple[int, tuple[tuple[_Occurrence, ...], ...]]]:
    """The position of each class that has them all, and where each word occurs in it."""
    matches_by_word = {}
    for key in keys[:_MOST_WORDS]:
        matches = matching(index, key)
        if forgives and len(key) >= SHORTEST and not matches:
            matches = matching_but_for_a_slip(index, key)
        matches_by_word[key] = matches

    def frequency(key: str) -> int:
        return sum(len(match.term.postings) for match in matches_by_word[key])

    # The rarest word goes first, and each narrows what the next must look at.
    occurrences: dict[str, _OccurrencesByPosition] = {}
    remaining: _OccurrencesByPosition | None = None
    for key in sorted(matches_by_word, key=frequency):
        occurrences[key] = _occurrences(matches_by_word[key], remaining, with_titles)
        remaining = occurrences[key]
    for position in sorted(remaining or ()):
        yield position, tuple([tuple(occurrences[key][position]) for key in matches_by_word])


def _with_some_words(index: SearchIndex, keys: list[str], fillers: Fillers) -> _Ranking:
    """A rare word counts for more than a common one, and a caption for more than a note."""
    counted = []
    for key in keys[:_MOST_WORDS]:
        matches = _whole_matches(index, key)
        counted.append((_count_classes(matches), key, matches))

    scores: dict[int, int] = defaultdict(int)
    bests_at: dict[int, list[_Occurrence]] = defaultdict(list)
    for count, key, matches in sorted(counted, key=lambda word: word[0]):
        weight = 1 if key in fillers.of_titles else max(_WEIGHT_OF_RAREST - count.bit_length(), 1)
        is_too_common = bool(scores) and count > _MOST_CANDIDATES
        by_position = _occurrences(matches, among=scores if is_too_common else None)
        for position, occurrences in by_position.items():
            best = min(occurrences, key=_weakness)
            scores[position] += weight * _worth(best)
            bests_at[position].append(best)

    standings = []
    for position, bests in sorted(bests_at.items()):
        order = (-scores[position], *_closeness(bests))
        matched = tuple(best.word for best in bests)
        has_heading = any(best.posting.place < NOTE for best in bests)
        standings.append((position, _Standing(order, matched, has_heading, is_partial=True)))
    return sorted(standings, key=lambda pair: pair[1].order)


def _worth(occurrence: _Occurrence) -> int:
    """A word says more of a class whose caption has few others."""
    worth = _WORTH_OF_PLACE[occurrence.posting.place] * (3 * LONG_HEADING - _size(occurrence))
    return worth * _WORTH_OF_LIKENESS[occurrence.likeness]


def _occurrences(
    matches: list[TermMatch], among: Container[int] | None, with_titles: bool = False
) -> _OccurrencesByPosition:
    by_position: _OccurrencesByPosition = {}
    for likeness, term in matches:
        worst_place = TITLE if with_titles else NOTE
        if likeness == BY_SYNONYM:  # in a note, it would be a guess on top of a guess
            worst_place = INDEX_TERM
        for position, posting in read_postings(term.postings, among):
            if posting.place <= worst_place:
                occurrence = _Occurrence(likeness, posting, term.written or term.key)
                by_position.setdefault(position, []).append(occurrence)
    return by_position


@lru_cache(1 << 14)
def _standing(by_word: tuple[tuple[_Occurrence, ...], ...], query_size: int) -> _Standing:
    """From where each word occurs in a class. Many classes share that."""
    bests = [min(occurrences, key=_weakness) for occurrences in by_word]
    order = (
        _inexactness(by_word, query_size),
        any(best.likeness == BY_PREFIX for best in bests),
        max(best.posting.place for best in bests),
        sum(best.likeness == BY_SYNONYM for best in bests),
        any(best.likeness == BY_STEM for best in bests),
        *_closeness(bests),
    )
    is_in_headings = all(
        best.posting.place < NOTE and best.likeness != BY_SYNONYM for best in bests
    )
    return _Standing(order, tuple(best.word for best in bests), is_in_headings)


def _closeness(bests: Sequence[_Occurrence]) -> tuple[int, ...]:
    """The class with the fewest other words fits, where a group only lists it among others.

    A group's note lists what its classes hold, so there the narrower class comes first.
    """
    posting = bests[0].posting
    needs_note = any(best.posting.place == NOTE for best in bests)
    depth = -posting.depth if needs_note else posting.depth
    return posting.is_invalid, max(map(_size, bests)), depth


def _size(occurrence: _Occurrence) -> int:
    return occurrence.posting.size or LONG_HEADING  # a note has none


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
