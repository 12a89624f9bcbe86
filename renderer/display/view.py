"""A schedule as one reader sees it."""

from collections.abc import Iterable, Iterator

from renderer.display.entries import Display
from renderer.display.entry import Entry, Match
from renderer.schedule.lookup import find_call_number
from renderer.schedule.model import Schedule
from renderer.schedule.ranges import find_all
from renderer.settings import Settings, phrases


class View:
    """Entries for one audience, language and institution, with the options that it adopts.

    A view may be shared between threads. It may give the same entry twice: do not change one.
    """

    def __init__(self, schedule: Schedule, settings: Settings | None = None) -> None:
        self.settings = settings = settings or Settings()
        self.audience = settings.audience or "public"
        self.lang = phrases(settings).lang
        self._display = Display(schedule, settings)
        self.schedule = self._display.schedule

    def entry(self, number: str) -> Entry:
        """One class, with the notes that apply from above. Any written form of it will do.

        Raises `ScopenoteError`, which names the nearest class, if there is none.
        """
        return next(self.entries([number]))

    def entries(self, numbers: Iterable[str] | None = None) -> Iterator[Entry]:
        """The classes named, each as `entry` gives it; or all of them, as a continuous listing."""
        display = self._display
        if numbers is None:
            return map(display.listed, self.schedule.order)
        nodes = find_all(self.schedule, [numbers] if isinstance(numbers, str) else numbers)
        return map(display.alone, sorted(nodes, key=lambda node: node.index))

    def lookup(self, call_number: str, scheme: str | None = None) -> Match:
        """The narrowest class that contains a call number, in any scheme or in the one named."""
        found = find_call_number(self.schedule, call_number, scheme and scheme.lower())
        if found is None:
            return Match(call_number, "none", None)
        entry = self._display.alone(found.node)
        return Match(call_number, "exact" if found.is_exact else "broader", entry)


def display_of(view: View) -> Display:
    return view._display
