"""The home page: each main class as a card, or as a line where there are many."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from renderer.display.entry import Link, Note
from renderer.display.legend import about_scheme, edition_line, policy_of, scheme_title, table_title
from renderer.language.colours import ink_on
from renderer.outputs.site import downloads, navigation
from renderer.outputs.site.site import Site
from renderer.settings import paragraphs

_HOME_LINES = 1000
_MOST_CARDS = 60
_SUBDIVISIONS = 5  # on a card


class Card(NamedTuple):
    link: Link
    heading: str  # with no number, that it stands under
    colour: str
    ink: str  # that can be read on its colour
    subdivisions: list[Link]  # the first few
    more: int
    note: Note | None  # what it holds, where it has no subdivisions to show that


def write_home(site: Site, initials: Sequence[str]) -> None:
    reader = site.reader
    schemes = []
    cards = {}
    for code, group in groupby(site.pagination.tops, lambda section: section[0]):
        tables = [table for _code, table in group]
        parts = [_part(site, code, table, _HOME_LINES // len(tables)) for table in tables]
        schemes.append((scheme_title(reader, code), edition_line(reader, code), parts))
        tops = site.pagination.tops.get((code, ""), [])
        if 0 < len(tops) <= _MOST_CARDS:
            cards[tops[0]] = [_card(site, position) for position in tops]
    descriptions = [about_scheme(reader, code, "description") for code in site.schedule.schemes]
    introduction = paragraphs(site.settings.introduction, site.lang)
    site.write_page(
        "index.html",
        "site/home.html",
        schemes=schemes,
        cards=cards,  # by the position of a schedule's first class
        introduction=introduction or list(filter(None, descriptions)),
        policy=policy_of(reader),
        downloads=downloads.offered(site),
        initials=initials,
    )


def _part(site: Site, code: str, table: str, most: int) -> tuple[object, ...]:
    """A table's title, its top classes, and the same by letter where the scheme has letters."""
    tops = site.pagination.abridged(site.pagination.tops[code, table], most)
    title = table_title(table, site.reader.phrases)
    return title, site.links(tops), navigation.main_classes(site, code, table)


def _card(site: Site, position: int) -> Card:
    node = site.schedule.order[position]
    outline = site.entries.outline
    in_use = [
        child
        for child in site.pagination.children.get(position, [])
        if not site.schedule.order[child].is_invalid
    ]
    # "And 1 more" would take the room of the class itself.
    shown = in_use if len(in_use) <= _SUBDIVISIONS + 1 else in_use[:_SUBDIVISIONS]
    link = site.entries.links.to(node)
    colour = link.colour
    notes = site.entries.notes.of(node)
    return Card(
        link,
        " › ".join(outline.unnumbered(node, outline.captions_above(node))),
        colour,
        ink_on(colour) if colour else "",
        site.links(shown),
        more=len(in_use) - len(shown),
        note=None if shown else next((one for one in notes if one.kind == "scope"), None),
    )
