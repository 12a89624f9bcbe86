"""What refers to each class: known only once every page is laid out, so put in afterwards."""

from collections.abc import Iterator, Mapping, Sequence

from renderer.display.entry import Entry
from renderer.outputs.markup import trusted
from renderer.outputs.site.context import Site
from renderer.outputs.site.plan import Page
from renderer.system.safe_write import write_text

_PLACE = "<!-- referrers -->\n"  # in `site/class.html`. A record's `<` is always escaped.

Citation = tuple[int, str]  # the position of a class, and a link to one whose notes cite it


def citations(site: Site, entries: Sequence[Entry]) -> Iterator[Citation]:
    for entry in entries:
        if cited := entry.cited:
            link = str(site.html.cite(site.display.link(site.schedule.order[entry.position])))
            yield from ((position, link) for position in cited)


def put_in(site: Site, page: Page, referrers: Mapping[int, list[str]]) -> None:
    """`referrers` holds the links for each class of the page that has any."""
    lists = (trusted(", ".join(links)) for links in referrers.values())
    label = site.display.phrases("Referred to from") + site.display.phrases(": ")
    lines = site.templates.render_each("site/referrers.html", "links", lists, label=label)
    line_at = dict(zip(referrers, lines, strict=True))
    path = site.root / site.lang / page.name
    *parts, rest = path.read_bytes().decode().split(_PLACE)
    filled = [f"{part}{line_at.get(at, '')}" for at, part in enumerate(parts, page.start)]
    write_text(path, "".join(filled) + rest)
