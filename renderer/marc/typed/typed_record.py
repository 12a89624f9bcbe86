"""The lines of one typed record: which are fields, and which continue the field above.

Where that cannot be told, the reading that shows the public less is taken, with a warning.
"""

import re
from dataclasses import dataclass, field

from renderer.marc.assembly import assemble
from renderer.marc.charsets.decoder import undecodable
from renderer.marc.definitions import DEFINITIONS, INDEX_TAGS, STAFF_TAGS, is_known
from renderer.marc.packing import control_field, data_field
from renderer.marc.record import Record
from renderer.marc.typed import mnemonics
from renderer.marc.typed.line_start import POSITION, Start
from renderer.marc.typed.subfields import cut
from renderer.problems import Place, Problem, problem

_HEADINGS = ("153", "154")
_OPEN_CODE = re.compile(r"[$‡ǂ|][a-z\d]\s*$")
_INSTITUTION = re.compile(r"[$‡ǂ|]5")
_TRAILING_COMMENT = re.compile(r"\s+\[[^\[\]]*\]\s*$")
# French sets a no-break space beside these marks. Any other came with the pasting.
PASTED_SPACE = re.compile(r"(?<!«)[\u00a0\u202f](?![:;!?»%])")
_SHOWN = re.compile(r"0(?:0.|10|35|40|84)|15[34]|[2-5]53|6..|76.|753|880")


@dataclass
class _Field:
    start: Start
    lines: list[str]
    doubts: list[tuple[str, dict[str, str]]] = field(default_factory=list)
    may_continue_above: bool = False
    is_withheld: bool = False

    @property
    def is_header(self) -> bool:
        return self.start.tag in ("LDR", "FMT") or self.start.tag < "100"

    @property
    def is_restricted(self) -> bool:
        return bool(STAFF_TAGS.fullmatch(self.start.tag) or _INSTITUTION.search(self.lines[-1]))


class TypedRecord:
    def __init__(self, place: Place, delimiter: str) -> None:
        self.place, self.delimiter = place, delimiter
        self.fields: list[_Field] = []
        self.fault: Problem | None = None
        self.tags: set[str] = set()
        self.shows_blanks = False
        self.size = 0

    @property
    def has_heading(self) -> bool:
        return not self.tags.isdisjoint(_HEADINGS)

    @property
    def awaits_value(self) -> bool:
        """Does the last line end on a subfield code?"""
        return bool(self.fields and _OPEN_CODE.search(self.fields[-1].lines[-1][-8:]))

    def take(self, start: Start, line: str) -> bool:
        """Add a line that starts with a tag. Returns whether it made a field."""
        is_field, is_doubtful = self._weigh(start)
        if is_field:
            self._add(_Field(start, [start.body], may_continue_above=is_doubtful))
        else:
            self.continue_with(line)
        if is_doubtful:
            self.doubt("line-as-field" if is_field else "line-as-text", line, tag=start.tag)
        elif is_field and start.is_mended:
            code = "field-mended" if start.tag.isdigit() else "line-ignored"
            self.doubt(code, line, read=f"{start.tag} {start.indicators.ljust(2, '#')}")
        return is_field

    def continue_with(self, line: str) -> None:
        self.fields[-1].lines.append(line)

    def doubt(self, code: str, near: str, **values: str) -> None:
        self.fields[-1].doubts.append((code, {"near": excerpt(near), **values}))

    def withhold_last(self, near: str) -> None:
        self.fields[-1].is_withheld = True
        self.doubt("institution-doubtful", near, tag=self.fields[-1].start.tag)

    def split_off_next(self, place: Place) -> "TypedRecord | None":
        """With no blank line, a record starts at the 0XX fields before a second heading."""
        at = len(self.fields) - 1
        while at and self.fields[at - 1].is_header:
            at -= 1
        has_two = any(each.start.tag in _HEADINGS for each in reversed(self.fields[:at]))
        if not has_two or at == len(self.fields) - 1:
            return None
        following = TypedRecord(place, self.delimiter)
        for each in self.fields[at:]:
            following._add(each)
        del self.fields[at:]
        return following

    def finish(self) -> list[Record | Problem]:
        if self.fault:
            return [self.fault]
        try:
            packed = self._packed()
        except UnicodeError as error:
            return [undecodable(error, self.place)]
        found = assemble(packed, self.place.file or "", self.place.record or 0)
        if not self.has_heading or not isinstance(record := found[-1], Record):
            return found  # of another format, whose fields we cannot judge
        doubts = [doubt for each in self.fields for doubt in each.doubts]
        number = record.get("153", "a") or None if doubts else None
        place = self.place._replace(number=number)
        return [*(problem(code, place, **values) for code, values in doubts), *found]

    def _add(self, new: _Field) -> None:
        self.fields.append(new)
        self.tags.add(new.start.tag)
        self.shows_blanks |= new.start.shows_blank

    def _weigh(self, start: Start) -> tuple[bool, bool]:
        """Is it a field, and is that in doubt?"""
        if start.is_sure or not self.fields:
            return True, False
        above, tag = self.fields[-1], start.tag
        if self.awaits_value:
            is_field = bool(start.indicators and STAFF_TAGS.fullmatch(tag) and not start.is_decimal)
            return is_field, is_field
        if tag < "010" or tag in ("040", "084", *_HEADINGS):
            is_field = above.is_header or (start.has_layout and not start.is_decimal)
            return is_field, not is_field
        if not (tag in DEFINITIONS or tag in INDEX_TAGS or tag in ("010", "035", "880")):
            is_field = start.has_layout and not (start.is_decimal or self.shows_blanks)
            return is_field, is_field and not is_known(tag)
        is_out_of_style = self.shows_blanks and STAFF_TAGS.fullmatch(above.start.tag)
        if start.has_layout and not (start.is_decimal or is_out_of_style):
            return True, False
        is_text = start.is_decimal or above.is_restricted
        return bool(STAFF_TAGS.fullmatch(tag)) or not is_text, True

    def _packed(self) -> list[str]:
        packed: list[str] = []
        fixed: dict[str, int] = {}  # where the leader and the 008 are
        for each in self.fields:
            tag, text = each.start.tag, " ".join(each.lines)
            text = text if each.start.is_exported else PASTED_SPACE.sub(" ", text)
            if tag == "LDR" or tag < "010":
                if not POSITION.match(text) or tag not in fixed:
                    fixed[tag] = len(packed)
                    packed.append(tag)
                packed[fixed[tag]] = _control(each, text, packed[fixed[tag]][3:])
            elif tag.isdigit():  # any other is a cataloguing system's own
                subfields = self._subfields(each, text)
                if each.may_continue_above and packed:
                    codes = [pair for pair in subfields if pair[0] == "5"]
                    packed[-1] += data_field("", "", "", codes)[2:]
                indicators = each.start.indicators
                packed.append(data_field(tag, indicators[:1], indicators[1:], subfields))
        return packed

    def _subfields(self, each: _Field, text: str) -> list[tuple[str, str]]:
        tag, is_exported = each.start.tag, each.start.is_exported
        if tag == "084":  # the standard names the scheme in a comment on the same line
            text = _TRAILING_COMMENT.sub("", text)
        found = cut(tag, text.lstrip(), self.delimiter, is_exported)
        if found.doubtful_institution:
            each.doubts.append(_about("institution-doubtful", tag, found.doubtful_institution))
        elif found.unknown_code:
            each.doubts.append(_about("subfield-doubtful", tag, found.unknown_code))
        is_prose = any(code in "it" for code, _ in found.subfields)
        is_shown = _SHOWN.fullmatch(tag) or tag in INDEX_TAGS
        if not (is_shown or each.may_continue_above) and (is_prose or not is_known(tag)):
            each.doubts.append(_about("field-not-shown", tag, text))
        subfields = [(code, _spelled_out(each, value)) for code, value in found.subfields]
        return subfields + [("5", "?")] * each.is_withheld


def excerpt(text: str) -> str:
    text = text.strip()
    return text if len(text) <= 50 else text[:50] + "…"


def _about(code: str, tag: str, near: str) -> tuple[str, dict[str, str]]:
    return code, {"tag": tag, "near": excerpt(near)}


def _spelled_out(each: _Field, value: str) -> str:
    if "{" not in value:
        return value
    if not each.start.is_exported:
        return mnemonics.expand(value)[0] if mnemonics.occur_in(value) else mnemonics.signs(value)
    value, unknown = mnemonics.expand(value)
    each.doubts += [_about("mnemonic-unknown", each.start.tag, name) for name in unknown]
    return value


def _control(each: _Field, text: str, earlier: str) -> str:
    """`earlier` is the same field so far, for lines such as `008/09 b`."""
    tag = each.start.tag
    if each.start.is_exported:
        return control_field(tag, _spelled_out(each, text.replace("\\", " ")))
    if position := POSITION.match(text):
        start, codes = int(position[1]), position[2]
        value = earlier.ljust(24 if tag == "LDR" else 14, "|")
        return control_field(tag, value[:start] + codes + value[start + len(codes) :])
    value = _TRAILING_COMMENT.sub("", text).strip()
    lacks_length = tag == "LDR" and len(value) > 15 and not re.match(r".{5}[a-z]{2}", value)
    return control_field(tag, "00000" + value if lacks_length else value)
