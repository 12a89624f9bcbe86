"""History notes (685) as sentences, followed by what their indicators and dates say."""

from collections.abc import Sequence
from itertools import dropwhile

from renderer.display.entry import Note, Piece
from renderer.display.notes.context import Context
from renderer.display.notes.history_subjects import HISTORY_ROLES, VACATED, Account
from renderer.display.notes.moves import MOVE_NAMES, Move
from renderer.display.notes.sentence import (
    compose,
    extend,
    fill,
    number_piece,
    our_words,
    sentence,
)
from renderer.display.notes.tokens import Cited, Roles, Token, cited_numbers
from renderer.language.translation import N_, Translator
from renderer.marc.dates import iso_date
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.note_kinds import NOTE_KINDS
from renderer.schemes.notation import Number

_RESULTS = {
    "0": N_("Completely new number"),
    "1": N_("Completely vacated number"),
    "2": N_("Partially changed number"),
    "3": N_("Reused after being vacated"),
    "4": N_("Immediately reused"),
    "8": N_("Other"),
}
_CHANGES = {
    "0": N_("Relocation"),
    "1": N_("Formerly"),
    "2": N_("Discontinuation"),
    "3": N_("Expansion"),
    "8": N_("Other"),
}
# For a number that no words introduce.
_BARE = {"a": N_("(now {number})"), "b": N_("(formerly {number})")}
_UNSAID = "+"  # before the code of a number that the note leaves unsaid


def write_history(note: Note, account: Account, context: Context) -> None:
    field = account.field
    result = _RESULTS.get(field.ind1)
    if account.vacates_another and not account.about:
        result = None  # it would be read as said of this class
    _write_words(note, account.words, account.about, [result, _CHANGES.get(field.ind2)], context)
    if account.about:
        note.about = context.scheme.write(account.about)
        # Before the sentence, or "Number discontinued" would be read as said of this class.
        note.label += " · " + context.phrases("About {number}", number=note.about)
    _add_dates(note, field, context)


def history_at_other_end(
    account: Account, moves: Sequence[Move], traced: Number, context: Context
) -> Note:
    """A 685 as it stands under the traced number: only its moves, and where they lead."""
    kind = NOTE_KINDS["history"]
    note = Note("685", kind.name, context.phrases(kind.label), [], context.lang, rank=kind.rank)
    words = _words_of(moves)
    cited = set(cited_numbers(words, "ab", context))
    for move in moves:
        has_arrived = move.new == traced
        other_end = move.old if has_arrived else move.new
        if other_end and other_end not in cited:
            cited.add(other_end)
            words.append(Token(_UNSAID + ("b" if has_arrived else "a"), Cited(other_end)))
    # The first indicator speaks of the record's own number, unless the traced one is vacated.
    is_vacated = account.field.ind1 == VACATED and account.about == traced
    result = _RESULTS[VACATED] if is_vacated else None
    _write_words(note, words, traced, [result, MOVE_NAMES[moves[0].kind]], context)
    note.about = context.scheme.write(traced)
    _add_dates(note, account.field, context)
    return note


def _words_of(moves: Sequence[Move]) -> list[Token]:
    """Their clauses, without a last semicolon. The moves of one clause come together."""
    words: list[Token] = []
    previous = None
    for move in moves:
        if move.clause is not previous:
            words += move.clause
        previous = move.clause
    if words and isinstance(last := words[-1].value, Cited):
        words[-1] = Token(words[-1].code, last._replace(after=last.after.rstrip(";,")))
    return words


def _write_words(
    note: Note,
    words: Sequence[Token],
    about: Number | None,
    indicator_names: list[str | None],
    context: Context,
) -> None:
    running, bare = _running_and_bare(words)
    # A bare number that only says which tracing is meant is dropped.
    bare = [(code, number) for code, number in bare if context.scheme.canonical(number) != about]
    details = [context.phrases(name) for name in dict.fromkeys(indicator_names) if name]
    note.pieces = compose(running, HISTORY_ROLES, context)
    if not note.pieces:  # the whole sentence is ours
        note.lang = context.phrases.lang
        context = context._replace(lang=note.lang)
        if details and not bare:
            note.pieces = [Piece(details.pop())]
    note.details = details
    for code, number in bare:
        phrase = fill(context.wording(_BARE[code]), number=[number_piece(number, context)])
        extend(note.pieces, " ", our_words(phrase, context))


def _running_and_bare(words: Sequence[Token]) -> tuple[list[Token], list[tuple[str, Number]]]:
    """The words of the sentence; and each $a or $b that no $i introduces, with its code."""
    running = []
    bare = []
    previous_code = ""
    for word in words:
        code = word.code.removeprefix(_UNSAID)
        is_introduced = previous_code == "i" and code == word.code
        if code in _BARE and isinstance(word.value, Cited) and not is_introduced:
            bare.append((code, word.value.number))
        else:
            running.append(word)
        previous_code = word.code
    return running, bare


def _add_dates(note: Note, field: Field, context: Context) -> None:
    _ = context.phrases
    if written := plain(field.get("d")):
        note.date = iso_date(written) or written
        note.add_detail(spelled_date(written, _))
    if written := plain(field.get("e")):
        note.local_date = iso_date(written) or written
        note.add_detail(_("applied locally: {date}", date=spelled_date(written, _)))
    add_edition(note, ", ".join(map(plain, field.all("2"))), context)
    if source := plain(field.get("f")):
        note.source = source
        note.add_detail(source)


def spelled_date(written: str, phrases: Translator) -> str:
    """A date that cannot be read is shown as written."""
    date = iso_date(written)
    return phrases.date(date) if date else written


def add_edition(note: Note, edition: str, context: Context) -> None:
    if edition:
        note.edition = edition
        note.add_detail(context.phrases("edition {edition}", edition=edition))


def write_after_caption(note: Note, fields: list[Field], context: Context) -> None:
    """WebDewey continues a 153 with `$i[formerly$x...$i]`."""
    after_caption = list(dropwhile(lambda subfield: subfield[0] != "i", fields[0].subfields))
    note.pieces = sentence(after_caption, Roles(silent="hjkef"), context)
