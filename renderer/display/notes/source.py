"""How a translation departs from the edition that it was made from (686)."""

from renderer.display.entry import Note, Piece
from renderer.display.notes.context import Context
from renderer.display.notes.history import add_edition
from renderer.display.notes.sentence import compose, extend, fill, quoted, sentence
from renderer.display.notes.tokens import Roles, tokens_of
from renderer.language.translation import N_
from renderer.marc.emphasis import plain
from renderer.marc.record import Field

_ROLES = Roles(numbers="ao", unlinked="b")
_DEPARTURES = {
    "0": N_("Number from another source edition"),
    "1": N_("Expansion"),
    "2": N_("Option"),
    "3": N_("Adaptation"),
}
_NUMBER_PHRASES = {
    "a": N_("{number} in this edition"),
    "b": N_("{number} in the source edition"),
    "o": N_("option described at {number}"),
}


def write_source(note: Note, fields: list[Field], context: Context) -> None:
    field = fields[0]
    if field.get("i"):
        note.pieces = sentence(field.subfields, _ROLES, context)
    else:
        _write_in_our_words(note, field, context)
    if field.ind1 in _DEPARTURES:
        departure = context.phrases(_DEPARTURES[field.ind1])
        if note.pieces:
            note.add_detail(departure)
        else:
            note.pieces = [Piece(departure)]
    add_edition(note, ", ".join(map(plain, field.all("2"))), context)


def _write_in_our_words(note: Note, field: Field, context: Context) -> None:
    """In the record's language if it names a topic, and otherwise in the reader's."""
    _ = context.wording if field.has("t") else context.phrases
    note.lang = _.lang
    for token in tokens_of(field.subfields, _ROLES, context):
        value = quoted(compose([token], _ROLES, context), context)
        phrase = _(_NUMBER_PHRASES.get(token.code, "{number}"))
        extend(note.pieces, "; ", fill(phrase, number=value))
