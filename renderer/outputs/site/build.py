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
from renderer.display.entries.entries import Display
from renderer.display.entry import Entry
from renderer.outputs.filing import in_alphabet_order
from renderer.outputs.inputs import inputs_of
from renderer.outputs.opac import displays, widget
from renderer.outputs.site import alphabetical, pages, referrers, search
from renderer.outputs.site.context import Site
from renderer.outputs.site.plan import Plan
from renderer.schedule.model import Schedule
from renderer.search.index import Gathered, Postings, Run
from renderer.settings import Settings, languages
from renderer.system.parallel import Progress, affordable, collector_paused, ordered_map, quiet
from renderer.system.safe_write import replacing_folder, write_text

_FEW_CLASSES = 2000  # their index has as many letters as any, but is written at once

_Job = Callable[[Site], None]


class _Written(NamedTuple):
    """What a run of pages leaves for the jobs that need them all."""

    pages: int  # how many are now written
    postings: Postings
    index_lines: dict[str, bytes]
    citations: list[referrers.Citation]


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
        plan = Plan(Display(schedule, settings))
        sites = {lang: Site(schedule, plan, settings, lang, root) for lang in languages(settings)}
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
    jobs = _write_pages(site, spool, workers, progress)
    workers = workers if len(site.schedule) > _FEW_CLASSES else 1
    count = len(jobs)
    with closing(ordered_map(_do, site, jobs, workers, ahead=count)) as finished:
        for done, _ in enumerate(finished, 1):
            progress("index", done, count)


def _write_pages(site: Site, spool: Path, workers: int, progress: Progress) -> list[_Job]:
    """Returns the jobs that had to wait for every page, the longest first."""
    plan, words = site.plan, Gathered()
    cited: dict[int, list[str]] = defaultdict(list)
    with closing(ordered_map(_write_run, site, plan.runs(), workers)) as results:
        for done, postings, lines, citations in results:
            words.add(postings)
            for letter, text in lines.items():
                with (spool / letter).open("ab") as file:
                    file.write(text)
            for position, link in citations:
                cited[position].append(link)
            progress("pages", done, len(plan.pages))

    initials = in_alphabet_order({path.name for path in spool.iterdir()})
    jobs: list[_Job] = [
        partial(search.write_index, gathered=words),
        partial(pages.write_home, initials=initials),
    ]
    if site.lang == site.languages[0]:
        jobs.append(widget.write_shelves)
    for letter in initials:
        jobs.append(partial(alphabetical.write_letter, spool=spool / letter, initials=initials))
    for page in plan.pages:
        own = {at: cited.pop(at) for at in range(page.start, page.stop) if at in cited}
        jobs.append(partial(referrers.put_in, page=page, referrers=own))
    return jobs


def _write_run(site: Site, run: range) -> _Written:
    words = Run(site.plan.pages[run.start].start, site.lang)
    lines: alphabetical.Lines = defaultdict(list)
    citations: list[referrers.Citation] = []
    for at in run:
        entries = _write_page(site, at)
        words.add(searching.documents(site.display, entries))
        alphabetical.add_lines(lines, site, entries)
        citations += referrers.citations(site, entries)
    joined = {letter: "".join(own).encode() for letter, own in lines.items()}
    return _Written(run.stop, words.postings(), joined, citations)


def _write_page(site: Site, at: int) -> list[Entry]:
    page = site.plan.pages[at]
    entries = site.display.listing(site.schedule.order[page.start : page.stop])
    classes = site.lay_out(entries, site.html)
    pages.write_schedule_page(site, at, classes)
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
    titles = {lang: each.shared["site_title"] for lang, each in sites.items()}
    text = site.templates.render("site/root.html", **site.shared, titles=titles)
    write_text(site.root / "index.html", text)
