"""Entries and lookups as text, HTML or JSON."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from itertools import islice
from typing import NamedTuple

from renderer.display.builder import Built
from renderer.display.entries.entries import Display
from renderer.display.entry import Entry, Match
from renderer.display.view import View, display_of
from renderer.outputs.as_json import encode, item_data
from renderer.outputs.environment import templates_for
from renderer.outputs.markup import Html, to_anchor, to_site
from renderer.outputs.wrapping import wrap
from renderer.problems import failure
from renderer.system.parallel import affordable, ordered_map

FORMATS = ("text", "html", "json")
_CHUNK = 500
# What opens the output, stands between two chunks, and closes it.
_JOINTS = {"text": ("", "\n", ""), "html": ("", "", ""), "json": ("[", ",\n ", "]\n")}

Items = Entry | Match | Iterable[Entry] | Iterable[Match]


class _Layout(NamedTuple):
    display: Display
    format: str
    width: int | None


def render(
    view: View, items: Items | None = None, format: str = "text", *, width: int | None = None
) -> str:
    """Entries or matches as `text`, `html` or `json`; with no items, the whole schedule.

    Text is wrapped only if `width` is given. JSON is always an array.
    """
    return "".join(render_chunks(view, items, format, width=width))


def render_chunks(
    view: View, items: Items | None = None, format: str = "text", *, width: int | None = None
) -> Iterator[str]:
    """As `render`, a few hundred classes at a time, so that a long listing needs little memory."""
    if format not in FORMATS:
        raise failure("setting-choice", key="format", value=format, choices=", ".join(FORMATS))
    layout = _Layout(display_of(view), format, width)
    if items is None:
        starts = range(0, len(view.schedule), _CHUNK)
        workers = affordable(view.settings.workers, len(view.schedule))
        chunks: Iterator[str] = ordered_map(_listing, layout, starts, workers)
    else:
        rest = iter([items] if isinstance(items, Entry | Match) else items)
        runs = enumerate(iter(lambda: list(islice(rest, _CHUNK)), []))
        chunks = (_lay_out(layout, each, is_first=not at) for at, each in runs)
    opening, between, closing = _JOINTS[format]
    yield opening
    for index, chunk in enumerate(chunks):
        yield between + chunk if index else chunk
    yield closing


def render_built(
    view: View, built: Built, format: str = "text", *, width: int | None = None
) -> str:
    """A built number and its steps, as `text` or `json`."""
    if format not in ("text", "json"):
        raise failure("setting-choice", key="format", value=format, choices="text, json")
    if format == "json":
        return encode(asdict(built)) + "\n"
    templates = templates_for(view.settings, display_of(view).phrases)
    text = templates.render("text/built.txt", built=built)
    return wrap(text, width) if width else text


def _listing(layout: _Layout, start: int) -> str:
    display = layout.display
    nodes = display.schedule.order[start : start + _CHUNK]
    return _lay_out(layout, [display.listed(node) for node in nodes])


def _lay_out(layout: _Layout, items: Sequence[Entry | Match], is_first: bool = False) -> str:
    display = layout.display
    if layout.format == "json":
        return ",\n ".join([encode(item_data(item)) for item in items])
    templates = templates_for(display.settings, display.phrases)
    is_lookup = isinstance(items[0], Match)
    name = "matches" if is_lookup else "entries"
    template = "results" if isinstance(items[0], Entry) and items[0].found else name
    values = {name: items, "is_first": is_first}
    if layout.format == "text":
        text = templates.render(f"text/{template}.txt", **values)
        return wrap(text, layout.width) if layout.width else text
    href = to_site(display.settings, display.lang) or (to_anchor if template == "entries" else None)
    return templates.render(f"html/{template}.html", html=Html(display.lang, href), **values)
