"""What moved where, from history notes (685) and history tracings."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from renderer.display import history
from renderer.display.entries import Display
from renderer.display.entry import Note
from renderer.display.force import Reach
from renderer.display.notes import record_notes
from renderer.display.sentence import Cited, Context, tokens
from renderer.display.view import View, display_of
from renderer.i18n import N_
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.problems import Phrase, failure
from renderer.schedule.heading import TRACING_TAGS, parse_control, parse_heading
from renderer.schedule.model import Node, records_for
from renderer.schedule.ranges import Range
from renderer.schemes import scheme_for
from renderer.schemes.notation import Number

# By second indicator. "Formerly" is a relocation seen from its other end.
_KINDS = {"0": "relocation", "1": "relocation", "2": "discontinuation", "3": "expansion"}
_LABELS = {"relocation": "0", "discontinuation": "2", "expansion": "3", "other": "8"}


@dataclass(frozen=True, slots=True)
class Change:
    """One move. `old` or `new` is None where the records do not give it."""

    scheme: str
    old: str | None
    new: str | None
    topic: str
    kind: str
    label: str
    lang: str
    date: str | None = None
    local_date: str | None = None
    edition: str | None = None
    note: str = ""
    _ends: tuple[Number | None, Number | None] = field(default=(None, None), repr=False)
    _holder: str = field(default="", repr=False)  # the class whose 685 gives it; none for a tracing


def changes(
    view: View, *, since: str | None = None, first: str | None = None, last: str | None = None
) -> list[Change]:
    """Each move once, in the order of the old numbers. History is for a classifier's view.

    `since` keeps those dated then or later, by their local date where they have one.
    `first` and `last` keep those with either end in that range.
    """
    earliest = history.iso_date(since.strip()) if since else None
    if since and not earliest:
        raise failure("setting-type", key="since", expected=Phrase(N_("a date such as 2024-09-15")))
    display = display_of(view)
    chosen = Range(view.schedule, first, last)
    recorded = [each for node in view.schedule.order for each in _recorded(display, node)]
    kept = [
        change
        for change in _once_each(recorded)
        if any(chosen.holds(scheme_for(change.scheme), end) for end in change._ends if end)
        and (not earliest or _is_since(change, earliest))
    ]
    return sorted(kept, key=_shelf_order)


def _recorded(display: Display, node: Node) -> Iterator[Change]:
    for record in records_for(node, display.lang):
        if not record.marc.has("685", *TRACING_TAGS):
            continue
        context = display.context(node, record)
        for note, source in record_notes(context, display.audience):
            if note.tag == "685":
                yield from _from_note(note, source, node, context)
        for tracing in (each for each in context.fields if each.tag in TRACING_TAGS):
            control = parse_control(tracing)
            traced, caption, _, _ = parse_heading(tracing)
            is_shown = not display.is_public or (tracing.tag == "453" and not control.is_hidden)
            if traced and control.is_history and is_shown:
                ends = (
                    (traced, node.notation)
                    if control.relationship == "a"
                    else (node.notation, traced)
                )
                topic = _topic(tracing) or (plain(caption) if tracing.tag == "453" else "")
                yield _change(context, ends, topic, "relocation")


def _from_note(note: Note, source: Field, node: Node, context: Context) -> Iterator[Change]:
    cited: dict[str, list[Number]] = defaultdict(list)
    for code, value in tokens(source.subfields, history.ROLES, context):
        if isinstance(value, Cited) and value.number != node.notation:
            cited[code].append(value.number)
    traced = next(
        (
            each
            for each in history.history_tracings(context)
            if context.scheme.write(each) == note.about
        ),
        None,
    )
    olds, news = _direction(source, node, cited["b"], cited["a"], traced)
    for old in olds:
        for new in news:
            yield replace(
                _change(context, (old, new), _topic(source), _KINDS.get(source.ind2, "other")),
                date=note.date,
                local_date=note.local_date,
                edition=note.edition,
                note=note.text,
                _holder=node.number,
            )


def _direction(
    source: Field, node: Node, in_b: list[Number], in_a: list[Number], traced: Number | None
) -> tuple[list[Number | None], list[Number | None]]:
    """The old numbers and the new. $a should be new, but the standard's own examples vary."""
    own = node.notation
    if in_b:
        return [*in_b], [*in_a] or [own]
    if in_a:
        is_old = (
            source.ind2 == "1"  # formerly
            or source.ind1 == "0"  # a completely new number has nothing to lose
            or (source.ind2 == "3" and node in Reach(node.scheme, in_a[:1]))  # expanded from
        )
        return ([*in_a], [own]) if is_old else ([own], [*in_a])
    if traced:
        return [traced], [own]
    has_lost = source.ind1 == "1" or (
        source.ind2 in "02" and source.ind1 != "0" and not source.get("a")
    )
    return ([own], [None]) if has_lost else ([None], [own])


def _change(
    context: Context, ends: tuple[Number | None, Number | None], topic: str, kind: str
) -> Change:
    old, new = (context.scheme.write(end) if end else None for end in ends)
    label = context.phrases(history.CHANGES[_LABELS[kind]])
    return Change(context.scheme.code, old, new, topic, kind, label, context.lang, _ends=ends)


def _topic(source: Field) -> str:
    return "; ".join(plain(each).rstrip(",;: ") for each in source.all("t"))


def _once_each(recorded: list[Change]) -> list[Change]:
    """Both ends of a move record it, in their own words, and a tracing may say it again."""
    # The fullest accounts go first: notes before tracings, and those that give both numbers.
    recorded.sort(key=lambda each: (not each._holder, not (each.old and each.new)))
    moves: list[Change] = []
    by_ends: dict[tuple[str, str | None, str | None], list[int]] = defaultdict(list)
    for change in recorded:
        rivals = by_ends[change.scheme, change.old, change.new][-50:]
        same = next((at for at in rivals if _is_same(moves[at], change)), None)
        if same is None:
            for ends in {(change.old, change.new), (None, change.new), (change.old, None)}:
                by_ends[(change.scheme, *ends)].append(len(moves))
            moves.append(change)
        else:
            blanks = ("topic", "date", "local_date", "edition")
            filled = {
                name: getattr(change, name) for name in blanks if not getattr(moves[same], name)
            }
            moves[same] = replace(moves[same], **filled)
    return moves


def _is_same(known: Change, other: Change) -> bool:
    if not other._holder:  # a tracing only points to a move that a note describes
        return bool(known._holder) or known.topic == other.topic
    if (
        known.date
        and other.date
        and not (known.date.startswith(other.date) or other.date.startswith(known.date))
    ):
        return False
    if known.edition and other.edition and known.edition != other.edition:
        return False
    if known._holder == other._holder:
        return known.note == other.note
    first, second = (
        set(re.findall(r"(\w{3,5})\w*", each.topic.lower())) for each in (known, other)
    )
    is_alike = 2 * len(first & second) >= min(len(first), len(second))
    return is_alike or known.lang != other.lang


def _is_since(change: Change, earliest: str) -> bool:
    date = history.iso_date(change.local_date or "") or history.iso_date(change.date or "")
    return date is not None and date >= earliest[: len(date)]


def _shelf_order(change: Change) -> tuple[object, ...]:
    scheme = scheme_for(change.scheme)
    ends = [(end.table, scheme.bounds(end)[0]) for end in change._ends if end]
    return change.scheme, ends, change.date or ""
