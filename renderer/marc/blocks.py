"""A file comes as blocks of bytes, which end anywhere."""

from collections.abc import Iterable, Iterator

from renderer import limits
from renderer.problems import Place, failure


def split(blocks: Iterable[bytes], end: bytes, file: str) -> Iterator[bytes]:
    """Cut a stream at each `end`. The last piece is what follows the last one."""
    rest = b""
    for block in blocks:
        *pieces, rest = (rest + block).split(end)
        yield from pieces
        refuse_oversize(len(rest), file)
    yield rest


def refuse_oversize(size: int, file: str, position: int | None = None) -> None:
    if size > limits.RECORD_BYTES:
        raise failure("record-too-large", Place(file, position), limit=limits.RECORD_BYTES)
