"""Who cites whom. A page says what refers to each of its classes, so no page is written before."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from renderer.display.entry import Entry
from renderer.outputs.site.pagination import Page
from renderer.outputs.site.site import Site


class Citation(NamedTuple):
    cited: int  # a position
    link: str  # as HTML, to a class whose notes name that one


def citations(site: Site, entries: Iterable[Entry]) -> Iterator[Citation]:
    for entry in entries:
        if cited := _cited_by(entry):
            (link,) = site.links([entry.position])
            markup = str(site.html.cite(link))
            for position in cited:
                yield Citation(position, markup)


def on_page(cited_from: Mapping[int, list[str]], page: Page) -> dict[int, list[str]]:
    """`cited_from` has the links to what cites each class, by its position."""
    cited = [position for position in range(page.start, page.stop) if position in cited_from]
    return {position: cited_from[position] for position in cited}


def _cited_by(entry: Entry) -> set[int]:
    cited = set()
    for note in entry.notes + entry.terms:
        for piece in note.all_pieces:
            if piece.target and not piece.target.is_table:  # a table's name is no class
                cited.add(piece.target.position)
    cited.discard(entry.position)
    return cited
