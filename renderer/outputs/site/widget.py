"""The catalogue widget's data: the shelf in key order, and each class's display, ready to show."""

import hashlib
from collections.abc import Mapping, Sequence

from markupsafe import Markup

from renderer import limits
from renderer.display.entry import Entry, Link, Piece
from renderer.outputs.markup import Html, anchor
from renderer.outputs.scripts import script
from renderer.outputs.site.context import Site
from renderer.outputs.site.plan import Page
from renderer.safe_write import write_text
from renderer.schedule.lookup import CERTAIN
from renderer.schedule.model import Node
from renderer.schemes import scheme_for
from renderer.schemes.notation import TIDY

_SHARD_CLASSES = 400
_LONG_SENTENCE = 60  # pieces
_BETWEEN = "\x1e"  # no record can hold it


class _Html(Html):
    """Writes a long sentence once, in a file of its own: thousands of classes may inherit it."""

    def __init__(self, site: Site) -> None:
        super().__init__(site.lang, self._address)
        self._site = site
        self._written: dict[int, tuple[Sequence[Piece], Markup]] = {}  # holds the id's owner

    def text(self, pieces: Sequence[Piece], lang: str) -> Markup:
        if len(pieces) <= _LONG_SENTENCE:
            return super().text(pieces, lang)
        if id(pieces) not in self._written:
            markup = super().text(pieces, lang)
            name = f"sentence-{hashlib.sha256(markup.encode()).hexdigest()[:16]}"
            self._site.write_data(f"widget/{name}.js", markup)
            self._written[id(pieces)] = pieces, Markup(f'<span data-sentence="{name}"></span>')
        return self._written[id(pieces)][1]

    def _address(self, link: Link | Entry) -> str:
        site = self._site
        return f"{site.lang}/{site.plan.page_of(site.position_of(link)).name}#{anchor(link)}"


def write_displays(site: Site, page: Page, listed: list[Entry]) -> None:
    """Displays come from the template that the server and the Python call use."""
    display, order = site.public_display, site.schedule.order
    if order[page.start].notation.table:
        return  # a call number never matches a table number
    public = display.schedule.classes[order[page.start].scheme.code]
    html = _Html(site)
    for part in page.parts:
        entries = {
            at: display.set_alone(node, listed[at - page.start])
            if display is site.display
            else display.alone(node)
            for at in part
            if (node := public.get(order[at].number))
        }
        text = site.templates.render(
            "widget/displays.html", entries=entries.values(), html=html, between=_BETWEEN
        )
        rows = {
            at: (entry.caption or entry.display, entry.lang, markup)
            for (at, entry), markup in zip(entries.items(), text.split(_BETWEEN), strict=False)
        }
        site.write_data(f"widget/{site.lang}-{part.start}.js", list(map(rows.get, part)))


def write_widget(sites: Mapping[str, Site]) -> None:
    site = next(iter(sites.values()))
    schemes = []
    schedule = site.public_display.schedule
    for index, code in enumerate(schedule.schemes):
        scheme, shelf = scheme_for(code), schedule.shelves.get((code, ""), [])
        starts = range(0, len(shelf), _SHARD_CLASSES)
        for shard, start in enumerate(starts):
            rows = _shelf_rows(site, shelf[start : start + _SHARD_CLASSES])
            site.write_data(f"widget/shelf-{index}-{shard}.js", rows)
        schemes.append(
            {
                "code": code,
                "hasPattern": scheme.has_pattern,
                "sizeMark": scheme.size_mark,
                "readings": scheme.readings,
                "key": scheme.key.for_javascript(),
                "itemMark": scheme.item_mark,
                "firsts": [shelf[start].low for start in starts],
            }
        )
    manifest = {
        "schemes": schemes,
        "own": [
            (key, node.number, site.position_of(node)) for key, node in schedule.own_numbers.items()
        ],
        "tidy": TIDY.for_javascript(),
        "certain": CERTAIN,
        "longest": limits.QUERY_CHARACTERS,
        "parts": site.plan.part_starts,
        "phrases": {lang: _phrases(each) for lang, each in sites.items()},
        "style": site.templates.source("widget/widget.css"),
    }
    site.write_manifest("widget", manifest)
    constants = {"DEBUG_PHRASES": {lang: _debug_phrases(each) for lang, each in sites.items()}}
    write_text(site.root / "widget.js", script(site.templates, "widget/widget.js", constants))


def _phrases(site: Site) -> dict[str, str]:
    _ = site.display.phrases
    return {
        "about": _("About this shelf") + _(": "),
        "broader": _("This call number falls within a broader class."),
    }


def _debug_phrases(site: Site) -> dict[str, str]:
    """These go in the script itself, since they must tell of data that cannot be loaded."""
    _ = site.display.phrases
    return {
        "title": _("What Scopenote found on this page"),
        "preset": _("Give data-selector, or one of these in data-preset: {names}"),
        "place": _("Elements that match {selector}: {count}"),
        "exact": _("“{text}” is class {number}"),
        "broader": _("“{text}” falls within class {number}"),
        "none": _("“{text}” is in no class"),
        "failed": _("Something failed ({cause})"),
    }


def _shelf_rows(site: Site, nodes: list[Node]) -> list[tuple[str, str, str, int, str, int]]:
    """A run of the shelf, after the classes that contain its first, so that it stands alone."""
    while nodes[0].container:
        nodes = [nodes[0].container, *nodes]
    row_of = {node: row for row, node in enumerate(nodes)}
    return [
        (
            node.low,
            node.high,
            node.scheme.last_key(node.notation),
            row_of[node.container] if node.container else -1,
            node.number,
            site.position_of(node),
        )
        for node in nodes
    ]
