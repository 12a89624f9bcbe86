"""Run every check over a set of files."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from renderer.checks.class_checks import ClassChecker, Report
from renderer.checks.local import check_local_notes
from renderer.display.audience import Audience
from renderer.display.notes.class_notes import Notes
from renderer.display.reader import Reader
from renderer.problems import Place, Problem, ScopenoteError, problem
from renderer.problems.gathering import gathered
from renderer.readers.choosing import Source
from renderer.schedule.loading import LoadError, load
from renderer.schedule.model import Schedule
from renderer.schedule.narrowing import narrowed
from renderer.settings import Settings
from renderer.system.parallel import Progress, affordable, collector_paused, ordered_map, quiet

_CLASSES_A_JOB = 1000
_EXPLAINED = ("column-read", "scheme-read")
_FEW_MISSING = 5  # so few references to no class are listed even in an extract
# A reader's warning is dropped where a check says the same of the same record, and better.
_SAID_BETTER_BY = {"field-not-shown": "undefined-tag", "subfield-doubtful": "undefined-subfield"}


def check(
    *sources: Source,
    settings: Settings | None = None,
    progress: Progress | None = None,
    explain: bool = False,
    reading: bool = False,
) -> list[Problem]:
    """Everything that is wrong in some records, by file and record, less `settings.ignore`.

    `explain` adds how each column of a spreadsheet was understood, at the level `info`.
    `reading` adds every decision about a spreadsheet or a vocabulary, before all else.
    """
    settings = settings or Settings()
    try:
        schedule = load(*sources, settings=replace(settings, strict=False), progress=progress)
    except LoadError as error:
        schedule = error.schedule
    except ScopenoteError as error:
        return list(error.problems)
    findings = findings_in(schedule, settings, progress or quiet)
    if reading and schedule.readings:
        return [*schedule.readings, *_counts_of_classes(schedule), *findings]
    if explain:
        explained = [said for said in schedule.readings if said.code in _EXPLAINED]
        return _in_order([*explained, *findings], settings)
    return findings


def findings_in(schedule: Schedule, settings: Settings, progress: Progress) -> list[Problem]:
    """What loading met, and what the checks find."""
    notes = Notes(Reader(schedule, Settings(audience="classifier", locales=settings.locales)))
    problems = [*schedule.problems, *check_local_notes(notes)]
    report = _check_classes(notes, settings.workers, progress)
    problems += report.problems
    problems += _missing_references(report)
    return gathered(_in_order(_without_echoes(problems), settings))


def _in_order(problems: list[Problem], settings: Settings) -> list[Problem]:
    kept = [fault for fault in problems if fault.code not in settings.ignore]
    return sorted(kept, key=lambda fault: (fault.file or "", fault.sheet or "", fault.record or 0))


def _counts_of_classes(schedule: Schedule) -> Iterator[Problem]:
    public = narrowed(schedule, Audience(is_public=True))
    by_depth = Counter(node.depth for node in public.order)
    counts = " › ".join(str(by_depth[depth]) for depth in sorted(by_depth))
    yield problem("levels-read", counts=counts or "0")
    if withheld := sum(node.is_withheld for node in schedule.order):
        yield problem("withheld-read", count=withheld)


def _check_classes(notes: Notes, workers: int, progress: Progress) -> Report:
    size = len(notes.reader.schedule)
    jobs = [range(start, start + _CLASSES_A_JOB) for start in range(0, size, _CLASSES_A_JOB)]
    reports = ordered_map(ClassChecker.check, ClassChecker(notes), jobs, affordable(workers, size))
    whole = Report()
    with collector_paused():
        for job, report in zip(jobs, reports, strict=True):
            whole.add(report)
            progress("check", job.start, size)
    return whole


def _missing_references(report: Report) -> Iterator[Problem]:
    """Where most references lead to no class, the file is an extract, and that is said once."""
    for code, missing in report.missing.items():
        if len(missing) > max(_FEW_MISSING, report.references_found[code]):
            yield problem("extract", Place(missing[0].file), scheme=code, count=len(missing))
        else:
            yield from missing


def _without_echoes(problems: list[Problem]) -> list[Problem]:
    said = {(fault.code, fault.file, fault.record) for fault in problems}
    return [
        fault
        for fault in problems
        if (_SAID_BETTER_BY.get(fault.code), fault.file, fault.record) not in said
    ]
