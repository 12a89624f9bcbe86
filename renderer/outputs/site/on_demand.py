"""A site whose files are written when they are first asked for, by the jobs that build it whole.

A few files need something of every class: the letters of the index, who cites whom, the search.
That is `Groundwork`. It does not depend on the look, so it outlives a change of title or colour.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from renderer.display import searching
from renderer.display.reader import Reader
from renderer.outputs.opac import built_numbers, displays, nearby, widget
from renderer.outputs.site import alphabetical, downloads, home, pages, referrers, search
from renderer.outputs.site.build import write_shared_files
from renderer.outputs.site.pagination import Page, Pagination
from renderer.outputs.site.site import Site
from renderer.schedule.model import Schedule
from renderer.search.index import BuiltIndex
from renderer.search.postings import AllPostings
from renderer.settings import Settings, languages
from renderer.system.parallel import collector_paused

_OF_A_PAGE = re.compile(r"(?:classes|displays|nearby)-(?P<start>\d+)\.js")
_LATER_PAGE_OF_A_LETTER = re.compile(r"(?<!-0)-\d+(?=\.html)")  # but "index-0-9.html" is a first

Kept = TypeVar("Kept")


class Groundwork:
    """Each part is made at its first use, for one reader."""

    def __init__(self, schedule: Schedule, folder: Path) -> None:
        self.schedule = schedule
        self._folder = folder
        self._kept: dict[Hashable, Any] = {}

    def pagination(self, reader: Reader) -> Pagination:
        key = ("pages", reader.schedule, reader.audience)
        return self._once(key, partial(Pagination, reader))

    def line_counts(self, site: Site) -> Counter[str]:
        """Of the A-Z index."""
        return self._for(site, "counts", partial(alphabetical.count_lines, site))

    def index_spool(self, site: Site) -> Path:
        def spool() -> Path:
            folder = self._folder / f"index-{len(self._kept)}"
            folder.mkdir()
            for entries in map(site.entries_on, site.pagination.pages):
                alphabetical.add_to_spool(folder, alphabetical.lines_of(site, entries))
            return folder

        return self._for(site, "lines", spool)

    def cited_from(self, site: Site) -> dict[int, list[str]]:
        def links() -> dict[int, list[str]]:
            by_position = defaultdict(list)
            entries = map(site.entries.unplaced, site.schedule.order)
            for position, link in referrers.citations(site, entries):
                by_position[position].append(link)
            return by_position

        return self._for(site, "citations", links)

    def search_index(self, site: Site) -> BuiltIndex:
        def index() -> BuiltIndex:
            postings = AllPostings()
            for run in site.pagination.runs():
                its_pages = site.pagination.pages[run.start : run.stop]
                indexer = search.indexer_from(site, its_pages[0])
                for page in its_pages:
                    indexer.add(searching.documents(site.reader, site.entries_on(page)))
                postings.add(indexer.postings())
            return searching.built_index(site.reader, postings)

        titles = site.reader.stock if site.reader.sees_titles else None
        return self._for(site, ("search", titles), index)

    def _for(self, site: Site, name: Hashable, make: Callable[[], Kept]) -> Kept:
        return self._once((name, site.pagination, site.lang), make)

    def _once(self, key: Hashable, make: Callable[[], Kept]) -> Kept:
        if key not in self._kept:
            with collector_paused():
                self._kept[key] = make()
        kept: Kept = self._kept[key]
        return kept


class SiteOnDemand:
    def __init__(self, groundwork: Groundwork, settings: Settings, root: Path) -> None:
        """`root` is an empty folder."""
        reader = Reader(groundwork.schedule, settings)
        reader.refuse_if_all_withheld()
        pagination = groundwork.pagination(reader)
        self.root = root.resolve()
        self.sites = {
            lang: Site(groundwork.schedule, pagination, settings, lang, root)
            for lang in languages(settings)
        }
        self._groundwork = groundwork
        self._first = next(iter(self.sites.values()))
        (root / "widget").mkdir()
        for lang in self.sites:
            (root / lang / "search").mkdir(parents=True)

    def write_first_view(self) -> None:
        """So that a fault of the look is told at once."""
        write_shared_files(self.sites)
        widget.write_widget(self.sites)
        for site in self.sites.values():
            self._write_page(site, "index.html")

    def read(self, path: str) -> bytes | None:
        """A file, by its path in the site. None if the site has no such file."""
        file = (self.root / path).resolve()
        if not file.is_relative_to(self.root):
            return None
        if not file.is_file():
            self._write(*file.relative_to(self.root).parts)
        return file.read_bytes() if file.is_file() else None

    def _write(self, *parts: str) -> None:
        match parts:
            case (downloads.FOLDER, _name):
                downloads.write_downloads(list(self.sites.values()))
            case ("widget", name):
                self._write_for_widget(name)
            case (lang, "search", name) if lang in self.sites:
                self._write_for_search(self.sites[lang], name)
            case (lang, name) if lang in self.sites:
                self._write_page(self.sites[lang], name)

    def _write_page(self, site: Site, name: str) -> None:
        groundwork = self._groundwork
        counts = groundwork.line_counts(site)
        numbers = {page.name: number for number, page in enumerate(site.pagination.pages)}
        if name == "index.html":
            home.write_home(site, alphabetical.initials_of(counts))
        elif name in numbers:
            page = site.pagination.pages[numbers[name]]
            classes = site.lay_out(site.entries_on(page), site.html)
            draft = pages.draft_schedule_page(site, page, classes)
            cited_from = referrers.on_page(groundwork.cited_from(site), page)
            pages.write_schedule_page(site, numbers[name], draft, cited_from)
        else:
            jobs = alphabetical.jobs(groundwork.index_spool(site), counts)
            if job := jobs.get(_LATER_PAGE_OF_A_LETTER.sub("", name)):
                job(site)

    def _write_for_search(self, site: Site, name: str) -> None:
        if page := self._page_of(name):
            search.write_results(site, page, site.entries_on(page))
        elif not (self.root / site.lang / "search/manifest.js").exists():
            search.write_index(site, self._groundwork.search_index(site))

    def _write_for_widget(self, name: str) -> None:
        """Such as `shelf-0-3.js`, `fr-nearby-300.js` or `fr-built.js`."""
        lang, _dash, rest = name.partition("-")
        site = self.sites.get(lang)
        page = self._page_of(rest)
        if site is None:
            widget.write_shelves(self._first, only=name)
        elif page is None:
            built_numbers.write_built_numbers(site)
        elif rest.startswith("nearby"):
            nearby.NearbyShelves(site).write(page)
        else:
            displays.write_displays(site, page, site.lay_out(site.entries_on(page), site.html))

    def _page_of(self, name: str) -> Page | None:
        """The page whose classes a file of data is about."""
        match = _OF_A_PAGE.fullmatch(name)
        return self._first.pagination.page_of(int(match["start"])) if match else None
