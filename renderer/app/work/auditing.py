"""The audit of the open plan's export. It is made when it is looked at."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from renderer.app.work import tasks
from renderer.app.work.jobs import Job, Jobs
from renderer.app.work.tasks import Audited
from renderer.problems import Problem

# An export with one of these faults is kept, since the page asks a question that settles it.
_QUESTIONS = ("column-ambiguous", "column-unknown", "field-unknown")


class AuditStamp(NamedTuple):
    inputs: str
    lang: str


class Auditing:
    def __init__(self, jobs: Jobs, workbook: Path) -> None:
        self.workbook = workbook
        self.result: Audited | None = None  # it stays in view while the next is made
        self.faults: Sequence[Problem] = ()  # why there is none
        self.refusal: Sequence[Problem] = ()  # why the last dropped file was not taken
        self.job: Job[Audited] | None = None
        self.dropped: Sequence[Path] = ()  # the files being tried, in place of the export
        self.stamp: AuditStamp | None = None  # what the last job was started for
        self.is_cancelled = False
        self._jobs = jobs

    def start(self, plan: tasks.AsRead, stamp: AuditStamp, dropped: Sequence[Path] = ()) -> None:
        self.cancel()
        task = partial(tasks.audit, plan, dropped, stamp.lang, self.workbook)
        self.job = self._jobs.start(task)
        self.dropped = dropped
        self.stamp = stamp
        self.is_cancelled = False
        if dropped:
            self.refusal = ()

    def cancel(self) -> None:
        if self.job:
            self.job.cancel()
            self.job = None
            self.is_cancelled = not self.dropped
            self._turn_away(())

    def forget(self) -> None:
        self.cancel()
        self.result = self.stamp = None
        self.faults = self.refusal = ()
        self.is_cancelled = False

    def has_ended(self) -> bool:
        """If `dropped` is still there afterwards, it has proved to be an export."""
        ending = self.job.ending() if self.job else None
        if ending is None:
            return False
        self.job = None
        is_export = ending.result or ending.faults[0].code in _QUESTIONS
        if self.dropped and not is_export:
            self._turn_away(ending.faults)
        else:
            self.result, self.faults = ending
        return True

    def refuse(self, faults: Sequence[Problem]) -> None:
        """An export that was read, but that could not be kept."""
        self.result = None
        self._turn_away(faults)

    def _turn_away(self, faults: Sequence[Problem]) -> None:
        if self.dropped:
            self.dropped = ()
            self.refusal = faults
            self.stamp = None
