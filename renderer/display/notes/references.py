"""What a tracing (453, 553) puts under the traced number: a reference, or a move's history.

A tracing has codes and a topic, but no sentence. So these sentences are ours.
"""

from typing import NamedTuple

from renderer.display.entry import Note, Piece
from renderer.display.notes.context import Context
from renderer.display.notes.history import history_at_other_end
from renderer.display.notes.moves import DISCONTINUATION, EXPANSION, Move, traced_move
from renderer.display.notes.record_history import KnownMoves, RecordHistory
from renderer.display.notes.record_notes import mark_institutions
from renderer.display.notes.sentence import extend, fill, quoted, styled
from renderer.language.translation import N_
from renderer.marc.record import Field
from renderer.note_kinds import NOTE_KINDS, Rank
from renderer.schedule.heading import tracing_codes
from renderer.schemes.notation import Number


class _Wording(NamedTuple):
    rank: Rank
    with_topic: str
    alone: str
    in_part: str = ""  # with no topic, under a number that stays in use


# By $w/0.
_PHRASES = {
    "j": _Wording(Rank.SEE, N_("For {topic}, see {number}"), N_("See {number}")),
    "k": _Wording(Rank.ELSEWHERE, N_("Class {topic} in {number}"), N_("Class in {number}")),
    "l": _Wording(Rank.SEE_ALSO, N_("See also {number} for {topic}"), N_("See also {number}")),
    "m": _Wording(
        Rank.DO_NOT_USE,
        N_("Do not use for {topic}; class in {number}"),
        N_("Do not use; class in {number}"),
    ),
    "a": _Wording(
        Rank.HISTORY,
        N_("{topic} relocated to {number}"),
        N_("Relocated to {number}"),
        N_("Partly relocated to {number}"),
    ),
    "b": _Wording(
        Rank.HISTORY,
        N_("{topic} formerly {number}"),
        N_("Formerly {number}"),
        N_("In part formerly {number}"),
    ),
}
_BY_KIND = {
    DISCONTINUATION: _Wording(
        Rank.HISTORY,
        N_("Discontinued for {topic}; class in {number}"),
        N_("Discontinued; class in {number}"),
        N_("Partly discontinued; class in {number}"),
    ),
    EXPANSION: _Wording(
        Rank.HISTORY, N_("{topic} expanded to {number}"), N_("Expanded to {number}")
    ),
}
_CONFER = _Wording(Rank.SEE_ALSO, N_("Cf. {number} {topic}"), N_("Cf. {number}"))
_KIND_BY_RANK = {Rank.HISTORY: "history", Rank.SEE_ALSO: "see-also"}  # any other is "see"


def tracing_notes(tracing: Field, holder: Context) -> list[Note]:
    """What a tracing gives where no history is told."""
    if tracing_codes(tracing).is_hidden:
        return []
    return [_reference(tracing, None, holder)]


def tracing_notes_with_history(
    tracing: Field, traced: Number, history: RecordHistory, known: KnownMoves
) -> list[Note]:
    """The history notes of the tracing's record that concern the traced number; else a reference.

    A move that the traced class has `known` of itself is not told again.
    """
    holder = history.context
    is_elsewhere = traced != holder.node.notation
    if is_elsewhere and history.moves_at(traced):
        return _notes_at_other_end(traced, history, known)
    codes = tracing_codes(tracing)
    move = traced_move(tracing, traced, holder.node, holder.lang) if codes.is_history else None
    if codes.is_hidden or (move and is_elsewhere and move in known):
        return []
    return [_reference(tracing, move, holder)]


def _notes_at_other_end(traced: Number, history: RecordHistory, known: KnownMoves) -> list[Note]:
    notes = []
    for field, moves in history.moves_at(traced).items():
        if untold := [move for move in moves if move not in known]:
            note = history_at_other_end(history.accounts[field], untold, traced, history.context)
            mark_institutions(note, field, history.context.phrases)
            notes.append(note)
    return notes


def _reference(tracing: Field, move: Move | None, holder: Context) -> Note:
    wording = _wording(tracing, move, holder)
    rank = wording.rank
    if rank == Rank.HISTORY and tracing.tag == "453":
        rank = Rank.SEE  # to a reader, where an invalid number's subject went is a see reference
    kind = NOTE_KINDS[_KIND_BY_RANK.get(rank, "see")]
    target = holder.link(holder.node.number)
    number = Piece(holder.node.number, "number", target)
    topic = styled("; ".join(tracing.all("t")), "topic")
    pieces, lang = _reference_sentence(tracing, wording, topic, number, holder)

    note = Note(tracing.tag, kind.name, holder.phrases(kind.label), pieces, lang, rank=rank)
    note.explains_itself = kind.name != "history"
    if not topic and target and target.caption and pieces[-1] is number:
        note.gloss = target
    mark_institutions(note, tracing, holder.phrases)
    return note


def _wording(tracing: Field, move: Move | None, holder: Context) -> _Wording:
    relationship = tracing_codes(tracing).relationship
    if relationship == "a" and move:
        return _BY_KIND.get(move.kind, _PHRASES["a"])
    if relationship == "a":  # what kind of move it was is history, which this reader does not see
        return _PHRASES["j"]
    if relationship == "l" and holder.scheme.confers:
        return _CONFER
    if relationship in _PHRASES:
        return _PHRASES[relationship]
    return _PHRASES["j" if tracing.tag == "453" else "l"]


def _reference_sentence(
    tracing: Field, wording: _Wording, topic: list[Piece], number: Piece, holder: Context
) -> tuple[list[Piece], str]:
    """A sentence, and its one language: that of the record's words, if it has any."""
    own_words = styled(" ".join(tracing.all("i")))
    if own_words and tracing_codes(tracing).relationship not in _PHRASES:
        pattern = "{number} ({topic})" if topic else "{number}"
        extend(own_words, " ", fill(pattern, number=[number], topic=topic))
        return own_words, holder.lang

    _ = holder.wording if tracing.has("t") or tracing.has("i") else holder.phrases
    if topic:
        pattern = wording.with_topic
    elif wording.in_part and tracing.tag != "453":
        pattern = wording.in_part
    else:
        pattern = wording.alone
    pieces = fill(_(pattern), number=[number], topic=quoted(topic, holder))
    if own_words:
        pieces += fill(" ({words})", words=quoted(own_words, holder))
    return pieces, _.lang
