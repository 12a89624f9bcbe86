"""Build a site: plan it, share its pages among workers, and put it in place."""

import os
import pickle
from collections import Counter, defaultdict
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
from renderer.search.postings import AllPostings, Postings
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


class _Gathered(NamedTuple):
    """The leftovers of all the runs."""

    postings: AllPostings
    line_counts: Counter[str]  # of the A-Z index, by initial
    cited_from: dict[int, list[str]]  # by a class's position, the links to what cites it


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
        write_shared_files(sites)
    return warnings


def _changes_audience(out: Path, settings: Settings) -> bool:
    """Then a build that is killed must leave no classifier's page beside the public ones."""
    was_for_classifiers = (out / "assets" / CLASSIFIER_STYLES).exists()
    return bool(built_in(out)) and was_for_classifiers != (settings.audience == "classifier")


def _build_language(site: Site, spool: _Spool, progress: Progress) -> None:
    workers = affordable(site.settings.workers, len(site.schedule))
    site.prepare()
    gathered = _lay_out_classes(site, spool, workers, progress)
    jobs = _index_jobs(site, gathered, spool) + _page_jobs(site, gathered.cited_from, spool)
    if len(site.schedule) <= _FEW_CLASSES:
        workers = 1
    with closing(ordered_map(_do, site, jobs, workers, ahead=len(jobs))) as finished:
        for done, _ in enumerate(finished, 1):
            progress("index", done, len(jobs))


def _lay_out_classes(site: Site, spool: _Spool, workers: int, progress: Progress) -> _Gathered:
    """Also fills the spool."""
    gathered = _Gathered(AllPostings(), Counter(), defaultdict(list))
    lay_out_run = partial(_lay_out_run, drafts=spool.drafts)
    with closing(ordered_map(lay_out_run, site, site.pagination.runs(), workers)) as results:
        for leftovers in results:
            gathered.postings.add(leftovers.postings)
            for position, link in leftovers.citations:
                gathered.cited_from[position].append(link)
            alphabetical.add_to_spool(spool.index_lines, leftovers.index_lines)
            for letter, text in leftovers.index_lines.items():
                gathered.line_counts[letter] += text.count(b"\n")
            progress("pages", leftovers.pages_done, len(site.pagination.pages))
    return gathered


def _index_jobs(site: Site, gathered: _Gathered, spool: _Spool) -> list[_Job]:
    """The longest comes first."""
    counts = gathered.line_counts
    jobs: list[_Job] = [
        partial(_write_search_data, postings=gathered.postings),
        built_numbers.write_built_numbers,
        partial(home.write_home, initials=alphabetical.initials_of(counts)),
    ]
    if site.lang == site.languages[0]:
        jobs.append(widget.write_shelves)
    return [*jobs, *alphabetical.jobs(spool.index_lines, counts).values()]


def _write_search_data(site: Site, postings: AllPostings) -> None:
    search.write_index(site, searching.built_index(site.reader, postings))


def _page_jobs(site: Site, cited_from: dict[int, list[str]], spool: _Spool) -> list[_Job]:
    write = partial(_write_drafted, drafts=spool.drafts)
    jobs: list[_Job] = []
    for page_number, page in enumerate(site.pagination.pages):
        on_page = referrers.on_page(cited_from, page)
        jobs.append(partial(write, page_number=page_number, cited_from=on_page))
    return jobs


def _lay_out_run(site: Site, page_numbers: range, drafts: Path) -> _Leftovers:
    """Each class is laid out once, for its page, the widget, the search and the A-Z index."""
    run = site.pagination.pages[page_numbers.start : page_numbers.stop]
    indexer = search.indexer_from(site, run[0])
    lines: dict[str, bytes] = defaultdict(bytes)
    citations: list[referrers.Citation] = []
    shelves = nearby.NearbyShelves(site)
    for page in run:
        entries = site.entries_on(page)
        classes = site.lay_out(entries, site.html)
        displays.write_displays(site, page, classes)
        shelves.write(page)
        search.write_results(site, page, entries)
        indexer.add(searching.documents(site.reader, entries))
        for letter, text in alphabetical.lines_of(site, entries).items():
            lines[letter] += text
        citations += referrers.citations(site, entries)
        draft = pages.draft_schedule_page(site, page, classes)
        (drafts / page.name).write_bytes(pickle.dumps(draft))
    return _Leftovers(page_numbers.stop, indexer.postings(), lines, citations)


def _write_drafted(
    site: Site, page_number: int, drafts: Path, cited_from: Mapping[int, list[str]]
) -> None:
    file = drafts / site.pagination.pages[page_number].name
    draft = pickle.loads(file.read_bytes())  # this build wrote it
    file.unlink()
    pages.write_schedule_page(site, page_number, draft, cited_from)


def _do(site: Site, job: _Job) -> None:
    job(site)


def write_shared_files(sites: Mapping[str, Site]) -> None:
    site = next(iter(sites.values()))
    (site.root / "assets").mkdir()
    for name, text in site.assets.items():
        write_text(site.root / "assets" / name, text)
    if site.logo:
        (site.root / "assets" / site.logo_name).write_bytes(site.logo.data)
    titles = {lang: sites[lang].shared["site_title"] for lang in sites}
    text = site.templates.render("site/root.html", **site.shared, titles=titles)
    write_text(site.root / "index.html", text)
