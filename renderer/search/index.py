"""The search index: sorted terms, which the site cuts into files.

A term is a folded word, a stem followed by `~`, or `#`, a scheme's position and a number in the
form that all its spellings share. A word links to its stems, and a stem to its words.

Postings hold, for each run of classes, a space, its first position and a colon. Four digits
follow for each class: two for its offset in the run; 12 times where the word stands, plus how
many words stand there; and its depth, plus 18 if it is not in use. All are in base 36.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from renderer.schedule.directory import KEY, Directory, Row
from renderer.search.words import folded, last_characters, shared_length, stemmer, words

CAPTION, TERM, NOTE = range(3)
LONG = 11  # headings of so many words or more are not told apart
RUN_CLASSES = 1000
_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
_OFFSETS = [high + low for high in _DIGITS for low in _DIGITS]
_OFFSET_OF = {digits: offset for offset, digits in enumerate(_OFFSETS)}
_RUN = re.compile(r" (\w+):(\w+)")
_ENDINGS = 300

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


class Term(NamedTuple):
    key: str
    postings: str = ""
    links: str = ""
    written: str = ""  # a word with its accents, where it has any


class Posting(NamedTuple):
    place: int
    size: int
    is_invalid: bool
    depth: int


class Terms:
    """An index, wherever its rows are kept."""

    def __init__(self, directory: Directory) -> None:
        self._directory = directory
        self.languages: Sequence[str] = directory.get(" languages")
        self.endings: Sequence[tuple[str, str]] = directory.get(" endings")

    def starting(self, prefix: str, limit: int) -> list[Term]:
        return [Term(*row) for row in self._directory.starting(prefix, limit)]

    def words_of_length(self, length: int) -> list[str]:
        return str(self._directory.get(f" words {length}", "")).split()


class Run:
    """The postings of at most `RUN_CLASSES` classes in a row."""

    def __init__(self, start: int, lang: str) -> None:
        self._start, self._lang = start, lang
        self._offsets = iter(_OFFSETS)
        self._found: dict[str, list[str]] = defaultdict(list)

    def add(self, documents: Iterable[Document]) -> None:
        found = self._found
        for each, offset in zip(documents, self._offsets, strict=False):
            standing = _DIGITS[18 * each.is_invalid + min(each.depth, 17)]
            codes = _codes(each, offset, standing)
            if each.lang not in (self._lang, "und"):
                codes = {f"{word}\t{each.lang}": code for word, code in codes.items()}
            for word, code in codes.items():
                found[word].append(code)
            found[each.number].append(offset + "0" + standing)

    def postings(self) -> Postings:
        opening = f" {_base36(self._start)}:"
        return {key: (opening + "".join(codes)).encode() for key, codes in self._found.items()}


def _codes(document: Document, offset: str, standing: str) -> dict[str, str]:
    """Each word's posting, for the best place in which it stands."""
    in_note = offset + _DIGITS[12 * NOTE] + standing
    codes = dict.fromkeys(words(document.notes) + last_characters(document.notes), in_note)
    for term in sorted(document.terms, key=len, reverse=True):
        own = set(words(term))
        code = offset + _DIGITS[12 * TERM + min(len(own), LONG)] + standing
        for word in (*own, *last_characters(term)):
            codes[word] = code
    own = set(words(document.caption))
    code = offset + _DIGITS[12 * CAPTION + min(len(own), LONG)] + standing
    for word in (*own, *last_characters(document.caption)):
        # A word of a long caption may also be a whole index term.
        is_both = len(own) > 1 and codes.get(word, in_note) != in_note
        codes[word] = codes[word] + code if is_both else code
    return codes


def decoded(postings: str, among: Container[int] | None = None) -> Iterator[tuple[int, Posting]]:
    """Each class's position, or only those `among` some."""
    for start, codes in _RUN.findall(postings):
        first = int(start, 36)
        for at in range(0, len(codes), 4):
            position = first + _OFFSET_OF[codes[at : at + 2]]
            if among is None or position in among:
                yield position, _posting(codes[at + 2 : at + 4])


@cache
def _posting(code: str) -> Posting:
    (place, size), (invalid, depth) = divmod(int(code[0], 36), 12), divmod(int(code[1], 36), 18)
    return Posting(place, size, bool(invalid), depth)


class Gathered:
    """The postings of all the runs, in schedule order."""

    def __init__(self) -> None:
        self.postings: dict[str, bytearray] = defaultdict(bytearray)

    def add(self, run: Postings) -> None:
        postings = self.postings
        for key, codes in run.items():
            postings[key] += codes


class Index:
    def __init__(self, runs: Gathered, lang: str, forms: Sequence[str]) -> None:
        """`forms` are words whose endings any reader may type, whatever the records hold."""
        gathered = runs.postings
        self.languages: Sequence[str] = sorted(
            {lang, *(key.partition("\t")[2] or lang for key in gathered)}
        )
        stem = {each: stemmer(each) for each in self.languages}
        postings: dict[str, str] = defaultdict(str)
        links: dict[str, set[str]] = defaultdict(set)
        written: dict[str, str] = {}
        endings = Counter(
            dict.fromkeys((_ending(folded(f), stem[lang](f)) for f in forms), _ENDINGS)
        )
        self.terms: list[Term] = []
        for key in sorted(gathered):
            codes = gathered.pop(key).decode()
            if key[0] == "#":
                self.terms.append(Term(key, codes))
                continue
            word, _, own = key.partition("\t")
            term = folded(word)
            postings[term] += codes
            if word.isalpha():
                root = stem[own or lang](word)
                links[term].add(root)
                links[root + "~"].add(term)
                endings[_ending(term, root)] += 1
                written[term] = "" if word == term else word
        self.terms += [
            Term(
                key,
                postings.get(key, ""),
                " ".join(sorted(links.get(key, ()))),
                written.get(key, ""),
            )
            for key in {*postings, *links}
        ]
        self.terms.sort(key=KEY)
        common = (pair for pair, count in endings.most_common(_ENDINGS) if count > 1)
        self.endings: Sequence[tuple[str, str]] = sorted(
            common, key=lambda pair: (-len(pair[0]), pair)
        )
        self.by_length: dict[int, list[str]] = defaultdict(list)
        for word in sorted({key.removesuffix("~") for key in links}):  # words and stems
            self.by_length[len(word)].append(word)

    def rows(self) -> list[Row]:
        """What `Terms` reads."""
        lists = [(f" words {length}", " ".join(own)) for length, own in self.by_length.items()]
        return [
            (" endings", self.endings),
            (" languages", self.languages),
            *sorted(lists),
            *self.terms,
        ]


def _ending(word: str, stem: str) -> tuple[str, str]:
    """What Snowball takes off a word, and what it puts on."""
    same = len(stem) if word.startswith(stem) else shared_length(word, stem)
    return word[same:], stem[same:]


def _base36(number: int) -> str:
    return (_base36(number // 36) if number >= 36 else "") + _DIGITS[number % 36]
