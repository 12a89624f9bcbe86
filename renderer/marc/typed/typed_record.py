"""The lines of one typed record: which are fields, and which continue the field above.

Where that cannot be told, the reading that shows the public less is taken, with a warning.
"""

import dataclasses
import re
from dataclasses import dataclass
from enum import Enum, auto

from renderer.marc.assembly import assemble
from renderer.marc.charsets.decoder import undecodable
from renderer.marc.definitions import DEFINITIONS, HEADING_TAGS, INDEX_TAGS, STAFF_TAGS, is_known
from renderer.marc.packing import control_field, data_field, packed_subfields
from renderer.marc.record import Record, Subfields
from renderer.marc.typed import mnemonics
from renderer.marc.typed.line_start import POSITION, FieldStart
from renderer.marc.typed.signs import DELIMITERS
from renderer.marc.typed.subfields import cut_into_subfields
from renderer.problems import Place, Problem, problem

_OPEN_CODE = re.compile(rf"[{DELIMITERS}][a-z\d]\s*$")
_INSTITUTION = re.compile(f"[{DELIMITERS}]5")
_TRAILING_COMMENT = re.compile(r"\s+\[[^\[\]]*\]\s*$")
# French sets a no-break space beside these marks. Any other came with the pasting.
PASTED_SPACE = re.compile(r"(?<!«)[\u00a0\u202f](?![:;!?»%])")
_USED_TAGS = re.compile(r"0(?:0.|10|35|40|84)|15[34]|[2-5]53|6..|76.|753|880")
_EXCERPT_CHARACTERS = 50


class _Verdict(Enum):
    """What a line that starts with a tag is."""

    FIELD = auto()
    PROBABLY_FIELD = auto()
    PROBABLY_TEXT = auto()
    TEXT = auto()


@dataclass
class _TypedField:
    start: FieldStart
    lines: list[str]
    doubts: list[tuple[str, dict[str, str]]] = dataclasses.field(default_factory=list)
    may_continue_above: bool = False
    is_withheld: bool = False  # a $5 may have been meant for it

    @property
    def is_header(self) -> bool:
        """Does it come before a record's heading?"""
        return self.start.tag in ("LDR", "FMT") or self.start.tag < "100"

    @property
    def is_restricted(self) -> bool:
        return bool(STAFF_TAGS.fullmatch(self.start.tag) or _INSTITUTION.search(self.lines[-1]))

    def doubt(self, code: str, near: str, **values: str) -> None:
        self.doubts.append((code, {"near": excerpt(near), **values}))


class TypedRecord:
    def __init__(self, place: Place, delimiter: str) -> None:
        self.place = place
        self.delimiter = delimiter  # the file's usual one
        self.fields: list[_TypedField] = []
        self.fault: Problem | None = None  # what makes the whole record unreadable
        self.tags: set[str] = set()
        self.shows_blanks = False  # its author writes a blank indicator with a sign
        self.size = 0

    @property
    def has_heading(self) -> bool:
        return not self.tags.isdisjoint(HEADING_TAGS)

    @property
    def awaits_value(self) -> bool:
        """Does the last line end on a subfield code?"""
        return bool(self.fields and _OPEN_CODE.search(self.fields[-1].lines[-1][-8:]))

    def take(self, start: FieldStart, line: str) -> bool:
        """Add a line that starts with a tag. Returns whether it made a field."""
        verdict = self._weigh(start)
        if verdict in (_Verdict.TEXT, _Verdict.PROBABLY_TEXT):
            self.continue_with(line)
            if verdict is _Verdict.PROBABLY_TEXT:
                self.doubt("line-as-text", line, tag=start.tag)
            return False
        is_doubtful = verdict is _Verdict.PROBABLY_FIELD
        self._add(_TypedField(start, [start.body], may_continue_above=is_doubtful))
        if is_doubtful:
            self.doubt("line-as-field", line, tag=start.tag)
        elif start.is_mended:
            code = "field-mended" if start.tag.isdigit() else "line-ignored"
            self.doubt(code, line, read=f"{start.tag} {start.indicators.ljust(2, '#')}")
        return True

    def continue_with(self, line: str) -> None:
        self.fields[-1].lines.append(line)

    def doubt(self, code: str, near: str, **values: str) -> None:
        """Warn about the last field, once the record's number is known."""
        self.fields[-1].doubt(code, near, **values)

    def withhold_last(self, near: str) -> None:
        self.fields[-1].is_withheld = True
        self.doubt("institution-doubtful", near, tag=self.fields[-1].start.tag)

    def split_off_next(self, place: Place) -> "TypedRecord | None":
        """With no blank line, a record starts at the 0XX fields before a second heading."""
        heading = len(self.fields) - 1
        first = heading
        while first > 0 and self.fields[first - 1].is_header:
            first -= 1
        if first == heading:
            return None
        if not any(field.start.tag in HEADING_TAGS for field in reversed(self.fields[:first])):
            return None
        following = TypedRecord(place, self.delimiter)
        for field in self.fields[first:]:
            following._add(field)
        del self.fields[first:]
        return following

    def finish(self) -> list[Record | Problem]:
        if self.fault:
            return [self.fault]
        try:
            packed = self._packed()
        except UnicodeError as error:
            return [undecodable(error, self.place)]
        items = assemble(packed, self.place.file or "", self.place.record or 0)
        record = items[-1]
        doubts = [doubt for field in self.fields for doubt in field.doubts]
        # A record with no heading is of another format, whose fields we cannot judge.
        if not (doubts and self.has_heading and isinstance(record, Record)):
            return items
        place = self.place._replace(number=record.get("153", "a") or None)
        return [*(problem(code, place, **values) for code, values in doubts), *items]

    def _add(self, field: _TypedField) -> None:
        self.fields.append(field)
        self.tags.add(field.start.tag)
        self.shows_blanks |= field.start.shows_blank

    def _weigh(self, start: FieldStart) -> _Verdict:
        if start.is_sure or not self.fields:
            return _Verdict.FIELD
        tag = start.tag
        above = self.fields[-1]
        is_staff_note = bool(STAFF_TAGS.fullmatch(tag))
        is_laid_out = start.has_layout and not start.is_decimal

        if self.awaits_value:  # the line above ends on `$a`, so this is likely to be its number
            if is_staff_note and start.indicators and not start.is_decimal:
                return _Verdict.PROBABLY_FIELD
            return _Verdict.TEXT

        if tag < "010" or tag in ("040", "084", *HEADING_TAGS):  # these open a record
            return _Verdict.FIELD if above.is_header or is_laid_out else _Verdict.PROBABLY_TEXT

        if not (tag in DEFINITIONS or tag in INDEX_TAGS or tag in ("010", "035", "880")):
            if self.shows_blanks or not is_laid_out:
                return _Verdict.TEXT
            return _Verdict.FIELD if is_known(tag) else _Verdict.PROBABLY_FIELD

        # A field in another style than the rest may be the end of a classifier's note.
        is_out_of_style = self.shows_blanks and STAFF_TAGS.fullmatch(above.start.tag)
        if is_laid_out and not is_out_of_style:
            return _Verdict.FIELD
        if not is_staff_note and (start.is_decimal or above.is_restricted):
            return _Verdict.PROBABLY_TEXT
        return _Verdict.PROBABLY_FIELD

    def _packed(self) -> list[str]:
        packed: list[str] = []
        places: dict[str, int] = {}  # of the control fields, to which a line may add a position
        for field in self.fields:
            tag = field.start.tag
            text = " ".join(field.lines)
            if not field.start.is_exported:
                text = PASTED_SPACE.sub(" ", text)
            if tag == "LDR" or tag < "010":
                if tag not in places or not POSITION.match(text):
                    places[tag] = len(packed)
                    packed.append(tag)
                so_far = packed[places[tag]].removeprefix(tag)
                packed[places[tag]] = control_field(tag, _control_value(field, text, so_far))
            elif tag.isdigit():  # any other is a cataloguing system's own
                subfields = self._subfields(field, text)
                if field.may_continue_above and packed:  # then its $5 is for that field too
                    packed[-1] += packed_subfields(pair for pair in subfields if pair[0] == "5")
                indicators = field.start.indicators
                packed.append(data_field(tag, indicators[:1], indicators[1:], subfields))
        return packed

    def _subfields(self, field: _TypedField, text: str) -> Subfields:
        tag = field.start.tag
        if tag == "084":  # the standard names the scheme in a comment on the same line
            text = _TRAILING_COMMENT.sub("", text)
        cut = cut_into_subfields(tag, text.lstrip(), self.delimiter, field.start.is_exported)
        if cut.doubtful_institution:
            field.doubt("institution-doubtful", cut.doubtful_institution, tag=tag)
        elif cut.unknown_code:
            field.doubt("subfield-doubtful", cut.unknown_code, tag=tag)
        if not field.may_continue_above and _is_lost_note(tag, cut.subfields):
            field.doubt("field-not-shown", text, tag=tag)
        subfields = [(code, _spelled_out(field, value)) for code, value in cut.subfields]
        if field.is_withheld:
            subfields.append(("5", "?"))
        return subfields


def excerpt(text: str) -> str:
    """Enough of a line for a message to quote."""
    text = text.strip()
    return text if len(text) <= _EXCERPT_CHARACTERS else text[:_EXCERPT_CHARACTERS] + "…"


def _is_lost_note(tag: str, subfields: Subfields) -> bool:
    """Is it a field that nothing shows, and so perhaps a note with a slip in its tag?"""
    if _USED_TAGS.fullmatch(tag) or tag in INDEX_TAGS:
        return False
    is_prose = any(code in "it" for code, _ in subfields)
    return is_prose or not is_known(tag)


def _spelled_out(field: _TypedField, value: str) -> str:
    if "{" not in value:
        return value
    if not (field.start.is_exported or mnemonics.occur_in(value)):
        return mnemonics.signs(value)
    value, unknown = mnemonics.expand(value)
    if field.start.is_exported:
        for name in unknown:
            field.doubt("mnemonic-unknown", name, tag=field.start.tag)
    return value


def _control_value(field: _TypedField, text: str, so_far: str) -> str:
    """A line such as `008/09 b` sets one position of what the field holds `so_far`."""
    is_leader = field.start.tag == "LDR"
    if field.start.is_exported:
        return _spelled_out(field, text.replace("\\", " "))
    if position := POSITION.match(text):
        start = int(position[1])
        codes = position[2]
        value = so_far.ljust(24 if is_leader else 14, "|")
        return value[:start] + codes + value[start + len(codes) :]
    value = _TRAILING_COMMENT.sub("", text).strip()
    lacks_length = is_leader and len(value) > 15 and not re.match(r".{5}[a-z]{2}", value)
    return "00000" + value if lacks_length else value
