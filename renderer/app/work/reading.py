"""The view of a plan, which follows its files and outlives a bad save."""

import time
from functools import partial

from renderer.app.files.plan_files import PlanFiles
from renderer.app.work import tasks
from renderer.app.work.jobs import Job, Jobs
from renderer.survey.data import Survey

_SECONDS_BETWEEN_TRIES = 2


class Reading:
    def __init__(self, files: PlanFiles, jobs: Jobs) -> None:
        self.survey: Survey | None = None  # the one that the page shows
        self.failed_reading: Survey | None = None  # a later one, of a save that could not be read
        self.job: Job[Survey] | None = None
        self.is_cancelled = False
        self.is_retrying = False
        self._files = files
        self._jobs = jobs
        self._keeps_view = False
        self._ended_at = 0.0

    @property
    def latest(self) -> Survey | None:
        return self.failed_reading or self.survey

    @property
    def is_busy(self) -> bool:
        return self.job is not None and not self.is_retrying

    def start(self, keeps_view: bool = True) -> None:
        """After her own answer the view is not kept: she must see what came of it, to undo it."""
        if self.job:
            self.job.cancel()
        self.job = self._jobs.start(partial(tasks.survey, self._files))
        self.is_cancelled = self.is_retrying = False
        self._keeps_view = keeps_view or self.failed_reading is not None

    def cancel(self) -> None:
        if self.job:
            self.job.cancel()
            self.job = None
            self.is_cancelled = True

    def show_failed_reading(self) -> None:
        self.survey, self.failed_reading = self.latest, None

    def has_changed(self) -> bool:
        if self.job is None:
            self._retry_if_locked()
            return False
        ending = self.job.ending()
        if ending is None:
            return False
        self.job = None
        self._ended_at = time.monotonic()
        survey = ending.result or Survey(list(ending.faults), findings=list(ending.faults))
        has_good_view = self.survey is not None and self.survey.is_readable
        if self._keeps_view and has_good_view and not survey.is_readable:
            self.failed_reading = survey
        else:
            self.survey, self.failed_reading = survey, None
        return True

    def _retry_if_locked(self) -> None:
        """A program that lets go of a file does not change it, so no watcher would tell."""
        if self.is_cancelled or time.monotonic() - self._ended_at < _SECONDS_BETWEEN_TRIES:
            return
        faults = self.latest.load_problems if self.latest else []
        locked = [fault.file for fault in faults if fault.code == "file-unreadable" and fault.file]
        self._ended_at = time.monotonic()
        if any(map(self._opens, locked)):
            self.start()
            self.is_retrying = True

    def _opens(self, name: str) -> bool:
        try:
            with (self._files.folder / name).open("rb") as file:
                file.read(1)
        except OSError:
            return False
        return True
