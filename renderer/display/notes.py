"""From the fields of a record to the notes that one audience sees."""

import re
from collections import defaultdict
from collections.abc import Container, Sequence
from typing import NamedTuple

from renderer.display import fields as table
from renderer.display.audience import Audience
from renderer.display.building import link_number
from renderer.display.entry import Note
from renderer.display.fields import Meaning
from renderer.display.moves import accounts
from renderer.display.sentence import Context
from renderer.i18n import UNDETERMINED
from renderer.marc.emphasis import plain
from renderer.marc.record import Field

_SEQUENCE = re.compile(r"\d+\.(\d{1,9})")


class _Group(NamedTuple):
    """The fields that make one note."""

    tag: str
    meaning: Meaning
    fields: list[Field]
    is_adopted: bool


def record_notes(
    context: Context, audience: Audience, adopted: Container[Field] = ()
) -> list[tuple[Note, Field]]:
    """Each note of a record, with the field that it starts from."""
    found = []
    _ = context.phrases
    groups = _groups(context.fields, audience, adopted)
    if not context.accounts and any(group.fields[0].tag == "685" for group in groups):
        context = context._replace(accounts=accounts(context))
    for tag, meaning, fields, is_adopted in groups:
        label = _.phrase(meaning.label)
        if meaning.kind == "note":
            label = label.format(tag=tag, heading=fields[0].local("heading"))
        note = Note(
            tag, meaning.kind, label, [], context.lang, rank=table.rank_of(meaning, fields[0])
        )
        if meaning.write:
            meaning.write(note, fields, context)
        else:
            table.write_prose(note, fields, meaning.roles, context)
        if note.pieces or note.rows:
            if is_adopted:
                note.is_adopted = True
                note.details = [*note.details, _("Option adopted")]
            if fields[0].is_other_script or tag == "880":
                # Another script is often another language.
                note.tag, note.lang = "880", UNDETERMINED
            if fields[0].has("9"):
                note.lang = fields[0].local("lang") or note.lang
                note.variant = fields[0].local("note")
            if fields[0].has("8") and (link := link_number(fields[0])):
                note.bundle = link
            if fields[0].has("5"):
                mark_local(note, fields[0], context)
            found.append((note, fields[0]))
    return found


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
            has_links = has_links or field.has("8")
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
