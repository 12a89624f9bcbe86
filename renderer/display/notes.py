"""From the fields of a class to the notes that one reader sees."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from renderer.display import fields as table
from renderer.display.building import link_number
from renderer.display.entry import Note
from renderer.display.fields import Meaning
from renderer.display.references import reference
from renderer.display.sentence import Context
from renderer.i18n import UNDETERMINED
from renderer.marc.record import SUBFIELD, Field, plain, subfield
from renderer.schedule.heading import own_tag
from renderer.schedule.model import Tracing, for_reader

_MAY_CITE = re.compile("\x1f[^it0-9]")  # past the term itself, in an index field
_SEQUENCE = re.compile(r"\d+\.(\d{1,9})")


class Reader:
    """Who is reading: this decides which fields become notes."""

    def __init__(
        self, is_public: bool, institution: str | None, public_tags: Sequence[str]
    ) -> None:
        self.is_public, self.institution, self.public_tags = is_public, institution, public_tags
        self.reads = cache(self._reads)

    def _reads(self, opening: str) -> Meaning | None:
        """The meaning of a tag and first indicator, if such a field is a note for this reader."""
        meaning = table.meaning_of(opening)
        return meaning if meaning and self.admits(meaning, opening[:3]) else None

    def admits(self, meaning: Meaning, tag: str) -> bool:
        return not self.is_public or meaning.is_public or tag in self.public_tags

    def may_see(self, field: Field) -> bool:
        """A $5 note is for one institution. Without one named, classifiers see them all."""
        if "\x1f5" not in field.packed:
            return True
        if not self.institution:
            return not self.is_public
        wanted = re.escape(self.institution)
        # Local detail may follow the code. A hyphen is part of it: DE-1 is not DE-1-2.
        return any(re.match(rf"{wanted}(?:$|[\s,;:(]|\.$)", code, re.I) for code in field.all("5"))


# The fields that make one note: its tag, its meaning, the fields, and whether it is adopted.
_Group = tuple[str, Meaning, list[Field], bool]


def record_notes(
    context: Context, reader: Reader, adopts: bool, citing: bool = False
) -> list[tuple[Note, Field]]:
    """Each note of a record, with the field that it starts from.

    `citing` leaves out the notes that cannot cite a class, which saves much time.
    """
    found = []
    _ = context.phrases
    for tag, meaning, fields, is_adopted in _groups(context.record, reader, adopts, citing):
        label = _(meaning.label, tag=tag) if meaning is table.UNKNOWN else _.phrase(meaning.label)
        note = Note(tag, meaning.kind, label, [], context.lang)
        if meaning.write:
            meaning.write(note, fields, context)
        else:
            table.write_prose(note, fields, meaning.roles, context)
        if note.pieces or note.rows:
            if is_adopted:
                note.is_adopted = True
                note.details = [*note.details, _("Option adopted")]
            if tag == "880":
                note.lang = UNDETERMINED  # another script is often another language
            if "\x1f5" in fields[0].packed:
                _mark_local(note, fields[0], context)
            found.append((note, fields[0]))
    return found


def traced_notes(tracings: Sequence[Tracing], context: Context, reader: Reader) -> Iterator[Note]:
    by_source: dict[str, list[Tracing]] = defaultdict(list)
    for tracing in tracings:
        by_source[tracing.source].append(tracing)
    sources = [link for link in map(context.link, by_source) if link]
    for source in sorted(sources, key=lambda link: link.position):
        for packed, number, lang in for_reader(by_source[source.number], context.phrases.lang):
            field = Field(own_tag(packed) + packed[3:])
            if reader.may_see(field):
                note = reference(field, number, context._replace(lang=lang), reader.is_public)
                if note:
                    _mark_local(note, field, context)
                    yield note


def _mark_local(note: Note, field: Field, context: Context) -> None:
    if codes := [plain(code) for code in field.all("5")]:
        note.institutions = codes
        local = context.phrases("Local note: {institution}", institution=", ".join(codes))
        note.details = [*note.details, local]


def _groups(record: Sequence[str], reader: Reader, adopts: bool, citing: bool) -> list[_Group]:
    groups: list[_Group] = []
    has_links = has_parts = False
    for packed in record:
        tag, is_adopted = packed[:3], False
        if tag == "880" or (adopts and tag == "683"):
            packed, tag, meaning, is_adopted = _reinterpreted(packed, record, reader, adopts)
        else:
            meaning = reader.reads(packed[:4])
        if meaning is None or (tag == "153" and "\x1fi" not in packed):
            continue
        if (
            citing
            and not meaning.continues
            and not _MAY_CITE.search(packed, 7 if meaning.kind == "index" else 0)
        ):
            continue
        field = Field(packed)
        if "\x1f5" not in packed or reader.may_see(field):
            groups.append((tag, meaning, [field], is_adopted))
            has_links = has_links or "\x1f8" in packed
            has_parts = has_parts or meaning.continues is not None
    if has_links:
        _put_in_sequence(groups)
    return _gathered(groups) if has_parts else groups


def _reinterpreted(
    packed: str, record: Sequence[str], reader: Reader, adopts: bool
) -> tuple[str, str, Meaning | None, bool]:
    """An 880 counts as its partner, and an adopted option as the field that it names."""
    tag = packed[:3]
    if tag == "880":
        packed = _as_partner(packed, record)
    is_caption = packed.startswith(("153", "154"))
    meaning = table.OTHER_SCRIPT_CAPTION if is_caption else table.meaning_of(packed)
    is_adopted = adopts and packed.startswith("6832")
    if is_adopted:
        counts_as, meaning = table.adopted(Field(packed))
        tag = tag if tag == "880" else counts_as
    return (
        packed,
        tag,
        meaning if meaning and reader.admits(meaning, packed[:3]) else None,
        is_adopted,
    )


def _as_partner(packed: str, record: Sequence[str]) -> str:
    """An 880 takes its partner's tag and indicators, and is for the same institutions."""
    tag, occurrence = own_tag(packed), subfield(packed, "6")[3:].partition("/")[0]
    linkage = re.compile(f"\x1f6880{re.escape(occurrence)}(?!\\d)")
    partner = next((each for each in record if each[:3] == tag and linkage.search(each)), None)
    if partner is None:
        return tag.ljust(3) + packed[3:]
    codes = [] if "\x1f5" in packed else Field(partner).all("5")
    return partner[:5] + packed[5:] + "".join(f"{SUBFIELD}5{code}" for code in codes)


def _put_in_sequence(groups: list[_Group]) -> None:
    """$8 orders the fields that it links, in the places that they hold; the others stay put."""
    places: dict[str, list[int]] = defaultdict(list)
    for place, (_, _, fields, _) in enumerate(groups):
        if link := link_number(fields[0]):
            places[link].append(place)

    def sequence(group: _Group) -> int:
        found = _SEQUENCE.match(group[2][0].get("8"))
        return int(found[1]) if found else 0

    for linked in places.values():
        ordered = sorted((groups[place] for place in linked), key=sequence)
        for place, group in zip(linked, ordered, strict=True):
            groups[place] = group


def _gathered(groups: list[_Group]) -> list[_Group]:
    """Join the fields that continue a note: the last of their kind, or the one that $8 names."""
    gathered: list[_Group] = []
    begun: dict[tuple[object, ...], list[Field]] = {}
    for group in groups:
        tag, meaning, fields, _ = group
        if meaning.continues:
            field = fields[0]
            key = (tag, field.tag, link_number(field), *field.all("5"))
            if key in begun and meaning.continues(begun[key], field):
                begun[key].append(field)
                continue
            begun[key] = fields
        gathered.append(group)
    return gathered
