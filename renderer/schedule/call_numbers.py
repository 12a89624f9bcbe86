"""Read a library's call numbers, from a list or from its bibliographic records."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO, NamedTuple

from renderer.marc import bibliographic
from renderer.marc.record import Record
from renderer.problems import Place, Problem, ScopenoteError, failure, problem
from renderer.readers.choosing import decoded_blocks, read_marc, read_tables, sniff, source_name
from renderer.readers.sheets.call_number_column import call_numbers_in
from renderer.readers.sheets.workbooks import opens_a_workbook
from renderer.readers.sources import Stream, open_path, open_stream
from renderer.schedule.lookup import shelve
from renderer.schedule.model import Schedule
from renderer.schemes import scheme_for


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
) -> tuple[list[CallNumber], list[Problem]]:
    """The call numbers in a list, a table or bibliographic records, and the problems met.

    In a table, the schedule helps to find the column. In records, `items` takes the copies' own
    call numbers. Raises `ScopenoteError` if there are none.
    """
    name = source_name(source)
    is_path = isinstance(source, str | os.PathLike)
    streams = open_path(Path(name)) if is_path else open_stream(source, name)  # type: ignore[arg-type]
    found: list[CallNumber | Problem] = []
    for stream in streams:
        found += (
            [stream]
            if isinstance(stream, Problem)
            else _read(stream, schedule, column, encoding, items)
        )
    numbers = [each for each in found if isinstance(each, CallNumber)]
    problems = [each for each in found if isinstance(each, Problem)]
    if not numbers:
        raise ScopenoteError(*problems or [problem("no-call-numbers", Place(name))])
    return numbers, problems


def _read(
    stream: Stream, schedule: Schedule, column: str | None, encoding: str | None, items: bool
) -> Iterator[CallNumber | Problem]:
    head, blocks, decoder = decoded_blocks(stream, encoding)
    place = Place(stream.name)
    is_workbook = opens_a_workbook(head)
    container = None if is_workbook else sniff(head)
    # A table of Dewey numbers can look like typed fields, but has no title field.
    if container and (container != "lines" or re.search(rb"\n(?:245|200|08)", head)):
        for batch in read_marc(stream.is_named, head, blocks, decoder, container):
            for item in batch():
                yield from [item] if isinstance(item, Problem) else _in_record(item, items)
        return
    if b"\0" in head and not is_workbook:
        raise failure("no-call-numbers", place)
    tables, warnings = read_tables(blocks, decoder, is_workbook)
    yield from warnings
    cells = call_numbers_in(tables, column, lambda cell: bool(shelve(schedule, cell)), place)
    # Excel keeps 004.5 as the number 4.5.
    mended = scheme_for("ddc").mended if is_workbook and schedule.schemes == ["ddc"] else str
    yield from (
        CallNumber(mended(cell) if re.match(r"\d\d?(?:\.|$)", cell) else cell) for cell in cells
    )


def _in_record(record: Record, items: bool) -> Iterator[CallNumber]:
    identity, title = record.value("001"), bibliographic.title(record)
    found = bibliographic.shelf_marks(record) if items else bibliographic.class_numbers(record)
    return (CallNumber(text, scheme, identity, title) for text, scheme in found if text)
