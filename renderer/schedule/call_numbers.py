"""Read a library's call numbers, from a list or from its bibliographic records."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO, NamedTuple

from renderer.marc.emphasis import plain
from renderer.marc.record import Record
from renderer.problems import Place, Problem, ScopenoteError, failure, problem
from renderer.readers.choosing import decoded_blocks, read_marc, read_tables, sniff, source_name
from renderer.readers.sources import Stream, open_path, open_stream
from renderer.readers.workbooks import OLE, ZIP
from renderer.schedule.columns import call_numbers_in
from renderer.schedule.lookup import shelve
from renderer.schedule.model import Schedule
from renderer.schemes import scheme_for

# The scheme of each field. An 084 names its own in $2, and libraries put anything in an 090.
_SCHEMES = {"050": "lcc", "082": "ddc", "084": None, "090": None, "092": "ddc"}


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
) -> tuple[list[CallNumber], list[Problem]]:
    """The call numbers in a list, a table or bibliographic records, and the problems met.

    In a table, the schedule helps to find the column. Raises `ScopenoteError` if there are none.
    """
    name = source_name(source)
    is_path = isinstance(source, str | os.PathLike)
    streams = open_path(Path(name)) if is_path else open_stream(source, name)  # type: ignore[arg-type]
    found: list[CallNumber | Problem] = []
    for stream in streams:
        found += (
            [stream] if isinstance(stream, Problem) else _read(stream, schedule, column, encoding)
        )
    numbers = [each for each in found if isinstance(each, CallNumber)]
    problems = [each for each in found if isinstance(each, Problem)]
    if not numbers:
        raise ScopenoteError(*problems or [problem("no-call-numbers", Place(name))])
    return numbers, problems


def _read(
    stream: Stream, schedule: Schedule, column: str | None, encoding: str | None
) -> Iterator[CallNumber | Problem]:
    head, blocks, decoder = decoded_blocks(stream, encoding)
    place = Place(stream.name)
    is_workbook = head.startswith((ZIP, OLE))
    container = None if is_workbook else sniff(head)
    # A table of Dewey numbers can look like typed fields, but has no 245.
    if container and (container != "lines" or b"\n245" in head or b"\n08" in head):
        for batch in read_marc(stream.is_named, head, blocks, decoder, container):
            for item in batch():
                yield from [item] if isinstance(item, Problem) else _in_record(item)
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


def _in_record(record: Record) -> Iterator[CallNumber]:
    if record.value("LDR")[6:7] == "w" or record.has("153"):
        return  # a classification record's 084 is no call number
    identity = record.value("001")
    title = plain(record.get("245", "a")).rstrip(" /:;=")
    for field in record.fields(*_SCHEMES):
        scheme = field.get("2").lower() or None if field.tag == "084" else _SCHEMES[field.tag]
        # The item number in $b goes with the first $a; any other is an alternative class.
        for index, number in enumerate(field.all("a")):
            item = field.get("b") if index == 0 else ""
            yield CallNumber(plain(f"{number} {item}").strip(), scheme, identity, title)
