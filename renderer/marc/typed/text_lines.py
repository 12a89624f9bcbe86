"""Cut a text file into decoded lines, however they end."""

import re
from collections.abc import Iterable, Iterator

from renderer.marc.blocks import refuse_oversize, split
from renderer.marc.charsets.decoder import Decoder
from renderer.problems import Problem

_SOFT_BREAK = re.compile("[\x0b\x0c\x85\u2028\u2029]")  # Word's, and those of web pages

TextLine = str | UnicodeError | Problem  # text, a line that cannot be decoded, or a warning


def read_lines(
    blocks: Iterable[bytes], decoder: Decoder, claims_marc8: bool = False
) -> Iterator[TextLine]:
    blank_bytes = 0
    for raw in split(_with_line_feeds(blocks), b"\n", decoder.file):
        if not raw.strip():
            if not blank_bytes:
                yield ""
            blank_bytes += len(raw) + 1
            refuse_oversize(blank_bytes, decoder.file)
            continue
        blank_bytes = 0
        try:
            text, warnings = decoder.text(raw.removeprefix(b"\xef\xbb\xbf"), claims_marc8)
        except UnicodeError as error:
            yield error
        else:
            yield from warnings
            yield from _SOFT_BREAK.split(text.replace("\x1a", ""))


def _with_line_feeds(blocks: Iterable[bytes]) -> Iterator[bytes]:
    held = b""
    for block in blocks:
        data = held + block
        held = data[-2:] if data.endswith(b"\r") else b""  # its line feed may open the next block
        data = data.removesuffix(held)
        # Text mode on Windows turns CRLF into CR CR LF.
        yield data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    yield held.rstrip(b"\r")
