"""What each field means. Adding a field is adding a row.

Who sees a kind of note, and where it is printed, is said in `note_kinds.py`.
"""

from collections.abc import Callable
from typing import NamedTuple

from renderer.display.entry import Note
from renderer.display.notes import continuations, history, source, synthesis, tables, terms
from renderer.display.notes.context import Context
from renderer.display.notes.tokens import Roles
from renderer.language.translation import N_
from renderer.marc.definitions import HEADING_TAGS, INDEX_TAGS
from renderer.marc.record import Field
from renderer.note_kinds import CODINGS, NOTE_KINDS, NoteKind, Rank


class Meaning(NamedTuple):
    kind: NoteKind
    own_label: str = ""  # where it is not its kind's
    roles: Roles = Roles()
    write: Callable[[Note, list[Field], Context], None] | None = None  # if it is not plain prose
    # Does the second field belong to the note that the first fields began?
    continues: Callable[[list[Field], Field], bool] | None = None

    @property
    def label(self) -> str:
        return self.own_label or self.kind.label


_KIND = NOTE_KINDS
_OPTION_ROLES = Roles(silent="p")  # $p names the field that an option would be, once adopted
_ADD_ROLES = Roles(numbers="abdex", unlinked="nrf")
AFTER_CAPTION = Meaning(_KIND["history"], write=history.write_after_caption)

# A key is a tag, or a tag and a first indicator.
MEANINGS = {
    "153": AFTER_CAPTION,
    "253": Meaning(_KIND["see"]),
    "353": Meaning(_KIND["see-also"]),
    "673": Meaning(_KIND["segmentation"]),
    "674": Meaning(_KIND["segmentation"], N_("Segmentation instruction")),
    "680": Meaning(_KIND["scope"]),
    "681": Meaning(_KIND["example"]),
    "683": Meaning(_KIND["instruction"], roles=_OPTION_ROLES),
    "6831": Meaning(_KIND["instruction"], N_("Special arrangement"), roles=_OPTION_ROLES),
    "6832": Meaning(_KIND["option"], roles=_OPTION_ROLES),
    "684": Meaning(_KIND["manual"]),
    "6840": Meaning(_KIND["manual"], N_("Manual entry")),
    "6842": Meaning(_KIND["manual"], N_("Manual reference")),
    "685": Meaning(_KIND["history"]),  # read with the others: see `history_subjects.py`
    "686": Meaning(_KIND["source"], write=source.write_source),
    **dict.fromkeys(INDEX_TAGS, Meaning(_KIND["index"], write=terms.write_subject_heading)),
    "753": Meaning(_KIND["index"], write=terms.write_uncontrolled),
    "761": Meaning(_KIND["add"], roles=_ADD_ROLES, continues=continuations.continues_add),
    "762": Meaning(_KIND["table"], write=tables.write_identification),
    "763": Meaning(
        _KIND["table"],
        N_("Internal table"),
        write=tables.write_internal,
        continues=continuations.continues_internal,
    ),
    "764": Meaning(_KIND["add"], N_("Rule"), roles=Roles(numbers="", unlinked="a")),
    "765": Meaning(
        _KIND["synthesis"], write=synthesis.write_steps, continues=continuations.continues_steps
    ),
    "766": Meaning(_KIND["table"], N_("Secondary table"), write=tables.write_secondary),
    "768": Meaning(_KIND["preference"], roles=tables.PREFERENCE_ROLES),
    "7681": Meaning(
        _KIND["preference"],
        N_("Table of preference"),
        write=tables.write_preference,
        continues=continuations.continues_preference,
    ),
}
# By tag and `$9 note=`, for the kinds of note that spreadsheets and vocabularies tell apart.
_NAMED = {
    (coding.tag, name): Meaning(_KIND[name]) for name, coding in CODINGS.items() if coding.is_named
}
_NAMED["753", "search"] = Meaning(_KIND["search"], write=terms.write_uncontrolled)
_UNKNOWN_TAG = Meaning(_KIND["note"])
_UNKNOWN_COLUMN = Meaning(_KIND["unknown"])
_OTHER_SCRIPT_CAPTION = Meaning(_KIND["caption"], write=terms.write_caption)

NOTE_TAGS = ("153", "154", "253", "353", "6XX", "7XX", "880")
PUBLIC_TAGS = tuple(tag for tag, meaning in MEANINGS.items() if meaning.kind.is_public)

# An option's $p may name a heading or a tracing, but its words are still a sentence.
_ADOPTED_AS = {"153": "680", "453": "253", "553": "253"}
_ADOPTED_WITHOUT_FIELD = Meaning(_KIND["instruction"], _KIND["option"].label, _OPTION_ROLES)
_SEE_RANKS = {"1": Rank.DO_NOT_USE, "2": Rank.ELSEWHERE}  # by a 253's first indicator


def meaning_of(field: Field) -> Meaning | None:
    """None for a field that is not a note."""
    if field.is_other_script and field.tag in HEADING_TAGS:
        return _OTHER_SCRIPT_CAPTION
    if field.has_control_subfield:
        if named := _NAMED.get((field.tag, field.local("note"))):
            return named
        if field.local("heading"):
            return _UNKNOWN_COLUMN
    if known := MEANINGS.get(field.tag + field.ind1) or MEANINGS.get(field.tag):
        return known
    return _UNKNOWN_TAG if field.tag.startswith(("6", "76", "880")) else None


def rank_of(meaning: Meaning, field: Field) -> Rank:
    if field.tag == "253" and field.ind1 in _SEE_RANKS:
        return _SEE_RANKS[field.ind1]
    return meaning.kind.rank


def once_adopted(option: Field) -> tuple[str, Meaning]:
    """The tag that an adopted option counts as, and its meaning. Its words stay as they are."""
    tag = option.get("p")[:3]
    named = MEANINGS.get(_ADOPTED_AS.get(tag, tag))
    if named is None or named.kind.name == "index":
        return option.tag, _ADOPTED_WITHOUT_FIELD
    return tag, Meaning(named.kind, named.label, _OPTION_ROLES)
