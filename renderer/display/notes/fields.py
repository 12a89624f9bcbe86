"""What each field means. Adding a field is adding a row."""

import re
from collections.abc import Callable
from enum import IntEnum, auto
from functools import cache
from pathlib import Path
from typing import NamedTuple

from renderer.display.entry import Note
from renderer.display.notes import history, tables, terms
from renderer.display.notes import synthesis as building
from renderer.display.notes.sentence import Context, Roles, sentence
from renderer.language.translation import N_, in_any_language
from renderer.marc.definitions import INDEX_TAGS, is_webdewey
from renderer.marc.emphasis import plain
from renderer.marc.record import Field


class Rank(IntEnum):
    """The order in which a printed schedule gives the notes of a class."""

    SCOPE = auto()
    INSTRUCTION = auto()
    HISTORY = auto()
    DO_NOT_USE = auto()
    ELSEWHERE = auto()
    SEE = auto()
    SEE_ALSO = auto()
    MANUAL = auto()
    BUILDING = auto()
    REST = auto()


_RANKS = {
    **dict.fromkeys(("caption", "scope"), Rank.SCOPE),
    **dict.fromkeys(("instruction", "option", "add", "table", "preference"), Rank.INSTRUCTION),
    **dict.fromkeys(("history", "source"), Rank.HISTORY),
    "see": Rank.SEE,
    "see-also": Rank.SEE_ALSO,
    "manual": Rank.MANUAL,
    **dict.fromkeys(("synthesis", "segmentation"), Rank.BUILDING),
    **dict.fromkeys(("example", "note", "index"), Rank.REST),
}
_SEE_RANKS = {"1": Rank.DO_NOT_USE, "2": Rank.ELSEWHERE}  # by a 253's first indicator
# Translators: words by which a reference says what it is, so that it needs no label.
_REFERRING = N_("see|cf|class|classed|do not use|use|prefer|compare")


class Meaning(NamedTuple):
    kind: str
    label: str
    is_public: bool = False
    roles: Roles = Roles()
    write: Callable[[Note, list[Field], Context], None] | None = None  # if it is not plain prose
    # Does the second field belong to the note that the first fields began?
    continues: Callable[[list[Field], Field], bool] | None = None


_OPTION = Roles(silent="p")
_INDEX = Meaning("index", N_("Index terms"), is_public=True, write=terms.write_heading)
_ADD = Roles(numbers="abdex", unlinked="nrf")
AFTER_CAPTION = Meaning("history", N_("History note"), write=history.write_after_caption)

# A key is a tag, or a tag and a first indicator.
MEANINGS = {
    "153": AFTER_CAPTION,
    "253": Meaning("see", N_("See"), is_public=True),
    "353": Meaning("see-also", N_("See also"), is_public=True),
    "673": Meaning("segmentation", N_("Segmented number")),
    "674": Meaning("segmentation", N_("Segmentation instruction")),
    "680": Meaning("scope", N_("Scope note"), is_public=True),
    "681": Meaning("example", N_("Example tracing")),
    "683": Meaning("instruction", N_("Application instruction"), roles=_OPTION),
    "6831": Meaning("instruction", N_("Special arrangement"), roles=_OPTION),
    "6832": Meaning("option", N_("Option"), roles=_OPTION),
    "684": Meaning("manual", N_("Manual note")),
    "6840": Meaning("manual", N_("Manual entry")),
    "6842": Meaning("manual", N_("Manual reference")),
    "685": Meaning("history", N_("History note"), write=history.write),
    "686": Meaning("source", N_("Relationship to source"), write=history.write_source),
    **dict.fromkeys(INDEX_TAGS, _INDEX),
    "753": _INDEX._replace(write=terms.write_uncontrolled),
    "761": Meaning("add", N_("Add instruction"), roles=_ADD, continues=building.continues_add),
    "762": Meaning("table", N_("Subarrangement"), write=tables.write_identification),
    "763": Meaning(
        "table",
        N_("Internal table"),
        write=tables.write_internal,
        continues=tables.continues_internal,
    ),
    "764": Meaning("add", N_("Rule"), roles=Roles("", "a")),
    "765": Meaning(
        "synthesis",
        N_("Number building"),
        write=building.write_steps,
        continues=building.continues_steps,
    ),
    "766": Meaning("table", N_("Secondary table"), write=tables.write_secondary),
    "768": Meaning("preference", N_("Preference order"), roles=tables.PREFERENCE),
    "7681": Meaning(
        "preference",
        N_("Table of preference"),
        write=tables.write_preference,
        continues=tables.continues_preference,
    ),
}
NOTE_TAGS = ("153", "154", "253", "353", "6XX", "7XX", "880")
PUBLIC_TAGS = tuple(tag for tag, meaning in MEANINGS.items() if meaning.is_public)
UNKNOWN = Meaning("note", N_("Note {tag}"))
UNKNOWN_COLUMN = Meaning("note", "{heading}")
# By `$9 note=`, for the kinds of note that spreadsheets and vocabularies tell apart.
_NAMED = {
    ("680", "includes"): MEANINGS["680"]._replace(label=N_("Includes")),
    ("680", "examples"): MEANINGS["680"]._replace(label=N_("Examples")),
    ("253", "excludes"): MEANINGS["253"]._replace(label=N_("Excludes")),
    ("685", "history"): Meaning("history", N_("History note")),
}
OTHER_SCRIPT_CAPTION = Meaning(
    "caption", N_("Caption in another script"), is_public=True, write=terms.write_caption
)
ADOPTED_WITHOUT_FIELD = MEANINGS["6832"]._replace(kind="instruction")
# An option's $p may name a heading or a tracing, but its words are still a sentence.
_ADOPTED_AS = {"153": "680", "453": "253", "553": "253"}


def meaning_of(field: Field) -> Meaning | None:
    """None for a field that is not a note."""
    if field.is_other_script and field.tag in ("153", "154"):
        return OTHER_SCRIPT_CAPTION
    if field.has_control_subfield:
        if field.local("heading"):
            return UNKNOWN_COLUMN
        if named := _NAMED.get((field.tag, field.local("note"))):
            return named
    known = MEANINGS.get(field.tag + field.ind1) or MEANINGS.get(field.tag)
    return known or (UNKNOWN if field.tag.startswith(("6", "76", "880")) else None)


def rank_of(meaning: Meaning, field: Field) -> Rank:
    if field.tag == "253" and field.ind1 in _SEE_RANKS:
        return _SEE_RANKS[field.ind1]
    return _RANKS[meaning.kind]


def adopted(option: Field) -> tuple[str, Meaning]:
    """The tag that an adopted option counts as, and its meaning. Its words stay as they are."""
    tag = option.get("p")[:3]
    named = MEANINGS.get(_ADOPTED_AS.get(tag, tag))
    if named is None or named.kind == "index":
        return option.tag, ADOPTED_WITHOUT_FIELD
    return tag, Meaning(named.kind, named.label, named.is_public, _OPTION)


def write_prose(note: Note, fields: list[Field], roles: Roles, context: Context) -> None:
    first = fields[0]
    subfields = first.subfields if len(fields) == 1 else [s for f in fields for s in f.subfields]
    note.pieces = sentence(subfields, roles, context)
    is_reference = note.kind in ("see", "see-also")
    target = note.pieces[0].target if is_reference and len(note.pieces) == 1 else None
    if target and target.caption and target.display:
        note.gloss = target  # a number alone tells a reader nothing
    if is_reference or (first.tag == "684" and first.ind1 == "2"):
        note.explains_itself = _says_what_it_is(note, first, context)
    if first.has("2"):
        history.add_edition(note, plain(first.get("2")), context)


def _says_what_it_is(note: Note, field: Field, context: Context) -> bool:
    """In a language that we cannot read, WebDewey's references and coded ones are sentences."""
    words = " ".join([piece.text for piece in note.pieces if piece.kind != "number"])
    if not any(map(str.isalpha, words)):
        return False
    if field.local("note"):  # a line of a list of exclusions needs its label, even with "see" in it
        return bool(_referring(context.phrases.folders).match(words))
    if _referring(context.phrases.folders).search(words):
        return True
    return is_webdewey(field) or note.rank in _SEE_RANKS.values()


@cache
def _referring(locales: tuple[Path, ...]) -> re.Pattern[str]:
    words = "|".join(map(re.escape, in_any_language(_REFERRING, locales)))
    return re.compile(rf"(?:^|[,;:.(]\s*)(?:{words})\b", re.IGNORECASE)
