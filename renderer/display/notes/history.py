"""History notes (685), and how a translation departs from its source (686)."""

from collections.abc import Sequence

from renderer.display.entry import Note, Piece
from renderer.display.notes.moves import KIND_NAMES, ROLES, Move, numbers
from renderer.display.notes.sentence import (
    Cited,
    Context,
    Roles,
    Token,
    append,
    compose,
    fill,
    number_piece,
    our_words,
    quoted,
    sentence,
    tokens,
)
from renderer.language.translation import N_, Translator
from renderer.marc.dates import iso_date
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schemes.notation import Number

RESULTS = {
    "0": N_("Completely new number"),
    "1": N_("Completely vacated number"),
    "2": N_("Partially changed number"),
    "3": N_("Reused after being vacated"),
    "4": N_("Immediately reused"),
    "8": N_("Other"),
}
CHANGES = {
    "0": N_("Relocation"),
    "1": N_("Formerly"),
    "2": N_("Discontinuation"),
    "3": N_("Expansion"),
    "8": N_("Other"),
}
_BARE = {"a": N_("(now {number})"), "b": N_("(formerly {number})")}
_UNSAID = "+"  # before the code of a number that the note leaves unsaid
_SOURCE_ROLES = Roles(numbers="ao", unlinked="b")
_SOURCE_KINDS = {
    "0": N_("Number from another source edition"),
    "1": N_("Expansion"),
    "2": N_("Option"),
    "3": N_("Adaptation"),
}
_SOURCE_NUMBERS = {
    "a": N_("{number} in this edition"),
    "b": N_("{number} in the source edition"),
    "o": N_("option described at {number}"),
}


def write(note: Note, fields: list[Field], context: Context) -> None:
    field, _ = fields[0], context.phrases
    account = context.accounts[field]
    result = RESULTS.get(field.ind1)
    if account.vacates_another and not account.about:
        result = None  # it would be read as said of this class
    _write(note, account.words, account.about, [result, CHANGES.get(field.ind2)], context)
    if account.about:
        note.about = context.scheme.write(account.about)
        note.details = [_("About {number}", number=note.about), *note.details]
    _add_dates(note, field, context)


def at_other_end(field: Field, moves: Sequence[Move], traced: Number, context: Context) -> Note:
    """A 685 as it stands under the traced number: only its moves, and where they lead."""
    _ = context.phrases
    note = Note(field.tag, "history", _("History note"), [], context.lang)
    clauses = {id(move.clause): move.clause for move in moves}.values()
    words = [word for clause in clauses for word in clause]
    if words and isinstance(last := words[-1].value, Cited):
        words[-1] = words[-1]._replace(value=last._replace(after=last.after.rstrip(";,")))
    cited = set(numbers(words, "ab", context))
    for move in moves:
        code, other = ("b", move.old) if move.new == traced else ("a", move.new)
        if other and other not in cited:
            cited.add(other)
            words.append(Token(_UNSAID + code, Cited(other)))
    # The first indicator speaks of the record's own number, unless that is vacated.
    result = RESULTS["1"] if field.ind1 == "1" and context.accounts[field].about == traced else None
    _write(note, words, traced, [result, KIND_NAMES[moves[0].kind]], context)
    note.about = context.scheme.write(traced)
    _add_dates(note, field, context)
    return note


def _write(
    note: Note,
    words: Sequence[Token],
    about: Number | None,
    kinds: list[str | None],
    context: Context,
) -> None:
    running, bare = [], []
    for index, token in enumerate(words):
        is_introduced = index > 0 and words[index - 1].code == "i" and token.code in _BARE
        if token.code[-1] in _BARE and isinstance(token.value, Cited) and not is_introduced:
            if context.scheme.canonical(token.value.number) != about:
                bare.append((token.code[-1], token.value.number))
        else:
            running.append(token)
    note.pieces = compose(running, ROLES, context)
    note.details = details = [context.phrases(each) for each in dict.fromkeys(kinds) if each]
    if not note.pieces:  # the whole sentence is ours
        context, note.lang = context._replace(lang=context.phrases.lang), context.phrases.lang
        note.pieces = [Piece(details.pop())] if details and not bare else []
    for code, number in bare:
        append(note.pieces, " " if note.pieces else "")
        phrase = fill(context.wording(_BARE[code]), {"number": [number_piece(number, context)]})
        note.pieces += our_words(phrase, context)


def _add_dates(note: Note, field: Field, context: Context) -> None:
    _, details = context.phrases, list(note.details)
    if written := plain(field.get("d")):
        note.date = iso_date(written) or written
        details.append(spelled(written, _))
    if written := plain(field.get("e")):
        note.local_date = iso_date(written) or written
        details.append(_("applied locally: {date}", date=spelled(written, _)))
    note.details = details
    add_edition(note, ", ".join(map(plain, field.all("2"))), context)
    if source := plain(field.get("f")):
        note.source = source
        note.details = [*note.details, source]


def spelled(written: str, phrases: Translator) -> str:
    """A date that cannot be read is shown as written."""
    date = iso_date(written)
    return phrases.date(date) if date else written


def add_edition(note: Note, edition: str, context: Context) -> None:
    if edition:
        note.edition = edition
        note.details = [*note.details, context.phrases("edition {edition}", edition=edition)]


def write_after_caption(note: Note, fields: list[Field], context: Context) -> None:
    """WebDewey continues a 153 with `$i[formerly$x...$i]`."""
    subfields = fields[0].subfields
    start = next((at for at, (code, _) in enumerate(subfields) if code == "i"), len(subfields))
    note.pieces = sentence(subfields[start:], Roles(silent="hjkef"), context)


def write_source(note: Note, fields: list[Field], context: Context) -> None:
    field, _ = fields[0], context.phrases
    found = tokens(field.subfields, _SOURCE_ROLES, context)
    if field.get("i"):
        note.pieces = compose(found, _SOURCE_ROLES, context)
    else:
        wording = context.wording if field.has("t") else _
        note.lang = wording.lang
        for token in found:
            part = quoted(compose([token], _SOURCE_ROLES, context), context)
            append(note.pieces, "; " if note.pieces else "")
            note.pieces += fill(
                wording(_SOURCE_NUMBERS.get(token.code, "{number}")), {"number": part}
            )
    if field.ind1 in _SOURCE_KINDS:
        kind = _(_SOURCE_KINDS[field.ind1])
        note.details = [kind] if note.pieces else []
        note.pieces = note.pieces or [Piece(kind)]
    add_edition(note, ", ".join(map(plain, field.all("2"))), context)
