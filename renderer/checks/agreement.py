"""Whether the records of one class agree, within a language."""

from collections import defaultdict
from collections.abc import Iterator

from renderer.marc.emphasis import plain
from renderer.problems import Problem, problem
from renderer.schedule.heading import TRACING_TAGS, parse_marks
from renderer.schedule.node import ClassRecord, Node


def check_duplicates(node: Node) -> Iterator[Problem]:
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
