"""What moved where, as a schedule's history notes (685) and history tracings record it."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from renderer.display.audience import Audience
from renderer.display.entry import joined
from renderer.display.notes.class_notes import Notes
from renderer.display.notes.context import Context
from renderer.display.notes.history_subjects import HISTORY_ROLES
from renderer.display.notes.moves import (
    MOST_MOVES_COMPARED,
    MOVE_NAMES,
    RELOCATION,
    Move,
    traced_move,
)
from renderer.display.notes.record_history import RecordHistory
from renderer.display.notes.record_notes import record_notes
from renderer.display.notes.sentence import compose
from renderer.language.translation import Translator
from renderer.marc.dates import iso_date
from renderer.marc.emphasis import plain
from renderer.revisions.change import Change
from renderer.schedule.heading import TRACING_TAGS, parse_heading, tracing_codes
from renderer.schedule.languages import records_for
from renderer.schedule.node import Node
from renderer.schedule.ranges import Range
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import Number

_MOST_MOVES_QUOTED = 10  # past so many in one note, each move quotes only its own words


class _Telling(NamedTuple):
    """A move, as one record tells it."""

    move: Move
    holder: Node
    text: str = ""  # none for a tracing
    local_date: str = ""
    caption: str = ""  # of a vacated number: its subject, where no topic is named

    @property
    def numbers(self) -> list[Number]:
        """Its ends; or, where neither is settled, any number that it may concern."""
        ends = [end for end in (self.move.old, self.move.new) if end]
        return ends or [*self.move.concerns, self.holder.notation]


def recorded_changes(
    notes: Notes, chosen: Range | None = None, earliest: str | None = None
) -> list[Change]:
    """Each move once, in shelf order. `earliest` is a date."""
    reader = notes.reader
    tellings: list[_Telling] = []
    for node in reader.schedule.order:
        for record in records_for(node, reader.lang):
            if record.marc.has("685", *TRACING_TAGS):
                history = notes.history(node, record)
                tellings += _told_by_notes(history, reader.audience)
                tellings += _told_by_tracings(history.context, reader.audience)
    tellings = _each_move_once(tellings)
    if chosen:
        tellings = [telling for telling in tellings if _is_in(chosen, telling)]
    if earliest:
        tellings = [telling for telling in tellings if _is_since(earliest, telling)]
    return [_as_change(telling, reader.phrases) for telling in sorted(tellings, key=_shelf_order)]


def _told_by_notes(history: RecordHistory, audience: Audience) -> Iterator[_Telling]:
    context = history.context
    fields = [field for field in context.fields if field.tag in ("685", *TRACING_TAGS)]
    for note, field in record_notes(context._replace(fields=fields), audience):
        if note.tag != "685":  # an 880 tells its partner's moves again
            continue
        moves = history.moves.get(field, [])
        text = note.text
        for move in moves:
            if len(moves) > _MOST_MOVES_QUOTED:
                text = joined(compose(move.clause, HISTORY_ROLES, context))
            yield _Telling(move, context.node, text, note.local_date or "")


def _told_by_tracings(context: Context, audience: Audience) -> Iterator[_Telling]:
    for field in context.fields:
        if field.tag not in TRACING_TAGS or field.is_other_script:
            continue
        codes = tracing_codes(field)
        if not codes.is_history or (codes.is_hidden and audience.is_public):
            continue
        heading = parse_heading(field)
        if heading.number:
            traced = context.scheme.canonical(heading.number)
            move = traced_move(field, traced, context.node, context.lang)
            caption = plain(heading.caption) if field.tag == "453" else ""
            yield _Telling(move, context.node, caption=caption)


def _each_move_once(tellings: list[_Telling]) -> list[_Telling]:
    """Both ends of a move record it, in their own words, and a tracing may say it again."""
    kept: list[_Telling] = []
    places: dict[tuple[Scheme, Number | None, Number | None], list[int]] = defaultdict(list)
    for telling in sorted(tellings, key=_fullest_first):
        scheme = telling.holder.scheme
        move = telling.move
        for place in places[scheme, move.old, move.new][-MOST_MOVES_COMPARED:]:
            if _is_same(kept[place], telling):
                kept[place] = _merged(kept[place], telling)
                break
        else:
            for old, new in _ends_that_may_tell(move):
                places[scheme, old, new].append(len(kept))
            kept.append(telling)
    return kept


def _fullest_first(telling: _Telling) -> tuple[bool, bool]:
    """Notes come before tracings, and then those that give both numbers."""
    return not telling.text, not (telling.move.old and telling.move.new)


def _ends_that_may_tell(move: Move) -> set[tuple[Number | None, Number | None]]:
    """Another telling of a move may give both of its numbers, or only one."""
    if move.old and move.new:
        return {(move.old, move.new), (move.old, None), (None, move.new)}
    return {(move.old, move.new)}


def _is_same(known: _Telling, other: _Telling) -> bool:
    if known.holder is other.holder and other.text:  # a class does not tell one move in two ways
        is_repeated = known.text == other.text and known.move.topic == other.move.topic
        return is_repeated and known.move.is_same(other.move)
    if known.holder is other.holder and known.text:  # its tracing only points to its note
        return True
    return bool(other.move.old or other.move.new) and known.move.is_same(other.move)


def _merged(known: _Telling, other: _Telling) -> _Telling:
    # "Formerly" only says that there was a move. The old number's note says which kind.
    is_old_numbers_note = other.text and other.holder.notation == other.move.old
    kind = known.move.kind
    if kind == RELOCATION and is_old_numbers_note:
        kind = other.move.kind
    move = known.move._replace(
        topic=known.move.topic or other.move.topic,
        kind=kind,
        date=known.move.date or other.move.date,
        edition=known.move.edition or other.move.edition,
    )
    return known._replace(
        move=move,
        local_date=known.local_date or other.local_date,
        caption=known.caption or other.caption,
    )


def _is_in(chosen: Range, telling: _Telling) -> bool:
    return any(chosen.holds(telling.holder.scheme, number) for number in telling.numbers)


def _is_since(earliest: str, telling: _Telling) -> bool:
    """A move dated only 2024 counts as being since any day of that year."""
    date = iso_date(telling.local_date) or iso_date(telling.move.date)
    return date is not None and date >= earliest[: len(date)]


def _shelf_order(telling: _Telling) -> tuple[object, ...]:
    scheme = telling.holder.scheme
    ends = [(number.table, scheme.bounds(number)[0]) for number in telling.numbers]
    return scheme.code, ends, telling.move.date


def _as_change(telling: _Telling, _: Translator) -> Change:
    move = telling.move
    scheme = telling.holder.scheme
    return Change(
        scheme=scheme.code,
        old=scheme.write(move.old) if move.old else None,
        new=scheme.write(move.new) if move.new else None,
        topic=move.topic or telling.caption,
        kind=move.kind,
        label=_(MOVE_NAMES[move.kind]),
        lang=move.lang,
        date=move.date or None,
        local_date=telling.local_date or None,
        edition=move.edition or None,
        note=telling.text,
        _move=move,
    )
