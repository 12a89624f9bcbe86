"""Whether the records of one class agree, within a language."""

from collections import defaultdict
from collections.abc import Iterator

from renderer.marc.emphasis import plain
from renderer.problems import Problem, problem
from renderer.schedule.heading import TRACING_TAGS, parse_marks
from renderer.schedule.model import ClassRecord, Node


def check_duplicates(node: Node) -> Iterator[Problem]:
    by_language: dict[tuple[str, bool], list[ClassRecord]] = defaultdict(list)
    for record in node.records:
        by_language[record.lang, record.origin.is_local].append(record)
    for records in by_language.values():
        if len(records) < 2:
            continue
        main, *others = sorted(records, key=_is_stub)
        other = f"{main.file} #{main.marc.position}"
        for record in others:
            if _conflicts(main, record):
                yield problem("conflicting-duplicate", node.place(record), other=other)
            elif _is_stub(record) and record.origin.unit == "record":
                yield problem("stub-record", node.place(record), other=other)


def _is_stub(record: ClassRecord) -> bool:
    tags = (field.tag for field in record.marc.fields())
    return all(tag <= "154" or tag in ("LDR", *TRACING_TAGS) for tag in tags)


def _conflicts(first: ClassRecord, second: ClassRecord) -> bool:
    captions = {plain(each.caption).casefold() for each in (first, second)} - {""}
    marks = {parse_marks(each.marc.value("008")) for each in (first, second)} - {None}
    return len(captions) > 1 or len(marks) > 1
