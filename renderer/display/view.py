"""A schedule as one reader sees it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from renderer import limits
from renderer.arithmetic.lcc import LCC
from renderer.display.builder import Built, build
from renderer.display.entries.entries import Display
from renderer.display.entries.parts import parts_of
from renderer.display.entry import Entry, Found, Match
from renderer.display.searching import number_terms, terms_of
from renderer.language.translation import available_languages
from renderer.schedule.lookup import shelve
from renderer.schedule.model import Node, Schedule
from renderer.schedule.ranges import classes_between, find_all
from renderer.search.index import Terms
from renderer.search.ranking import find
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
        self._indexes: dict[str, Terms] = {}

    def entry(self, number: str) -> Entry:
        """One class, with the notes that apply from above. Any written form of it will do.

        Raises `ScopenoteError`, which names the nearest class, if there is none.
        """
        return next(self.entries([number]))

    def entries(
        self,
        numbers: Iterable[str] | None = None,
        *,
        first: str | None = None,
        last: str | None = None,
        depth: int | None = None,
    ) -> Iterator[Entry]:
        """The classes named, each as `entry` gives it; or a continuous listing.

        A listing runs from `first` through `last`, and keeps `depth` levels. Classes that are
        named bring `depth` levels of their subdivisions.
        """
        display, schedule = self._display, self.schedule
        if numbers is not None:
            nodes = find_all(schedule, [numbers] if isinstance(numbers, str) else numbers)
            ordered = sorted(nodes, key=lambda node: node.index)
            return (each for node in ordered for each in self._with_subdivisions(node, depth))
        kept = classes_between(schedule, first, last)
        if depth is not None and kept:
            top = min(node.depth for node in kept)
            kept = [node for node in kept if node.depth < top + depth]
        return (display.listed(node, is_first=bool(first) and node is kept[0]) for node in kept)

    def lookup(self, call_number: str, scheme: str | None = None) -> Match:
        """The narrowest class that contains a call number, in any scheme or in the one named."""
        shelved = shelve(self.schedule, call_number, scheme and scheme.lower())
        parts = parts_of(self._display, shelved) if shelved else []
        is_in_row = bool(parts and shelved and shelved.scheme == LCC)
        if shelved is None or shelved.found is None:
            return Match(call_number, "none", None, parts, is_in_row)
        node, is_exact = shelved.found
        return Match(
            call_number,
            "exact" if is_exact else "broader",
            self._display.alone(node),
            parts,
            is_in_row,
        )

    def search(self, query: str, limit: int = 20) -> list[Entry]:
        """Classes by their words or their numbers, best first. Each entry's `found` says how."""
        query, display = query[: limits.SEARCH_CHARACTERS], self._display
        held = {lang for _code, lang in self.schedule.titles}
        others = [lang for lang in available_languages(display.phrases.folders) if lang in held]
        languages = list(dict.fromkeys([self.lang, *(others if len(held) > 1 else ())]))
        hits = find(query, number_terms(self.schedule.schemes, query), languages, self._index)
        return [
            replace(display.alone(self.schedule.order[position]), found=Found(words, is_slip, lang))
            for position, words, is_slip, lang in hits[:limit]
        ]

    def build(self, number: str, additions: Iterable[str]) -> Built:
        """Add numbers to a Dewey number, in turn. Raises `ScopenoteError` where nothing allows it.

        The result quotes instructions, so it is for classifiers, whatever the view's audience.
        """
        display = self._display
        if display.is_public:
            display = Display(self.schedule, replace(self.settings, audience="classifier"))
        return build(display, number, [additions] if isinstance(additions, str) else [*additions])

    def _index(self, lang: str) -> Terms:
        if lang not in self._indexes:
            self._indexes[lang] = terms_of(Display(self.schedule, self.settings, lang))
        return self._indexes[lang]

    def _with_subdivisions(self, node: Node, depth: int | None) -> Iterator[Entry]:
        display, children = self._display, self.schedule.children(node)
        links = [display.link(each) for each in children] if depth is None else []
        yield replace(display.alone(node), children=links)
        waiting = children[::-1] if depth else []
        while waiting and depth:
            yield display.listed(each := waiting.pop())
            waiting += self.schedule.children(each)[::-1] if each.depth < node.depth + depth else []


def display_of(view: View) -> Display:
    return view._display
