"""Schedule pages.

A schedule page is made in two steps. Its classes are laid out as a `PageDraft`, which waits on
disk. The page is written from that once it is known what refers to each class.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from markupsafe import Markup

from renderer.display.entries.held import A_SHELF
from renderer.display.entry import Entry, Held, Link, Piece
from renderer.display.legend import (
    explained_kinds,
    scheme_title,
    table_title,
    whose_history,
)
from renderer.display.marc_view import marc_view
from renderer.outputs.addresses import anchor
from renderer.outputs.captions import LONG_CAPTION, opening_and_rest
from renderer.outputs.catalogue_links import CatalogueLinks
from renderer.outputs.markup import LaidOut
from renderer.outputs.site import navigation
from renderer.outputs.site.forms import Forms
from renderer.outputs.site.pagination import Page
from renderer.outputs.site.site import Site
from renderer.schedule.node import Node

_SUMMARY_LINES = 120
_MOST_NAMED = 3


class Block(NamedTuple):
    """A class as its page sets it."""

    entry: Entry  # without its notes, which are laid out already, unless a template may want them
    id: str
    number: str
    caption: Markup
    notes: Markup
    indent: int
    heading: int  # its HTML level, from 2 to 6
    summary: Sequence[Link]  # its children, where some are on other pages
    holdings: str  # the address of its books in the catalogue
    marc: Sequence[str]
    forms: Sequence[dict[str, object]]
    held: Held | None


class PageDraft(NamedTuple):
    blocks: list[Block]
    top_depth: int  # of its broadest classes
    top_level: int  # the same, counting the headings that have no number
    kinds: dict[str, str]  # of its notes, with their titles
    whose_history: str


def draft_schedule_page(site: Site, page: Page, classes: Sequence[LaidOut]) -> PageDraft:
    """It takes the notes out of the entries, so it must be their last use."""
    entries = [laid_out.entry for laid_out in classes]
    top_depth = min(entry.depth for entry in entries)
    top_level = min(entry.level - len(entry.headings) for entry in entries)
    blocks = list(_blocks(site, page, classes, top_depth, top_level))
    notes = [note for entry in entries for note in entry.notes + entry.terms]
    codes = [entries[0].scheme]
    legends = explained_kinds(notes, codes, site.reader.phrases)
    kinds = {kind: legend.title for kind, legend in legends.items()}
    whose = whose_history(notes, codes, site.reader.phrases)
    if not site.settings.templates:
        for entry in entries:
            entry.notes, entry.terms, entry.caption_pieces = [], [], []
    return PageDraft(blocks, top_depth, top_level, kinds, whose)


def write_schedule_page(
    site: Site, page_number: int, draft: PageDraft, referrers: Mapping[int, list[str]]
) -> None:
    """`referrers` has the links to what cites each class of the page, by its position."""
    _ = site.reader.phrases
    links = site.entries.links
    page = site.pagination.pages[page_number]
    starts = site.pagination.starts
    nodes = site.schedule.order[page.start : page.stop]
    first = nodes[0]
    code, table = first.section
    tops = [node for node in nodes if node.depth == draft.top_depth]
    site.write_page(
        page.name,
        "site/schedule.html",
        may_move=True,
        blocks=draft.blocks,
        referrers={position: Markup(", ".join(citing)) for position, citing in referrers.items()},
        first=links.to(first),
        last=links.to(tops[-1]),
        scheme=scheme_title(site.reader, code),
        table=table_title(table, _) if table else "",
        ancestors=links.to_ancestors(first),
        trail=site.entries.outline.through_parent(first),
        top=draft.top_level,
        from_above=site.entries.inheritance.above_listing(nodes),
        tree=navigation.tree(site, page),
        previous=site.links(starts[max(page_number - 1, 0) : page_number]),
        next=site.links(starts[page_number + 1 : page_number + 2]),
        named_for=_named_for(site, tops),
        marks=site.marks[code],
        kinds=draft.kinds,
        whose_history=draft.whose_history,
    )


def _named_for(site: Site, tops: list[Node]) -> list[Link]:
    """The classes that a page is named for: its own, or the one that it holds a part of."""
    if len(tops) > 1 and tops[0].parent:
        return [site.entries.links.to(tops[0].parent)]
    return [site.entries.links.to(node) for node in tops] if len(tops) <= _MOST_NAMED else []


def _caption(site: Site, laid_out: LaidOut) -> Markup:
    """Of a caption as long as a paragraph, only the opening is set as a heading."""
    entry = laid_out.entry
    if len(entry.caption) <= LONG_CAPTION:
        return laid_out.caption
    opening = Markup()
    rest = laid_out.caption
    if len(entry.caption_pieces) == 1:
        parts = opening_and_rest(entry.caption)
        opening, rest = (site.html.text([Piece(part)], entry.lang) for part in parts)
    return Markup('{}<span class="rest">{}</span>').format(opening, rest)


def _blocks(
    site: Site, page: Page, classes: Sequence[LaidOut], top_depth: int, top_level: int
) -> Iterator[Block]:
    catalogue = CatalogueLinks(site.schedule, site.settings, site.lang)
    forms = Forms(site)
    heading = 1
    for laid_out in classes:
        entry = laid_out.entry
        node = site.schedule.order[entry.position]
        heading = min(node.depth - top_depth + 2, heading + 1, 6)  # no level may be skipped
        yield Block(
            entry,
            id=anchor(entry),
            number=site.html.number(entry),
            caption=_caption(site, laid_out),
            notes=laid_out.notes,
            indent=min(entry.level - top_level, navigation.DEEPEST_INDENT),
            heading=heading,
            summary=_summary(site, page, node),
            holdings=catalogue.address(node),
            marc=marc_view(site.reader, node),
            forms=forms.of(node, entry),
            held=entry.held if site.reader.is_public else site.entries.held.of(node, A_SHELF),
        )


def _summary(site: Site, page: Page, node: Node) -> list[Link]:
    children = site.pagination.children.get(node.index)
    if not children or (page.holds(children[0]) and page.holds(children[-1])):
        return []
    return navigation.list_links(site, site.pagination.abridged(children, _SUMMARY_LINES))
