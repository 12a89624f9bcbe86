"""Records as lines of text: typed, pasted from a cataloguing system, or written by MarcEdit."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise

from renderer.marc.blocks import refuse_oversize, split
from renderer.marc.charsets.decoder import Decoder, undecodable
from renderer.marc.definitions import HEADING_TAGS
from renderer.marc.record import Record
from renderer.marc.typed.damage import looks_like_field
from renderer.marc.typed.line_start import POSITION, FieldStart, field_start, fields_in_line, tidied
from renderer.marc.typed.signs import DELIMITER, DELIMITERS
from renderer.marc.typed.typed_record import TypedRecord, excerpt
from renderer.problems import Place, Problem, problem

_RULE = re.compile(r"\s*(?:[-=*_]{3,}|\*{3}[^*]*\*{3}|```\w*)\s*")  # `----`, or `*** Birds ***`
_BRACKETED = re.compile(r"\s*\[(?:[^\[\]]|\[[^\[\]]*\])*\]\s*")  # the standard's own comments
_SWITCHED_OFF = re.compile(r"\s*(?:#\s|#\d{3}\s|//)")
_SUBFIELD = re.compile(rf"({DELIMITER})[a-z]")
_INSTITUTION = re.compile(rf"[{DELIMITERS}]5|^\s*_?5\s?[A-Z]")  # a $5, perhaps cut by the break
# As in the table `020|Libraries`. A record has at least one bar like `|a020` or `|jArt`.
_BAR_BEFORE_WORD = re.compile(r"\|(?=[A-Z]\D|[a-z][a-zà-ÿ'’])")
_OPENING_TAGS = ("084", *HEADING_TAGS, "245")  # one of them is in a record of any MARC format
_ONE_LINE_TAGS = ("LDR", "008", "FMT", "SYS", "OWN")
_SAMPLE_LINES = 400
_SOFT_BREAK = re.compile("[\x0b\x0c\x85\u2028\u2029]")  # Word's, and those of web pages

TextLine = str | UnicodeError | Problem  # text, a line that cannot be decoded, or a warning


def read(
    blocks: Iterable[bytes], decoder: Decoder, is_mrk: bool = False
) -> Iterator[Record | Problem]:
    lines = read_lines(blocks, decoder, claims_marc8=is_mrk)
    sample = list(islice(lines, _SAMPLE_LINES))
    reader = _LineReader(decoder.file, [tidied(line) for line in sample if isinstance(line, str)])
    for line in chain(sample, lines):
        if isinstance(line, Problem):
            yield line
        elif isinstance(line, UnicodeError):
            yield from reader.fail(line)
        else:
            yield from reader.take(tidied(line))
    yield from reader.finish()


def holds_fields(text: str) -> bool:
    """Is there a leader, or a line that can only be a field?"""
    for line in map(tidied, text.splitlines()):
        start = field_start(line)
        if start is None:
            continue
        if start.tag == "LDR":
            return True
        has_subfield = re.search(rf"[{DELIMITERS}_][a-zA-Z]", _BAR_BEFORE_WORD.sub("", line))
        if has_subfield and (start.is_sure or start.tag in _OPENING_TAGS):
            return True
    return False


def _usual_delimiter(sample: list[str]) -> str:
    counts = Counter(delimiter for line in sample for delimiter in _SUBFIELD.findall(line))
    return max(counts, key=lambda delimiter: counts[delimiter], default="$")


def _is_double_spaced(sample: list[str]) -> bool:
    """Pasting from a page can leave a blank line after every field."""
    fields_and_blanks = [line for line in sample if not line or field_start(line)]
    return not any(line and following for line, following in pairwise(fields_and_blanks))


class _LineReader:
    """Knows where a record ends, and what is a comment. Each method yields what it completes."""

    def __init__(self, file: str, sample: list[str]) -> None:
        self.file = file
        self.delimiter = _usual_delimiter(sample)
        self.is_double_spaced = _is_double_spaced(sample)
        self.position = 1
        self.record = TypedRecord(Place(file, 1), self.delimiter)
        self.system_number = ""
        self.follows_blank = False
        self.comment = ""  # the last line, if it was a comment
        self.is_comment_open = False

    def take(self, line: str) -> Iterator[Record | Problem]:
        self.record.size += len(line)
        refuse_oversize(self.record.size, self.file, self.position)
        if not line.strip():
            yield from self._end_comment(is_inside_note=False)
            self.follows_blank = True
            return
        if self._take_comment(line):
            return
        if _SWITCHED_OFF.match(line):
            yield self._ignored(line)
            return
        for index, part in enumerate(fields_in_line(line)):
            yield from self._take_part(part)
            if index > 0 and self.record.fields:
                self.record.doubt("fields-run-together", part)
            self.follows_blank = False

    def fail(self, error: UnicodeError) -> Iterator[Record | Problem]:
        """A line that cannot be decoded spoils its record."""
        if self._has_ended:
            yield from self.finish()
        self.record.fault = undecodable(error, self.record.place)
        self.follows_blank = False

    def finish(self, following: TypedRecord | None = None) -> Iterator[Record | Problem]:
        yield from self._end_comment(is_inside_note=False)
        if self.record.fields or self.record.fault:
            yield from self.record.finish()
            self.position += 1
        self.record = following or TypedRecord(Place(self.file, self.position), self.delimiter)

    @property
    def _has_ended(self) -> bool:
        """Has a blank line ended the record? In MarcEdit's files, only the next leader does."""
        if not self.follows_blank or self.is_double_spaced:
            return False
        if not self.record.fields:
            return True
        first = self.record.fields[0].start
        return not (first.tag == "LDR" and first.is_exported)

    def _take_part(self, line: str) -> Iterator[Record | Problem]:
        start = field_start(line)
        yield from self._end_comment(is_inside_note=start is None and bool(self.record.fields))
        if start:
            yield from self._take_field(start, line)
        else:
            yield from self._take_text(line)

    def _take_field(self, start: FieldStart, line: str) -> Iterator[Record | Problem]:
        if self._opens_a_record(start):
            yield from self.finish()
        self.system_number = start.system_number
        is_field = self.record.take(start, line)
        if is_field and start.tag in HEADING_TAGS:
            self.record.size = 0
            if following := self.record.split_off_next(Place(self.file, self.position + 1)):
                yield from self.finish(following)

    def _opens_a_record(self, start: FieldStart) -> bool:
        record = self.record
        if self._has_ended or start.system_number not in ("", self.system_number):
            return True
        if start.tag == "LDR" and not POSITION.match(start.body):
            return "LDR" in record.tags or record.has_heading
        if start.tag in HEADING_TAGS and self.follows_blank:
            return record.has_heading and not record.fields[-1].is_header
        return False

    def _take_text(self, line: str) -> Iterator[Record | Problem]:
        record = self.record
        if record.fields and self._has_ended and _INSTITUTION.search(line):
            record.withhold_last(line)
        if self._is_damaged_field(line):
            if self._has_ended:
                yield from self.finish()
            self.record.fault = problem("field-damaged", self.record.place, near=excerpt(line))
        elif not record.fields:
            is_title_of_file = self.position == 1 and not _SUBFIELD.search(line)
            if not is_title_of_file:
                yield self._ignored(line)
        elif self._has_ended:
            yield from self.finish()
            yield self._ignored(line)
        elif self._may_be_title(line) or record.fields[-1].start.tag in _ONE_LINE_TAGS:
            yield self._ignored(line)
        else:
            record.continue_with(line)

    def _is_damaged_field(self, line: str) -> bool:
        record = self.record
        if not record.fields and len(_SUBFIELD.findall(line)) > 1:
            return True
        blanks_are_shown = record.shows_blanks or not record.fields
        return not record.awaits_value and looks_like_field(line, blanks_are_shown)

    def _may_be_title(self, line: str) -> bool:
        return self.follows_blank and line.lstrip()[0].isupper() and not _SUBFIELD.search(line)

    def _take_comment(self, line: str) -> bool:
        """Returns whether the line was a rule, or a comment in square brackets."""
        if _RULE.fullmatch(line):
            return True
        if self.is_comment_open and not field_start(line):
            self.is_comment_open = not line.rstrip().endswith("]")
            if self.record.fields and _INSTITUTION.search(line):
                self.record.withhold_last(line)
            return True
        opening = line.lstrip()
        if not opening.startswith("[") or self.record.awaits_value:
            return False
        if _SUBFIELD.search(line) and not field_start(opening[1:]):
            return False  # the rest of a note, as in `[formerly$b598$i]`
        is_open = "]" not in line
        if not (is_open or _BRACKETED.fullmatch(line)):
            return False
        self.comment = line
        self.is_comment_open = is_open
        return True

    def _end_comment(self, is_inside_note: bool) -> Iterator[Problem]:
        """Brackets in the middle of a note, or never closed, may hold the note's own words."""
        above = self.record.fields[-1].lines[-1] if self.record.fields else ""
        is_unfinished = above.rstrip().endswith((",", "vs."))
        if self.comment and (is_inside_note or is_unfinished or self.is_comment_open):
            yield problem("comment-doubtful", self.record.place, near=excerpt(self.comment))
        self.comment = ""
        self.is_comment_open = False

    def _ignored(self, line: str) -> Problem:
        return problem("line-ignored", self.record.place, near=excerpt(line))


def read_lines(
    blocks: Iterable[bytes], decoder: Decoder, claims_marc8: bool = False
) -> Iterator[TextLine]:
    """Cut a text file into decoded lines, however they end."""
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
