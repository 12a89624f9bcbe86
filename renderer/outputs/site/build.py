"""Build a site: plan it, share its pages among workers, and put it in place."""

import os
from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from renderer.display import searching
from renderer.display.reader import Reader
from renderer.outputs.environment import inputs_of
from renderer.outputs.opac import built_numbers, displays, nearby, widget
from renderer.outputs.site import alphabetical, downloads, home, pages, referrers, search
from renderer.outputs.site.pagination import Pagination
from renderer.outputs.site.site import CLASSIFIER_STYLES, Site
from renderer.problems import Problem
from renderer.schedule.model import Schedule
from renderer.search.postings import AllPostings, Postings, RunIndexer
from renderer.settings import Settings, languages, translated_languages
from renderer.system.parallel import Progress, affordable, collector_paused, ordered_map, quiet
from renderer.system.safe_write import built_in, replacing_folder, scratch_folder, write_text

_FEW_CLASSES = 2000  # their index has as many letters as any, but is written at once

_Job = Callable[[Site], None]


class _Spool(NamedTuple):
    """Folders for what waits on disk until every class has been laid out."""

    drafts: Path
    index_lines: Path


class _Leftovers(NamedTuple):
    """What a run of pages leaves for the jobs that need them all."""

    pages_done: int
    postings: Postings
    index_lines: dict[str, bytes]  # by initial
    citations: list[referrers.Citation]


def build_site(
    schedule: Schedule,
    out: str | os.PathLike[str],
    settings: Settings | None = None,
    *,
    progress: Progress | None = None,
) -> list[Problem]:
    """Write the schedule pages, their search data and the catalogue widget to a folder.

    The previous site is replaced only when the new one is complete. A folder that holds
    something else raises `ScopenoteError`. Returns any warning about the downloads.
    """
    settings = settings or Settings()
    settings = replace(settings, lang=settings.lang or ",".join(translated_languages(settings)))
    is_private = _changes_audience(Path(out), settings)
    inputs = inputs_of(schedule, settings)
    with replacing_folder(Path(out), inputs, is_private) as root, collector_paused():
        reader = Reader(schedule, settings)
        reader.refuse_if_all_withheld()
        pagination = Pagination(reader)
        sites = {
            lang: Site(schedule, pagination, settings, lang, root) for lang in languages(settings)
        }
        warnings = downloads.write_downloads(list(sites.values()))
        (root / "widget").mkdir()
        for site in sites.values():
            (root / site.lang / "search").mkdir(parents=True)
            with scratch_folder(root) as drafts, scratch_folder(root) as lines:
                _build_language(site, _Spool(drafts, lines), progress or quiet)
        widget.write_widget(sites)
        _write_shared_files(sites)
    return warnings


def _changes_audience(out: Path, settings: Settings) -> bool:
    """Then a build that is killed must leave no classifier's page beside the public ones."""
    was_for_classifiers = (out / "assets" / CLASSIFIER_STYLES).exists()
    return bool(built_in(out)) and was_for_classifiers != (settings.audience == "classifier")


def _build_language(site: Site, spool: _Spool, progress: Progress) -> None:
    workers = affordable(site.settings.workers, len(site.schedule))
    site.prepare()
    postings, cited_from = _lay_out_classes(site, spool, workers, progress)
    jobs = _index_jobs(site, postings, spool) + _page_jobs(site, cited_from, spool)
    if len(site.schedule) <= _FEW_CLASSES:
        workers = 1
    with closing(ordered_map(_do, site, jobs, workers, ahead=len(jobs))) as finished:
        for done, _ in enumerate(finished, 1):
            progress("index", done, len(jobs))


def _lay_out_classes(
    site: Site, spool: _Spool, workers: int, progress: Progress
) -> tuple[AllPostings, dict[int, list[str]]]:
    """Fills the spool. Returns the search's postings, and the links to what cites each class."""
    postings = AllPostings()
    cited_from: dict[int, list[str]] = defaultdict(list)
    lay_out_run = partial(_lay_out_run, drafts=spool.drafts)
    with closing(ordered_map(lay_out_run, site, site.pagination.runs(), workers)) as results:
        for leftovers in results:
            postings.add(leftovers.postings)
            for position, link in leftovers.citations:
                cited_from[position].append(link)
            for letter, text in leftovers.index_lines.items():
                with (spool.index_lines / letter).open("ab") as file:
                    file.write(text)
            progress("pages", leftovers.pages_done, len(site.pagination.pages))
    return postings, cited_from


def _index_jobs(site: Site, postings: AllPostings, spool: _Spool) -> list[_Job]:
    """The longest comes first."""
    initials, is_small = alphabetical.initials_in(spool.index_lines)
    jobs: list[_Job] = [
        partial(_write_search_data, postings=postings),
        built_numbers.write_built_numbers,
        partial(home.write_home, initials=initials),
    ]
    if site.lang == site.languages[0]:
        jobs.append(widget.write_shelves)
    if is_small:
        return [
            *jobs,
            partial(alphabetical.write_whole, spool=spool.index_lines, initials=initials),
        ]
    for letter in initials:
        lines = spool.index_lines / letter
        jobs.append(partial(alphabetical.write_letter, spool=lines, initials=initials))
    return jobs


def _write_search_data(site: Site, postings: AllPostings) -> None:
    built_numbers.write_for_forms(site)  # first, since the index ends with the folder's digest
    search.write_index(site, postings)


def _page_jobs(site: Site, cited_from: dict[int, list[str]], spool: _Spool) -> list[_Job]:
    write = partial(pages.write_schedule_page, drafts=spool.drafts)
    jobs: list[_Job] = []
    for page_number, page in enumerate(site.pagination.pages):
        cited = [position for position in range(page.start, page.stop) if position in cited_from]
        on_page = {position: cited_from[position] for position in cited}
        jobs.append(partial(write, page_number=page_number, referrers=on_page))
    return jobs


def _lay_out_run(site: Site, page_numbers: range, drafts: Path) -> _Leftovers:
    """Each class is laid out once, for its page, the widget, the search and the A-Z index."""
    run = site.pagination.pages[page_numbers.start : page_numbers.stop]
    indexer = RunIndexer(run[0].start, site.lang, searching.fillers(site.reader).small)
    lines: alphabetical.LinesByInitial = defaultdict(list)
    citations: list[referrers.Citation] = []
    shelves = nearby.NearbyShelves(site)
    for page in run:
        entries = site.entries.listing(site.schedule.order[page.start : page.stop])
        classes = site.lay_out(entries, site.html)
        pages.draft_schedule_page(site, page, classes, drafts)
        displays.write_displays(site, page, classes)
        shelves.write(page)
        search.write_results(site, page, entries)
        indexer.add(searching.documents(site.reader, entries))
        alphabetical.add_lines(lines, site, entries)
        citations += referrers.citations(site, entries)
    texts = {letter: "".join(its_lines).encode() for letter, its_lines in lines.items()}
    return _Leftovers(page_numbers.stop, indexer.postings(), texts, citations)


def _do(site: Site, job: _Job) -> None:
    job(site)


def _write_shared_files(sites: Mapping[str, Site]) -> None:
    site = next(iter(sites.values()))
    (site.root / "assets").mkdir()
    for name, text in site.assets.items():
        write_text(site.root / "assets" / name, text)
    if site.logo:
        (site.root / "assets" / site.logo_name).write_bytes(site.logo.data)
    titles = {lang: sites[lang].shared["site_title"] for lang in sites}
    text = site.templates.render("site/root.html", **site.shared, titles=titles)
    write_text(site.root / "index.html", text)
