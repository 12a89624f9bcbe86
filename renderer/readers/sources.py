"""Open files, folders, archives and streams as plain runs of bytes."""

import os
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple

from renderer import limits
from renderer.problems import Place, Problem, ScopenoteError, failure, problem, system_cause
from renderer.readers.sheets.workbooks import is_workbook
from renderer.system.safe_write import Input, built_in

BLOCK = 1 << 19
_GZIP, _ZIP = b"\x1f\x8b", b"PK\x03\x04"
_CLUTTER = ("__MACOSX", "Thumbs.db", "desktop.ini", "scopenote.toml")
_SITE_FILES = (".html", ".js", ".css")
_COPY = re.compile(
    r"(?<![a-z])(?:copy|copie|kopie|backup|sauvegarde|old|ancien|bak|orig)(?![a-z])|\(\d+\)|~$",
    re.IGNORECASE,
)


class Stream(NamedTuple):
    name: str
    blocks: Iterator[bytes]  # raises ScopenoteError where the file cannot be read further
    is_named: bool  # asked for by name, rather than found in a folder or an archive
    on_disk: Input | None = None


class _Meter:
    """Counts what one archive unpacks to, however deeply it is nested."""

    def __init__(self) -> None:
        self.packed = self.unpacked = 0

    def unpack(self, block: bytes, name: str) -> bytes:
        self.unpacked += len(block)
        self.expect(0, name)
        return block

    def expect(self, more: int, name: str) -> None:
        allowed = max(limits.UNPACKED_ALLOWANCE, self.packed * limits.UNPACKED_RATIO)
        if self.unpacked + more > min(allowed, limits.UNPACKED_BYTES):
            size = limits.UNPACKED_BYTES // 10**9
            raise failure("unpacked-too-large", Place(name), ratio=limits.UNPACKED_RATIO, size=size)


def open_path(path: Path, is_named: bool = True) -> Iterator[Stream | Problem]:
    try:
        if not path.is_dir():
            with path.open("rb") as file:
                yield from open_stream(file, str(path), is_named, path.absolute())
            return
        for each in _files_in(path):
            yield from open_path(each, is_named=False)
    except OSError as error:
        yield problem("file-unreadable", Place(str(path)), cause=system_cause(error))


def open_stream(
    file: IO[bytes], name: str, is_named: bool = True, on_disk: Input | None = None
) -> Iterator[Stream | Problem]:
    with suppress(OSError, AttributeError, ValueError):  # not every stream is a file
        on_disk = on_disk or os.fstat(file.fileno())
    return _unwrap(Stream(name, _blocks(file, name), is_named, on_disk), _Meter(), depth=0)


def is_named_as_copy(name: str) -> bool:
    """As Windows, macOS, browsers, editors and people name them."""
    return bool(_COPY.search(Path(name).name))


def _files_in(top: Path) -> Iterator[Path]:
    """Originals before their copies, and nothing of a site that was built there."""
    built: set[Path] = set()
    for folder, folders, files in os.walk(top, onerror=_raise):
        here = Path(folder)
        built.update(here / name for name in built_in(here))
        folders[:] = sorted(name for name in folders if not _is_clutter(name))
        is_in_site = not built.isdisjoint((here, *here.parents))
        for name in sorted(files, key=lambda name: (is_named_as_copy(name), name)):
            is_built = here / name in built or (is_in_site and name.endswith(_SITE_FILES))
            if not (is_built or _is_clutter(name)):
                yield here / name


def peek(blocks: Iterator[bytes], size: int) -> tuple[bytes, Iterator[bytes]]:
    """The first bytes of a stream, and the stream whole. A failure waits for its turn."""
    head, stop = b"", None
    try:
        while len(head) < size and (block := next(blocks, None)) is not None:
            head += block
    except ScopenoteError as error:
        stop = error

    def whole() -> Iterator[bytes]:
        yield head
        if stop:
            raise stop
        yield from blocks

    return head, whole()


def _unwrap(stream: Stream, meter: _Meter, depth: int) -> Iterator[Stream | Problem]:
    head, blocks = peek(stream.blocks, len(_ZIP))
    stream = stream._replace(blocks=blocks)
    if not head.startswith((_GZIP, _ZIP)):
        yield stream
    elif depth == limits.ARCHIVE_DEPTH:
        yield problem("archive-too-deep", Place(stream.name), limit=limits.ARCHIVE_DEPTH)
    elif head.startswith(_GZIP):
        yield from _unwrap(
            stream._replace(blocks=_gunzip(stream, meter, depth + 1)), meter, depth + 1
        )
    else:
        yield from _unzip(stream, meter, depth + 1)


def _gunzip(stream: Stream, meter: _Meter, depth: int) -> Iterator[bytes]:
    """Unlike `gzip.open`, this gives every byte that precedes a cut, and needs no file."""
    member = zlib.decompressobj(wbits=31)
    try:
        for block in stream.blocks:
            while block := block.lstrip(b"\0\r\n") if member.eof else block:
                if member.eof:
                    member = zlib.decompressobj(wbits=31)
                unpacked = member.decompress(block, BLOCK)
                rest = member.unused_data if member.eof else member.unconsumed_tail
                meter.packed += len(block) - len(rest) if depth == 1 else 0
                yield meter.unpack(unpacked, stream.name)
                block = rest
        yield member.flush()
    except zlib.error:
        raise failure("archive-damaged", Place(stream.name)) from None
    if not member.eof:
        raise failure("file-cut-off", Place(stream.name))


def _unzip(stream: Stream, meter: _Meter, depth: int) -> Iterator[Stream | Problem]:
    import tempfile
    import zipfile

    def member_blocks(member: zipfile.ZipInfo, name: str) -> Iterator[bytes]:
        meter.packed += min(member.compress_size, size) if depth == 1 else 0
        meter.expect(member.file_size, name)
        try:
            with archive.open(member) as file:
                while block := file.read(BLOCK):
                    yield meter.unpack(block, name)
        except (*damage, zlib.error, EOFError, OSError):
            raise failure("archive-damaged", Place(name)) from None

    damage = (zipfile.BadZipFile, RuntimeError, ValueError)
    # A zip file's directory is at its end, and a pipe cannot seek.
    with tempfile.SpooledTemporaryFile(16 * BLOCK) as spool:
        try:
            for block in stream.blocks:
                spool.write(block)
            size = spool.tell()
            archive = zipfile.ZipFile(spool)
        except ScopenoteError as error:
            yield from error.problems
            return
        except damage:
            yield problem("archive-damaged", Place(stream.name))
            return
        members = [
            member
            for member in sorted(archive.infolist(), key=lambda member: member.filename)
            if not member.filename.endswith("/")
            and not any(map(_is_clutter, member.filename.split("/")))
        ]
        if "[Content_Types].xml" in archive.namelist() or "mimetype" in archive.namelist():
            if is_workbook(archive.namelist()):
                spool.seek(0)
                yield stream._replace(blocks=iter(partial(spool.read, BLOCK), b""))
            else:
                yield problem(
                    "office-file" if stream.is_named else "file-skipped", Place(stream.name)
                )
            return
        for member in members:
            name = f"{stream.name}/{member.filename}"
            is_named = stream.is_named and len(members) == 1
            yield from _unwrap(
                Stream(name, member_blocks(member, name), is_named, stream.on_disk), meter, depth
            )


def _blocks(file: IO[bytes], name: str) -> Iterator[bytes]:
    try:
        while block := file.read(BLOCK):
            yield block.encode(errors="replace") if isinstance(block, str) else block
    except OSError as error:
        raise failure("file-unreadable", Place(name), cause=system_cause(error)) from None


def _is_clutter(name: str) -> bool:
    return name != "." and (name.startswith((".", "~$")) or name in _CLUTTER)


def _raise(error: OSError) -> None:
    raise error
