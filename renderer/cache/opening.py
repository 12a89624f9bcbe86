"""Load a schedule through the store, where that is asked for."""

import datetime
import os
from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from renderer import limits
from renderer.arithmetic import dewey
from renderer.cache.disk_store import StoredSchedule, schedule_pages
from renderer.cache.fingerprint import digest, fingerprint, slot
from renderer.cache.folder import cache_folder
from renderer.cache.paged import StoredDirectory, directory_pages
from renderer.cache.pages import Pages
from renderer.display.notes.audience import Audience
from renderer.problems import Phrase, Place, Problem, failure
from renderer.schedule.directory import Directory, MakeRows
from renderer.schedule.model import Schedule
from renderer.schedule.tracings import narrowed
from renderer.settings import Settings
from renderer.system.parallel import collector_paused


def through_store(
    names: Sequence[str], settings: Settings, read: Callable[[], Schedule]
) -> Schedule:
    """`read` reads the files themselves."""
    folder, seen = cache_folder(), fingerprint(names, settings)
    return _Store(folder, seen, names, settings, read).schedule() if folder and seen else read()


class _Store:
    def __init__(
        self,
        folder: Path,
        seen: str,
        names: Sequence[str],
        settings: Settings,
        read: Callable[[], Schedule],
    ) -> None:
        self._names, self._settings, self._read, self._seen = names, settings, read, seen
        self._folder, self._slot, self._reader = (
            folder,
            slot(names, settings),
            Audience.of(settings),
        )
        self._day = ""  # a vocabulary's notes can expire, so its store lasts for one day

    def schedule(self) -> Schedule:
        pages = self._pages("schedule", self._all_pages)
        if pages.open() and (known := pages.get("whole"))["day"] in (
            "",
            str(datetime.date.today()),
        ):
            self._day = known["day"]
            whole = _Unread(known, lambda: self._unchanged)
            own = whole.narrowings[self._reader] = StoredSchedule(pages, whole)
            own.keeper = self._directory
            return whole
        schedule = self._read()
        if len(schedule) >= limits.CACHED_CLASSES and self._is_unchanged():
            self._unchanged = schedule
            origins = {record.origin.unit for node in schedule.order for record in node.records}
            self._day = str(datetime.date.today()) if "concept" in origins else ""
            own_view = narrowed(schedule, self._reader, self._reader.may_see)
            own_view.keeper = self._directory
            with collector_paused():
                pages.write()
                for code in own_view.schemes:
                    own_view.typed_forms(code)
                if dewey.DDC in own_view.classes:
                    dewey.directory(own_view)
        return schedule

    @cached_property
    def _unchanged(self) -> Schedule:
        """The files themselves, to stand in for what a store lacks while it is being read."""
        schedule = self._read()
        if not self._is_unchanged():
            raise failure("input-changed", Place(", ".join(self._names)))
        return schedule

    def _is_unchanged(self) -> bool:
        return fingerprint(self._names, self._settings) == self._seen

    def _pages(self, name: str, make: Callable[[], Iterator[tuple[str, object]]]) -> Pages:
        path = self._folder / f"{digest(self._slot, name)}.sqlite"
        return Pages(path, digest(self._seen, self._slot, name), make)

    def _all_pages(self) -> Iterator[tuple[str, object]]:
        whole = self._unchanged
        yield from schedule_pages(narrowed(whole, self._reader, self._reader.may_see))
        yield (
            "whole",
            {
                "size": len(whole),
                "schemes": whole.schemes,
                "problems": list(map(_problem_row, whole.problems)),
                "inputs": [
                    os.fspath(each) for each in whole.inputs if not isinstance(each, os.stat_result)
                ],
                "day": self._day,
            },
        )

    def _directory(self, name: str, make: MakeRows) -> Directory:
        rows = cache(make)
        pages = self._pages(f"{name} {self._day}", lambda: directory_pages("rows", rows()))
        if pages.open():
            return StoredDirectory(pages, "rows")
        pages.write()
        return Directory(rows())


class _Unread(Schedule):
    """Stands for the whole schedule. The files are read only if another reader needs them."""

    def __init__(self, known: dict[str, Any], read: Callable[[], Schedule]) -> None:
        self._known, self._read = known, read
        self.whole, self.narrowings, self.keeper, self._directories = self, {}, None, {}
        self.problems, self.inputs = list(map(_problem, known["problems"])), known["inputs"]

    def __len__(self) -> int:
        return int(self._known["size"])

    def __getattr__(self, name: str) -> Any:
        return getattr(self._read(), name)

    def __reduce__(self) -> tuple[Any, ...]:
        return _itself, (self._read(),)

    @property
    def schemes(self) -> list[str]:
        return list(self._known["schemes"])


def _itself(schedule: Schedule) -> Schedule:
    return schedule


def _problem_row(found: Problem) -> tuple[object, ...]:
    place = found.file, found.record, found.control_number, found.number, found.sheet, found.unit
    values = [(name, value, isinstance(value, Phrase)) for name, value in found._values.items()]
    return (found.code, found.level, *place), values


def _problem(row: list[Any]) -> Problem:
    values = {name: Phrase(value) if is_phrase else value for name, value, is_phrase in row[1]}
    return Problem(*row[0], _values=values)  # type: ignore[misc]
