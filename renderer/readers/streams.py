"""A file as plain blocks of bytes, wherever it comes from."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from renderer import limits
from renderer.marc.charsets.decoder import Decoder, undecodable
from renderer.problems import Place, Problem, ScopenoteError, failure
from renderer.system.safe_write import Input

BLOCK_BYTES = 1 << 19


class Stream(NamedTuple):
    name: str
    blocks: Iterator[bytes]  # raises ScopenoteError where the file cannot be read further
    is_named: bool  # asked for by name, rather than found in a folder or an archive
    on_disk: Input | None = None


def peek(blocks: Iterator[bytes], size: int) -> tuple[bytes, Iterator[bytes]]:
    """The first bytes of a stream, and the stream whole. A failure waits for its turn."""
    head = b""
    failed = None
    try:
        while len(head) < size and (block := next(blocks, None)) is not None:
            head += block
    except ScopenoteError as error:
        failed = error

    def whole() -> Iterator[bytes]:
        yield head
        if failed:
            raise failed
        yield from blocks

    return head, whole()


def whole_bytes(blocks: Iterable[bytes], place: Place, limit: int | None = None) -> bytes:
    limit = limit or limits.LIST_BYTES
    data = bytearray()
    for block in blocks:
        data += block
        if len(data) > limit:
            raise failure("list-too-large", place, limit=limit)
    return bytes(data)


def whole_text(
    blocks: Iterable[bytes], decoder: Decoder, limit: int | None = None
) -> tuple[str, list[Problem]]:
    """The text of a file that is not MARC, and any warning about its encoding."""
    data = whole_bytes(blocks, Place(decoder.file), limit)
    return decoded(data, replace(decoder, may_be_marc8=False))


def decoded(data: bytes, decoder: Decoder) -> tuple[str, list[Problem]]:
    """Without any byte-order mark, or the mark with which DOS ends a file."""
    try:
        text, warnings = decoder.text(data)
    except UnicodeError as error:
        raise ScopenoteError(undecodable(error, Place(decoder.file))) from None
    return text.replace("\ufeff", "").replace("\x1a", ""), warnings
