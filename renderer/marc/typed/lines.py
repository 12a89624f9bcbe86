"""Records as lines of text: typed, pasted from a cataloguing system, or written by MarcEdit."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise

from renderer.marc.blocks import refuse_oversize
from renderer.marc.charsets.decoder import Decoder, undecodable
from renderer.marc.record import Record
from renderer.marc.typed.line_start import (
    POSITION,
    Start,
    field_start,
    looks_like_field,
    run_together,
    tidied,
)
from renderer.marc.typed.text_lines import read_lines
from renderer.marc.typed.typed_record import TypedRecord, excerpt
from renderer.problems import Place, Problem, problem

Items = Iterator[Record | Problem]

_RULE = re.compile(r"\s*(?:[-=*_]{3,}|\*{3}[^*]*\*{3}|```\w*)\s*")
_BRACKETED = re.compile(r"\s*\[(?:[^\[\]]|\[[^\[\]]*\])*\]\s*")
_SWITCHED_OFF = re.compile(r"\s*(?:#\s|#\d{3}\s|//)")
_SUBFIELD = re.compile(r"(\$\$|[‡ǂ$|])[a-z]")
_INSTITUTION = re.compile(r"[$‡ǂ|]5|^\s*_?5\s?[A-Z]")
_HEADS = ("084", "153", "154", "245")
_SAMPLE_LINES = 400


def read(blocks: Iterable[bytes], decoder: Decoder, is_mrk: bool = False) -> Items:
    lines = read_lines(blocks, decoder, claims_marc8=is_mrk)
    sample = list(islice(lines, _SAMPLE_LINES))
    reader = _Reader(decoder.file, [tidied(line) for line in sample if isinstance(line, str)])
    for line in chain(sample, lines):
        if isinstance(line, Problem):
            yield line
        elif isinstance(line, UnicodeError):
            yield from reader.fail(line)
        else:
            yield from reader.take(tidied(line))
    yield from reader.finish()


def holds_fields(text: str) -> bool:
    """Is there a leader, or the field that heads a record of some MARC format?"""
    for line in map(tidied, text.splitlines()):
        start = field_start(line)
        is_coded = start and re.search(r"[$‡ǂ|_][a-zA-Z]", line)
        if start and (start.tag == "LDR" or (is_coded and (start.is_sure or start.tag in _HEADS))):
            return True
    return False


class _Reader:
    """Knows where a record ends, and what is a comment."""

    def __init__(self, file: str, sample: list[str]) -> None:
        self.file = file
        signs = Counter(sign for line in sample for sign in _SUBFIELD.findall(line))
        self.delimiter = max(signs, key=signs.__getitem__, default="$")
        # Pasting from a page can leave a blank line after every field.
        kept = [line for line in sample if not line or field_start(line)]
        self.is_double_spaced = not any(first and second for first, second in pairwise(kept))
        self.position = 1
        self.record = TypedRecord(Place(file, 1), self.delimiter)
        self.system_number = ""
        self.follows_blank = False
        self.comment = ""  # the last line, if it was a comment
        self.is_comment_open = False

    def take(self, line: str) -> Items:
        self.record.size += len(line)
        refuse_oversize(self.record.size, self.file, self.position)
        if not line.strip():
            yield from self._end_comment(is_doubtful=False)
            self.follows_blank = True
        elif self._is_comment(line):
            return
        elif _SWITCHED_OFF.match(line):
            yield self._ignored(line)
        else:
            for index, part in enumerate(run_together(line)):
                yield from self._take_part(part)
                if index and self.record.fields:
                    self.record.doubt("fields-run-together", part)
                self.follows_blank = False

    def fail(self, error: UnicodeError) -> Items:
        if self._has_ended:
            yield from self.finish()
        self.record.fault = undecodable(error, self.record.place)
        self.follows_blank = False

    def finish(self, following: TypedRecord | None = None) -> Items:
        yield from self._end_comment(is_doubtful=False)
        if self.record.fields or self.record.fault:
            yield from self.record.finish()
            self.position += 1
        self.record = following or TypedRecord(Place(self.file, self.position), self.delimiter)

    @property
    def _has_ended(self) -> bool:
        """In MarcEdit's files, a record that has a leader ends only at the next."""
        first = self.record.fields[0].start if self.record.fields else None
        has_leader = first and first.tag == "LDR" and first.is_exported
        return self.follows_blank and not self.is_double_spaced and not has_leader

    def _take_part(self, line: str) -> Items:
        start = field_start(line)
        yield from self._end_comment(is_doubtful=start is None and bool(self.record.fields))
        if start:
            yield from self._take_field(start, line)
            return
        record = self.record
        if _INSTITUTION.search(line) and self._has_ended and record.fields:
            record.withhold_last(line)
        is_alone = not record.fields and len(_SUBFIELD.findall(line)) > 1
        if is_alone or (
            looks_like_field(line, record.shows_blanks or not record.fields)
            and not record.awaits_value
        ):
            if self._has_ended:
                yield from self.finish()
            self.record.fault = problem("field-damaged", self.record.place, near=excerpt(line))
        elif not record.fields:
            if self.position > 1 or _SUBFIELD.search(line):  # above the first record, it is a title
                yield self._ignored(line)
        elif self._has_ended:
            yield from self.finish()
            yield self._ignored(line)
        elif self.follows_blank and line.lstrip()[0].isupper() and not _SUBFIELD.search(line):
            yield self._ignored(line)  # as likely a title as the rest of a note
        elif record.fields[-1].start.tag in ("LDR", "008", "FMT", "SYS", "OWN"):
            yield self._ignored(line)
        else:
            record.continue_with(line)

    def _take_field(self, start: Start, line: str) -> Items:
        record = self.record
        is_heading = start.tag in ("153", "154")
        is_leader = start.tag == "LDR" and not POSITION.match(start.body)
        if (
            self._has_ended
            or start.system_number not in ("", self.system_number)
            or (is_leader and ("LDR" in record.tags or record.has_heading))
            or (is_heading and self.follows_blank and self._lacks_only_a_break())
        ):
            yield from self.finish()
        self.system_number = start.system_number
        if self.record.take(start, line) and is_heading:
            self.record.size = 0
            if following := self.record.split_off_next(Place(self.file, self.position + 1)):
                yield from self.finish(following)

    def _lacks_only_a_break(self) -> bool:
        return self.record.has_heading and not self.record.fields[-1].is_header

    def _is_comment(self, line: str) -> bool:
        if _RULE.fullmatch(line):
            return True
        opening = line.lstrip()
        if self.is_comment_open and not field_start(line):
            self.is_comment_open = not line.rstrip().endswith("]")
            if _INSTITUTION.search(line) and self.record.fields:
                self.record.withhold_last(line)
            return True
        if not opening.startswith("[") or self.record.awaits_value:
            return False
        is_whole = bool(_BRACKETED.fullmatch(line))
        if _SUBFIELD.search(line) and not field_start(opening[1:]):
            return False
        if is_whole or "]" not in line:
            self.comment, self.is_comment_open = line, not is_whole
        return is_whole or "]" not in line

    def _end_comment(self, is_doubtful: bool) -> Iterator[Problem]:
        """Brackets in the middle of a note, or never closed, may hold the note's own words."""
        above = self.record.fields[-1].lines[-1].rstrip() if self.record.fields else ""
        if self.comment and (is_doubtful or self.is_comment_open or above.endswith((",", "vs."))):
            yield problem("comment-doubtful", self.record.place, near=excerpt(self.comment))
        self.comment, self.is_comment_open = "", False

    def _ignored(self, line: str) -> Problem:
        return problem("line-ignored", self.record.place, near=excerpt(line))
