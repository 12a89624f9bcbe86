"""A guide as one HTML file, with a column for each language."""

from base64 import b64encode
from collections import defaultdict

from markupsafe import Markup

from renderer.display.entry import Entry, Link
from renderer.language.colours import USUAL_COLOUR
from renderer.outputs.addresses import to_anchor
from renderer.outputs.environment import templates_for
from renderer.outputs.guide.content import Guide
from renderer.outputs.guide.typst_data import colour_data
from renderer.outputs.markup import DeweyHtml, Html
from renderer.settings import Settings
from renderer.settings.logo import Logo, read_logo


def guide_as_html(guide: Guide, settings: Settings) -> str:
    def href(link: Link | Entry) -> str:
        return to_anchor(link) if link.position in guide.positions else ""

    html_class = DeweyHtml if guide.is_dewey else Html
    fronts = []
    backs = []
    cells: dict[int, list[Markup]] = defaultdict(list)  # by position, then by language
    lines = guide.lines
    for column, matter in enumerate(guide.editions):
        templates = templates_for(settings, matter.phrases)
        html = html_class(matter.lang, href, is_page=True)
        values = {"guide": guide, "edition": matter, "column": column, "html": html}
        fronts.append(Markup(templates.render("guide/front.html", **values)))
        backs.append(Markup(templates.render("guide/back.html", **values)))
        classes = templates.render_each("guide/class.html", "line", lines, **values)
        for line, cell in zip(lines, classes, strict=True):
            cells[line.entries[0].position].append(cell)

    first = guide.editions[0]
    templates = templates_for(settings, first.phrases)
    return templates.render(
        "guide/guide.html",
        guide=guide,
        html=html_class(first.lang, href, is_page=True),
        paper="ledger" if settings.paper == "tabloid" else settings.paper,
        logo=_as_address(read_logo(settings)),
        colour=colour_data(settings.colour or USUAL_COLOUR),
        style=Markup(templates.source("guide/guide.css")),
        fronts=fronts,
        backs=backs,
        cells=cells,
    )


def _as_address(logo: Logo | None) -> str:
    """The guide is one file, so its logo is inside it."""
    return f"data:{logo.media_type};base64,{b64encode(logo.data).decode()}" if logo else ""
