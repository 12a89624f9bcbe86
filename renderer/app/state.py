"""All that a running app remembers."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from werkzeug.wrappers import Request

from renderer.app.files.copies import Upload
from renderer.app.files.plan_files import PlanFiles
from renderer.app.files.recents import recent_plans, remember
from renderer.app.work.arrival import Arrival, Purpose
from renderer.app.work.jobs import Jobs
from renderer.app.work.open_plan import OpenPlan
from renderer.language.codes import SOURCE_LANGUAGE, available_languages, language_code
from renderer.settings import folders
from renderer.survey.data import Survey


class State:
    """Whoever uses it holds `turn`."""

    def __init__(self, lang: str | None, locales: tuple[Path, ...] = ()) -> None:
        self.turn = threading.Condition()
        self.lang = lang  # None for the browser's
        self.plan: OpenPlan | None = None
        self.arrival: Arrival | None = None
        self.revision = 0  # goes up whenever a page might look different
        self.has_quit = False
        self._locales = locales  # those known at the start
        self._jobs = Jobs()
        self._remembered: Survey | None = None

    @property
    def locales(self) -> tuple[Path, ...]:
        """The library's own locale folders: those of the open plan come first."""
        of_plan = folders(self.plan.settings.locales) if self.plan else ()
        return tuple(dict.fromkeys([*of_plan, *self._locales]))

    def open(self, files: PlanFiles, arrival: Arrival | None = None) -> OpenPlan:
        if self.plan and self.plan.files == files:
            self.plan.notice_changes()
        else:
            earlier, self.plan = self.plan, OpenPlan(files, self._jobs, arrival)
            if earlier:
                earlier.close()
        self.dismiss_arrival()  # it may have been meant for the plan that was open
        self._remember()
        return self.plan

    def receive(self, uploads: Sequence[Upload], purpose: Purpose) -> Arrival:
        self.dismiss_arrival()
        known = recent_plans()
        if self.plan:
            known = {self.plan.files: {}} | known
        self.arrival = Arrival(uploads, purpose, known, self._jobs)
        return self.arrival

    def dismiss_arrival(self) -> None:
        if self.arrival:
            self.arrival.close()
            self.arrival = None

    def look_again(self) -> None:
        if self.plan and self.plan.has_changed():
            self._remember()
            self.announce_change()
        if self.arrival and self.arrival.has_changed():
            self.announce_change()
        is_busy = (self.plan and self.plan.steps()) or (self.arrival and self.arrival.job)
        if not is_busy:  # it would take a core from a job
            self._jobs.warm_up()

    def _remember(self) -> None:
        """Only once the open files have proved to be a plan."""
        survey = self.plan.reading.survey if self.plan else None
        if self.plan and survey and survey is not self._remembered and survey.sketches:
            self._remembered = survey
            if not survey.strangers or self.plan.files.is_copy:  # she has said that it is one
                remember(self.plan.files, survey.sketches)

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Give up the turn while waiting for something."""
        self.turn.release()
        try:
            yield
        finally:
            self.turn.acquire()

    def announce_change(self) -> None:
        self.revision += 1
        self.turn.notify_all()

    def quit(self) -> None:
        self.has_quit = True

    def close(self) -> None:
        self.quit()
        self.dismiss_arrival()
        if self.plan:
            self.plan.close()
        self._jobs.close()


def browser_language(request: Request, locales: tuple[Path, ...] = ()) -> str:
    """The first that we have. `fr-CA, en` gives French, though only `en` is an exact match."""
    available = available_languages(locales)
    wanted = (language_code(tag) for tag, quality in request.accept_languages if quality)
    return next((lang for lang in wanted if lang in available), SOURCE_LANGUAGE)
