"""The line that puts the widget in a catalogue, and where it goes."""

import json
from html import escape
from typing import NamedTuple

from renderer.app.pages.addresses import folder_of
from renderer.language.translation import N_


class Catalogue(NamedTuple):
    name: str
    where: str
    takes_html: bool = True  # or else only JavaScript
    policy: str = ""  # what its security policy needs, where it has one by default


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
        "SLiMS",
        N_("Have it added at the end of the file template/default/parts/footer.php."),
        policy=N_(
            "SLiMS blocks scripts from other sites. Have {origin} added to script-src, in the "
            "file config/csp.php."
        ),
    ),
    "vufind": Catalogue(
        "VuFind", N_("Have it added at the end of your theme’s file templates/footer.phtml.")
    ),
    "aspen": Catalogue(
        "Aspen Discovery",
        N_("In Aspen’s administration, add a JavaScript snippet, and paste the line in it."),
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


def widget_line(preset: str, site_url: str) -> str:
    source = folder_of(site_url) + "widget.js"
    if CATALOGUES[preset].takes_html:
        return f'<script src="{escape(source)}" data-preset="{preset}" defer></script>'
    return (
        'var scopenote = document.createElement("script"); '
        f"scopenote.src = {json.dumps(source)}; "
        f'scopenote.dataset.preset = "{preset}"; '
        "document.head.appendChild(scopenote);"
    )
