"""Recognise a file by its content: MARC, which is read in batches, or a plan."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, NamedTuple, cast

from renderer import limits
from renderer.marc.charsets.decoder import Decoder, as_utf8
from renderer.marc.formats import iso2709, marcjson, pymarc_objects, xml_stream
from renderer.marc.formats.pymarc_objects import MarcObject
from renderer.marc.record import Batch, Record
from renderer.marc.typed import lines
from renderer.problems import Place, Problem, ScopenoteError, problem
from renderer.readers.sheets import tables, workbooks
from renderer.readers.skos import rdf
from renderer.readers.sources import Stream, open_path, open_stream, peek
from renderer.settings import Settings
from renderer.system.encodings import MARC8, UTF8, marked_encoding
from renderer.system.safe_write import Input

if TYPE_CHECKING:
    from renderer.readers.plan import Plan

Source = str | os.PathLike[str] | IO[bytes] | IO[str] | MarcObject | Iterable[MarcObject]

_READERS: dict[str, Callable[[Iterable[bytes], Decoder], Iterator[Record | Problem]]] = {
    "iso2709": iso2709.read,
    "json": marcjson.read,
    "mrk": partial(lines.read, is_mrk=True),
    "lines": lines.read,
}
_HEAD = 1 << 18
_CELLS = re.compile(rb"[,;|\t]")
_BATCH_RECORDS = 500
_ISO2709 = re.compile(rb"\d{8}\x1e|[\d ]{5}[a-z]{2}.{5}[\d ]{5}.{7}\d{12}", re.DOTALL)


class File(NamedTuple):
    name: str
    is_named: bool
    batches: Iterator[Batch]
    on_disk: Input | None = None
    plans: Sequence["Plan"] = ()  # for a spreadsheet or a vocabulary


def read_files(source: Source, settings: Settings) -> Iterator[File]:
    """Each file of a source. Use up one file's batches before asking for the next file."""
    streams: Iterator[Stream | Problem]
    if isinstance(source, str | os.PathLike):
        streams = open_path(Path(source))
    elif hasattr(source, "read"):
        streams = open_stream(cast(IO[bytes], source), source_name(source))
    else:
        objects = cast(Iterable[MarcObject], [source] if hasattr(source, "fields") else source)
        name = source_name(source)
        yield File(name, True, _in_batches(pymarc_objects.read(objects, name)))
        return
    for stream in streams:
        if isinstance(stream, Problem):
            yield File(stream.file or "", True, iter([_ready([stream])]))
        else:
            yield _file(stream, settings)


def _file(stream: Stream, settings: Settings) -> File:
    head, blocks, decoder = decoded_blocks(stream, settings.encoding)
    syntax = None if settings.input_format else rdf.syntax_of(head)
    is_workbook = workbooks.opens_a_workbook(head)
    container = None if syntax or is_workbook else settings.input_format or sniff(head)
    file = File(stream.name, stream.is_named, iter(()), stream.on_disk)
    is_text = head.strip(b"\xef\xbb\xbf \t\r\n") and head.rstrip(b"\0").count(b"\0") < 2
    if container or not (syntax or is_workbook or (is_text and _CELLS.search(head))):
        return file._replace(batches=read_marc(stream.is_named, head, blocks, decoder, container))
    try:
        plans, problems = _read_plans(blocks, decoder, syntax, is_workbook, settings)
    except ScopenoteError as error:
        # In a folder, a table that is no plan is one more file that holds no class.
        is_stray = not stream.is_named and not syntax and error.problems[0].code != "setting-choice"
        return file._replace(batches=iter([_ready([] if is_stray else [*error.problems])]))
    plans[0].problems[:0] = problems
    return file._replace(plans=plans)


def _read_plans(
    blocks: Iterator[bytes],
    decoder: Decoder,
    syntax: str | None,
    is_workbook: bool,
    settings: Settings,
) -> tuple[list["Plan"], list[Problem]]:
    from renderer.readers.sheets import plans as sheets
    from renderer.readers.skos import plans as skos

    if not syntax:
        found, warnings = read_tables(blocks, decoder, is_workbook)
        return sheets.read_sheets(found, decoder.file, settings), warnings
    data = tables.whole(blocks, Place(decoder.file), limits.PLAN_BYTES)
    text, warnings = tables.decoded(data, decoder)
    return skos.read_vocabulary(rdf.read_graph(text, syntax, decoder.file), decoder.file), warnings


def read_tables(
    blocks: Iterator[bytes], decoder: Decoder, is_workbook: bool
) -> tuple[list[tables.Table], list[Problem]]:
    """The sheets of a workbook, or the one table of a text file."""
    data = tables.whole(blocks, Place(decoder.file))
    if is_workbook:
        return workbooks.read_workbook(data, decoder.file), []
    text, warnings = tables.decoded(data, decoder)
    return [tables.text_table(text)], warnings


def source_name(source: Source) -> str:
    if isinstance(source, str | os.PathLike):
        return str(source)
    name = getattr(source, "name", None)
    return name if isinstance(name, str) else "<stream>" if hasattr(source, "read") else "<records>"


def decoded_blocks(stream: Stream, encoding: str | None) -> tuple[bytes, Iterator[bytes], Decoder]:
    """A stream's head and blocks, with ASCII as single bytes, and the decoder for the rest."""
    head, blocks = peek(stream.blocks, _HEAD)
    is_binary = workbooks.opens_a_workbook(head)
    encoding = None if is_binary else marked_encoding(head) or encoding
    if encoding and encoding not in (UTF8, MARC8):
        head, blocks = peek(as_utf8(blocks, encoding, stream.name), _HEAD)
        encoding = UTF8
    decoder = Decoder(stream.name, encoding)
    decoder.observe(head)
    return head, blocks, decoder


def sniff(head: bytes) -> str | None:
    start = head.lstrip(b"\xef\xbb\xbf \t\r\n")
    if start.startswith(b"<"):
        return "xml"
    if re.match(rb'(?:\[\s*)?\{\s*"', start):
        return "json" if re.search(rb'"(?:fields|leader)"', head) else None
    if _ISO2709.search(head, 0, 100_000) and (b"\x1e" in head or head[:5].isdigit()):
        return "iso2709"
    if re.search(rb"(?:^|[\r\n])[ \t]*=(?:LDR|\d{3})[\s\xc2\xa0]", start):
        return "mrk"
    text = start[:65536].decode(errors="replace").replace("\ufffd", "‡")  # as Windows saves it
    return "lines" if text.rstrip("\0").count("\0") < 3 and lines.holds_fields(text) else None


def read_marc(
    is_named: bool, head: bytes, blocks: Iterator[bytes], decoder: Decoder, container: str | None
) -> Iterator[Batch]:
    try:
        if container == "xml":
            yield from xml_stream.read(blocks, decoder)
        elif container:
            yield from _in_batches(_READERS[container](blocks, decoder))
        elif len(head) < _HEAD:
            list(blocks)  # if the stream broke this early, that is the cause to report
            if is_named and not head.strip(b"\xef\xbb\xbf \t\r\n"):
                yield _ready([problem("file-empty", Place(decoder.file))])
    except ScopenoteError as error:
        yield _ready(list(error.problems))


def _in_batches(items: Iterator[Record | Problem]) -> Iterator[Batch]:
    batch: list[Record | Problem] = []
    size = 0
    try:
        for item in items:
            batch.append(item)
            size += item.size if isinstance(item, Record) else 0
            if len(batch) == _BATCH_RECORDS or size > 2 * _HEAD:
                yield _ready(batch)
                batch, size = [], 0
    except ScopenoteError as error:
        batch += error.problems
    yield _ready(batch)


def _ready(items: list[Record | Problem]) -> Batch:
    return partial(list, items)
