"""The search index: sorted terms, which the site cuts into files.

A term's key is one of:

    ecoles    a folded word, with its postings, and links to its stems
    ecol~     a stem, with links to its words
    college=  a word, with links to those of its synonyms that the index has
    #0 598    a scheme's position, and a number in the form that all its spellings share
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from renderer.language.folding import folded
from renderer.schedule.directory import KEY, Directory, DirectoryRow
from renderer.search.postings import AllPostings
from renderer.search.synonyms import synonyms_among
from renderer.search.words import shared_length, stemmer

_MOST_ENDINGS = 300

Ending = tuple[str, str]  # what Snowball takes off a word, and what it puts on


class Term(NamedTuple):
    key: str
    postings: str = ""
    links: str = ""  # keys, between spaces
    written: str = ""  # a word with its accents, where it has any


class WordLists(NamedTuple):
    forms: Sequence[str]  # words whose endings any reader may type
    plurals: Sequence[Ending]
    synonyms: Sequence[str]  # groups of words


class SearchIndex:
    """An index to search in, wherever its rows are kept."""

    def __init__(self, directory: Directory, plurals: Sequence[tuple[str, str]]) -> None:
        self._directory = directory
        self.plurals = plurals  # the ending of a singular, and that of its plural
        self.endings: Sequence[Ending] = directory.get(" endings")

    def starting(self, prefix: str, limit: int) -> list[Term]:
        return [Term(*row) for row in self._directory.starting(prefix, limit)]

    def term(self, key: str) -> Term | None:
        return next((term for term in self.starting(key, limit=1) if term.key == key), None)

    def words_of_length(self, length: int) -> list[str]:
        return str(self._directory.get(f" words {length}", "")).split()


class BuiltIndex(NamedTuple):
    """An index that has just been made, on its way to the cache or to a site's files."""

    terms: list[Term]
    endings: list[Ending]  # the usual ones, shortest first
    by_length: dict[int, list[str]]  # the words in the reader's language, for a slip

    def rows(self) -> list[DirectoryRow]:
        """What `SearchIndex` reads. The keys that open with a space sort before any term."""
        lists = [(f" words {length}", " ".join(words)) for length, words in self.by_length.items()]
        return [
            (" endings", self.endings),
            *sorted(lists),
            *self.terms,
        ]


def build_index(gathered: AllPostings, lang: str, lists: WordLists) -> BuiltIndex:
    """Empties `gathered`."""
    languages = sorted({lang, *(key.partition("\t")[2] or lang for key in gathered.by_word)})
    stemmers = {code: stemmer(code) for code in languages}
    endings: Counter[Ending] = Counter()
    for form in lists.forms:
        endings[_ending(folded(form), stemmers[lang](form))] = _MOST_ENDINGS  # high enough to stay

    terms = []
    postings: dict[str, str] = defaultdict(str)
    links: dict[str, set[str]] = defaultdict(set)
    written: dict[str, str] = {}
    of_language: set[str] = set()  # the words that are in `lang`
    for gathered_key in sorted(gathered.by_word):
        codes = gathered.by_word.pop(gathered_key).decode()
        if gathered_key.startswith("#"):
            terms.append(Term(gathered_key, codes))
            continue
        word, _, word_lang = gathered_key.partition("\t")
        key = folded(word)
        postings[key] += codes
        if word.isalpha():
            stem = stemmers[word_lang or lang](word)
            links[key].add(stem)
            links[stem + "~"].add(key)
            endings[_ending(key, stem)] += 1
            written[key] = "" if word == key else word
            if not word_lang:
                of_language.add(key)

    for key, synonyms in synonyms_among(of_language, lists.synonyms, lists.plurals).items():
        links[key + "="] = synonyms
    for key in {*postings, *links}:
        linked = " ".join(sorted(links.get(key, ())))
        terms.append(Term(key, postings.get(key, ""), linked, written.get(key, "")))
    terms.sort(key=KEY)
    return BuiltIndex(terms, _usual_endings(endings), _by_length(of_language))


def _ending(word: str, stem: str) -> Ending:
    """`butterflies` and `butterfli` give `es` and nothing; `butterfly` gives `y` and `i`."""
    shared = len(stem) if word.startswith(stem) else shared_length(word, stem)
    return word[shared:], stem[shared:]


def _usual_endings(counts: Counter[Ending]) -> list[Ending]:
    usual = [ending for ending, count in counts.most_common(_MOST_ENDINGS) if count > 1]
    return sorted(usual, key=lambda ending: (len(ending[0]), ending))


def _by_length(keys: Iterable[str]) -> dict[int, list[str]]:
    by_length: dict[int, list[str]] = defaultdict(list)
    for word in sorted(keys):
        by_length[len(word)].append(word)
    return by_length
