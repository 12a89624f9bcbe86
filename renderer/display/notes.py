"""From the fields of a class to the notes that one reader sees."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from renderer.display import fields as table
from renderer.display.building import link_number
from renderer.display.entry import Note
from renderer.display.fields import Meaning
from renderer.display.references import reference
from renderer.display.sentence import Context
from renderer.i18n import UNDETERMINED
from renderer.marc.record import SUBFIELD, Field, plain, subfield
from renderer.schedule.heading import TRACING_TAGS, own_tag
from renderer.schedule.model import Tracing, for_reader

_SEQUENCE = re.compile(r"\d+\.(\d{1,9})")


class Reader(NamedTuple):
    is_public: bool
    institution: str | None
    public_tags: Sequence[str]

    def may_see(self, field: Field) -> bool:
        """A $5 note is for one institution. Without one named, classifiers see them all."""
        if "\x1f5" not in field.packed:
            return True
        if not self.institution:
            return not self.is_public
        wanted = re.escape(self.institution)
        # Local detail may follow the code. A hyphen is part of it: DE-1 is not DE-1-2.
        return any(re.match(rf"{wanted}(?:$|[\s,;:(]|\.$)", code, re.I) for code in field.all("5"))


class _Group(NamedTuple):
    """The fields that make one note."""

    tag: str
    meaning: Meaning
    fields: list[Field]
    is_adopted: bool


def record_notes(context: Context, reader: Reader, adopts: bool) -> Iterator[tuple[Note, Field]]:
    """Each note of a record, with the field that it starts from."""
    for tag, meaning, fields, is_adopted in _groups(context.record, reader, adopts):
        note = Note(tag, meaning.kind, context.phrases(meaning.label, tag=tag), [], context.lang)
        if meaning.write:
            meaning.write(note, fields, context)
        else:
            table.write_prose(note, fields, meaning.roles, context)
        if note.pieces or note.rows:
            if is_adopted:
                note.is_adopted = True
                note.details = [*note.details, context.phrases("Option adopted")]
            if tag == "880":
                note.lang = UNDETERMINED  # another script is often another language
            if "\x1f5" in fields[0].packed:
                _mark_local(note, fields[0], context)
            yield note, fields[0]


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


def _groups(record: Sequence[str], reader: Reader, adopts: bool) -> list[_Group]:
    groups: list[_Group] = []
    has_links = False
    for packed in record:
        tag = packed[:3]
        if tag < "153" or tag in TRACING_TAGS or (tag == "153" and "\x1fi" not in packed):
            continue
        if tag == "880":
            packed = _as_partner(packed, record)
        is_caption = tag == "880" and packed.startswith(("153", "154"))
        meaning = table.OTHER_SCRIPT_CAPTION if is_caption else table.meaning_of(packed)
        is_adopted = adopts and packed.startswith("6832")
        if is_adopted:
            counts_as, meaning = table.adopted(Field(packed))
            tag = tag if tag == "880" else counts_as
        if meaning is None:
            continue
        if reader.is_public and not (meaning.is_public or packed[:3] in reader.public_tags):
            continue
        if reader.may_see(field := Field(packed)):
            groups.append(_Group(tag, meaning, [field], is_adopted))
            has_links |= "\x1f8" in packed
    if has_links:
        _put_in_sequence(groups)
    return _gathered(groups)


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
    for place, group in enumerate(groups):
        if link := link_number(group.fields[0]):
            places[link].append(place)

    def sequence(group: _Group) -> int:
        found = _SEQUENCE.match(group.fields[0].get("8"))
        return int(found[1]) if found else 0

    for linked in places.values():
        ordered = sorted((groups[place] for place in linked), key=sequence)
        for place, group in zip(linked, ordered, strict=True):
            groups[place] = group


def _gathered(groups: list[_Group]) -> list[_Group]:
    """Join the fields that continue a note: the last of their kind, or the one that $8 names."""
    gathered: list[_Group] = []
    begun: dict[tuple[object, ...], _Group] = {}
    for group in groups:
        if continues := group.meaning.continues:
            field = group.fields[0]
            key = (group.tag, field.tag, link_number(field), *field.all("5"))
            if key in begun and continues(begun[key].fields, field):
                begun[key].fields.append(field)
                continue
            begun[key] = group
        gathered.append(group)
    return gathered
