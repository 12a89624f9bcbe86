"""What a reader's search looks through: their entries, and nothing else."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial

from renderer.display.entries.entries import Entries
from renderer.display.entries.held import HeldCopies
from renderer.display.entry import Entry
from renderer.display.reader import Reader
from renderer.holdings.stock import stock_key
from renderer.language.folding import folded
from renderer.language.word_lists import in_any_language, word_list
from renderer.schedule.directory import DirectoryRow
from renderer.schemes import scheme_for
from renderer.schemes.notation import TIDY
from renderer.search.index import BuiltIndex, SearchIndex, WordLists, build_index
from renderer.search.postings import RUN_CLASSES, AllPostings, Document, Postings, RunIndexer
from renderer.search.ranking import Fillers
from renderer.system.parallel import affordable, collector_paused, ordered_map


def documents(reader: Reader, entries: Iterable[Entry]) -> Iterator[Document]:
    codes = reader.schedule.schemes
    held = HeldCopies(reader)
    for entry in entries:
        yield Document(
            _number_term(codes, entry.scheme, TIDY(entry.number)),
            entry.lang,
            entry.caption,
            [*(term.sentence for term in entry.terms), *entry.search_terms],
            " ".join([note.text for note in entry.notes]),
            entry.depth,
            entry.is_invalid,
            held.titles(reader.schedule.order[entry.position]) if reader.sees_titles else (),
        )


def fillers(reader: Reader) -> Fillers:
    """Of every language, since a query may be in another than the reader's."""
    folders = reader.phrases.folders
    return Fillers(
        small=frozenset(in_any_language("search.small-words", folders)),
        of_titles=frozenset(map(folded, in_any_language("search.title-words", folders))),
    )


def plurals(reader: Reader) -> list[tuple[str, str]]:
    """The ending of a singular and that of its plural: `-y -ies` gives `y` and `ies`."""
    written = in_any_language("search.plurals", reader.phrases.folders)
    pairs = [folded(pair).split() for pair in written]
    return [(pair[0].lstrip("-"), pair[-1].lstrip("-")) for pair in pairs]


def built_index(reader: Reader, gathered: AllPostings) -> BuiltIndex:
    def listed(name: str) -> tuple[str, ...]:
        return word_list(name, reader.lang, reader.phrases.folders)

    synonyms = listed("synonyms.common") + listed("synonyms.own")
    lists = WordLists(listed("search.word-forms"), plurals(reader), synonyms)
    return build_index(gathered, reader.lang, lists)


def search_index(reader: Reader) -> SearchIndex:
    """From the cache if it is there; else every class is laid out, once, to make it."""
    settings = reader.settings
    name = f"search {reader.lang} {reader.audience} {settings.adopt} {settings.locales}"
    if reader.sees_titles:
        name += f" {stock_key(settings)}"
    directory = reader.schedule.directory(name, partial(_index_rows, reader))
    return SearchIndex(directory, plurals(reader))


def number_terms(codes: Sequence[str], query: str) -> list[str]:
    """A query as a number of each scheme, with and without the brackets of an optional one."""
    text = TIDY(query)
    forms = [text]
    if text.startswith("(") and text.endswith(")"):
        forms.append(text[1:-1])
    terms = [_number_term(codes, code, form) for code in codes for form in forms]
    return [term for term in dict.fromkeys(terms) if not term.endswith(" ")]  # nothing was left


def _index_rows(reader: Reader) -> list[DirectoryRow]:
    size = len(reader.schedule)
    workers = affordable(reader.settings.workers, size)
    runs = ordered_map(_postings_from, Entries(reader), range(0, size, RUN_CLASSES), workers)
    gathered = AllPostings()
    with collector_paused(), closing(runs):
        for postings in runs:
            gathered.add(postings)
        return built_index(reader, gathered).rows()


def _postings_from(entries: Entries, start: int) -> Postings:
    reader = entries.reader
    nodes = reader.schedule.order[start : start + RUN_CLASSES]
    indexer = RunIndexer(start, reader.lang, fillers(reader).small)
    indexer.add(documents(reader, map(entries.unplaced, nodes)))
    return indexer.postings()


def _number_term(codes: Sequence[str], code: str, tidied: str) -> str:
    return f"#{codes.index(code)} {scheme_for(code).typed(tidied)}"
