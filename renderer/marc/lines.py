"""The standard's line notation: gathers typed lines into fields, and fields into records."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise

from renderer.marc.assembly import assemble
from renderer.marc.blocks import refuse_oversize
from renderer.marc.encoding import Decoder, undecodable
from renderer.marc.record import Record
from renderer.marc.textlines import Line, read_lines
from renderer.marc.typed_field import DELIMITERS, parse_field, tag_of
from renderer.problems import Place, Problem, problem

_COMMENT = re.compile(r"\s*(?:\[[^‡ǂ$|]*\]|[-=*_]{3,})\s*")
_TRAILING_COMMENT = re.compile(r"\s+\[[^\[\]]*\]\s*$")
_SUBFIELD = re.compile(f"[{DELIMITERS}][a-z]")
_BAD_TAG = re.compile(rf"\s*\w{{2,4}}\s+[\d#␣_\\ ]{{1,2}}[#␣_\\][{DELIMITERS}]\w")
_SAMPLE_LINES = 400


class _Gatherer:
    """Holds the fields read so far, and knows where a record ends."""

    def __init__(self, file: str, delimiter: str) -> None:
        self.file, self.delimiter = file, delimiter
        self.position = self.size = 0
        self.fields: list[tuple[str, list[str]]] = []
        self.fault: Problem | None = None
        self.has_heading = False
        self.header_start = 0  # where the latest run of 0XX fields began

    @property
    def place(self) -> Place:
        return Place(self.file, self.position + 1)

    def add(self, tag: str, line: str) -> list[Record | Problem]:
        """With no blank line, a record starts at the 0XX fields that precede a new heading."""
        done: list[Record | Problem] = []
        is_header = tag == "LDR" or tag < "100"
        if tag.startswith("1") and self.has_heading and self.header_start < len(self.fields):
            self.fields, header = self.fields[: self.header_start], self.fields[self.header_start :]
            done = self.finish()
            self.fields = header
        self.fields.append((tag, [line]))
        self.has_heading |= tag.startswith("1")
        if not is_header:
            self.header_start = len(self.fields)
        if tag in ("153", "154"):
            self.size = 0
        return done

    def finish(self) -> list[Record | Problem]:
        fields, fault = self.fields, self.fault
        self.fields, self.fault, self.has_heading = [], None, False
        self.size = self.header_start = 0
        if not fields and not fault:
            return []
        self.position += 1
        if fault:
            return [fault]
        packed: list[str] = []
        for tag, lines in fields:
            line = " ".join(lines)
            if tag == "084":  # the standard names the scheme in a comment on the same line
                line = _TRAILING_COMMENT.sub("", line)
            is_fixed = tag in ("LDR", "008")
            earlier = next((each for each in packed if each[:3] == tag), "") if is_fixed else ""
            field = parse_field(tag, line, self.delimiter, earlier)
            if earlier:
                packed[packed.index(earlier)] = field
            else:
                packed.append(field)
        return assemble(packed, self.file, self.position)


def read(blocks: Iterable[bytes], decoder: Decoder) -> Iterator[Record | Problem]:
    lines = read_lines(blocks, decoder)
    sample = list(islice(lines, _SAMPLE_LINES))
    marks = [found[0] for line in sample for found in _SUBFIELD.findall(str(line))]
    record = _Gatherer(decoder.file, max(DELIMITERS[::-1], key=marks.count) if marks else "$")
    is_double_spaced = _is_double_spaced(sample)
    in_comment = False
    for line in chain(sample, lines):
        if isinstance(line, Problem):
            yield line
            continue
        if isinstance(line, UnicodeError):
            record.fault = undecodable(line, record.place)
            continue
        record.size += len(line)
        refuse_oversize(record.size, decoder.file, record.position + 1)
        if tag := tag_of(line):
            in_comment = False
            yield from record.add(tag, line)
        elif not line.strip():
            in_comment = False
            if not is_double_spaced:
                yield from record.finish()
        elif in_comment or _opens_comment(line):
            in_comment = not line.rstrip().endswith("]") and not _COMMENT.fullmatch(line)
        elif _BAD_TAG.match(line) or (not record.fields and len(_SUBFIELD.findall(line)) > 1):
            record.fault = problem("field-damaged", record.place, near=line.strip()[:40])
        elif record.fields:
            record.fields[-1][1].append(line)
        elif record.position:  # before the first record it is a title
            yield problem("line-ignored", record.place, near=line.strip()[:40])
    yield from record.finish()


def _opens_comment(line: str) -> bool:
    if _COMMENT.fullmatch(line):
        return True
    return line.lstrip().startswith("[") and "]" not in line and not _SUBFIELD.search(line)


def _is_double_spaced(sample: list[Line]) -> bool:
    """Pasting from a page can leave a blank line after every field."""
    lines = [line for line in sample if isinstance(line, str) and (not line or tag_of(line))]
    return not any(first and second for first, second in pairwise(lines))
