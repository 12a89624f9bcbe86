"""Load sources into a schedule."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from renderer.problems import (
    Place,
    Problem,
    ScopenoteError,
    has_errors,
    not_ignored,
    problem,
    skipped,
)
from renderer.readers.choosing import Source, source_name
from renderer.schedule.copies import disagreeing_copies
from renderer.schedule.file_reader import FileReader
from renderer.schedule.hierarchy import arrange
from renderer.schedule.model import Schedule
from renderer.schedule.options import doubtful_settings
from renderer.schedule.prefixes import classes_lacking
from renderer.schedule.tracings import file_tracings
from renderer.settings import Settings
from renderer.system.parallel import Progress, collector_paused, quiet

if TYPE_CHECKING:
    from renderer.readers.sheets.reading.decisions import Sheet


class LoadError(ScopenoteError):
    """Something could not be read. `schedule` holds all that could."""

    def __init__(self, schedule: Schedule, *problems: Problem) -> None:
        super().__init__(*problems)
        self.schedule = schedule


def load(
    *sources: Source,
    settings: Settings | None = None,
    progress: Progress | None = None,
    sheets: "list[Sheet] | None" = None,
) -> Schedule:
    """Raises `LoadError` if something is unreadable, unless `settings.skip_bad` allows it.

    Each sheet is added to `sheets`, with its reading.
    """
    settings = settings or Settings()
    file_reader = FileReader(settings, progress or quiet, sheets)
    store = file_reader.store
    problems = file_reader.problems
    with collector_paused():
        file_reader.read(sources)
        file_reader.read(settings.local, is_local=True)
        problems += file_reader.faults_of_settings()
        problems += disagreeing_copies(store.nodes(), file_reader.found_in_folders)
        problems += file_tracings(store)
        problems += arrange(store)

    if any(fault.code == "setting-choice" for fault in problems):
        # A column that was meant to be withheld may be public, so nothing may be shown.
        raise ScopenoteError(*(fault for fault in problems if fault.code == "setting-choice"))
    schedule = Schedule.of(store)
    schedule.readings = file_reader.readings
    schedule.inputs = file_reader.inputs
    if not store.order and not has_errors(problems):
        problems.append(_why_empty(sources, file_reader.passed_over))
    problems += doubtful_settings(schedule, settings)
    problems += classes_lacking(schedule, settings)
    problems = not_ignored(problems, settings.ignore)
    if settings.skip_bad and store.order:
        problems = skipped(problems)
    schedule.problems = problems
    if has_errors(problems) or (problems and settings.strict):
        raise LoadError(schedule, *problems)
    return schedule


def _why_empty(sources: Iterable[Source], passed_over: set[str]) -> Problem:
    place = Place(", ".join(map(source_name, sources)))
    if passed_over:
        return problem("none-selected", place, held=", ".join(sorted(passed_over)))
    return problem("no-records", place)
