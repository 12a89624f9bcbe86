"""What a reader's search looks through: their entries, and nothing else."""

from collections.abc import Iterable, Mapping, Sequence

from renderer.display.entries import Display
from renderer.display.entry import Entry
from renderer.i18n import N_
from renderer.schemes import scheme_for
from renderer.schemes.notation import TIDY
from renderer.search.index import RUN_CLASSES, Document, Index, Postings, postings_of

# Translators: one word for each regular ending (plurals, tenses), between bars.
_FORMS = N_(
    "books|boxes|butterfly|butterflies|horse|cooked|cooking|baked|baking|running|swimming|"
    "mapping|stopped|knitting|studied|quickly"
)


def postings(display: Display, start: int, entries: Sequence[Entry]) -> Postings:
    codes = display.schedule.schemes
    documents = (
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
    return postings_of(start, documents, display.lang)


def index_of(display: Display, runs: Iterable[Mapping[str, str]] | None = None) -> Index:
    """From the postings of all the classes, which are gathered here unless they are given."""
    order = display.schedule.order
    runs = runs or (
        postings(
            display, start, [display.listed(node) for node in order[start : start + RUN_CLASSES]]
        )
        for start in range(0, len(order), RUN_CLASSES)
    )
    return Index(runs, display.lang, display.phrases.words(_FORMS))


def number_terms(codes: Sequence[str], query: str) -> list[str]:
    text = TIDY(query)
    forms = [text, text[1:-1]] if text[:1] + text[-1:] == "()" else [text]
    terms = (_number_term(codes, code, form) for code in codes for form in forms)
    return [term for term in dict.fromkeys(terms) if not term.endswith(" ")]


def _number_term(codes: Sequence[str], code: str, tidied: str) -> str:
    return f"#{codes.index(code)} {scheme_for(code).typed(tidied)}"
