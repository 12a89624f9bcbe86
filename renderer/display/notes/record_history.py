"""All the moves that a record's history notes tell."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain

from renderer.display.notes.clauses import moves_of
from renderer.display.notes.context import Context
from renderer.display.notes.history_subjects import accounts_of
from renderer.display.notes.moves import MOST_MOVES_COMPARED, Move
from renderer.marc.record import Field
from renderer.schemes.notation import Number


class RecordHistory:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.accounts = accounts_of(context)
        self.moves = {field: moves_of(account, context) for field, account in self.accounts.items()}
        self._by_number: dict[Number | None, dict[Field, list[Move]]] = defaultdict(dict)
        for field, moves in self.moves.items():
            for move in moves:
                for number in {move.old, move.new, *move.concerns}:
                    self._by_number[number].setdefault(field, []).append(move)

    def moves_at(self, number: Number) -> dict[Field, list[Move]]:
        """Those that left a number or came to it, by the note that tells them."""
        return self._by_number.get(number, {})


class KnownMoves:
    """The moves that a class tells of itself, which a tracing must not tell again."""

    def __init__(self, histories: Iterable[RecordHistory]) -> None:
        self._by_ends: dict[tuple[Number | None, Number | None], list[Move]] = defaultdict(list)
        for history in histories:
            for move in chain.from_iterable(history.moves.values()):
                self._by_ends[move.old, move.new].append(move)

    def __contains__(self, move: Move) -> bool:
        between_same_numbers = self._by_ends.get((move.old, move.new), [])
        return any(map(move.is_same, between_same_numbers[-MOST_MOVES_COMPARED:]))
