"""The list of changes: the moves that are recorded, and what differs from an earlier edition."""

from dataclasses import replace

from renderer.display.notes.class_notes import Notes
from renderer.display.reader import Reader
from renderer.display.view import View, entries_behind, of_whole_plan
from renderer.language.translation import N_
from renderer.marc.dates import iso_date
from renderer.problems import Phrase, failure
from renderer.revisions.change import Change
from renderer.revisions.editions import differences
from renderer.revisions.recorded import recorded_changes
from renderer.schedule.model import Schedule
from renderer.schedule.ranges import Range
from renderer.schemes import scheme_for
from renderer.settings import without_counts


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
    view = of_whole_plan(view)
    chosen = Range(view.schedule, first, last)
    moves = recorded_changes(entries_behind(view).notes, chosen, earliest)
    if against is None:
        return moves
    settings = replace(without_counts(view.settings), adopt=())
    old = Notes(Reader(against, settings))
    new = Notes(Reader(view.schedule, settings))
    already_recorded = set(map(_identity, recorded_changes(old)))
    moves = [move for move in moves if _identity(move) not in already_recorded]
    return sorted([*moves, *differences(old, new, moves, chosen)], key=_by_number)


def _identity(change: Change) -> tuple[object, ...]:
    """Between two numbers, a move that is only reworded is still the same."""
    is_settled = change.old and change.new and (change.date or change.edition)
    return change.old, change.new, change.date, change.edition, "" if is_settled else change.topic


def _by_number(change: Change) -> tuple[str, str, str]:
    scheme = scheme_for(change.scheme)
    number = scheme.read(change.old or change.new or "")
    return change.scheme, number.table, scheme.key(number.start)
