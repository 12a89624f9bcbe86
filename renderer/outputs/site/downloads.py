"""The files that a site offers: its guide, its workbook and its SKOS, for its own audience."""

import re
from dataclasses import replace
from typing import NamedTuple

from renderer.display.legend import work_title
from renderer.language.folding import folded
from renderer.language.translation import N_
from renderer.outputs.site.site import Site
from renderer.problems import Problem

FOLDER = "downloads"
_NAMES = {
    "pdf": N_("Printable guide (PDF)"),
    "xlsx": N_("Workbook (XLSX)"),
    "ttl": N_("Linked data (SKOS)"),
}
_LONGEST_NAME = 60


class Download(NamedTuple):
    name: str
    href: str  # from a page


def offered(site: Site) -> list[Download]:
    _ = site.reader.phrases
    return [
        Download(_(_NAMES[kind]), f"../{FOLDER}/{_file_name(site, kind)}")
        for kind in site.settings.downloads
    ]


def write_downloads(sites: list[Site]) -> list[Problem]:
    """Returns the warnings, each once."""
    warnings: dict[str, Problem] = {}
    for site in sites:
        for kind in site.settings.downloads:
            (site.root / FOLDER).mkdir(exist_ok=True)
            for warning in _write(site, kind):
                file = f"{FOLDER}/{_file_name(site, kind)}"
                warnings.setdefault(warning.code, replace(warning, file=file))
    return list(warnings.values())


def _write(site: Site, kind: str) -> list[Problem]:
    from renderer.converting.files import convert
    from renderer.outputs.guide.writing import write_guide

    path = site.root / FOLDER / _file_name(site, kind)
    # A guide is for classifiers unless it is told otherwise.
    settings = replace(site.settings, audience=site.settings.audience or "public")
    settings = replace(settings, layouts=None)  # a range chosen for print would cut the download
    write = write_guide if kind == "pdf" else convert
    return write(site.schedule.whole, path, settings)


def _file_name(site: Site, kind: str) -> str:
    """Such as `plan-de-classement.fr.pdf`. A classifier's file says so in its name."""
    title = work_title(site.reader, site.schedule.schemes)
    words = [folded(title)[:_LONGEST_NAME]]
    if not site.reader.is_public:
        words.append(folded(site.reader.phrases("For classifiers")))
    stem = re.sub(r"[^a-z0-9]+", "-", " ".join(words)).strip("-") or "classification"
    return f"{stem}.{site.lang}.{kind}"
