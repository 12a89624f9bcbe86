"""The widget's displays. A class's notes are laid out once, for its page and for the widget.

A file holds a run of classes, and once each the steps of their paths and the notes that they
inherit. `disclosure.js` puts these together as `html/display.html` does. Where a library has
replaced that layout, each display is written whole instead.
"""

import hashlib
from collections.abc import Sequence
from itertools import groupby

from markupsafe import Markup

from renderer.display.entry import Entry, Link, Note, Piece, Step, in_runs
from renderer.outputs.markup import Html, anchor, escape_text
from renderer.outputs.site.context import Site
from renderer.outputs.site.plan import Page
from renderer.schedule.model import Node

_LAYOUT = ("html/display.html", "html/path.html", "html/notes.html")
_LONG_SENTENCE = 60  # pieces
_BETWEEN = "\x1e"  # no record can hold it


def own_notes(site: Site, entries: Sequence[Entry], html: Html) -> list[Markup]:
    text = site.templates.render("widget/notes.html", entries=entries, html=html, between=_BETWEEN)
    return list(map(Markup, text.split(_BETWEEN)[:-1]))


def write_displays(site: Site, page: Page, listed: list[Entry], notes: list[Markup]) -> None:
    """`listed` and `notes` are those of the page, which are public unless the site is not."""
    display, order = site.public_display, site.schedule.order
    if order[page.start].notation.table:
        return  # a call number never matches a table number
    public, html = display.schedule.classes[order[page.start].scheme.code], _Html(site)
    is_replaced = any(map(site.templates.is_replaced, _LAYOUT))
    for part in page.parts:
        nodes = {at: node for at in part if (node := public.get(order[at].number))}
        run, own = _Run(site, page, html), slice(part.start - page.start, part.stop - page.start)
        if is_replaced:
            rows = run.whole(list(map(display.alone, nodes.values())))
        elif display is site.display:
            rows = list(map(run.row, nodes.values(), listed[own], notes[own]))
        else:
            entries = list(map(display.listed, nodes.values()))
            rows = list(map(run.row, nodes.values(), entries, own_notes(site, entries, html)))
        by_position = dict(zip(nodes, rows, strict=True))
        data = {"page": page.name, "rows": list(map(by_position.get, part)), **run.shared()}
        site.write_data(f"widget/{site.lang}-classes-{part.start}.js", data)


class _Run:
    def __init__(self, site: Site, page: Page, html: Html) -> None:
        self._site, self._page, self._html = site, page, html
        self._steps: dict[tuple[object, ...], int] = {}
        self._paths: dict[int, tuple[Sequence[Step], tuple[int, ...]]] = {}  # holds the id's owner
        self._handed_down: dict[tuple[int, ...], tuple[int, list[Note]]] = {}
        self._settings: dict[tuple[tuple[int, ...], ...], int] = {}

    def whole(self, entries: list[Entry]) -> list[list[object]]:
        text = self._site.templates.render(
            "widget/displays.html", entries=entries, html=self._html, between=_BETWEEN
        )
        return [
            [None, escape_text(entry.caption or entry.display), markup, None, entry.lang]
            for entry, markup in zip(entries, text.split(_BETWEEN), strict=False)
        ]

    def row(self, node: Node, entry: Entry, notes: str) -> list[object]:
        """Its setting, caption and notes; then its number and language, unless they are plain."""
        display = self._site.public_display
        runs = groupby(display.inherited(node), lambda note: id(note.inherited_from))
        setting = self._path(display.path(node, entry)), tuple([self._notes([*r]) for _, r in runs])
        row: list[object] = [
            self._settings.setdefault(setting, len(self._settings)),
            self._html.text(entry.caption_pieces, entry.lang),
            str(notes).replace(f'href="{self._page.name}#', 'href="#'),
        ]
        is_plain = (entry.display, entry.lang) == (entry.number, self._site.lang)
        return row if is_plain else [*row, entry.display, entry.lang]

    def shared(self) -> dict[str, object]:
        runs = [in_runs(notes) for _, notes in self._handed_down.values()]
        text = self._site.templates.render(
            "widget/inherited.html", runs=runs, html=self._html, between=_BETWEEN
        )
        inherited = text.split(_BETWEEN)[:-1]
        return {"settings": [*self._settings], "steps": [*self._steps], "inherited": inherited}

    def _notes(self, notes: list[Note]) -> int:
        new = len(self._handed_down), notes
        return self._handed_down.setdefault(tuple(map(id, notes)), new)[0]

    def _path(self, path: Sequence[Step]) -> tuple[int, ...]:
        if id(path) not in self._paths:
            steps = ((s.caption, s.lang, s.target and self._html.href(s.target)) for s in path)
            places = tuple([self._steps.setdefault(step, len(self._steps)) for step in steps])
            self._paths[id(path)] = path, places
        return self._paths[id(path)][1]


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
        return f"{site.plan.page_of(site.position_of(link)).name}#{anchor(link)}"
