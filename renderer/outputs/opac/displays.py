"""The widget's displays. A class's notes are laid out once, for its page and for the widget.

A file holds a run of classes, and once each the steps of their paths, the notes that they
inherit, and the openings of their notes. `disclosure.js` puts these together as
`html/display.html` does. Where a library has replaced that layout, each display is written whole.
"""

import hashlib
import re
from collections.abc import Sequence
from itertools import groupby

from renderer.display.entry import Entry, Link, Note, Piece, Step, in_runs
from renderer.outputs.markup import Html, LaidOut, anchor, escape_text
from renderer.outputs.site.context import Site
from renderer.outputs.site.plan import Page
from renderer.schedule.model import Node

_LAYOUT = ("html/display.html", "html/path.html", "html/notes.html")
_LONG_SENTENCE = 60  # pieces
_OPENING = re.compile('(<p class="[^"]*">(?:<span class="sn-label">[^<]*</span>)?)')  # of a note


def write_displays(site: Site, page: Page, classes: Sequence[LaidOut]) -> None:
    """`classes` are as the page has them, which is for the public unless the site is not."""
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
            rows = list(map(run.row, nodes.values(), classes[own]))
        else:
            entries = list(map(display.listed, nodes.values()))
            rows = list(map(run.row, nodes.values(), site.lay_out(entries, html)))
        by_position = dict(zip(nodes, rows, strict=True))
        data = {"page": page.name, "rows": list(map(by_position.get, part)), **run.shared()}
        site.write_data(f"widget/{site.lang}-displays-{part.start}.js", data)


class _Run:
    def __init__(self, site: Site, page: Page, html: Html) -> None:
        self._site, self._html, self._page = site, html, page.name
        self._openings: dict[str, int] = {}
        self._steps: dict[tuple[object, ...], tuple[int, object]] = {}
        self._paths: dict[int, tuple[Sequence[Step], tuple[int, ...]]] = {}  # holds the id's owner
        self._handed_down: dict[tuple[int, ...], tuple[int, list[Note]]] = {}
        self._inheritances: dict[tuple[int, ...], tuple[int, ...]] = {}
        self._settings: dict[tuple[tuple[int, ...], ...], int] = {}

    def whole(self, entries: list[Entry]) -> list[list[object]]:
        templates = self._site.templates
        displays = templates.render_each("html/display.html", "entry", entries, html=self._html)
        return [
            [None, escape_text(entry.caption or entry.display), markup, None, entry.lang]
            for entry, markup in zip(entries, displays, strict=True)
        ]

    def row(self, node: Node, laid_out: LaidOut) -> list[object]:
        """Its setting, caption and notes; then its number and language, unless they are plain."""
        display, (entry, caption, notes) = self._site.public_display, laid_out
        setting = self._path(display.path(node, entry)), self._inherited(display.inherited(node))
        row: list[object] = [
            self._settings.setdefault(setting, len(self._settings)),
            caption,
            self._cut(notes),
        ]
        is_plain = (entry.display, entry.lang) == (entry.number, self._site.lang)
        return row if is_plain else [*row, entry.display, entry.lang]

    def shared(self) -> dict[str, object]:
        runs = [in_runs(notes) for _, notes in self._handed_down.values()]
        templates = self._site.templates
        inherited = templates.render_each("widget/inherited.html", "notes", runs, html=self._html)
        return {
            "settings": [*self._settings],
            "steps": [row for _, row in self._steps.values()],
            "openings": [*self._openings],
            "inherited": inherited,
        }

    def _cut(self, notes: str) -> list[str | int]:
        """Markup, with a number in place of each opening."""
        parts = _OPENING.split(str.replace(notes, f'href="{self._page}#', 'href="#'))
        parts[1::2] = [self._openings.setdefault(each, len(self._openings)) for each in parts[1::2]]
        return parts

    def _inherited(self, notes: list[Note]) -> tuple[int, ...]:
        """The place of each ancestor's run of notes. Siblings mostly have the very same."""
        if (key := tuple(map(id, notes))) not in self._inheritances:
            runs = groupby(notes, lambda note: id(note.inherited_from))
            self._inheritances[key] = tuple([self._notes([*run]) for _, run in runs])
        return self._inheritances[key]

    def _notes(self, notes: list[Note]) -> int:
        new = len(self._handed_down), notes
        return self._handed_down.setdefault(tuple(map(id, notes)), new)[0]

    def _path(self, path: Sequence[Step]) -> tuple[int, ...]:
        if id(path) not in self._paths:
            self._paths[id(path)] = path, tuple(map(self._step, path))
        return self._paths[id(path)][1]

    def _step(self, step: Step) -> int:
        key = step.caption, step.lang, step.target and step.target.position
        if key not in self._steps:
            href = self._html.href(step.target) if step.target else None
            row = step.caption, step.lang, href and href.removeprefix(self._page)
            self._steps[key] = len(self._steps), row
        return self._steps[key][0]


class _Html(Html):
    """Writes a long sentence once, in a file of its own: thousands of classes may inherit it."""

    def __init__(self, site: Site) -> None:
        super().__init__(site.lang, self._address)
        self._site = site
        self._written: dict[int, tuple[Sequence[Piece], str]] = {}  # holds the id's owner

    def written(self, pieces: Sequence[Piece], lang: str) -> str:
        if len(pieces) <= _LONG_SENTENCE:
            return super().written(pieces, lang)
        if id(pieces) not in self._written:
            markup = super().written(pieces, lang)
            name = f"sentence-{hashlib.sha256(markup.encode()).hexdigest()[:16]}"
            self._site.write_data(f"widget/{name}.js", markup)
            self._written[id(pieces)] = pieces, f'<span data-sentence="{name}"></span>'
        return self._written[id(pieces)][1]

    def _address(self, link: Link | Entry) -> str:
        site = self._site
        return f"{site.plan.page_of(site.position_of(link)).name}#{anchor(link)}"
