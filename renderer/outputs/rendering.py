"""Entries and lookups as text, HTML or JSON."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from itertools import islice
from typing import NamedTuple

from markupsafe import Markup

from renderer.display.builder import Built
from renderer.display.entries.entries import Entries
from renderer.display.entry import Entry, Match
from renderer.display.view import View, entries_behind, reader_of
from renderer.outputs.addresses import to_anchor, to_site
from renderer.outputs.as_json import encode, item_data
from renderer.outputs.environment import templates_for
from renderer.outputs.markup import Html
from renderer.outputs.matches import matches_sheet
from renderer.outputs.spreadsheets import as_csv
from renderer.outputs.wrapping import wrap
from renderer.problems import failure
from renderer.system.parallel import affordable, ordered_map

_FORMATS = ("text", "html", "json")
_ITEMS_A_CHUNK = 500
# What opens the output, stands between two chunks, and closes it.
_JOINTS = {"text": ("", "\n", ""), "html": ("", "", ""), "json": ("[", ",\n ", "]\n")}

Items = Entry | Match | Iterable[Entry] | Iterable[Match]


class _Layout(NamedTuple):
    entries: Entries
    format: str
    width: int | None


def render(
    view: View, items: Items | None = None, format: str = "text", *, width: int | None = None
) -> str:
    """Entries or matches as `text`, `html` or `json`; with no items, the whole schedule.

    Text is wrapped only if `width` is given. JSON is always an array. Matches may also be `csv`.
    """
    return "".join(render_chunks(view, items, format, width=width))


def render_chunks(
    view: View, items: Items | None = None, format: str = "text", *, width: int | None = None
) -> Iterator[str]:
    """As `render`, a few hundred classes at a time, so that a long listing needs little memory."""
    if format == "csv" and (matches := _only_matches(items)) is not None:
        phrases = reader_of(view).phrases
        yield as_csv(matches_sheet(matches, phrases), phrases)
        return
    if format not in _FORMATS:
        raise failure("setting-choice", key="format", value=format, choices=", ".join(_FORMATS))
    layout = _Layout(entries_behind(view), format, width)
    if items is None:
        starts = range(0, len(view.schedule), _ITEMS_A_CHUNK)
        workers = affordable(view.settings.workers, len(view.schedule))
        chunks: Iterator[str] = ordered_map(_listing_from, layout, starts, workers)
    elif isinstance(items, Entry | Match):
        chunks = _chunks_of(layout, iter([items]))
    else:
        chunks = _chunks_of(layout, iter(items))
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
    templates = templates_for(view.settings, reader_of(view).phrases)
    text = templates.render("text/built.txt", built=built)
    return wrap(text, width) if width else text


def _only_matches(items: Items | None) -> list[Match] | None:
    if items is None or isinstance(items, Entry):
        return None
    given = [items] if isinstance(items, Match) else list(items)
    matches = [item for item in given if isinstance(item, Match)]
    return matches if len(matches) == len(given) else None


def _listing_from(layout: _Layout, start: int) -> str:
    nodes = layout.entries.reader.schedule.order[start : start + _ITEMS_A_CHUNK]
    return _lay_out(layout, [layout.entries.listed(node) for node in nodes], is_first=False)


def _chunks_of(layout: _Layout, items: Iterator[Entry | Match]) -> Iterator[str]:
    is_first = True
    while chunk := list(islice(items, _ITEMS_A_CHUNK)):
        yield _lay_out(layout, chunk, is_first)
        is_first = False


def _lay_out(layout: _Layout, items: Sequence[Entry | Match], is_first: bool) -> str:
    if layout.format == "json":
        return ",\n ".join([encode(item_data(layout.entries.links, item)) for item in items])
    reader = layout.entries.reader
    templates = templates_for(reader.settings, reader.phrases)
    href = to_site(reader.settings, reader.lang)
    values: dict[str, object] = {"is_first": is_first}
    if isinstance(items[0], Match):
        template = "matches"
        values["matches"] = items
    elif items[0].found:
        template = "results"
        values["entries"] = items
    else:
        template = "entries"
        values["entries"] = items
        href = href or to_anchor  # a listing can link within itself
    if layout.format == "html":
        return templates.render(f"html/{template}.html", html=Html(reader.lang, href), **values)
    text = templates.render(f"text/{template}.txt", **values)
    return wrap(text, layout.width) if layout.width else text


def note_display(view: View, call_number: str | None) -> Markup:
    """The display for a call number, or nothing. Jinja and Django templates take it as safe."""
    return Markup(render(view, view.lookup(call_number or ""), "html"))
