"""A plan as it was last read. Every step works from it, so a save is read only once.

It stays in the process that read it, and draws the previews there. A job that may take long has a
process of its own, and takes a copy from disk.
"""

import pickle
import tempfile
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from renderer.holdings.stock import stock_of
from renderer.outputs.environment import forget_templates
from renderer.outputs.site.on_demand import Groundwork, SiteOnDemand
from renderer.problems import ScopenoteError, has_errors
from renderer.schedule.model import Schedule
from renderer.settings import Settings, without_counts
from renderer.system.parallel import Progress, collector_paused
from renderer.system.retry import remove_folder
from renderer.system.watching import Watcher

_COPY = "schedule"


class LoadedPlan:
    def __init__(self, schedule: Schedule, folder: Path) -> None:
        """`folder` is for its own use."""
        self._schedule = schedule
        self._folder = folder
        self._groundwork = Groundwork(schedule, folder)
        self._exports = Watcher([])
        self._sites: dict[str | None, tuple[Hashable, SiteOnDemand]] = {}  # by audience
        # With no copy, as on a full disk, a job reads the files again.
        with suppress(OSError, RecursionError), collector_paused():
            (folder / "partial").write_bytes(pickle.dumps(schedule))
            (folder / "partial").rename(folder / _COPY)

    def prepare(self, settings: Settings) -> None:
        """What the first view needs of every class, so that it need not wait for that."""
        if settings.only_held:  # its classes depend on an export that is yet to be read
            return
        with suppress(ScopenoteError):  # the preview will say why
            draft = self._on_demand(without_counts(replace(settings, audience="public")))
            for site in draft.sites.values():
                self._groundwork.line_counts(site)

    def site(self, settings: Settings, stamp: Hashable, progress: Progress) -> SiteOnDemand:
        """An audience keeps its site for as long as the stamp is the same."""
        audience = settings.audience
        if audience in self._sites:
            earlier_stamp, earlier = self._sites[audience]
            if earlier_stamp == stamp:
                return earlier
            del self._sites[audience]
            remove_folder(earlier.root)
        self._forget_changed_files(settings)
        refuse_faults(self._schedule, settings, progress)
        site = self._on_demand(replace(settings, workers=1))
        site.write_first_view()
        self._sites[audience] = stamp, site
        return site

    def _forget_changed_files(self, settings: Settings) -> None:
        exports = Watcher(settings.holdings)
        if exports.settled != self._exports.settled:
            self._exports = exports
            self._schedule.stocks.clear()
        if settings.templates:
            forget_templates()

    def _on_demand(self, settings: Settings) -> SiteOnDemand:
        root = Path(tempfile.mkdtemp(dir=self._folder))
        return SiteOnDemand(self._groundwork, settings, root)


def copy_in(folder: Path) -> Schedule | None:
    """Of the plan that was loaded with this folder. None if a later reading has removed it."""
    try:
        data = (folder / _COPY).read_bytes()
    except OSError:
        return None
    with collector_paused():
        schedule: Schedule = pickle.loads(data)  # the app wrote it, where only its user can
    return schedule


def refuse_faults(schedule: Schedule, settings: Settings, progress: Progress) -> None:
    """As `load` would have. A survey reads no export, and is never strict."""
    stock = stock_of(schedule, settings, progress)
    problems = [*schedule.problems, *(stock.problems if stock else ())]
    if has_errors(problems) or (problems and settings.strict):
        raise ScopenoteError(*problems)
