"""Load a schedule through the cache, which holds it as one audience sees it."""

import datetime
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from renderer import limits
from renderer.arithmetic import dewey_directory
from renderer.cache.disk_store import DiskStore, schedule_pages
from renderer.cache.fingerprint import digest, fingerprint, slot
from renderer.cache.folder import cache_folder
from renderer.cache.paged import StoredDirectory, directory_pages
from renderer.cache.pages import MakePages, Pages
from renderer.display.audience import Audience
from renderer.problems import Phrase, Place, Problem, failure
from renderer.schedule.directory import Directory, MakeRows
from renderer.schedule.model import Schedule
from renderer.schedule.narrowing import narrowed
from renderer.schemes.ddc import DDC
from renderer.settings import Settings
from renderer.system.parallel import collector_paused


def through_cache(
    names: Sequence[str], settings: Settings, read: Callable[[], Schedule]
) -> Schedule:
    """`read` reads the files themselves."""
    folder = cache_folder()
    seen = fingerprint(names, settings)
    if not (folder and seen):
        return read()
    return _Cache(folder, seen, names, settings, read).schedule()


class _Cache:
    def __init__(
        self,
        folder: Path,
        seen: str,
        names: Sequence[str],
        settings: Settings,
        read: Callable[[], Schedule],
    ) -> None:
        self._folder = folder
        self._seen = seen  # the fingerprint of the files
        self._names = names
        self._settings = settings
        self._read = read
        self._slot = slot(names, settings)
        self._audience = Audience.of(settings)
        self._from_files: Schedule | None = None
        self._day = ""  # a vocabulary's notes can expire, so its cache lasts for one day

    def schedule(self) -> Schedule:
        pages = self._pages("schedule", self._all_pages)
        if pages.open():
            summary = pages.get("whole")
            if summary["day"] in ("", str(datetime.date.today())):
                return self._from_pages(pages, summary)
        schedule = self._read()
        if len(schedule) >= limits.CACHED_CLASSES and self._is_unchanged():
            self._keep(schedule, pages)
        return schedule

    def _from_pages(self, pages: Pages, summary: dict[str, Any]) -> Schedule:
        """The files are read only if another audience needs the whole schedule."""
        self._day = summary["day"]
        whole = Schedule(lambda: self._whole().store, summary["size"], summary["schemes"])
        whole.problems = list(map(_problem_of, summary["problems"]))
        whole.inputs = summary["inputs"]
        for_audience = Schedule.of(DiskStore(pages, from_files=lambda: self._narrowed().store))
        for_audience.whole = whole
        for_audience.keeper = self._directory
        whole.narrowings[self._audience] = for_audience
        return whole

    def _keep(self, schedule: Schedule, pages: Pages) -> None:
        self._from_files = schedule
        units = {record.origin.unit for node in schedule.order for record in node.records}
        if "concept" in units:
            self._day = str(datetime.date.today())
        for_audience = self._narrowed()
        for_audience.keeper = self._directory
        with collector_paused():
            pages.write()
            # Asking for a directory writes it. These would each cost a question the whole schedule.
            for code in for_audience.schemes:
                for_audience.typed_forms(code)
            if DDC in for_audience.classes:
                dewey_directory.directory(for_audience)

    def _whole(self) -> Schedule:
        """The files themselves, to stand in for what the cache lacks while it is being read."""
        if self._from_files is None:
            schedule = self._read()
            if not self._is_unchanged():
                raise failure("input-changed", Place(", ".join(self._names)))
            self._from_files = schedule
        return self._from_files

    def _narrowed(self) -> Schedule:
        return narrowed(self._whole(), self._audience)

    def _is_unchanged(self) -> bool:
        return fingerprint(self._names, self._settings) == self._seen

    def _pages(self, name: str, make: MakePages) -> Pages:
        path = self._folder / f"{digest(self._slot, name)}.sqlite"
        return Pages(path, digest(self._seen, self._slot, name), make)

    def _all_pages(self) -> Iterator[tuple[str, object]]:
        yield from schedule_pages(self._narrowed())
        whole = self._whole()
        paths = [path for path in whole.inputs if not isinstance(path, os.stat_result)]
        summary = {
            "size": len(whole),
            "schemes": whole.schemes,
            "problems": list(map(_problem_row, whole.problems)),
            "inputs": list(map(str, paths)),
            "day": self._day,
        }
        yield "whole", summary

    def _directory(self, name: str, make: MakeRows) -> Directory:
        rows = cache(make)
        pages = self._pages(f"{name} {self._day}", lambda: directory_pages("rows", rows()))
        if pages.open():
            return StoredDirectory(pages, "rows")
        pages.write()
        return Directory(rows())


def _problem_row(fault: Problem) -> dict[str, object]:
    """JSON would not tell a phrase from any other text, so the phrases are listed."""
    phrase_names = [name for name, value in fault._values.items() if isinstance(value, Phrase)]
    return {"fields": asdict(fault), "phrases": phrase_names}


def _problem_of(row: dict[str, Any]) -> Problem:
    fault = Problem(**row["fields"])
    for name in row["phrases"]:
        fault._values[name] = Phrase(fault._values[name])
    return fault
