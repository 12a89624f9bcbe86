"""What has changed since an earlier edition, and the copies that this concerns."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from renderer.app.files.copies import Upload
from renderer.app.files.exports import set_down
from renderer.app.files.plan_files import PlanFiles
from renderer.app.work import tasks
from renderer.app.work.jobs import Job, Jobs
from renderer.app.work.tasks import Compared, Workbooks
from renderer.problems import Problem
from renderer.system.retry import remove_folder
from renderer.system.watching import Watcher


class Comparing:
    def __init__(self, files: PlanFiles, jobs: Jobs, scratch: Path) -> None:
        self.workbooks = Workbooks(scratch / "changes.xlsx", scratch / "worklist.xlsx")
        self.result: Compared | None = None
        self.faults: Sequence[Problem] = ()  # why there is none
        self.job: Job[Compared] | None = None
        self.is_cancelled = False
        self._files = files
        self._jobs = jobs
        self._stamp: object = None  # what the last job was started for

    @property
    def earlier(self) -> list[Path]:
        """The files of the earlier edition. With none, only the moves that the records tell of."""
        return sorted(self._files.earlier.glob("*"))

    def take(self, uploads: Sequence[Upload]) -> None:
        self.forget()
        self._files.make_aside()
        set_down(uploads, None, self._files.earlier)

    def remove_earlier(self) -> None:
        self.forget()
        remove_folder(self._files.earlier)

    def follow(self, plan: tasks.AsRead, inputs: object, lang: str) -> None:
        stamp = self._stamp_for(inputs, lang)
        if stamp != self._stamp:
            self.forget()
            self._stamp = stamp
            task = partial(tasks.compare, plan, self.earlier, lang, self.workbooks)
            self.job = self._jobs.start(task)

    def is_made_for(self, inputs: object, lang: str) -> bool:
        return self.result is not None and self._stamp == self._stamp_for(inputs, lang)

    def cancel(self) -> None:
        if self.job:
            self.job.cancel()
            self.job = None
            self.is_cancelled = True

    def forget(self) -> None:
        self.cancel()
        self.result = self._stamp = None
        self.faults = ()
        self.is_cancelled = False

    def has_ended(self) -> bool:
        ending = self.job.ending() if self.job else None
        if ending is None:
            return False
        self.job = None
        self.result, self.faults = ending
        return True

    def _stamp_for(self, inputs: object, lang: str) -> object:
        return inputs, lang, Watcher(self.earlier).settled
