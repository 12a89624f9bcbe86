"""Read a library's call numbers, from a list or from its bibliographic records."""

import os
import re
from collections.abc import Iterator
from typing import IO, NamedTuple

from renderer.marc import bibliographic
from renderer.problems import Place, Problem, ScopenoteError, failure
from renderer.readers.choosing import (
    Content,
    content_of,
    marc_container,
    read_grids,
    read_marc,
    source_name,
    streams_of,
)
from renderer.readers.sheets.call_number_column import call_numbers_in
from renderer.readers.sheets.grids.text import lines_of, text_grid
from renderer.readers.sheets.reading.separators import list_separator
from renderer.readers.streams import whole_text
from renderer.schedule.lookup import shelve
from renderer.schedule.model import Schedule
from renderer.schedule.prefixes import Prefixes
from renderer.schemes import scheme_for
from renderer.settings import Settings


class CallNumber(NamedTuple):
    text: str
    scheme: str | None = None  # where its field says so
    record: str = ""  # the 001 and the title of the record that it comes from
    title: str = ""


def read_call_numbers(
    source: str | os.PathLike[str] | IO[bytes] | IO[str],
    schedule: Schedule,
    *,
    column: str | None = None,
    encoding: str | None = None,
    items: bool = False,
    settings: Settings | None = None,
) -> tuple[list[CallNumber], list[Problem]]:
    """The call numbers in a list, a table or bibliographic records, and the problems met.

    In a table, the schedule and the prefixes stated in `settings` help to find the column. In
    records, `items` takes the copies' own call numbers. Raises `ScopenoteError` if there are none.
    """
    prefixes = Prefixes(settings or Settings())
    results: list[CallNumber | Problem] = []
    for stream in streams_of(source):
        if isinstance(stream, Problem):
            results.append(stream)
            continue
        content = content_of(stream, encoding)
        if container := _container_of_books(content):
            results += _in_records(content, container, items)
        else:
            results += _in_tables(content, schedule, prefixes, column)
    numbers = [result for result in results if isinstance(result, CallNumber)]
    problems = [result for result in results if isinstance(result, Problem)]
    if numbers:
        return numbers, problems
    if problems:
        raise ScopenoteError(*problems)
    raise failure("no-call-numbers", Place(source_name(source)))


def _container_of_books(content: Content) -> str | None:
    if content.is_workbook:
        return None
    container = marc_container(content.head)
    # A table of Dewey numbers can look like typed fields, but has no title field.
    if container == "lines" and not re.search(rb"\n(?:245|200|08)", content.head):
        return None
    return container


def _in_records(content: Content, container: str, items: bool) -> Iterator[CallNumber | Problem]:
    numbers_of = bibliographic.shelf_marks if items else bibliographic.class_numbers
    for batch in read_marc(content, container):
        for record in batch():
            if isinstance(record, Problem):
                yield record
                continue
            title = bibliographic.title(record)
            for text, scheme in numbers_of(record):
                if text:
                    yield CallNumber(text, scheme, record.value("001"), title)


def _in_tables(
    content: Content, schedule: Schedule, prefixes: Prefixes, column: str | None
) -> Iterator[CallNumber | Problem]:
    place = Place(content.decoder.file)
    if b"\0" in content.head and not content.is_workbook:
        raise failure("no-call-numbers", place)
    if content.is_workbook:
        grids = read_grids(content)
    else:
        text, warnings = whole_text(content.blocks, content.decoder)
        yield from warnings
        lines, declared = lines_of(text)
        grids = [text_grid(lines, declared or list_separator(lines))]
    may_be_spoilt = content.is_workbook and schedule.schemes == ["ddc"]

    def is_call_number(cell: str) -> bool:
        return bool(shelve(schedule, cell, prefixes=prefixes))

    for cell in call_numbers_in(grids, column, is_call_number, place):
        if may_be_spoilt and re.match(r"\d\d?(?:\.|$)", cell):  # Excel keeps 004.5 as 4.5
            yield CallNumber(scheme_for("ddc").mended(cell))
        else:
            yield CallNumber(cell)
