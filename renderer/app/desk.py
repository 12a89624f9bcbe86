"""All that a running app remembers."""

import threading

from renderer.app.files.plan_files import PlanFiles
from renderer.app.files.recents import remember
from renderer.app.work.jobs import Jobs
from renderer.app.work.open_plan import OpenPlan


class Desk:
    """Whoever uses it holds `turn`."""

    def __init__(self, lang: str | None) -> None:
        self.turn = threading.Condition()
        self.lang = lang  # None for the browser's
        self.plan: OpenPlan | None = None
        self.revision = 0  # goes up whenever a page might look different
        self.has_quit = False
        self._jobs = Jobs()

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
