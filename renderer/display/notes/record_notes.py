"""From the fields of a record to the notes that one audience sees."""

import re
from collections import defaultdict
from collections.abc import Container, Sequence
from dataclasses import dataclass

from renderer.display.audience import Audience
from renderer.display.entry import Note
from renderer.display.notes.context import Context
from renderer.display.notes.continuations import link_number
from renderer.display.notes.fields import AFTER_CAPTION, Meaning, meaning_of, once_adopted, rank_of
from renderer.display.notes.history import write_history
from renderer.display.notes.history_subjects import Account, accounts_of
from renderer.display.notes.prose import write_prose
from renderer.language.codes import UNDETERMINED
from renderer.language.translation import Translator
from renderer.marc.emphasis import plain
from renderer.marc.record import Field

_SEQUENCE = re.compile(r"\d+\.(\d{1,9})")  # the 2 of `$81.2`


@dataclass(slots=True)
class _Group:
    """The fields that make one note."""

    tag: str  # that it counts as
    meaning: Meaning
    fields: list[Field]
    is_adopted: bool


def record_notes(
    context: Context, audience: Audience, adopted: Container[Field] = ()
) -> list[tuple[Note, Field]]:
    """Each note of a record, with the field that it starts from. `adopted` are options."""
    groups = _groups(context.fields, audience, adopted)
    accounts: dict[Field, Account] = {}
    notes = []
    for group in groups:
        first = group.fields[0]
        if first.tag == "685" and not accounts and not first.local("note"):
            accounts = accounts_of(context)
        note = _note(group, accounts.get(first), context)
        if note.pieces or note.rows:
            notes.append((note, first))
    return notes


def mark_institutions(note: Note, field: Field, _: Translator) -> None:
    if codes := [plain(code) for code in field.all("5")]:
        note.institutions = codes
        note.is_local = True
        note.add_detail(_("Local note: {institution}", institution=", ".join(codes)))


def _note(group: _Group, account: Account | None, context: Context) -> Note:
    _ = context.phrases
    meaning = group.meaning
    first = group.fields[0]
    kind = meaning.kind.shown_as
    label = _.phrase(meaning.label)
    if "{" in label:  # it goes by its tag, or by its column's heading
        label = label.format(tag=group.tag, heading=first.local("heading"))
    note = Note(group.tag, kind, label, [], context.lang, rank=rank_of(meaning, first))
    if account and kind == "history":
        write_history(note, account, context)
    elif meaning.write:
        meaning.write(note, group.fields, context)
    else:
        write_prose(note, group.fields, meaning.roles, context)

    if group.is_adopted:
        note.is_adopted = True
        note.add_detail(_("Option adopted"))
    if first.is_other_script or group.tag == "880":
        note.tag = "880"
        note.lang = UNDETERMINED  # another script is often another language
    if first.has_control_subfield:
        note.lang = first.local("lang") or note.lang
        note.variant = first.local("note")
        note.column = first.local("column") or first.local("heading")
        note.bundle = link_number(first) or None
        mark_institutions(note, first, _)
    return note


def _groups(fields: Sequence[Field], audience: Audience, adopted: Container[Field]) -> list[_Group]:
    groups: list[_Group] = []
    has_links = False
    has_parts = False
    for field in fields:
        tag = field.tag
        meaning = meaning_of(field)
        if meaning is None or (meaning is AFTER_CAPTION and not field.has("i")):
            continue
        is_adopted = field in adopted and meaning.kind.name == "option"
        if is_adopted:
            tag, meaning = once_adopted(field)
        if audience.admits(meaning.kind, field.tag):
            groups.append(_Group(tag, meaning, [field], is_adopted))
            has_links |= field.has_control_subfield and field.has("8")
            has_parts |= meaning.continues is not None
    if has_links:
        _put_in_sequence(groups)
    return _with_parts_joined(groups) if has_parts else groups


def _put_in_sequence(groups: list[_Group]) -> None:
    """$8 orders the fields that it links, in the places that they hold; the others stay put."""
    places_by_link: dict[str, list[int]] = defaultdict(list)
    for place, group in enumerate(groups):
        if link := link_number(group.fields[0]):
            places_by_link[link].append(place)
    for places in places_by_link.values():
        ordered = sorted((groups[place] for place in places), key=_sequence_number)
        for place, group in zip(places, ordered, strict=True):
            groups[place] = group


def _sequence_number(group: _Group) -> int:
    match = _SEQUENCE.match(group.fields[0].get("8"))
    return int(match[1]) if match else 0


def _with_parts_joined(groups: list[_Group]) -> list[_Group]:
    """Join the fields that continue a note: the last of their kind, or the one that $8 names.

    Fields for different institutions are never joined, since a note has one audience.
    """
    notes: list[_Group] = []
    begun: dict[tuple[object, ...], list[Field]] = {}
    for group in groups:
        if continues := group.meaning.continues:
            field = group.fields[0]
            key = (field.tag, field.is_other_script, link_number(field), *field.all("5"))
            if key in begun and continues(begun[key], field):
                begun[key].append(field)
                continue
            begun[key] = group.fields
        notes.append(group)
    return notes
