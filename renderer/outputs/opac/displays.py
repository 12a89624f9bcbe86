"""The widget's displays, in files that each hold the classes of a page.

A class's row holds its own notes, as they were laid out for its page. What its neighbours share is
written once, and named by its place in a list:

    steps       each caption of a path, with its language and its link
    inherited   each run of notes that come from one ancestor
    settings    each combination of a path and such runs, as two lists of places

`extras` has, by row, what only some classes have: a link to their books in the catalogue, a
long caption cut in two, and the copies that they hold.

`display.js` puts these together as `html/display.html` does. Where a library has replaced that
layout, each display is written whole.
"""

import hashlib
import html as stdlib_html
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import TypeVar

from renderer.display.entry import Entry, Link, Note, Piece, in_runs
from renderer.outputs.addresses import anchor
from renderer.outputs.captions import LONG_CAPTION, opening_and_rest, shortened
from renderer.outputs.catalogue_links import CatalogueLinks
from renderer.outputs.markup import Html, LaidOut
from renderer.outputs.site.pagination import Page
from renderer.outputs.site.site import Site
from renderer.schedule.node import Node

_LAYOUT = ("html/display.html", "html/path.html", "html/notes.html")
_LONG_SENTENCE = 60  # pieces

_Key = TypeVar("_Key")


def write_displays(site: Site, page: Page, classes: Sequence[LaidOut]) -> None:
    """`classes` are as the page has them, which is for the public unless the site is not."""
    if site.schedule.order[page.start].notation.table:
        return  # a call number never matches a table number
    data = _DisplayFile(site, page).data(classes)
    site.write_data(f"widget/{site.lang}-displays-{page.start}.js", data)


class _DisplayFile:
    def __init__(self, site: Site, page: Page) -> None:
        self._site = site
        self._page = page
        self._public = site.public_entries
        self._html = _WidgetHtml(site)
        self._catalogue = CatalogueLinks(self._public.reader.schedule, site.settings, site.lang)
        # Each of these gives the place of what is written once.
        self._steps: dict[tuple[str, str, int | None], int] = {}
        self._runs: dict[tuple[int, tuple[int, ...]], int] = {}
        self._settings: dict[tuple[tuple[int, ...], tuple[int, ...]], int] = {}
        self._notes_of_runs: list[list[Note]] = []

    def data(self, classes: Sequence[LaidOut]) -> dict[str, object]:
        """A class that the public does not have gets an empty row."""
        public_classes = self._public.reader.schedule.classes.get(classes[0].entry.scheme, {})
        numbers = [laid_out.entry.number for laid_out in classes]
        nodes = [public_classes[number] for number in numbers if number in public_classes]
        rows = dict(zip((node.number for node in nodes), self._rows(nodes, classes), strict=True))
        inherited = self._site.templates.render_each(
            "widget/inherited.html", "notes", self._notes_of_runs, html=self._html
        )
        extras = {node.number: self._extras(node) for node in nodes}
        extras_by_row = {
            row: extras[number] for row, number in enumerate(numbers) if extras.get(number)
        }
        return {
            "page": self._page.name,
            "extras": extras_by_row,
            "rows": [rows.get(number) for number in numbers],
            "settings": list(self._settings),
            "steps": [self._step_row(*step) for step in self._steps],
            "inherited": inherited,
        }

    def _extras(self, node: Node) -> dict[str, str]:
        extras = {"books": self._catalogue.address(node)}
        link = self._public.links.to(node)
        caption = link.caption
        if len(caption) > LONG_CAPTION:
            extras["opening"], extras["rest"] = opening_and_rest(caption)
        if link.total_copies:
            entry = self._public.outlined(node)
            extras["held"] = self._site.templates.render("html/held.html", entry=entry)
        return {name: value for name, value in extras.items() if value}

    def _rows(self, nodes: list[Node], classes: Sequence[LaidOut]) -> Iterable[list[object]]:
        site = self._site
        if any(map(site.templates.is_replaced, _LAYOUT)):
            return self._whole_rows([self._public.alone(node) for node in nodes])
        if not site.reader.is_public:
            classes = site.lay_out([self._public.listed(node) for node in nodes], self._html)
        return map(self._row, nodes, classes)

    def _whole_rows(self, entries: list[Entry]) -> Iterator[list[object]]:
        templates = self._site.templates
        displays = templates.render_each("html/display.html", "entry", entries, html=self._html)
        for entry, display in zip(entries, displays, strict=True):
            caption = stdlib_html.escape(entry.caption or entry.display, quote=False)
            yield [None, caption, display, None, entry.lang]

    def _row(self, node: Node, laid_out: LaidOut) -> list[object]:
        """Its setting, caption and notes; then its number and language, unless they are plain."""
        entry = laid_out.entry
        setting = (self._path(node, entry), self._inherited(node))
        row: list[object] = [_place(setting, self._settings), laid_out.caption, [laid_out.notes]]
        if entry.display != entry.number or entry.lang != self._site.lang:
            row += [entry.display, entry.lang]
        return row

    def _path(self, node: Node, entry: Entry) -> tuple[int, ...]:
        places = []
        for step in self._public.path(node, entry):
            position = step.target.position if step.target else None
            places.append(_place((step.caption, step.lang, position), self._steps))
        return tuple(places)

    def _inherited(self, node: Node) -> tuple[int, ...]:
        places = []
        for origin, group in groupby(self._public.inheritance.of(node), attrgetter("origin")):
            run = list(group)
            key = (origin, tuple([inherited.place for inherited in run]))
            if key not in self._runs:
                self._notes_of_runs.append(in_runs([inherited.note for inherited in run]))
            places.append(_place(key, self._runs))
        return tuple(places)

    def _step_row(self, caption: str, lang: str, position: int | None) -> list[object]:
        caption = shortened(caption)
        if position is None:
            return [caption, lang, None]
        link = self._public.links.to(self._public.reader.schedule.order[position])
        return [caption, lang, self._html.href(link)]


def _place(key: _Key, places: dict[_Key, int]) -> int:
    """Where something stands in a list, to which it is added if it is new."""
    return places.setdefault(key, len(places))


class _WidgetHtml(Html):
    """Puts a long sentence in a file of its own: thousands of classes may inherit it."""

    def __init__(self, site: Site) -> None:
        super().__init__(site.lang, self._address)
        self._site = site

    def written(self, pieces: Sequence[Piece], lang: str) -> str:
        markup = super().written(pieces, lang)
        if len(pieces) <= _LONG_SENTENCE:
            return markup
        name = f"sentence-{hashlib.sha256(markup.encode()).hexdigest()[:16]}"
        self._site.write_data(f"widget/{name}.js", markup)
        return f'<span data-sentence="{name}"></span>'

    def _address(self, link: Link | Entry) -> str:
        page = self._site.pagination.page_of(self._site.position_of(link.scheme, link.number))
        return f"{page.name}#{anchor(link)}"
