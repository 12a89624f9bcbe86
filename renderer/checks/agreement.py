"""Whether the records of one class agree, within a language and across languages."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Set

from renderer.i18n import UNDETERMINED
from renderer.marc.emphasis import plain
from renderer.problems import Problem, problem
from renderer.schedule.heading import TRACING_TAGS, parse_marks
from renderer.schedule.model import ClassRecord, Node

Citations = Mapping[str, Mapping[str, Set[str]]]  # by language, then tag: the numbers cited


def check_duplicates(node: Node) -> Iterator[Problem]:
    by_language: dict[str, list[ClassRecord]] = defaultdict(list)
    for record in node.records:
        by_language[record.lang].append(record)
    for records in by_language.values():
        if len(records) < 2:
            continue
        main, *others = sorted(records, key=_is_stub)
        other = f"{main.file} #{main.marc.position}"
        for record in others:
            if _conflicts(main, record):
                yield problem("conflicting-duplicate", node.place(record), other=other)
            elif _is_stub(record):
                yield problem("stub-record", node.place(record), other=other)


def check_translations(node: Node, languages: Set[str], citations: Citations) -> Iterator[Problem]:
    """`languages` are those that the scheme is given in."""
    present = {record.lang for record in node.records} - {UNDETERMINED}
    if node.is_term or not present:
        return
    for lang in sorted(languages - present):
        yield problem("translation-missing", node.place(), lang=lang)
    for tag in (
        sorted({tag for lang in present for tag in citations[lang]}) if len(present) > 1 else ()
    ):
        cited = {lang: citations[lang].get(tag, set()) for lang in sorted(present)}
        common = set.intersection(*map(set, cited.values()))
        if any(numbers != common for numbers in cited.values()):
            odd = (
                f"{lang} {', '.join(sorted(numbers - common)) or '–'}"
                for lang, numbers in cited.items()
            )
            yield problem("translation-differs", node.place(), tag=tag, numbers="; ".join(odd))


def _is_stub(record: ClassRecord) -> bool:
    tags = (field.tag for field in record.marc.fields())
    return all(tag <= "154" or tag in ("LDR", *TRACING_TAGS) for tag in tags)


def _conflicts(first: ClassRecord, second: ClassRecord) -> bool:
    captions = {plain(each.caption).casefold() for each in (first, second)} - {""}
    marks = {parse_marks(each.marc.value("008")) for each in (first, second)} - {None}
    return len(captions) > 1 or len(marks) > 1
