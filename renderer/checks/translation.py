"""Whether a class says the same in each language, note by note."""

import re
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import chain
from typing import NamedTuple

from renderer.checks.finding import Finding, finding
from renderer.language.codes import UNDETERMINED
from renderer.marc.dates import iso_date
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.problems import Problem, problem
from renderer.schedule.heading import parse_marks
from renderer.schedule.node import ClassRecord, Node
from renderer.schemes.notation import NO_MARKS

_COMPARED = re.compile("[2-5]53|6..|76.")
_WORDS_OF_A_SENTENCE = 3  # fewer may well be the same in two languages


class WrittenNote(NamedTuple):
    """A note in one language, and the numbers that it cites."""

    field: Field
    numbers: tuple[str, ...]

    @property
    def text(self) -> str:
        return plain(" ".join(self.field.all("it")))

    @property
    def coding(self) -> str:
        """Its indicators, and the codes of an option or a tracing."""
        field = self.field
        codes = field.all("p" if field.tag == "683" else "w")
        return " ".join([field.ind1 + field.ind2, *codes])

    @property
    def likeness(self) -> tuple[object, ...]:
        """What its translation would share with it, the surest first."""
        return self.field.tag, frozenset(self.numbers), self.coding

    @property
    def dates(self) -> str:
        """Those of a history note, and its edition."""
        if self.field.tag != "685":
            return ""
        return ", ".join(iso_date(text) or text for text in self.field.all("de2"))


def is_compared(field: Field, record: ClassRecord) -> bool:
    is_local = field.has("5") or record.origin.is_local
    return bool(_COMPARED.fullmatch(field.tag)) and not (is_local or field.local("heading"))


def check_translations(
    node: Node, languages: Set[str], notes: Mapping[str, Sequence[WrittenNote]]
) -> Iterator[Problem]:
    """`languages` are those that the scheme is given in. `notes` are by language."""
    records: dict[str, ClassRecord] = {}
    for record in node.records:
        if not (record.origin.is_local or record.is_withheld) and record.lang != UNDETERMINED:
            records.setdefault(record.lang, record)
    if node.is_term or not records:
        return
    for lang in sorted(languages - records.keys()):
        yield problem("translation-missing", node.place(), lang=lang)
    first, *others = sorted(records)
    for lang in others:
        for code, values in _compare(node, records[first], records[lang], notes):
            yield problem(code, node.place(), **values)


def _compare(
    node: Node, first: ClassRecord, second: ClassRecord, notes: Mapping[str, Sequence[WrittenNote]]
) -> Iterator[Finding]:
    pair = (first.lang, second.lang)
    marks = [parse_marks(record.marc.value("008")) or NO_MARKS for record in (first, second)]
    if marks[0] != marks[1]:
        numbers = [node.scheme.write(node.notation, its_marks) for its_marks in marks]
        yield finding("translation-validity", values=_side_by_side(pair, *numbers))
    in_first = notes.get(first.lang, ())
    in_second = notes.get(second.lang, ())
    if second.origin.unit == "row":
        yield from _missing_kinds(in_first, in_second, second.lang)
        yield from _missing_kinds(in_second, in_first, first.lang)
    if second.is_from_plan:
        return
    pairs, only_in_first, only_in_second = _paired(in_first, in_second)
    for one, other in pairs:
        yield from _differences(one, other, pair)
    for note in only_in_first:
        yield finding("translation-note-missing", **_about(note), lang=second.lang)
    for note in only_in_second:
        yield finding("translation-note-missing", **_about(note), lang=first.lang)


def _missing_kinds(
    notes: Sequence[WrittenNote], translations: Sequence[WrittenNote], lang: str
) -> Iterator[Finding]:
    """The lines of two cells do not pair off, so only a whole kind can be missed."""
    translated = {note.field.tag for note in translations}
    first_of_each_tag = {note.field.tag: note for note in reversed(notes) if note.text}
    for tag, note in first_of_each_tag.items():
        if tag not in translated and re.search(r"\w", note.text):
            yield finding("translation-note-missing", near=note.text[:40], lang=lang)


def _paired(
    ones: Sequence[WrittenNote], others: Sequence[WrittenNote]
) -> tuple[list[tuple[WrittenNote, WrittenNote]], Sequence[WrittenNote], Sequence[WrittenNote]]:
    """The pairs, and the notes left over on each side.

    Notes of one tag pair off by their numbers and coding, then by their numbers, then in order.
    """
    pairs = []
    for strictness in (3, 2, 1):
        waiting: dict[object, deque[WrittenNote]] = defaultdict(deque)
        for note in others:
            waiting[note.likeness[:strictness]].append(note)
        unpaired = []
        for note in ones:
            if alike := waiting[note.likeness[:strictness]]:
                pairs.append((note, alike.popleft()))
            else:
                unpaired.append(note)
        ones = unpaired
        others = list(chain.from_iterable(waiting.values()))
    return pairs, ones, others


def _differences(one: WrittenNote, other: WrittenNote, pair: tuple[str, str]) -> Iterator[Finding]:
    about = _about(one)
    only_in_one = sorted(set(one.numbers) - set(other.numbers))
    only_in_other = sorted(set(other.numbers) - set(one.numbers))
    if only_in_one or only_in_other:
        numbers = _side_by_side(pair, ", ".join(only_in_one), ", ".join(only_in_other))
        yield finding("translation-differs", **about, numbers=numbers)
    elif one.numbers != other.numbers:
        orders = _side_by_side(pair, ", ".join(one.numbers), ", ".join(other.numbers))
        yield finding("translation-order", **about, values=orders)
    if one.coding != other.coding:
        yield finding(
            "translation-coding", **about, values=_side_by_side(pair, one.coding, other.coding)
        )
    if one.dates != other.dates:
        yield finding(
            "translation-dates", **about, values=_side_by_side(pair, one.dates, other.dates)
        )
    if one.text == other.text and len(re.findall(r"[^\W\d]{2,}", one.text)) >= _WORDS_OF_A_SENTENCE:
        yield finding("translation-untranslated", **about)


def _about(note: WrittenNote) -> dict[str, str]:
    return {"tag": note.field.tag, "near": note.text[:40] or ", ".join(note.numbers)}


def _side_by_side(pair: tuple[str, str], first: str, second: str) -> str:
    """Such as `en 598; fr 589`."""
    return f"{pair[0]} {first or '–'}; {pair[1]} {second or '–'}"
