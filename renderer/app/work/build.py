"""What can be made from a plan, and one of those as it is being made."""

from pathlib import Path
from typing import NamedTuple

from renderer.app.work.jobs import Answer, Job
from renderer.language.translation import N_
from renderer.problems import Problem
from renderer.system.safe_write import remove_abandoned


class Product(NamedTuple):
    audience: str
    layout: str  # "site", or a layout of `write_guide`
    name: str = ""  # of its file or folder; a message. A preview has none, and is not kept
    is_local_only: bool = False

    @property
    def is_site(self) -> bool:
        return self.layout == "site"


# Translators: the name of a file. Keep to letters without accents, and hyphens.
_SITE = N_("public-site")
# Translators: the name of a file. Keep to letters without accents, and hyphens.
_STAFF_SITE = N_("STAFF-ONLY-site")

PUBLIC_SITE = "site"
PRODUCTS = {
    PUBLIC_SITE: Product("public", "site", _SITE),
    "public-guide": Product("public", "guide", N_("public-guide.pdf")),
    "signs": Product("public", "signs", N_("shelf-signs.pdf")),
    "strips": Product("public", "strips", N_("shelf-strips.pdf")),
    "poster": Product("public", "poster", N_("poster.pdf")),
    "staff-guide": Product("classifier", "guide", N_("STAFF-ONLY-guide.pdf")),
    "local-guide": Product(
        "classifier", "guide", N_("STAFF-ONLY-local-decisions.pdf"), is_local_only=True
    ),
    "public-guide-volumes": Product("public", "guide", N_("public-guide-volumes.zip")),
    "staff-guide-volumes": Product("classifier", "guide", N_("STAFF-ONLY-guide-volumes.zip")),
    "staff-site": Product("classifier", "site", _STAFF_SITE),
    "public-preview": Product("public", "site"),
    "staff-preview": Product("classifier", "site"),
}


class Outputs(NamedTuple):
    out: Path  # a site's folder, or a PDF file
    download: Path  # that site's ZIP file, or the same PDF


class Build:
    def __init__(
        self,
        product: Product,
        outputs: Outputs | None,
        lang: str,
        stamp: object,
        job: Job[list[Problem]] | Answer[list[Problem]],
        earlier: "Build | None",
    ) -> None:
        self.product = product
        self.outputs = outputs  # a preview has none
        self.lang = lang  # such as "fr,en"
        self.stamp = stamp  # of all that it is made from
        self.job: Job[list[Problem]] | Answer[list[Problem]] | None = job
        self.edition: int = earlier.edition if earlier else 0  # how many times it has been made
        # Of a preview: the last edition stays in view, but only while the next is being made.
        self.has_pages: bool = earlier.has_pages if earlier else False
        self.is_made = False
        self.is_cancelled = False
        self.is_outdated = False  # the plan has changed since it was asked for
        self.problems: list[Problem] = []  # its warnings, or why it failed

    @property
    def needs_volumes(self) -> bool:
        return any(fault.code == "guide-too-large" for fault in self.problems)

    def has_ended(self) -> bool:
        ending = self.job.ending() if self.job else None
        if ending is None:
            return False
        self.job = None
        self.is_made = self.has_pages = ending.result is not None
        if self.is_made:
            self.edition += 1
        self.problems = ending.result or list(ending.faults)
        return True

    def cancel(self) -> None:
        if self.job:
            self.stop()
            self.is_cancelled = True
            self.has_pages = False

    def stop(self) -> None:
        if self.job:
            self.job.cancel()
            self.job = None
            if self.outputs and self.product.is_site:
                remove_abandoned(self.outputs.out)
