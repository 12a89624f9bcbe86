"""All that a running app remembers."""

import threading
from pathlib import Path

from werkzeug.wrappers import Request

from renderer.app.files.plan_files import PlanFiles
from renderer.app.files.recents import remember
from renderer.app.work.jobs import Jobs
from renderer.app.work.open_plan import OpenPlan
from renderer.language.codes import SOURCE_LANGUAGE, available_languages, language_code
from renderer.settings import folders


class State:
    """Whoever uses it holds `turn`."""

    def __init__(self, lang: str | None, locales: tuple[Path, ...] = ()) -> None:
        self.turn = threading.Condition()
        self.lang = lang  # None for the browser's
        self.plan: OpenPlan | None = None
        self.revision = 0  # goes up whenever a page might look different
        self.has_quit = False
        self._locales = locales  # those known at the start
        self._jobs = Jobs()

    @property
    def locales(self) -> tuple[Path, ...]:
        """The library's own locale folders: those of the open plan come first."""
        of_plan = folders(self.plan.settings.locales) if self.plan else ()
        return tuple(dict.fromkeys([*of_plan, *self._locales]))

    def open(self, files: PlanFiles) -> OpenPlan:
        if self.plan and self.plan.files == files:
            self.plan.notice_new_files()
        else:
            earlier, self.plan = self.plan, OpenPlan(files, self._jobs)
            if earlier:
                earlier.close()
        remember(files)
        return self.plan

    def look_again(self) -> None:
        if self.plan and self.plan.has_changed():
            self.announce_change()
        if not (self.plan and self.plan.steps()):  # it would take a core from a job
            self._jobs.warm_up()

    def announce_change(self) -> None:
        self.revision += 1
        self.turn.notify_all()

    def quit(self) -> None:
        self.has_quit = True

    def close(self) -> None:
        self.quit()
        if self.plan:
            self.plan.close()
        self._jobs.close()


def browser_language(request: Request, locales: tuple[Path, ...] = ()) -> str:
    """The first that we have. `fr-CA, en` gives French, though only `en` is an exact match."""
    available = available_languages(locales)
    wanted = (language_code(tag) for tag, quality in request.accept_languages if quality)
    return next((lang for lang in wanted if lang in available), SOURCE_LANGUAGE)
