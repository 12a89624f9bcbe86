"""What can be made from a plan."""

from typing import NamedTuple

from renderer.language.translation import N_


class Product(NamedTuple):
    audience: str
    layout: str  # "site", or a layout of `write_guide`
    name: str = ""  # of its file or folder; a message. A preview has none, and is not kept

    @property
    def is_site(self) -> bool:
        return self.layout == "site"


# Translators: the name of a file. Keep to letters without accents, and hyphens.
_SITE = N_("public-site")
# Translators: the name of a file. Keep to letters without accents, and hyphens.
_STAFF_SITE = N_("STAFF-ONLY-site")

PRODUCTS = {
    "site": Product("public", "site", _SITE),
    "public-guide": Product("public", "guide", N_("public-guide.pdf")),
    "signs": Product("public", "signs", N_("shelf-signs.pdf")),
    "poster": Product("public", "poster", N_("poster.pdf")),
    "staff-guide": Product("classifier", "guide", N_("STAFF-ONLY-guide.pdf")),
    "staff-site": Product("classifier", "site", _STAFF_SITE),
    "public-preview": Product("public", "site"),
    "staff-preview": Product("classifier", "site"),
}
