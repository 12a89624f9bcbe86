"""Run the checks that look at one class."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from renderer.checks.arithmetic import check_arithmetic
from renderer.checks.dewey import check_conventions
from renderer.checks.finding import Finding, finding
from renderer.checks.history import check_history
from renderer.checks.local import is_the_librarys
from renderer.checks.meaning import REFERENCE_FOUND, check_meaning, coded_numbers
from renderer.checks.standard import check_record
from renderer.checks.translation import WrittenNote, check_translations, is_compared
from renderer.display.notes.class_notes import Notes
from renderer.language.codes import UNDETERMINED
from renderer.marc.emphasis import plain
from renderer.problems import Problem, problem
from renderer.schedule.heading import TRACING_TAGS, parse_marks
from renderer.schedule.node import ClassRecord, Node
from renderer.schemes.ddc import DDC
from renderer.settings import folders

_FROM_THE_PUBLISHER = ("missing-084", "missing-008")  # a local record takes these from there


@dataclass
class Report:
    problems: list[Problem] = field(default_factory=list)
    # References, by scheme. Whether the missing ones are faults is known only at the end.
    missing: dict[str, list[Problem]] = field(default_factory=dict)
    references_found: Counter[str] = field(default_factory=Counter)  # by scheme

    def add(self, other: "Report") -> None:
        self.problems += other.problems
        self.references_found += other.references_found
        for code, problems in other.missing.items():
            self.missing.setdefault(code, []).extend(problems)

    def take(self, result: Finding, node: Node, record: ClassRecord) -> None:
        if result.code == REFERENCE_FOUND:
            self.references_found[node.scheme.code] += 1
            return
        if result.code in _FROM_THE_PUBLISHER and record.origin.is_local:
            return
        fault = problem(result.code, node.place(record), **result.values)
        if result.code == "reference-missing":
            self.missing.setdefault(node.scheme.code, []).append(fault)
        else:
            self.problems.append(fault)


class ClassChecker:
    def __init__(self, notes: Notes) -> None:
        self._notes = notes
        self._schedule = notes.reader.schedule
        self._locales = folders(notes.reader.settings.locales)
        self._languages: dict[str, set[str]] = defaultdict(set)  # that each scheme is given in
        for code, lang in self._schedule.titles:
            if lang != UNDETERMINED:
                self._languages[code].add(lang)

    def check(self, positions: range) -> Report:
        report = Report()
        for node in self._schedule.order[positions.start : positions.stop]:
            if not node.is_traced_only:
                self._check_class(node, report)
        return report

    def _check_class(self, node: Node, report: Report) -> None:
        by_language: dict[str, list[WrittenNote]] = defaultdict(list)
        for record in node.records:
            if not record.is_traced:
                for result in self._check_record(node, record, by_language[record.lang]):
                    report.take(result, node, record)
        report.problems += check_duplicates(node)
        report.problems += check_translations(node, self._languages[node.scheme.code], by_language)

    def _check_record(
        self, node: Node, record: ClassRecord, compared: list[WrittenNote]
    ) -> Iterator[Finding]:
        """Also adds to `compared` the notes to set beside those of other languages."""
        context = self._notes.context(node, record)
        fields = record.marc.fields()
        is_dewey = node.scheme.code == DDC
        if record.origin.unit == "record":
            yield from check_record(fields, node)
            yield from check_history(context)
            if is_dewey:
                yield from check_arithmetic(fields, node, self._locales)
        elif not any(other.caption or is_the_librarys(other) for other in node.records):
            yield finding("missing-caption")  # the rest of a row's or a concept's coding is ours

        has_conventions = is_dewey and not record.is_from_plan
        for note in fields:
            if note.local("lang"):  # it is borrowed from another language's record
                continue
            numbers = coded_numbers(note, context)
            yield from check_meaning(note, numbers, self._schedule, context)
            if has_conventions:
                yield from check_conventions(note, node, self._locales)
            if len(node.records) > 1 and is_compared(note, record):
                cited = tuple(node.scheme.write(number) for _code, number in numbers)
                compared.append(WrittenNote(note, cited))


def check_duplicates(node: Node) -> Iterator[Problem]:
    """Whether the records of one class agree, within a language."""
    by_language_and_layer: dict[tuple[str, bool], list[ClassRecord]] = defaultdict(list)
    for record in node.records:
        if not record.is_withheld:
            by_language_and_layer[record.lang, record.origin.is_local].append(record)
    for records in by_language_and_layer.values():
        if len(records) < 2:
            continue
        main, *others = sorted(records, key=_is_stub)
        where_main_is = f"{main.file} #{main.marc.position}"
        for record in others:
            if _conflicts(main, record):
                yield problem("conflicting-duplicate", node.place(record), other=where_main_is)
            elif _is_stub(record) and record.origin.unit == "record":
                yield problem("stub-record", node.place(record), other=where_main_is)


def _is_stub(record: ClassRecord) -> bool:
    """Does it have nothing past its heading but tracings?"""
    tags = [field.tag for field in record.marc.fields()]
    return all(tag <= "154" or tag in ("LDR", *TRACING_TAGS) for tag in tags)


def _conflicts(first: ClassRecord, second: ClassRecord) -> bool:
    captions = {plain(record.caption).casefold() for record in (first, second)} - {""}
    marks = {parse_marks(record.marc.value("008")) for record in (first, second)} - {None}
    return len(captions) > 1 or len(marks) > 1
