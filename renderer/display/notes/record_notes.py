"""From the fields of a record to the notes that one audience sees."""

import re
from collections import defaultdict
from collections.abc import Container, Sequence
from dataclasses import dataclass

from renderer.display.entry import Note
from renderer.display.notes import fields as table
from renderer.display.notes.audience import Audience
from renderer.display.notes.fields import Meaning
from renderer.display.notes.moves import accounts
from renderer.display.notes.sentence import Context
from renderer.display.notes.synthesis import link_number
from renderer.language.translation import UNDETERMINED
from renderer.marc.emphasis import plain
from renderer.marc.record import Field

_SEQUENCE = re.compile(r"\d+\.(\d{1,9})")


@dataclass(slots=True)
class _Group:
    """The fields that make one note."""

    tag: str
    meaning: Meaning
    fields: list[Field]
    is_adopted: bool


def record_notes(
    context: Context, audience: Audience, adopted: Container[Field] = ()
) -> list[tuple[Note, Field]]:
    """Each note of a record, with the field that it starts from."""
    groups = _groups(context.fields, audience, adopted)
    if not context.accounts and "685" in [group.fields[0].tag for group in groups]:
        context = context._replace(accounts=accounts(context))
    return [(note, group.fields[0]) for group in groups if (note := _note(group, context))]


def _note(group: _Group, context: Context) -> Note | None:
    """None if its fields say nothing."""
    meaning, first, _ = group.meaning, group.fields[0], context.phrases
    label = _.phrase(meaning.label)
    if meaning.kind == "note":
        label = label.format(tag=group.tag, heading=first.local("heading"))
    note = Note(group.tag, meaning.kind, label, [], context.lang)
    note.rank = table.rank_of(meaning, first)
    if meaning.write:
        meaning.write(note, group.fields, context)
    else:
        table.write_prose(note, group.fields, meaning.roles, context)
    if not (note.pieces or note.rows):
        return None
    if group.is_adopted:
        note.is_adopted = True
        note.details = [*note.details, _("Option adopted")]
    if first.is_other_script or group.tag == "880":
        note.tag, note.lang = "880", UNDETERMINED  # another script is often another language
    if first.has_control_subfield:
        note.lang = first.local("lang") or note.lang
        note.variant = first.local("note")
        note.bundle = link_number(first) or note.bundle
        mark_local(note, first, context)
    return note


def mark_local(note: Note, field: Field, context: Context) -> None:
    if codes := [plain(code) for code in field.all("5")]:
        note.institutions, note.is_local = codes, True
        local = context.phrases("Local note: {institution}", institution=", ".join(codes))
        note.details = [*note.details, local]


def _groups(fields: Sequence[Field], audience: Audience, adopted: Container[Field]) -> list[_Group]:
    groups: list[_Group] = []
    has_links = has_parts = False
    for field in fields:
        tag, meaning = field.tag, table.meaning_of(field)
        if meaning is None or (meaning is table.AFTER_CAPTION and not field.has("i")):
            continue
        if is_adopted := field in adopted and meaning.kind == "option":
            tag, meaning = table.adopted(field)
        if audience.admits(meaning, field.tag):
            groups.append(_Group(tag, meaning, [field], is_adopted))
            has_links = has_links or (field.has_control_subfield and field.has("8"))
            has_parts = has_parts or meaning.continues is not None
    if has_links:
        _put_in_sequence(groups)
    return _gathered(groups) if has_parts else groups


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
    begun: dict[tuple[object, ...], list[Field]] = {}
    for group in groups:
        if continues := group.meaning.continues:
            field = group.fields[0]
            key = (field.tag, field.is_other_script, link_number(field), *field.all("5"))
            if key in begun and continues(begun[key], field):
                begun[key].append(field)
                continue
            begun[key] = group.fields
        gathered.append(group)
    return gathered
