"""Dropped files, while they are looked at. Until they prove to be a plan, nothing else changes."""

import filecmp
import secrets
import shutil
import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Literal, NamedTuple

from renderer.app.files.copies import Upload, refuse_namesakes
from renderer.app.files.plan_files import PlanFiles
from renderer.app.files.recents import Sketches, note_sketches
from renderer.app.work import tasks
from renderer.app.work.jobs import Job, Jobs
from renderer.app.work.reading import Loading, Reading
from renderer.survey.data import Survey
from renderer.survey.likeness import likeness
from renderer.system.retry import remove_folder

# "any" is for a file that is only dropped. The others are for the open plan.
Purpose = Literal["any", "version", "layer"]


class Resemblance(NamedTuple):
    plan: PlanFiles
    successors: dict[Path, str | None]  # each dropped file, and the plan's file that it is like
    degree: float


class Arrival:
    def __init__(
        self,
        uploads: Sequence[Upload],
        purpose: Purpose,
        known: dict[PlanFiles, Sketches],
        jobs: Jobs,
    ) -> None:
        """`known` are the open plan and the recent ones, in that order."""
        names = tuple(upload.name for upload in uploads)
        refuse_namesakes(names)
        self.id = secrets.token_hex(4)  # so that a forgotten tab answers for no other file
        self.purpose = purpose
        self.known = known
        self.survey = Survey([])
        self.files = PlanFiles(Path(tempfile.mkdtemp(prefix="scopenote-")), names)
        self.job: Job[tasks.Examined] | None = None
        self._loading: Loading[tasks.Examined] | None = None
        try:
            for upload, path in zip(uploads, self.files.paths, strict=True):
                with path.open("wb") as file:
                    shutil.copyfileobj(upload.content, file)
        except OSError:
            self.close()
            raise
        unsketched = [plan for plan in known if purpose == "any" and not known[plan]]
        self._loading = Loading(jobs, partial(tasks.examine, self.files, unsketched))
        self.job = self._loading.job

    def has_changed(self) -> bool:
        ending = self.job.ending() if self.job else None
        if ending is None:
            return False
        self.job = None
        if ending.result:
            self.survey, sketches = ending.result
            self.known |= sketches
            note_sketches(sketches)
        else:
            self.survey = Survey(list(ending.faults))
        return True

    @property
    def strangers(self) -> list[Path]:
        """The files that are no plan, and are like none."""
        if not (self.survey.sketches or self.survey.is_readable):
            return self.files.paths
        resemblance = self.resemblance()
        successors = resemblance.successors if resemblance else {}
        paths = [self.files.folder / name for name in self.survey.strangers]
        return [path for path in paths if not successors.get(path)]

    def resemblance(self) -> Resemblance | None:
        """To the plan that they are most like, if any."""
        compared = map(self._compared_with, self.known)
        alike = [resemblance for resemblance in compared if resemblance.degree]
        return max(alike, key=lambda resemblance: resemblance.degree, default=None)

    def is_same_as(self, plan: PlanFiles) -> bool:
        if plan.names != self.files.names:
            return False
        same, _different, _unread = filecmp.cmpfiles(
            plan.folder, self.files.folder, plan.names, shallow=False
        )
        return len(same) == len(plan.names)

    def hand_over(self, reading: Reading) -> None:
        """To the plan that the files have become, so that they are not read again."""
        reading.take(self.survey, self._loading)
        self._loading = None

    def close(self) -> None:
        if self._loading:
            self._loading.close()
        self._loading = self.job = None
        remove_folder(self.files.folder)

    def _compared_with(self, plan: PlanFiles) -> Resemblance:
        """The likest two files are paired first. Translations may be alike, so a name helps."""
        pairs = [
            (likeness(sketch, known), name == known_name, name, known_name)
            for name, sketch in self.survey.sketches.items()
            for known_name, known in self.known[plan].items()
            if (plan.folder / known_name).is_file()
        ]
        successors: dict[Path, str | None] = dict.fromkeys(self.files.paths)
        for degree, _is_namesake, name, known_name in sorted(pairs, reverse=True):
            path = self.files.folder / name
            if degree and not successors[path] and known_name not in successors.values():
                successors[path] = known_name
        return Resemblance(plan, successors, max((pair[0] for pair in pairs), default=0))
