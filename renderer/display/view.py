"""A schedule as one reader sees it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from renderer import limits
from renderer.display.builder import Built, build_number
from renderer.display.entries.entries import Entries
from renderer.display.entries.parts import parts_of
from renderer.display.entry import Entry, Found, Match
from renderer.display.notes.class_notes import Notes
from renderer.display.reader import Reader
from renderer.display.searching import fillers, number_terms, search_index
from renderer.holdings.call_numbers import CallNumber, collections_of, columns_of
from renderer.holdings.placing import Placer
from renderer.language.codes import available_languages
from renderer.schedule.lookup import shelve
from renderer.schedule.model import Schedule
from renderer.schedule.node import POSITION_OF, Node
from renderer.schedule.ranges import classes_between, find_all
from renderer.schemes.lcc import LCC
from renderer.search.index import SearchIndex
from renderer.search.ranking import find_classes
from renderer.settings import Settings, folders, without_counts


class View:
    """Entries for one audience, language and institution, with the options that it adopts.

    A view may be shared between threads. It may give the same entry twice: do not change one.
    """

    def __init__(self, schedule: Schedule, settings: Settings | None = None) -> None:
        self.settings = settings or Settings()
        self.audience = self.settings.audience or "public"
        self._entries = Entries(Reader(schedule, self.settings))
        self.lang = self._entries.reader.lang
        self.schedule = self._entries.reader.schedule
        self._placer = Placer(self.schedule, self.settings)
        self._indexes: dict[str, SearchIndex] = {}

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
        if numbers is not None:
            named = sorted(find_all(self.schedule, _as_list(numbers)), key=POSITION_OF)
            return chain.from_iterable(self._with_subdivisions(node, depth) for node in named)
        nodes = classes_between(self.schedule, first, last)
        if depth is not None and nodes:
            top = min(node.depth for node in nodes)
            nodes = [node for node in nodes if node.depth < top + depth]
        opening = nodes[0] if first and nodes else None
        return (self._entries.listed(node, is_first=node is opening) for node in nodes)

    def lookup(self, call_number: str | CallNumber, scheme: str | None = None) -> Match:
        """The narrowest class that contains a call number, in any scheme or in the one named.

        One that `read_call_numbers` gave brings its scheme, its collection and the rest of its row.
        """
        call = CallNumber(call_number) if isinstance(call_number, str) else call_number
        scheme = scheme or call.scheme
        shelved = self._placer.place(call.text, scheme and scheme.lower(), collections_of(call))
        match = Match(call.text, "none", None, [], columns=columns_of(call))
        if shelved is None:
            return match
        match.parts = parts_of(shelved, self._entries.links)
        match.is_in_row = bool(match.parts) and shelved.scheme == LCC
        if shelved.node:
            match.match = "exact" if shelved.is_exact else "broader"
            match.entry = self._entries.alone(shelved.node)
            if match.entry.held and self.audience != "public":
                held = self._entries.held.around(shelved.node, shelved.key, call.text)
                match.entry = replace(match.entry, held=held)
        return match

    def search(self, query: str, limit: int = 20) -> list[Entry]:
        """Classes by their words or their numbers, best first. Each entry's `found` says how."""
        query = query[: limits.SEARCH_CHARACTERS]
        numbers = number_terms(self.schedule.schemes, query)
        reader = self._entries.reader
        shelved = shelve(self.schedule, query.strip(), prefixes=reader.prefixes)
        shelved_at = [shelved.node.index] if shelved and shelved.node else []
        languages = self._search_languages()
        hits = find_classes(
            query, numbers, shelved_at, languages, self._index, fillers(reader), reader.sees_titles
        )
        results = []
        for hit in hits[:limit]:
            entry = self._entries.alone(self.schedule.order[hit.position])
            found = Found(hit.words, hit.is_slip, hit.lang, hit.is_partial, hit.is_in_titles)
            results.append(replace(entry, found=found))
        return results

    def build(self, number: str, additions: Iterable[str]) -> Built:
        """Add numbers to a Dewey number, in turn. Raises `ScopenoteError` where nothing allows it.

        The result quotes instructions, so it is for classifiers, whatever the view's audience.
        """
        notes = self._entries.notes
        if notes.reader.is_public or self.settings.only_held:
            settings = replace(without_counts(self.settings), audience="classifier")
            notes = Notes(Reader(self.schedule, settings))
        return build_number(notes, number, _as_list(additions))

    def _search_languages(self) -> list[str]:
        """The reader's; then, if the schedule is in several, the others that we know."""
        held = self.schedule.languages
        if len(held) < 2:
            return [self.lang]
        known = available_languages(folders(self.settings.locales))
        return [self.lang, *(lang for lang in known if lang in held and lang != self.lang)]

    def _index(self, lang: str) -> SearchIndex:
        if lang not in self._indexes:
            self._indexes[lang] = search_index(Reader(self.schedule, self.settings, lang))
        return self._indexes[lang]

    def _with_subdivisions(self, node: Node, depth: int | None) -> Iterator[Entry]:
        """With no `depth`, its children are only named."""
        entry = self._entries.alone(node)
        if depth is None:
            children = [self._entries.links.to(child) for child in self.schedule.children(node)]
            yield replace(entry, children=children)
        else:
            yield replace(entry, children=[])
            yield from map(self._entries.listed, self._descendants(node, depth))

    def _descendants(self, node: Node, levels: int) -> Iterator[Node]:
        if levels > 0:
            for child in self.schedule.children(node):
                yield child
                yield from self._descendants(child, levels - 1)


def entries_behind(view: View) -> Entries:
    """For Scopenote's own outputs. It is no method, since a view's methods are public."""
    return view._entries


def of_whole_plan(view: View) -> View:
    """The same reader's view, with the classes that `only_held` leaves out."""
    return View(view.schedule, without_counts(view.settings)) if view.settings.only_held else view


def reader_of(view: View) -> Reader:
    return view._entries.reader


def _as_list(texts: Iterable[str]) -> list[str]:
    return [texts] if isinstance(texts, str) else list(texts)
