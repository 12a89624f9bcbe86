"""The line that puts the widget in a catalogue, and where it goes."""

import json
import re
from html import escape
from typing import NamedTuple
from urllib.parse import urlsplit

from renderer.app.refusal import Refused
from renderer.language.translation import N_


class Catalogue(NamedTuple):
    name: str
    where: str
    takes_html: bool = True  # or else only JavaScript


CATALOGUES = {
    "koha": Catalogue(
        "Koha",
        N_(
            "In Koha’s staff interface, open Tools, then HTML customizations. Add an entry at the "
            "location opaccredits, choose the text editor, and paste the line."
        ),
    ),
    "pmb": Catalogue(
        "PMB",
        N_(
            "In PMB, open Administration, Tools, Settings, then OPAC. Paste the line at the end "
            "of the setting lien_bas_supplementaire."
        ),
    ),
    "slims": Catalogue(
        "SLiMS", N_("Have it added at the end of the file template/default/parts/footer.php.")
    ),
    "vufind": Catalogue(
        "VuFind", N_("Have it added at the end of your theme’s file templates/footer.phtml.")
    ),
    "aspen": Catalogue(
        "Aspen Discovery",
        N_("In Aspen’s administration, add a JavaScript snippet, and paste the line in it."),
        takes_html=False,
    ),
    "evergreen": Catalogue(
        "Evergreen", N_("Have it added at the end of the file opac/parts/footer.tt2.")
    ),
    "blacklight": Catalogue(
        "Blacklight", N_("Have it added at the end of the file app/views/shared/_footer.html.erb.")
    ),
    "primo": Catalogue(
        "Primo",
        N_("Paste it at the end of the file js/custom.js, in your customization package."),
        takes_html=False,
    ),
    "auto": Catalogue(
        N_("Another catalogue"),
        N_(
            "Paste it in the footer of the public catalogue, as HTML. If you cannot, send the line "
            "to the company that hosts your catalogue."
        ),
    ),
}
_PAGE_OF_SITE = re.compile(r"(/(en|fr))?/[^/]*\.html$|/widget\.js$")


def web_address(typed: str) -> str:
    """With the `https://` that people leave out."""
    address = typed.strip()
    if "://" not in address:
        address = f"https://{address}"
    try:
        parts = urlsplit(address)
        is_sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_sound = False
    if not is_sound or re.search(r'[\s"<>\\]', address):
        raise Refused(
            N_("“{typed}” is no web address. Copy it from your browser’s address bar."), typed=typed
        )
    return address


def site_root(address: str) -> str:
    """`https://example.org/plan/fr/index.html#top` gives `https://example.org/plan/`."""
    page = re.split(r"[?#]", address)[0]
    return _PAGE_OF_SITE.sub("", page).rstrip("/") + "/"


def widget_line(preset: str, site_url: str) -> str:
    source = site_root(site_url) + "widget.js"
    if CATALOGUES[preset].takes_html:
        return f'<script src="{escape(source)}" data-preset="{preset}" defer></script>'
    return (
        'var scopenote = document.createElement("script"); '
        f"scopenote.src = {json.dumps(source)}; "
        f'scopenote.dataset.preset = "{preset}"; '
        "document.head.appendChild(scopenote);"
    )
