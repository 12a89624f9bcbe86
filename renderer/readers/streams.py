"""A file as plain blocks of bytes, wherever it comes from."""

from collections.abc import Iterator
from typing import NamedTuple

from renderer.problems import ScopenoteError
from renderer.system.safe_write import Input

BLOCK_BYTES = 1 << 19
_CLUTTER = ("__MACOSX", "Thumbs.db", "desktop.ini", "scopenote.toml")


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


def is_clutter(name: str) -> bool:
    """Is it a file or a folder that nobody means, in a folder or an archive?"""
    return name != "." and (name.startswith((".", "~$")) or name in _CLUTTER)
