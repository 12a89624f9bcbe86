"""Where each word occurs, as compact text. `templates/site/terms.js` reads the same.

Classes are indexed in runs. A word's postings hold, for each run, a space, the run's first
position and a colon. Four digits in base 36 follow for each class that has the word:

    1, 2   the class's offset in the run
    3      12 times where the word stands, plus how many words stand there, less the small ones
    4      the class's depth, plus 18 if it is not in use

So ` rs:0523` is the class at position 1000 + 5, at depth 3, with the word in a two-word caption.

A note has no size. So where the third digit gives it one, the word is in so many of the titles of
the class's books.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence, Set
from functools import cache
from typing import NamedTuple

from renderer.language.codes import UNDETERMINED
from renderer.search.words import last_characters, words

# Where a word stands, from the best place to the worst.
CAPTION = 0
INDEX_TERM = 1
NOTE = 2
TITLE = 3

LONG_HEADING = 11  # headings of so many words or more are not told apart
RUN_CLASSES = 1000

_SIZES = LONG_HEADING + 1
_DEPTHS = 18
_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
_OFFSETS = [high + low for high in _DIGITS for low in _DIGITS]
_OFFSET_OF = {digits: offset for offset, digits in enumerate(_OFFSETS)}
_RUN = re.compile(r" (\w+):(\w+)")
_BRACKETED = re.compile(r"\([^)]*")

# By a word as written, then a tab and its language if that is another.
Postings = dict[str, bytes]


class Document(NamedTuple):
    """What is searched of a class."""

    number: str  # as a term
    lang: str
    caption: str
    terms: Sequence[str]
    notes: str
    depth: int
    is_invalid: bool
    titles: Sequence[str] = ()


class Posting(NamedTuple):
    place: int
    size: int  # in words, of the caption or the index term; or how many titles have the word
    is_invalid: bool
    depth: int


class RunIndexer:
    """Gathers the postings of at most `RUN_CLASSES` classes in a row."""

    def __init__(self, start: int, lang: str, small_words: Set[str]) -> None:
        self._small_words = small_words
        self._start = start
        self._lang = lang
        self._count = 0
        self._codes: dict[str, list[str]] = defaultdict(list)

    def add(self, documents: Iterable[Document]) -> None:
        for document in documents:
            offset = _OFFSETS[self._count]
            self._count += 1
            standing = _standing_digit(document)
            codes = _codes_by_word(document, offset, standing, self._small_words)
            if document.lang not in (self._lang, UNDETERMINED):
                codes = {f"{word}\t{document.lang}": code for word, code in codes.items()}
            for word, code in codes.items():
                self._codes[word].append(code)
            self._codes[document.number].append(offset + "0" + standing)

    def postings(self) -> Postings:
        opening = f" {_base36(self._start)}:"
        return {key: (opening + "".join(codes)).encode() for key, codes in self._codes.items()}


class AllPostings:
    """The postings of all the runs, which are added in schedule order."""

    def __init__(self) -> None:
        self.by_word: dict[str, bytearray] = defaultdict(bytearray)

    def add(self, run: Postings) -> None:
        for key, codes in run.items():
            self.by_word[key] += codes


def read_postings(
    postings: str, among: Container[int] | None = None
) -> Iterator[tuple[int, Posting]]:
    """Each class's position and posting, or only those of the positions `among` some."""
    for start, codes in _RUN.findall(postings):
        first = int(start, 36)
        for index in range(0, len(codes), 4):
            position = first + _OFFSET_OF[codes[index : index + 2]]
            if among is None or position in among:
                yield position, _posting(codes[index + 2 : index + 4])


def count_postings(postings: str) -> int:
    """Less those of titles."""
    places = "".join([codes[2::4] for _start, codes in _RUN.findall(postings)])
    return len(places) - sum(map(places.count, _DIGITS[_SIZES * NOTE + 1 :]))


def _codes_by_word(
    document: Document, offset: str, standing: str, small_words: Set[str]
) -> dict[str, str]:
    """Each word's four digits, for the best place in which it stands."""
    in_note = offset + _place_digit(NOTE, 0) + standing
    codes = dict.fromkeys(words(document.notes) + last_characters(document.notes), in_note)

    for term in sorted(document.terms, key=len, reverse=True):  # so that the shortest wins
        term_words = set(words(term))
        size = len(term_words - small_words or term_words)
        in_term = offset + _place_digit(INDEX_TERM, size) + standing
        for word in (*term_words, *last_characters(term)):
            codes[word] = in_term

    for word, size in _sizes_by_word(document.caption, small_words).items():
        in_caption = offset + _place_digit(CAPTION, size) + standing
        # A word of a long caption may also be a whole index term, so both places are kept.
        if size > 1 and codes.get(word, in_note) != in_note:
            codes[word] += in_caption
        else:
            codes[word] = in_caption

    if document.titles:
        for word, count in _titles_by_word(document.titles).items():
            codes[word] = codes.get(word, "") + offset + _place_digit(NOTE, count) + standing
    return codes


def _sizes_by_word(caption: str, small_words: Set[str]) -> dict[str, int]:
    """To a word outside brackets, all that is inside them counts as one word.

    So in `Pilots (except harbour pilots)`, the size is 2 for `pilots`, and 3 for the others.
    """
    caption_words = set(words(caption))
    size = len(caption_words - small_words or caption_words)
    sizes = dict.fromkeys((*caption_words, *last_characters(caption)), size)
    if "(" in caption:
        without_brackets = _BRACKETED.sub(" ", caption)
        outside = caption_words.intersection(words(without_brackets))
        size_outside = min(len(outside - small_words) + 1, size)
        sizes |= dict.fromkeys(outside, size_outside)
    return sizes


def _titles_by_word(titles: Sequence[str]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for title in titles:
        counts.update({*words(title), *last_characters(title)})
    return counts


@cache
def _place_digit(place: int, size: int) -> str:
    return _DIGITS[_SIZES * place + min(size, LONG_HEADING)]


def _standing_digit(document: Document) -> str:
    depth = min(document.depth, _DEPTHS - 1)
    return _DIGITS[_DEPTHS + depth if document.is_invalid else depth]


@cache
def _posting(digits: str) -> Posting:
    place, size = divmod(int(digits[0], 36), _SIZES)
    if place == NOTE and size:
        place = TITLE
    is_invalid, depth = divmod(int(digits[1], 36), _DEPTHS)
    return Posting(place, size, bool(is_invalid), depth)


def _base36(number: int) -> str:
    higher, digit = divmod(number, 36)
    return _base36(higher) + _DIGITS[digit] if higher else _DIGITS[digit]
