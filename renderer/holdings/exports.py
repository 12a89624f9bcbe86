"""Read the exports that the settings name, and place each copy."""

import datetime
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from renderer.holdings.placing import Placer, is_number
from renderer.problems import Place, Problem, ScopenoteError, failure, not_ignored, skipped
from renderer.readers.choosing import Source
from renderer.readers.exports.copies import Copy, Request
from renderer.readers.exports.opening import read_export
from renderer.readers.exports.records import Wanted
from renderer.schedule.lookup import Shelved
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schemes import scheme_for
from renderer.schemes.ddc import DDC
from renderer.settings import Settings
from renderer.system.parallel import Progress

_SPOILT = re.compile(r"\d\d?(?:\.\d+)?")  # Excel keeps 004.5 as 4.5
_COPIES_BETWEEN_REPORTS = 2000


class Exports:
    """All but `placer` is known once `copies` has been gone through."""

    def __init__(self, schedule: Schedule, settings: Settings, progress: Progress) -> None:
        self.placer = Placer(schedule, settings)
        self.count = 0
        self.gone = 0  # withdrawn, lost or suppressed
        self.by_class: Counter[Node] = Counter()  # without the copies of its subdivisions
        self.problems: list[Problem] = []
        self.readings: list[Problem] = []  # which column or field was taken
        self._settings = settings
        self._progress = progress

    def copies(self) -> Iterator[tuple[Copy, Shelved | None]]:
        """Raises `ScopenoteError` for a file that has no call number, or if none is named."""
        settings = self._settings
        if not settings.holdings:
            raise failure("no-holdings")
        for name in settings.holdings:
            yield from self._copies_in(str(name))
        self.problems += self.placer.faults_of_settings()
        self.problems = not_ignored(self.problems, settings.ignore)
        if settings.skip_bad:
            self.problems = skipped(self.problems)

    def totals(self) -> Counter[Node]:
        """The copies at or under each class."""
        totals: Counter[Node] = Counter()
        for node, copies in self.by_class.items():
            for holder in node.lineage():
                totals[holder] += copies
        return totals

    def date(self) -> str:
        """The day on which the oldest file was saved. A pipe is of today."""
        paths = [Path(name) for name in self._settings.holdings]
        saves = [path.stat().st_mtime for path in paths if path.is_file()]
        day = datetime.date.fromtimestamp(min(saves)) if saves else datetime.date.today()
        return day.isoformat()

    def _copies_in(self, name: str) -> Iterator[tuple[Copy, Shelved | None]]:
        source: Source = sys.stdin.buffer if name == "-" else name
        request = request_for(self.placer, self._settings)
        has_call_numbers = False
        faults: list[Problem] = []
        for done, item in enumerate(read_export(source, request, Wanted.COPIES)):
            if done % _COPIES_BETWEEN_REPORTS == 0:
                self._progress("copies", self.count, None)
            if isinstance(item, Problem):
                (self.readings if item.level == "info" else faults).append(item)
                continue
            has_call_numbers = has_call_numbers or bool(item.call_number)
            if item.quantity:
                yield item, self._counted(item)
            else:
                self.gone += 1
        if not has_call_numbers:
            raise nothing_read(name, faults)
        self.problems += faults

    def _counted(self, copy: Copy) -> Shelved | None:
        shelved = self.placer.place(copy.call_number, copy.scheme, copy.collections)
        self.count += copy.quantity
        if shelved and shelved.node:
            self.by_class[shelved.node] += copy.quantity
        return shelved


def request_for(placer: Placer, settings: Settings) -> Request:
    """The plan and the stated prefixes help to find the call numbers."""
    is_dewey = placer.schedule.schemes == [DDC]

    def is_call_number(text: str, scheme: str | None) -> bool:
        return is_number(placer.place(text, scheme))

    def mended(cell: str) -> str:
        return scheme_for(DDC).mended(cell) if is_dewey and _SPOILT.fullmatch(cell) else cell

    return Request(settings, is_call_number, mended)


def nothing_read(name: str, problems: list[Problem]) -> ScopenoteError:
    if errors := [fault for fault in problems if fault.level == "error"]:
        return ScopenoteError(*errors)
    return failure("no-call-numbers", Place(name))
