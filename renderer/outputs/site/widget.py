"""The catalogue widget's data: the shelf in key order, and each class's display, ready to show."""

from collections.abc import Mapping

from renderer import limits
from renderer.display.entry import Entry, Link
from renderer.outputs.markup import Html
from renderer.outputs.safe_write import write_text
from renderer.outputs.site.context import Site
from renderer.outputs.site.plan import Page
from renderer.schedule.lookup import CERTAIN, span_key
from renderer.schedule.model import Node
from renderer.schemes import scheme_for
from renderer.schemes.notation import TIDY

_SHARD_CLASSES = 400
_BETWEEN = "\x1e"  # no record can hold it


def write_displays(site: Site, page: Page, listed: list[Entry]) -> None:
    """Displays come from the template that the server and the Python call use."""
    display, order = site.public_display, site.schedule.order
    if order[page.start].notation.table:
        return  # a call number never matches a table number

    def href(link: Link | Entry) -> str:
        return f"{site.lang}/{site.plan.href(link)}"

    html = Html(site.lang, href)
    for part in page.parts:
        entries = [
            display.set_alone(order[at], listed[at - page.start])
            if display is site.display
            else display.alone(order[at])
            for at in part
        ]
        text = site.templates.render(
            "widget/displays.html", entries=entries, html=html, between=_BETWEEN
        )
        rows = [
            (entry.caption or entry.display, entry.lang, markup)
            for entry, markup in zip(entries, text.split(_BETWEEN), strict=False)
        ]
        site.write_data(f"widget/{site.lang}-{part.start}.js", rows)


def write_widget(sites: Mapping[str, Site]) -> None:
    site = next(iter(sites.values()))
    schemes = []
    for index, code in enumerate(site.schedule.schemes):
        scheme, shelf = scheme_for(code), site.schedule.shelves.get((code, ""), [])
        starts = range(0, len(shelf), _SHARD_CLASSES)
        for shard, start in enumerate(starts):
            rows = _shelf_rows(shelf[start : start + _SHARD_CLASSES])
            site.write_data(f"widget/shelf-{index}-{shard}.js", rows)
        schemes.append(
            {
                "readings": scheme.readings,
                "key": scheme.key.for_javascript(),
                "itemMark": scheme.item_mark,
                "firsts": [shelf[start].low for start in starts],
            }
        )
    manifest = {
        "schemes": schemes,
        "tidy": TIDY.for_javascript(),
        "certain": CERTAIN,
        "longest": limits.QUERY_CHARACTERS,
        "parts": site.plan.part_starts,
        "phrases": {lang: _phrases(each) for lang, each in sites.items()},
        "style": site.templates.source("widget/widget.css"),
    }
    site.write_data("widget/manifest.js", manifest)
    write_text(site.root / "widget.js", site.templates.source("widget/widget.js"))


def _phrases(site: Site) -> dict[str, str]:
    _ = site.display.phrases
    return {
        "about": _("About this shelf") + _(": "),
        "broader": _("This call number falls within a broader class."),
    }


def _shelf_rows(nodes: list[Node]) -> list[tuple[str, str, str, int, str, int]]:
    """A run of the shelf, after the classes that contain its first, so that it stands alone."""
    while nodes[0].container:
        nodes = [nodes[0].container, *nodes]
    row_of = {node: row for row, node in enumerate(nodes)}
    return [
        (
            node.low,
            node.high,
            span_key(node),
            row_of[node.container] if node.container else -1,
            node.number,
            node.index,
        )
        for node in nodes
    ]
