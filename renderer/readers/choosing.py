"""Recognise a container by its content, and read it in batches."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple, cast

from renderer.charsets import MARC8, UTF8, marked_encoding
from renderer.marc import iso2709, lines, marcjson, pymarc_objects, xml_stream
from renderer.marc.encoding import Decoder, as_utf8
from renderer.marc.pymarc_objects import MarcObject
from renderer.marc.record import Batch, Record
from renderer.problems import Place, Problem, ScopenoteError, problem
from renderer.readers.sources import Stream, open_path, open_stream, peek
from renderer.safe_write import Input

Source = str | os.PathLike[str] | IO[bytes] | IO[str] | MarcObject | Iterable[MarcObject]

_READERS: dict[str, Callable[[Iterable[bytes], Decoder], Iterator[Record | Problem]]] = {
    "iso2709": iso2709.read,
    "json": marcjson.read,
    "mrk": partial(lines.read, is_mrk=True),
    "lines": lines.read,
}
_HEAD = 1 << 18
_BATCH_RECORDS = 500
_ISO2709 = re.compile(rb"\d{8}\x1e|[\d ]{5}[a-z]{2}.{5}[\d ]{5}.{7}\d{12}", re.DOTALL)


class File(NamedTuple):
    name: str
    is_named: bool
    batches: Iterator[Batch]
    origin: Input | None = None


def read_files(source: Source, encoding: str | None, container: str | None) -> Iterator[File]:
    """Each file of a source. Use up one file's batches before asking for the next file."""
    streams: Iterator[Stream | Problem]
    if isinstance(source, str | os.PathLike):
        streams = open_path(Path(source))
    elif hasattr(source, "read"):
        streams = open_stream(cast(IO[bytes], source), source_name(source))
    else:
        objects = cast(Iterable[MarcObject], [source] if hasattr(source, "fields") else source)
        yield File(
            source_name(source),
            True,
            _in_batches(pymarc_objects.read(objects, source_name(source))),
        )
        return
    for stream in streams:
        if isinstance(stream, Problem):
            yield File(stream.file or "", True, iter([_ready([stream])]))
        else:
            yield File(
                stream.name,
                stream.is_named,
                read_stream(stream, encoding, container),
                stream.origin,
            )


def source_name(source: Source) -> str:
    if isinstance(source, str | os.PathLike):
        return str(source)
    name = getattr(source, "name", None)
    return name if isinstance(name, str) else "<stream>" if hasattr(source, "read") else "<records>"


def decoded_blocks(stream: Stream, encoding: str | None) -> tuple[bytes, Iterator[bytes], Decoder]:
    """A stream's head and blocks, with ASCII as single bytes, and the decoder for the rest."""
    head, blocks = peek(stream.blocks, _HEAD)
    encoding = marked_encoding(head) or encoding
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


def read_stream(stream: Stream, encoding: str | None, container: str | None) -> Iterator[Batch]:
    head, blocks, decoder = decoded_blocks(stream, encoding)
    container = container or sniff(head)
    try:
        if container == "xml":
            yield from xml_stream.read(blocks, decoder)
        elif container:
            yield from _in_batches(_READERS[container](blocks, decoder))
        elif len(head) < _HEAD:
            list(blocks)  # if the stream broke this early, that is the cause to report
            if stream.is_named and not head.strip(b"\xef\xbb\xbf \t\r\n"):
                yield _ready([problem("file-empty", Place(stream.name))])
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
