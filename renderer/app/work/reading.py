"""The view of a plan, which follows its files and outlives a bad save."""

import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, Generic

from renderer.app.files.plan_files import PlanFiles
from renderer.app.work import tasks
from renderer.app.work.jobs import Job, Jobs, Result, Staying
from renderer.survey.data import Survey
from renderer.system.retry import remove_folder

_SECONDS_BETWEEN_TRIES = 2


class Loading(Generic[Result]):
    """A job that reads a plan and then keeps it loaded, with the folder that it uses."""

    def __init__(self, jobs: Jobs, task: Callable[..., Result | Staying[Result]]) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="scopenote-"))  # only its owner can read it
        self.job: Job[Result] = jobs.start(partial(task, self.folder))

    def close(self) -> None:
        self.job.cancel()
        remove_folder(self.folder)


class Reading:
    def __init__(self, files: PlanFiles, jobs: Jobs) -> None:
        self.survey: Survey | None = None  # the one that the page shows
        self.failed_reading: Survey | None = None  # a later one, of a save that could not be read
        self.loaded: Loading[Any] | None = None  # the plan of `survey`, if that is readable
        self.is_cancelled = False
        self.is_retrying = False
        self._loading: Loading[Survey] | None = None
        self._files = files
        self._jobs = jobs
        self._keeps_view = False
        self._ended_at = 0.0

    @property
    def job(self) -> Job[Survey] | None:
        return self._loading.job if self._loading else None

    @property
    def as_read(self) -> tasks.AsRead:
        is_current = not (self._loading or self.is_cancelled or self.failed_reading)
        return tasks.AsRead(self._files, self.loaded.folder if self.loaded and is_current else None)

    @property
    def latest(self) -> Survey | None:
        return self.failed_reading or self.survey

    @property
    def is_busy(self) -> bool:
        return self.job is not None and not self.is_retrying

    def start(self, keeps_view: bool = True) -> None:
        """After her own answer the view is not kept: she must see what came of it, to undo it."""
        self.cancel()
        self._loading = Loading(self._jobs, partial(tasks.survey, self._files))
        self.is_cancelled = self.is_retrying = False
        self._keeps_view = keeps_view or self.failed_reading is not None

    def cancel(self) -> None:
        if self._loading:
            self._loading.close()
            self._loading = None
            self.is_cancelled = True

    def close(self) -> None:
        self.cancel()
        self._keep(None)

    def show_failed_reading(self) -> None:
        if self.failed_reading:
            self.take(self.failed_reading, None)

    def take(self, survey: Survey, loading: Loading[Any] | None) -> None:
        """`loading` has made the survey."""
        self.survey, self.failed_reading = survey, None
        self._keep(loading)
        if not survey.is_readable:
            self._keep(None)

    def has_changed(self) -> bool:
        loading = self._loading
        if loading is None:
            self._retry_if_lost()
            self._retry_if_locked()
            return False
        ending = loading.job.ending()
        if ending is None:
            return False
        self._loading = None
        self._ended_at = time.monotonic()
        survey = ending.result or Survey(list(ending.faults), findings=list(ending.faults))
        has_good_view = self.survey is not None and self.survey.is_readable
        if self._keeps_view and has_good_view and not survey.is_readable:
            self.failed_reading = survey
            loading.close()
        else:
            self.take(survey, loading)
        return True

    def _keep(self, loading: Loading[Any] | None) -> None:
        if self.loaded:
            self.loaded.close()
        self.loaded = loading

    def _retry_if_lost(self) -> None:
        """The system may end the process that holds the plan, to free its memory."""
        if self.loaded and not self.loaded.job.is_alive:
            self._keep(None)
            if not self.is_cancelled:
                self.start()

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
