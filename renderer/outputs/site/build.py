"""Build a site: plan it, share its pages among workers, and put it in place."""

import os
from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from renderer.display import searching
from renderer.display.entry import Entry
from renderer.display.reader import Reader
from renderer.outputs.filing import in_alphabet_order
from renderer.outputs.inputs import inputs_of
from renderer.outputs.opac import displays, widget
from renderer.outputs.site import alphabetical, pages, referrers, search
from renderer.outputs.site.pagination import Pagination
from renderer.outputs.site.site import Site
from renderer.schedule.model import Schedule
from renderer.search.postings import AllPostings, Postings, RunIndexer
from renderer.settings import Settings, languages
from renderer.system.parallel import Progress, affordable, collector_paused, ordered_map, quiet
from renderer.system.safe_write import replacing_folder, write_text

_FEW_CLASSES = 2000  # their index has as many letters as any, but is written at once

_Job = Callable[[Site], None]


class _Leftovers(NamedTuple):
    """What a run of pages leaves for the jobs that need them all."""

    pages_done: int
    postings: Postings
    index_lines: dict[str, bytes]  # by initial


def build_site(
    schedule: Schedule,
    out: str | os.PathLike[str],
    settings: Settings | None = None,
    *,
    progress: Progress | None = None,
) -> None:
    """Write the schedule pages, their search data and the catalogue widget to a folder.

    The previous site is replaced only when the new one is complete. A folder that holds
    something else raises `ScopenoteError`.
    """
    settings = settings or Settings()
    settings = replace(settings, lang=settings.lang or "en,fr")
    with replacing_folder(Path(out), inputs_of(schedule, settings)) as root, collector_paused():
        pagination = Pagination(Reader(schedule, settings))
        sites = {
            lang: Site(schedule, pagination, settings, lang, root) for lang in languages(settings)
        }
        (root / "widget").mkdir()
        for site in sites.values():
            (root / site.lang / "search").mkdir(parents=True)
            with TemporaryDirectory(dir=root) as spool:
                _build_language(site, Path(spool), progress or quiet)
        widget.write_widget(sites)
        _write_shared_files(sites)


def _build_language(site: Site, spool: Path, progress: Progress) -> None:
    workers = affordable(site.settings.workers, len(site.schedule))
    site.prepare()
    site.referrers = referrers.who_cites_whom(site.entries.notes, workers)
    postings = _write_pages(site, spool, workers, progress)
    jobs = _last_jobs(site, postings, spool)
    if len(site.schedule) <= _FEW_CLASSES:
        workers = 1
    with closing(ordered_map(_do, site, jobs, workers, ahead=len(jobs))) as finished:
        for done, _ in enumerate(finished, 1):
            progress("index", done, len(jobs))


def _write_pages(site: Site, spool: Path, workers: int, progress: Progress) -> AllPostings:
    """Also leaves the lines of the A-Z index in `spool`."""
    postings = AllPostings()
    with closing(ordered_map(_write_run, site, site.pagination.runs(), workers)) as results:
        for leftovers in results:
            postings.add(leftovers.postings)
            for letter, text in leftovers.index_lines.items():
                with (spool / letter).open("ab") as file:
                    file.write(text)
            progress("pages", leftovers.pages_done, len(site.pagination.pages))
    return postings


def _last_jobs(site: Site, postings: AllPostings, spool: Path) -> list[_Job]:
    """Those that had to wait for every page, the longest first."""
    initials = in_alphabet_order({path.name for path in spool.iterdir()})
    jobs: list[_Job] = [
        partial(search.write_index, gathered=postings),
        partial(pages.write_home, initials=initials),
    ]
    if site.lang == site.languages[0]:
        jobs.append(widget.write_shelves)
    for letter in initials:
        jobs.append(partial(alphabetical.write_letter, spool=spool / letter, initials=initials))
    return jobs


def _write_run(site: Site, page_numbers: range) -> _Leftovers:
    indexer = RunIndexer(site.pagination.pages[page_numbers.start].start, site.lang)
    lines: alphabetical.LinesByInitial = defaultdict(list)
    for page_number in page_numbers:
        entries = _write_page(site, page_number)
        indexer.add(searching.documents(site.reader, entries))
        alphabetical.add_lines(lines, site, entries)
    texts = {letter: "".join(its_lines).encode() for letter, its_lines in lines.items()}
    return _Leftovers(page_numbers.stop, indexer.postings(), texts)


def _write_page(site: Site, page_number: int) -> list[Entry]:
    """Each class is laid out once, for its page, for the widget and for a search's results."""
    page = site.pagination.pages[page_number]
    entries = site.entries.listing(site.schedule.order[page.start : page.stop])
    classes = site.lay_out(entries, site.html)
    pages.write_schedule_page(site, page_number, classes)
    displays.write_displays(site, page, classes)
    search.write_results(site, page, entries)
    return entries


def _do(site: Site, job: _Job) -> None:
    job(site)


def _write_shared_files(sites: Mapping[str, Site]) -> None:
    site = next(iter(sites.values()))
    (site.root / "assets").mkdir()
    for name, text in site.assets.items():
        write_text(site.root / "assets" / name, text)
    titles = {lang: sites[lang].shared["site_title"] for lang in sites}
    text = site.templates.render("site/root.html", **site.shared, titles=titles)
    write_text(site.root / "index.html", text)
