"""Open an export, whatever its form, and give its copies."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from renderer import limits
from renderer.problems import Origin, Place, Problem, ScopenoteError, failure
from renderer.readers.choosing import (
    Content,
    Source,
    content_of,
    is_binary,
    marc_container,
    read_grids,
    read_marc,
    streams_of,
)
from renderer.readers.exports.copies import Copy, Request
from renderer.readers.exports.records import RecordReader, Wanted
from renderer.readers.exports.rows import RowReader, Table
from renderer.readers.sheets.grids.grid import Grid
from renderer.readers.sheets.grids.html import holds_a_table, read_html
from renderer.readers.sheets.grids.text import declared_separator, plain_lines, split_rows
from renderer.readers.sheets.reading.separators import list_separator
from renderer.readers.streams import Stream, decoded, whole_text
from renderer.readers.thresholds import SAMPLE_LINES


def read_export(source: Source, request: Request, wanted: Wanted) -> Iterator[Copy | Problem]:
    """With the problems met, and how each file was read, at the level `info`."""
    for stream in streams_of(source):
        if isinstance(stream, Problem):
            yield stream
            continue
        content = content_of(stream, request.settings.encoding)
        if content.is_workbook:
            yield from _in_grids(read_grids(content), stream.name, request)
        elif holds_a_table(content.head):
            text, warnings = whole_text(content.blocks, content.decoder)
            yield from warnings
            yield from _in_grids(read_html(text), stream.name, request)
        elif container := _container_of_books(content.head):
            items = (item for batch in read_marc(content, container) for item in batch())
            yield from RecordReader(Origin(stream.name), request, wanted).read(items)
        elif not is_binary(content.head):
            _refuse_oversize(stream)
            yield from _in_text(content, request)


def _container_of_books(head: bytes) -> str | None:
    container = marc_container(head)
    # A table of Dewey numbers can look like typed fields, but has no title field.
    if container == "lines" and not re.search(rb"\n(?:245|200|08)", head):
        return None
    return container


def _in_grids(grids: list[Grid], file: str, request: Request) -> Iterator[Copy | Problem]:
    """A sheet that is hidden, or that has no call number, is passed over."""
    readers = []
    errors = []
    for grid in grids:
        rows = [(row.position, texts) for row in grid.rows if any(texts := row.texts())]
        if grid.is_hidden or not rows:
            continue
        table = Table(Origin(file, grid.sheet, "row"), iter(rows), is_of_workbook=True)
        try:
            readers.append(RowReader(table, request))
        except ScopenoteError as error:
            errors.append(error)
    for failed in errors:
        is_in_another_sheet = readers and failed.problems[0].code == "column-unknown"
        if not is_in_another_sheet:
            raise failed
    for reader in readers:
        if len(readers) == 1 or reader.has_call_numbers():
            yield from reader.read()


def _refuse_oversize(stream: Stream) -> None:
    """At once, where the disk tells its size. A file in an archive is counted as it is read."""
    path = Path(stream.name).absolute()
    with suppress(OSError):
        if stream.on_disk == path and path.stat().st_size > limits.EXPORT_BYTES:
            raise failure("list-too-large", Place(stream.name), limit=limits.EXPORT_BYTES)


def _in_text(content: Content, request: Request) -> Iterator[Copy | Problem]:
    warnings: list[Problem] = []
    lines = chain.from_iterable(map(plain_lines, _passages(content, warnings)))
    start, separator = declared_separator(list(islice(lines, SAMPLE_LINES)))
    numbered = enumerate(split_rows(chain(start, lines), separator or list_separator(start)), 1)
    rows = (pair for pair in numbered if any(map(str.strip, pair[1])))
    if first := next(rows, None):
        table = Table(Origin(content.decoder.file, unit="row"), chain([first], rows))
        yield from RowReader(table, request).read()
    yield from warnings


def _passages(content: Content, warnings: list[Problem]) -> Iterator[str]:
    """The text, some whole lines at a time."""
    decoder = replace(content.decoder, may_be_marc8=False)
    for data in _whole_lines(content.blocks, Place(decoder.file)):
        text, its_warnings = decoded(data, decoder)
        warnings += its_warnings
        yield text


def _whole_lines(blocks: Iterator[bytes], place: Place) -> Iterator[bytes]:
    size = 0
    rest = b""
    for block in blocks:
        size += len(block)
        if size > limits.EXPORT_BYTES:
            raise failure("list-too-large", place, limit=limits.EXPORT_BYTES)
        data = rest + block
        # A last carriage return waits, since its line feed may be in the next block.
        end = (data.rfind(b"\n") + 1) or (data.rfind(b"\r", 0, -1) + 1)
        rest = data[end:]
        if len(rest) > limits.RECORD_BYTES:
            raise failure("record-too-large", place, limit=limits.RECORD_BYTES)
        yield data[:end]
    yield rest
