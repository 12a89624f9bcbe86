"""Whether a class says the same in each language, note by note."""

import re
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence, Set
from typing import NamedTuple

from renderer.language.translation import UNDETERMINED
from renderer.marc.dates import iso_date
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.problems import Place, Problem, problem
from renderer.schedule.heading import parse_marks
from renderer.schedule.model import ClassRecord, Node
from renderer.schemes.notation import NO_MARKS

_COMPARED = re.compile("[2-5]53|6..|76.")
_WORDS_OF_A_SENTENCE = 3  # fewer may well be the same in two languages


class Written(NamedTuple):
    """A note in one language, and the numbers that it cites."""

    field: Field
    numbers: tuple[str, ...]

    @property
    def text(self) -> str:
        return plain(" ".join(self.field.all("it")))

    @property
    def coding(self) -> str:
        field = self.field
        return " ".join([field.ind1 + field.ind2, *field.all("p" if field.tag == "683" else "w")])

    @property
    def likeness(self) -> tuple[object, ...]:
        return self.field.tag, frozenset(self.numbers), self.coding

    @property
    def dates(self) -> str:
        written = self.field.all("de2") if self.field.tag == "685" else []
        return ", ".join(iso_date(each) or each for each in written)


def is_compared(field: Field, record: ClassRecord) -> bool:
    is_local = field.has("5") or record.origin.is_local
    return bool(_COMPARED.fullmatch(field.tag)) and not (is_local or field.local("heading"))


def check_translations(
    node: Node, languages: Set[str], notes: Mapping[str, Sequence[Written]]
) -> Iterator[Problem]:
    """`languages` are those that the scheme is given in. `notes` are by language."""
    records = {
        record.lang: record for record in reversed(node.records) if not record.origin.is_local
    }
    records.pop(UNDETERMINED, None)
    if node.is_term or not records:
        return
    for lang in sorted(languages - records.keys()):
        yield problem("translation-missing", node.place(), lang=lang)
    first, *others = sorted(records)
    for lang in others:
        place, pair = node.place(), (first, lang)
        marks = [parse_marks(records[each].marc.value("008")) or NO_MARKS for each in pair]
        if marks[0] != marks[1]:
            shown = _sides(pair, [node.scheme.write(node.notation, each) for each in marks])
            yield problem("translation-validity", place, values=shown)
        ones, theirs = notes.get(first, ()), notes.get(lang, ())
        if records[lang].origin.unit == "row":
            yield from _missing_kinds(ones, theirs, pair, place)
        for one, other in () if records[lang].is_from_plan else _paired(ones, theirs):
            for code, values in _differences(one, other, pair):
                yield problem(code, place, **values)


def _missing_kinds(
    ones: Sequence[Written], others: Sequence[Written], pair: tuple[str, str], place: Place
) -> Iterator[Problem]:
    """The lines of two cells do not pair off, so only a whole kind can be missed."""
    for own, theirs, lang in ((ones, others, pair[1]), (others, ones, pair[0])):
        translated = {note.field.tag for note in theirs}
        for tag, note in {note.field.tag: note for note in reversed(own) if note.text}.items():
            if tag not in translated and re.search(r"\w", note.text):
                yield problem("translation-note-missing", place, near=note.text[:40], lang=lang)


def _paired(
    ones: Sequence[Written], others: Sequence[Written]
) -> Iterator[tuple[Written | None, Written | None]]:
    """Notes of one tag pair off by the numbers that they cite and their coding, then in order."""
    for strictness in (3, 2, 1):
        waiting: dict[object, deque[Written]] = defaultdict(deque)
        for note in others:
            waiting[note.likeness[:strictness]].append(note)
        left = []
        for note in ones:
            if twins := waiting[note.likeness[:strictness]]:
                yield note, twins.popleft()
            else:
                left.append(note)
        ones, others = left, [note for twins in waiting.values() for note in twins]
    yield from ((note, None) for note in ones)
    yield from ((None, note) for note in others)


def _differences(
    one: Written | None, other: Written | None, pair: tuple[str, str]
) -> Iterator[tuple[str, dict[str, str]]]:
    note = one or other
    assert note
    about = {"tag": note.field.tag, "near": note.text[:40] or ", ".join(note.numbers)}
    if not (one and other):
        yield "translation-note-missing", {**about, "lang": pair[1] if one else pair[0]}
        return
    if set(one.numbers) != set(other.numbers):
        odd = [sorted(set(a.numbers) - set(b.numbers)) for a, b in ((one, other), (other, one))]
        yield "translation-differs", {**about, "numbers": _sides(pair, [*map(", ".join, odd)])}
    elif one.numbers != other.numbers:
        cited = [", ".join(each.numbers) for each in (one, other)]
        yield "translation-order", {**about, "values": _sides(pair, cited)}
    for code, values in (
        ("translation-coding", [one.coding, other.coding]),
        ("translation-dates", [one.dates, other.dates]),
    ):
        if values[0] != values[1]:
            yield code, {**about, "values": _sides(pair, values)}
    if one.text == other.text and len(re.findall(r"[^\W\d]{2,}", one.text)) >= _WORDS_OF_A_SENTENCE:
        yield "translation-untranslated", about


def _sides(pair: tuple[str, str], values: Sequence[str]) -> str:
    return "; ".join(f"{lang} {value or '–'}" for lang, value in zip(pair, values, strict=True))
