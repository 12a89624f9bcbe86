"""Unpack gzip and zip files, within limits that stop a bomb."""

import zlib
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from renderer import limits
from renderer.problems import Place, Problem, ScopenoteError, failure, problem
from renderer.readers.sheets.grids.workbooks import is_of_apple, is_workbook, is_zipped_document
from renderer.readers.streams import BLOCK_BYTES, Stream, peek
from renderer.system.clutter import is_clutter

if TYPE_CHECKING:
    from zipfile import ZipFile, ZipInfo

_GZIP = b"\x1f\x8b"
_ZIP = b"PK\x03\x04"
_GZIP_FORMAT = 31  # as zlib names it
_OFFICE_MEMBERS = ("[Content_Types].xml", "mimetype")


class _Meter:
    """Counts what one archive unpacks to, however deeply it is nested."""

    def __init__(self) -> None:
        self.packed = 0  # the bytes read of the outermost archive
        self.unpacked = 0

    def count(self, block: bytes, name: str) -> None:
        self.unpacked += len(block)
        self.refuse_more_than_allowed(0, name)

    def refuse_more_than_allowed(self, coming: int, name: str) -> None:
        allowed = max(limits.UNPACKED_ALLOWANCE, self.packed * limits.UNPACKED_RATIO)
        if self.unpacked + coming > min(allowed, limits.UNPACKED_BYTES):
            size = limits.UNPACKED_BYTES // 10**9
            raise failure("unpacked-too-large", Place(name), ratio=limits.UNPACKED_RATIO, size=size)


def unpacked(stream: Stream) -> Iterator[Stream | Problem]:
    """The stream itself or, if it is an archive, each file in it."""
    return _unwrap(stream, _Meter(), depth=0)


def _unwrap(stream: Stream, meter: _Meter, depth: int) -> Iterator[Stream | Problem]:
    """`depth` counts the archives that the stream is in."""
    head, blocks = peek(stream.blocks, len(_ZIP))
    stream = stream._replace(blocks=blocks)
    if not head.startswith((_GZIP, _ZIP)):
        yield stream
    elif depth == limits.ARCHIVE_DEPTH:
        yield problem("archive-too-deep", Place(stream.name), limit=limits.ARCHIVE_DEPTH)
    elif head.startswith(_GZIP):
        inner = stream._replace(blocks=_gunzip(stream, meter, depth))
        yield from _unwrap(inner, meter, depth + 1)
    else:
        yield from _unzip(stream, meter, depth)


def _gunzip(stream: Stream, meter: _Meter, depth: int) -> Iterator[bytes]:
    """Unlike `gzip.open`, this gives every byte that precedes a cut, and needs no file."""
    member = zlib.decompressobj(wbits=_GZIP_FORMAT)
    try:
        for block in stream.blocks:
            while block:
                if member.eof:  # another member may follow, after some padding
                    block = block.lstrip(b"\0\r\n")
                    if not block:
                        break
                    member = zlib.decompressobj(wbits=_GZIP_FORMAT)
                data = member.decompress(block, BLOCK_BYTES)
                rest = member.unused_data if member.eof else member.unconsumed_tail
                if depth == 0:
                    meter.packed += len(block) - len(rest)
                meter.count(data, stream.name)
                yield data
                block = rest
        yield member.flush()
    except zlib.error:
        raise failure("archive-damaged", Place(stream.name)) from None
    if not member.eof:
        raise failure("file-cut-off", Place(stream.name))


def _unzip(stream: Stream, meter: _Meter, depth: int) -> Iterator[Stream | Problem]:
    from tempfile import SpooledTemporaryFile
    from zipfile import BadZipFile, ZipFile

    place = Place(stream.name)
    # A zip file's directory is at its end, and a pipe cannot seek.
    with SpooledTemporaryFile(16 * BLOCK_BYTES) as spool:
        try:
            for block in stream.blocks:
                spool.write(block)
            size = spool.tell()
            archive = ZipFile(spool)
        except ScopenoteError as error:
            yield from error.problems
            return
        except (BadZipFile, RuntimeError, ValueError):
            spool.seek(0)
            is_document = is_zipped_document(spool.read(BLOCK_BYTES))
            yield problem("workbook-damaged" if is_document else "archive-damaged", place)
            return

        names = archive.namelist()
        if is_of_apple(names):
            yield problem("workbook-foreign" if stream.is_named else "file-skipped", place)
        elif not any(name in names for name in _OFFICE_MEMBERS):
            yield from _members(archive, size, stream, meter, depth)
        elif is_workbook(names):
            spool.seek(0)
            yield stream._replace(blocks=iter(partial(spool.read, BLOCK_BYTES), b""))
        else:
            yield problem("office-file" if stream.is_named else "file-skipped", place)


def _members(
    archive: "ZipFile", size: int, stream: Stream, meter: _Meter, depth: int
) -> Iterator[Stream | Problem]:
    members = sorted(filter(_is_wanted, archive.infolist()), key=lambda member: member.filename)
    is_named = stream.is_named and len(members) == 1
    for member in members:
        name = f"{stream.name}/{member.filename}"
        if depth == 0:
            meter.packed += min(member.compress_size, size)  # the size declared may be false
        blocks = _member_blocks(archive, member, name, meter)
        yield from _unwrap(Stream(name, blocks, is_named, stream.on_disk), meter, depth + 1)


def _is_wanted(member: "ZipInfo") -> bool:
    name = member.filename
    return not name.endswith("/") and not any(map(is_clutter, name.split("/")))


def _member_blocks(
    archive: "ZipFile", member: "ZipInfo", name: str, meter: _Meter
) -> Iterator[bytes]:
    from zipfile import BadZipFile

    meter.refuse_more_than_allowed(member.file_size, name)
    try:
        with archive.open(member) as file:
            while block := file.read(BLOCK_BYTES):
                meter.count(block, name)
                yield block
    except (BadZipFile, RuntimeError, ValueError, zlib.error, EOFError, OSError):
        raise failure("archive-damaged", Place(name)) from None
