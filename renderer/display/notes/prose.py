"""The usual note: one sentence, in the record's own words."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

from renderer.display.entry import Note, Piece
from renderer.display.notes.context import Context
from renderer.display.notes.history import add_edition
from renderer.display.notes.sentence import sentence
from renderer.display.notes.tokens import Roles
from renderer.language.word_lists import any_word_of
from renderer.marc.definitions import is_webdewey
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.note_kinds import Rank

# A mark or a bracket that closes the sentence is no part of the address.
_ADDRESS = re.compile(
    r"""(\bhttps?://(?:[^\s<>"«»()\[\]]|\([^\s<>"()]*\))+(?<![.,;:!?'’”]))""", re.IGNORECASE
)


def write_prose(note: Note, fields: list[Field], roles: Roles, context: Context) -> None:
    first = fields[0]
    subfields = list(first.subfields)
    for continuation in fields[1:]:
        subfields += continuation.subfields
    note.pieces = sentence(subfields, roles, context)
    if any("://" in text for _code, text in subfields):
        note.pieces = [part for piece in note.pieces for part in _cut_at_addresses(piece)]
    is_reference = note.kind in ("see", "see-also")
    if is_reference and len(note.pieces) == 1:  # a number alone tells a reader nothing
        target = note.pieces[0].target
        if target and target.caption and target.display:
            note.gloss = target
    is_manual_reference = first.tag == "684" and first.ind1 == "2"
    if is_reference or is_manual_reference:
        note.explains_itself = _says_what_it_is(note, first, context)
    if first.has("2"):
        add_edition(note, plain(first.get("2")), context)


def _cut_at_addresses(piece: Piece) -> list[Piece]:
    if piece.kind != "text":
        return [piece]
    parts = _ADDRESS.split(piece.text)  # the addresses are at the odd places
    return [
        replace(piece, text=part, kind="address" if place % 2 else "text")
        for place, part in enumerate(parts)
        if part
    ]


def _says_what_it_is(note: Note, field: Field, context: Context) -> bool:
    """Does a reference do without a label, as "For lamps, see 355.2" does?"""
    words = " ".join([piece.text for piece in note.pieces if piece.kind != "number"])
    if not any(map(str.isalpha, words)):
        return False
    referring = _referring_phrase(context.phrases.folders)
    if field.local("note"):  # a line of a list of exclusions needs its label, even with "see" in it
        return bool(referring.match(words))
    if referring.search(words):
        return True
    # In a language that we cannot read, WebDewey's references and coded ones are still sentences.
    return is_webdewey(field) or note.rank in (Rank.DO_NOT_USE, Rank.ELSEWHERE)


@cache
def _referring_phrase(locales: tuple[Path, ...]) -> re.Pattern[str]:
    word = any_word_of("notes.referring", locales)
    return re.compile(rf"(?:^|[,;:.(]\s*){word}\b", re.IGNORECASE)
