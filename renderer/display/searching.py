"""What a reader's search looks through: their entries, and nothing else."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing

from renderer.display.entries.entries import Display
from renderer.display.entry import Entry
from renderer.language.translation import N_
from renderer.schedule.directory import Row
from renderer.schemes import scheme_for
from renderer.schemes.notation import TIDY
from renderer.search.index import (
    RUN_CLASSES,
    Document,
    Gathered,
    Index,
    Postings,
    Run,
    Terms,
)
from renderer.system.parallel import affordable, collector_paused, ordered_map

# Translators: one word for each regular ending (plurals, tenses), between bars.
_FORMS = N_(
    "books|boxes|butterfly|butterflies|horse|cooked|cooking|baked|baking|running|swimming|"
    "mapping|stopped|knitting|studied|quickly"
)


def documents(display: Display, entries: Iterable[Entry]) -> Iterator[Document]:
    codes = display.schedule.schemes
    return (
        Document(
            _number_term(codes, entry.scheme, TIDY(entry.number)),
            entry.lang,
            entry.caption,
            [term.sentence for term in entry.terms],
            " ".join([note.text for note in entry.notes]),
            entry.depth,
            entry.is_invalid,
        )
        for entry in entries
    )


def index_of(display: Display, gathered: Gathered) -> Index:
    return Index(gathered, display.lang, display.phrases.words(_FORMS))


def terms_of(display: Display) -> Terms:
    def rows() -> list[Row]:
        size = len(display.schedule)
        workers = affordable(display.settings.workers, size)
        runs = ordered_map(_run, display, range(0, size, RUN_CLASSES), workers)
        gathered = Gathered()
        with collector_paused(), closing(runs):
            for run in runs:
                gathered.add(run)
            return index_of(display, gathered).rows()

    settings = display.settings
    name = f"search {display.lang} {display.audience} {settings.adopt} {settings.locales}"
    return Terms(display.schedule.directory(name, rows))


def _run(display: Display, start: int) -> Postings:
    nodes = display.schedule.order[start : start + RUN_CLASSES]
    run = Run(start, display.lang)
    run.add(documents(display, map(display.unplaced, nodes)))
    return run.postings()


def number_terms(codes: Sequence[str], query: str) -> list[str]:
    text = TIDY(query)
    forms = [text, text[1:-1]] if text[:1] + text[-1:] == "()" else [text]
    terms = (_number_term(codes, code, form) for code in codes for form in forms)
    return [term for term in dict.fromkeys(terms) if not term.endswith(" ")]


def _number_term(codes: Sequence[str], code: str, tidied: str) -> str:
    return f"#{codes.index(code)} {scheme_for(code).typed(tidied)}"
