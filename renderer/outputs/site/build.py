"""Build a site: plan it, share its pages among workers, and put it in place."""

import os
from collections import defaultdict
from collections.abc import Generator, Mapping
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from renderer.display import searching
from renderer.display.entries import Display
from renderer.outputs.filing import in_alphabet_order
from renderer.outputs.inputs import inputs_of
from renderer.outputs.opac import displays, widget
from renderer.outputs.site import alphabetical, pages, referrers, search
from renderer.outputs.site.context import Site
from renderer.outputs.site.plan import Plan
from renderer.parallel import Progress, affordable, collector_paused, ordered_map, quiet
from renderer.safe_write import replacing_folder, write_text
from renderer.schedule.model import Schedule
from renderer.search.index import Postings
from renderer.settings import Settings, languages

_FEW_CLASSES = 2000  # their index has as many letters as any, but is written at once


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
    plan, workers = site.plan, affordable(site.settings.workers, len(site.schedule))
    count = len(plan.pages)
    cited: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))  # by page

    def written_pages() -> Generator[Postings, None, None]:
        with closing(ordered_map(_write_page, site, range(count), workers)) as results:
            for done, (postings, lines, citations) in enumerate(results, 1):
                for target, source in citations:
                    cited[plan.page_of(target).start][target].append(source)
                yield postings
                for letter, text in lines.items():
                    with (spool / letter).open("ab") as file:
                        file.write(text)
                progress("pages", done, count)

    with closing(written_pages()) as runs:
        search.write_index(site, searching.index_of(site.display, runs))

    jobs = ((at, cited.pop(page.start, {})) for at, page in enumerate(plan.pages))
    with closing(ordered_map(referrers.put_in, site, jobs, workers)) as finished:
        for done, _ in enumerate(finished, 1):
            progress("links", done, count)

    initials = in_alphabet_order({path.name for path in spool.iterdir()})
    letters = [(letter, spool / letter, initials) for letter in initials]
    workers = workers if len(site.schedule) > _FEW_CLASSES else 1
    with closing(ordered_map(_write_letter, site, letters, workers)) as written:
        for done, _ in enumerate(written, 1):
            progress("index", done, len(letters))
    pages.write_home(site, initials)


def _write_page(site: Site, at: int) -> tuple[Postings, dict[str, bytes], list[tuple[int, int]]]:
    page = site.plan.pages[at]
    entries = site.display.listing(site.schedule.order[page.start : page.stop])
    notes = displays.own_notes(site, entries, site.html)
    pages.write_schedule_page(site, at, entries, notes)
    displays.write_displays(site, page, entries, notes)
    search.write_results(site, page, entries)
    return (
        searching.postings(site.display, page.start, entries),
        alphabetical.index_lines(site, page, entries),
        list(referrers.citations(entries)),
    )


def _write_letter(site: Site, job: tuple[str, Path, list[str]]) -> None:
    alphabetical.write_letter(site, *job)


def _write_shared_files(sites: Mapping[str, Site]) -> None:
    site = next(iter(sites.values()))
    (site.root / "assets").mkdir()
    for name, text in site.assets.items():
        write_text(site.root / "assets" / name, text)
    titles = {lang: each.shared["site_title"] for lang, each in sites.items()}
    text = site.templates.render("site/root.html", **site.shared, titles=titles)
    write_text(site.root / "index.html", text)
