"""Work out how text was saved. The bytes decide; a declaration only breaks ties."""

import codecs
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from renderer.marc.charsets import marc8
from renderer.problems import Place, Problem, failure, problem
from renderer.system.encodings import MARC8, UTF8, WINDOWS

# The commonest letters and punctuation of UTF-8. A text with these is damaged, and not Windows's.
_SOME_UTF8 = re.compile(rb"[\xc2\xc3\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]|[\xcc\xd0\xd1][\x80-\x9f]")
_NOT_WINDOWS = re.compile(
    rb"""
      [A-Za-z] [\x81-\x84\x88-\x8b\x8d-\x90] [a-z]  # a DOS accent would be punctuation in a word
    | [a-z] \x8e                                    # so would a Macintosh one
    | [\xc0-\xff]{4}                                # other alphabets are all high bytes
    | [\x81\x8d\x8f\x90\x9d]                        # bytes that Windows leaves undefined
    """,
    re.VERBOSE,
)
_LONG_SAMPLE = 65_536  # so many bytes may have been cut in the middle of a letter


def as_utf8(blocks: Iterable[bytes], encoding: str, file: str) -> Iterator[bytes]:
    """Recode a whole stream, for encodings whose delimiters are not plain bytes."""
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for block in blocks:
            yield decoder.decode(block).encode()
        decoder.decode(b"", final=True)
    except UnicodeError:
        raise failure("file-encoding", Place(file), encoding=encoding) from None


@dataclass
class Decoder:
    """Decodes the pieces of one file, and remembers what they have looked like."""

    file: str
    forced: str | None = None  # by the settings, or by a byte-order mark
    declared: str | None = None  # by the file itself
    may_be_marc8: bool = True  # no spreadsheet or vocabulary is
    likeness: int = 0  # to MARC-8: see `marc8.likeness`
    _has_warned: bool = False

    def observe(self, data: bytes) -> None:
        if not _is_utf8(data):
            self.likeness += marc8.likeness(data)

    def choose(self, data: bytes, claims_marc8: bool = False) -> tuple[str, list[Problem]]:
        """The encoding of a record or a line, with a warning the first time that it is a guess."""
        encoding = self._evident(data, claims_marc8)
        if encoding:
            return encoding, []
        if self._has_warned:
            return WINDOWS, []
        self._has_warned = True
        return WINDOWS, [problem("encoding-guessed", Place(self.file))]

    def text(self, data: bytes, claims_marc8: bool = False) -> tuple[str, list[Problem]]:
        """Raises UnicodeError."""
        encoding, warnings = self.choose(data, claims_marc8)
        return decode(data, encoding), warnings

    def _evident(self, data: bytes, claims_marc8: bool) -> str | None:
        if self.forced == MARC8 and not self.may_be_marc8:
            return UTF8
        if self.forced:
            return self.forced
        if data.isascii():
            has_escapes = b"\x1b" in data or (claims_marc8 and b"&#" in data)
            return MARC8 if has_escapes and self.may_be_marc8 else UTF8
        if _is_utf8(data):
            return UTF8
        if self.declared and self.declared != UTF8:
            return self.declared
        self.likeness += marc8.likeness(data)
        if self.may_be_marc8 and claims_marc8 and self.likeness >= 0:
            return MARC8
        # From here on, UTF-8 will fail to decode, and the message will ask for --encoding.
        if _SOME_UTF8.search(data):
            return UTF8
        if self.may_be_marc8 and self.likeness > 0:
            return MARC8
        if _NOT_WINDOWS.search(data):
            return UTF8
        return None


def decode(data: bytes, encoding: str) -> str:
    return marc8.decode(data) if encoding == MARC8 else data.decode(encoding)


def undecodable(error: UnicodeError, place: Place) -> Problem:
    near = ""
    if isinstance(error, UnicodeDecodeError):
        around = error.object[max(0, error.start - 15) : error.end + 15]
        near = around.decode("ascii", "replace")
    return problem("record-encoding", place, near=near)


def _is_utf8(data: bytes) -> bool:
    try:
        codecs.getincrementaldecoder(UTF8)().decode(data, final=len(data) < _LONG_SAMPLE)
    except UnicodeDecodeError:
        return False
    return True
