"""What tracings (453, 553) put under the traced number: a reference, or the history of a move."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from renderer.display.entry import Note, Piece
from renderer.display.notes import history
from renderer.display.notes.fields import Rank
from renderer.display.notes.moves import DISCONTINUATION, EXPANSION, Move, accounts, traced_move
from renderer.display.notes.sentence import Context, append, fill, quoted, styled
from renderer.language.translation import N_
from renderer.marc.record import Field
from renderer.schedule.heading import parse_control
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
_KINDS = {
    Rank.HISTORY: ("history", N_("History note")),
    Rank.SEE_ALSO: ("see-also", N_("See also")),
}
_SEE = ("see", N_("See"))
_RIVALS = 50  # how many moves between two numbers are compared


class History:
    """The moves that a record's 685s tell, by the number at either end."""

    def __init__(self, context: Context) -> None:
        self.context = context._replace(accounts=accounts(context))
        self.moves: list[Move] = []
        self._at: dict[Number | None, dict[Field, list[Move]]] = defaultdict(dict)
        for field, account in self.context.accounts.items():
            self.moves += account.moves
            for move in account.moves:
                for end in {move.old, move.new, *move.concerns}:
                    self._at[end].setdefault(field, []).append(move)

    def at(self, number: Number) -> dict[Field, list[Move]]:
        return self._at.get(number, {})


class Told:
    """The moves that a class tells of itself, which a tracing must not tell again."""

    def __init__(self, moves: Sequence[Move]) -> None:
        self._by_ends: dict[object, list[Move]] = defaultdict(list)
        for move in moves:
            self._by_ends[move.old, move.new].append(move)

    def __contains__(self, move: Move) -> bool:
        return any(map(move.is_same, self._by_ends.get((move.old, move.new), [])[-_RIVALS:]))


def traced_notes(
    tracing: Field, traced: Number, holder: Context, past: History | None, told: Told | None
) -> Iterator[tuple[Note, Field]]:
    """The notes that one tracing gives, each with its field. `told` is None for the public."""
    control = parse_control(tracing)
    is_elsewhere = traced != holder.node.notation
    if past and told is not None and is_elsewhere and (notes := past.at(traced)):
        for field, moves in notes.items():
            if untold := [move for move in moves if move not in told]:
                note = history.at_other_end(field, untold, traced, past.context)
                note.rank = Rank.HISTORY
                yield note, field
        return
    move = None
    if control.is_history and told is not None:
        move = traced_move(tracing, traced, holder.node.notation, holder.scheme, holder.lang)
        if is_elsewhere and move in told:
            return
    if not control.is_hidden:
        yield _reference(tracing, move, holder), tracing


def _wording(tracing: Field, move: Move | None, context: Context) -> _Wording:
    relationship = parse_control(tracing).relationship
    if relationship == "a" and not move:  # only the 685 says what kind of move it was
        return _PHRASES["j"]
    if relationship == "a" and move:
        return _BY_KIND.get(move.kind, _PHRASES["a"])
    if relationship == "l" and context.scheme.confers:
        return _CONFER
    return _PHRASES.get(relationship, _PHRASES["j" if tracing.tag == "453" else "l"])


def _reference(tracing: Field, move: Move | None, context: Context) -> Note:
    """A sentence in one language: that of the record's words, if it has any."""
    wording, is_invalid = _wording(tracing, move, context), tracing.tag == "453"
    topics, phrases = tracing.all("t"), tracing.all("i")
    _ = context.wording if topics or phrases else context.phrases
    number = [Piece(context.node.number, "number", context.link(context.node.number))]
    topic, phrase = styled("; ".join(topics), "topic"), styled(" ".join(phrases))
    if phrase and parse_control(tracing).relationship not in _PHRASES:
        pieces, lang = phrase, context.lang
        append(pieces, " ")
        pattern = "{number} ({topic})" if topic else "{number}"
        pieces += fill(pattern, {"number": number, "topic": topic})
    else:
        alone = wording.alone if is_invalid else wording.in_part or wording.alone
        values = {"number": number, "topic": quoted(topic, context)}
        pieces, lang = fill(_(wording.with_topic if topic else alone), values), _.lang
        if phrase:
            pieces += fill(" ({phrase})", {"phrase": quoted(phrase, context)})
    # To a reader, where the subject of an invalid number went is a see reference.
    rank = Rank.SEE if is_invalid and wording.rank == Rank.HISTORY else wording.rank
    kind, label = _KINDS.get(rank, _SEE)
    note = Note(tracing.tag, kind, context.phrases(label), pieces, lang, rank=rank)
    note.explains_itself = kind != "history"
    if not topic and number[0].target and number[0].target.caption and pieces[-1] is number[0]:
        note.gloss = number[0].target
    return note
