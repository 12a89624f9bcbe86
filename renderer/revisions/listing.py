"""What moved where, from history notes (685) and history tracings."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from renderer.display.entries.entries import Display
from renderer.display.entry import joined
from renderer.display.notes.moves import KIND_NAMES, RELOCATION, ROLES, Move, traced_move
from renderer.display.notes.record_notes import record_notes
from renderer.display.notes.sentence import compose
from renderer.display.view import View, display_of
from renderer.language.translation import N_
from renderer.marc.dates import iso_date
from renderer.marc.emphasis import plain
from renderer.problems import Phrase, failure
from renderer.revisions.change import Change
from renderer.revisions.editions import differences
from renderer.schedule.heading import TRACING_TAGS, parse_control, parse_heading
from renderer.schedule.model import ClassRecord, Node, Schedule, records_for
from renderer.schedule.ranges import Range
from renderer.schemes import scheme_for
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import Number

_RIVALS = 50  # how many moves between two numbers are compared
_WHOLE_NOTE = 10  # past so many moves in a note, each quotes only its own words


class _Telling(NamedTuple):
    """A move, as one record tells it."""

    move: Move
    holder: Node
    text: str = ""  # none for a tracing
    local_date: str = ""
    caption: str = ""  # of a vacated number: its subject, where no topic is named

    @property
    def numbers(self) -> list[Number]:
        move = self.move
        return [end for end in (move.old, move.new) if end] or [
            *move.concerns,
            self.holder.notation,
        ]


def changes(
    view: View,
    *,
    since: str | None = None,
    first: str | None = None,
    last: str | None = None,
    against: Schedule | None = None,
) -> list[Change]:
    """Each move once, in the order of the old numbers. History is for a classifier's view.

    `since` keeps those dated then or later, by their local date where they have one.
    `first` and `last` keep those with either end in that range. With `against`, an earlier
    edition, the moves that it did not yet record come with all else that differs.
    """
    earliest = iso_date(since.strip()) if since else None
    if since and not earliest:
        raise failure("setting-type", key="since", expected=Phrase(N_("a date such as 2024-09-15")))
    chosen = Range(view.schedule, first, last)
    moves = recorded(display_of(view), chosen, earliest)
    if against is None:
        return moves
    settings = replace(view.settings, adopt=())
    old, new = Display(against, settings), Display(view.schedule, settings)
    known = {_identity(each) for each in recorded(old, Range(old.schedule, None, None))}
    moves = [each for each in moves if _identity(each) not in known]
    return sorted([*moves, *differences(old, new, moves, chosen)], key=_by_number)


def recorded(display: Display, chosen: Range, earliest: str | None = None) -> list[Change]:
    tellings = [
        telling
        for node in display.schedule.order
        for record in records_for(node, display.lang)
        if record.marc.has("685", *TRACING_TAGS)
        for telling in (*_notes(display, node, record), *_tracings(display, node, record))
    ]
    kept = [
        telling
        for telling in _once_each(tellings)
        if any(chosen.holds(telling.holder.scheme, number) for number in telling.numbers)
        and (not earliest or _is_since(telling, earliest))
    ]
    return [_change(telling, display) for telling in sorted(kept, key=_shelf_order)]


def _notes(display: Display, node: Node, record: ClassRecord) -> Iterator[_Telling]:
    context = display.history(node, record).context
    history = [each for each in context.fields if each.tag in ("685", *TRACING_TAGS)]
    for note, source in record_notes(context._replace(fields=history), display.audience):
        if note.tag == "685" and source in context.accounts:
            moves, whole = context.accounts[source].moves, note.text
            for move in moves:
                is_long = len(moves) > _WHOLE_NOTE
                text = joined(compose(move.clause, ROLES, context)) if is_long else whole
                yield _Telling(move, node, text, note.local_date or "")


def _tracings(display: Display, node: Node, record: ClassRecord) -> Iterator[_Telling]:
    for tracing in display.history(node, record).context.fields:
        control = parse_control(tracing)
        if tracing.tag not in TRACING_TAGS or tracing.is_other_script or not control.is_history:
            continue
        traced, caption, _, _ = parse_heading(tracing)
        if traced and not (display.is_public and control.is_hidden):
            traced = node.scheme.canonical(traced)
            move = traced_move(tracing, traced, node.notation, node.scheme, record.lang)
            yield _Telling(move, node, caption=plain(caption) if tracing.tag == "453" else "")


def _once_each(tellings: list[_Telling]) -> list[_Telling]:
    """Both ends of a move record it, in their own words, and a tracing may say it again."""
    # The fullest accounts go first: notes before tracings, and those that give both numbers.
    tellings.sort(key=lambda each: (not each.text, not (each.move.old and each.move.new)))
    kept: list[_Telling] = []
    by_ends: dict[tuple[Scheme, Number | None, Number | None], list[int]] = defaultdict(list)
    for telling in tellings:
        scheme, (old, new) = telling.holder.scheme, telling.move[:2]
        rivals = by_ends[scheme, old, new][-_RIVALS:]
        same = next((at for at in rivals if _is_same(kept[at], telling)), None)
        if same is None:
            for ends in {(old, new), (None, new), (old, None)} - {(None, None)} or {(None, None)}:
                by_ends[scheme, *ends].append(len(kept))
            kept.append(telling)
        else:
            kept[same] = _merged(kept[same], telling)
    return kept


def _is_same(known: _Telling, other: _Telling) -> bool:
    if known.holder is other.holder and other.text:  # a class does not tell one move in two ways
        is_repeated = (known.text, known.move.topic) == (other.text, other.move.topic)
        return is_repeated and known.move.is_same(other.move)
    if known.holder is other.holder and known.text:  # its tracing only points to its note
        return True
    return bool(other.move.old or other.move.new) and known.move.is_same(other.move)


def _merged(known: _Telling, other: _Telling) -> _Telling:
    first, second = known.move, other.move
    # "Formerly" only says that there was a move. The old number's note says which kind.
    is_surer = first.kind == RELOCATION and other.text and other.holder.notation == second.old
    move = first._replace(
        topic=first.topic or second.topic,
        kind=second.kind if is_surer else first.kind,
        date=first.date or second.date,
        edition=first.edition or second.edition,
    )
    return known._replace(
        move=move,
        local_date=known.local_date or other.local_date,
        caption=known.caption or other.caption,
    )


def _change(telling: _Telling, display: Display) -> Change:
    move, scheme = telling.move, telling.holder.scheme
    return Change(
        scheme=scheme.code,
        old=scheme.write(move.old) if move.old else None,
        new=scheme.write(move.new) if move.new else None,
        topic=move.topic or telling.caption,
        kind=move.kind,
        label=display.phrases(KIND_NAMES[move.kind]),
        lang=move.lang,
        date=move.date or None,
        local_date=telling.local_date or None,
        edition=move.edition or None,
        note=telling.text,
        _move=move,
    )


def _is_since(telling: _Telling, earliest: str) -> bool:
    date = iso_date(telling.local_date) or iso_date(telling.move.date)
    return date is not None and date >= earliest[: len(date)]


def _shelf_order(telling: _Telling) -> tuple[object, ...]:
    scheme = telling.holder.scheme
    ends = [(number.table, scheme.bounds(number)[0]) for number in telling.numbers]
    return scheme.code, ends, telling.move.date


def _identity(change: Change) -> tuple[object, ...]:
    """Between two numbers, a move that is only reworded is still the same."""
    is_settled = change.old and change.new and (change.date or change.edition)
    return change.old, change.new, change.date, change.edition, "" if is_settled else change.topic


def _by_number(change: Change) -> tuple[str, str, str]:
    scheme = scheme_for(change.scheme)
    number = scheme.read(change.old or change.new or "")
    return change.scheme, number.table, scheme.key(number.start)
