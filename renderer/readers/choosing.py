"""Recognise a file by its content: MARC, which is read in batches, or a plan."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple, cast

from renderer import limits
from renderer.marc.charsets.decoder import Decoder, as_utf8
from renderer.marc.formats import iso2709, marcjson, pymarc_objects, xml_stream
from renderer.marc.formats.pymarc_objects import MarcObject
from renderer.marc.record import Batch, Record
from renderer.marc.typed import lines
from renderer.problems import Place, Problem, ScopenoteError, failure, problem
from renderer.readers.sheets.grids import workbooks
from renderer.readers.sheets.grids.grid import Grid
from renderer.readers.sheets.grids.html import holds_a_table, read_html
from renderer.readers.sheets.reading.cell_patterns import number_and_caption
from renderer.readers.skos import rdf
from renderer.readers.skos.graph import Graph
from renderer.readers.sources import open_path, open_stream
from renderer.readers.streams import Stream, peek, whole_bytes, whole_text
from renderer.readers.thresholds import NEARLY_ALL, share
from renderer.settings import Settings
from renderer.system.encodings import MARC8, UTF8, marked_encoding
from renderer.system.safe_write import Input

Source = str | os.PathLike[str] | IO[bytes] | IO[str] | MarcObject | Iterable[MarcObject]

# By container. MARCXML is not here, since it makes its own batches.
_READERS: dict[str, Callable[[Iterable[bytes], Decoder], Iterator[Record | Problem]]] = {
    "iso2709": iso2709.read,
    "json": marcjson.read,
    "mrk": partial(lines.read, is_mrk=True),
    "lines": lines.read,
}
_HEAD_BYTES = 1 << 18  # by which a file is recognised
_BATCH_RECORDS = 500
_BATCH_BYTES = 1 << 19
_BLANK = b"\xef\xbb\xbf \t\r\n"  # a byte-order mark, and white space
_CELL_SEPARATOR = re.compile(rb"[,;|\t]")
_TABLE_SUFFIXES = (".csv", ".tsv")  # such a file may have one column, and so no separator
_EXCEL_SUFFIXES = (".xls", ".xlsx")  # any other web page is no plan
_FOREIGN = ("office-file", "json-foreign", "workbook-foreign")  # in a folder, no error
_JSON = re.compile(rb'\{\s*["}]|\[\s*(?:[\[{"\]]|-?[\d.]+\s*,\s*[-\d"])')
# The end of a directory; or a leader, and the start of one.
_ISO2709 = re.compile(rb"\d{8}\x1e|[\d ]{5}[a-z]{2}.{5}[\d ]{5}.{7}\d{12}", re.DOTALL)
_MARCEDIT_LINE = re.compile(rb"(?:^|[\r\n])[ \t]*=(?:LDR|\d{3})[\s\xc2\xa0]")


class File(NamedTuple):
    name: str
    is_named: bool  # asked for by name, rather than found in a folder or an archive
    batches: Iterator[Batch]
    on_disk: Input | None = None
    # A plan has one of these three, and no batches.
    grids: Sequence[Grid] = ()  # of a workbook
    text: str | None = None  # of a CSV file
    graph: Graph | None = None  # of a vocabulary
    warnings: Sequence[Problem] = ()  # met while decoding it

    @property
    def is_plan(self) -> bool:
        return bool(self.grids) or self.text is not None or self.graph is not None


class Content(NamedTuple):
    """A stream in which ASCII is single bytes, and the decoder for the rest."""

    head: bytes
    blocks: Iterator[bytes]  # all of it, the head included
    decoder: Decoder

    @property
    def is_workbook(self) -> bool:
        return workbooks.opens_a_workbook(self.head)


def read_files(source: Source, settings: Settings) -> Iterator[File]:
    """Each file of a source. Use up one file's batches before asking for the next file."""
    if not (isinstance(source, str | os.PathLike) or hasattr(source, "read")):
        yield _pymarc_file(source)
        return
    exports = [Path(name).absolute() for name in settings.holdings]  # they may lie beside the plan
    for stream in streams_of(source):
        if isinstance(stream, Problem):
            yield File(stream.file or "", is_named=True, batches=_only([stream]))
        elif stream.is_named or stream.on_disk not in exports:
            yield _file(stream, settings)


def streams_of(source: Source) -> Iterator[Stream | Problem]:
    """For a path or an open file."""
    if isinstance(source, str | os.PathLike):
        return open_path(Path(source))
    return open_stream(cast(IO[bytes], source), source_name(source))


def source_name(source: Source) -> str:
    if isinstance(source, str | os.PathLike):
        return str(source)
    name = getattr(source, "name", None)
    if isinstance(name, str):
        return name
    return "<stream>" if hasattr(source, "read") else "<records>"


def content_of(stream: Stream, encoding: str | None) -> Content:
    """A byte-order mark wins over the `encoding` asked for."""
    head, blocks = peek(stream.blocks, _HEAD_BYTES)
    encoding = marked_encoding(head) or encoding
    if workbooks.opens_a_workbook(head):
        encoding = None
    if encoding and encoding not in (UTF8, MARC8):
        head, blocks = peek(as_utf8(blocks, encoding, stream.name), _HEAD_BYTES)
        encoding = UTF8
    decoder = Decoder(stream.name, forced=encoding)
    decoder.observe(head)
    return Content(head, blocks, decoder)


def marc_container(head: bytes) -> str | None:
    """The form that a file's records are in, or None if it is not MARC."""
    start = head.lstrip(_BLANK)
    if start.startswith(b"<"):
        return "xml"
    if re.match(rb'(?:\[\s*)?\{\s*"', start):
        return "json" if re.search(rb'"(?:fields|leader)"', head) else None
    if _ISO2709.search(head, 0, 100_000) and (b"\x1e" in head or head[:5].isdigit()):
        return "iso2709"
    if _MARCEDIT_LINE.search(start):
        return "mrk"
    # As Windows saves it, the delimiter `‡` is not UTF-8.
    text = start[:65536].decode(errors="replace").replace("\ufffd", "‡")
    is_text = text.rstrip("\0").count("\0") <= 2
    if is_text and lines.holds_fields(text):
        return "lines"
    return None


def read_marc(content: Content, container: str) -> Iterator[Batch]:
    try:
        if container == "xml":
            yield from xml_stream.read(content.blocks, content.decoder)
        else:
            yield from _in_batches(_READERS[container](content.blocks, content.decoder))
    except ScopenoteError as error:
        yield _ready(error.problems)


def read_grids(content: Content) -> list[Grid]:
    file = content.decoder.file
    return workbooks.read_workbook(whole_bytes(content.blocks, Place(file)), file)


def _pymarc_file(source: Source) -> File:
    is_one_record = hasattr(source, "fields")
    objects = cast(Iterable[MarcObject], [source] if is_one_record else source)
    name = source_name(source)
    return File(name, is_named=True, batches=_in_batches(pymarc_objects.read(objects, name)))


def _file(stream: Stream, settings: Settings) -> File:
    content = content_of(stream, settings.encoding)
    file = File(stream.name, stream.is_named, iter(()), stream.on_disk)
    try:
        return _with_content(file, content, settings)
    except ScopenoteError as error:
        is_stray = not file.is_named and error.problems[0].code in _FOREIGN
        return file._replace(batches=_only([] if is_stray else error.problems))


def _with_content(file: File, content: Content, settings: Settings) -> File:
    if content.is_workbook:
        return file._replace(grids=read_grids(content))
    if _is_named_as_workbook(file.name) and holds_a_table(content.head):
        text, warnings = whole_text(content.blocks, content.decoder)
        return file._replace(grids=read_html(text), warnings=warnings)
    if not settings.input_format and (syntax := rdf.syntax_of(content.head)):
        text, warnings = whole_text(content.blocks, content.decoder, limits.PLAN_BYTES)
        return file._replace(graph=rdf.read_graph(text, syntax, file.name), warnings=warnings)
    if container := settings.input_format or marc_container(content.head):
        return file._replace(batches=read_marc(content, container))
    if _JSON.match(content.head.lstrip(_BLANK)):
        raise failure("json-foreign", Place(file.name))
    if _may_be_a_table(content.head, file.name):
        text, warnings = whole_text(content.blocks, content.decoder)
        return file._replace(text=text, warnings=warnings)
    return file._replace(batches=_only(_why_unread(file, content)))


def _is_named_as_workbook(name: str) -> bool:
    return name.lower().endswith(_EXCEL_SUFFIXES)


def is_binary(head: bytes) -> bool:
    """A text may have one stray null byte, or be padded with them."""
    return head.rstrip(b"\0").count(b"\0") > 1


def _may_be_a_table(head: bytes, name: str) -> bool:
    if is_binary(head) or not head.strip(_BLANK):
        return False
    if _CELL_SEPARATOR.search(head) or name.lower().endswith(_TABLE_SUFFIXES):
        return True
    filled = [line.strip() for line in head.decode(errors="replace").splitlines() if line.strip()]
    return len(filled) > 1 and share(filled, number_and_caption) >= NEARLY_ALL


def _why_unread(file: File, content: Content) -> Sequence[Problem]:
    """A short file that is nothing we know may be broken, or empty. The loader tells the rest."""
    if len(content.head) >= _HEAD_BYTES:
        return []
    try:
        list(content.blocks)
    except ScopenoteError as error:
        return error.problems
    if file.is_named and not content.head.strip(_BLANK):
        return [problem("file-empty", Place(file.name))]
    return []


def _in_batches(items: Iterator[Record | Problem]) -> Iterator[Batch]:
    batch: list[Record | Problem] = []
    size = 0
    try:
        for item in items:
            batch.append(item)
            if isinstance(item, Record):
                size += item.size
            if len(batch) == _BATCH_RECORDS or size > _BATCH_BYTES:
                yield _ready(batch)
                batch = []
                size = 0
    except ScopenoteError as error:
        batch += error.problems
    yield _ready(batch)


def _only(problems: Sequence[Problem]) -> Iterator[Batch]:
    return iter([_ready(problems)])


def _ready(items: Sequence[Record | Problem]) -> Batch:
    """A batch that needs no more parsing."""
    return partial(list, items)
