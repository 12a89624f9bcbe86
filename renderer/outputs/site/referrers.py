"""What refers to each class: known only once every page is laid out, so put in afterwards."""

from collections.abc import Iterator, Mapping, Sequence

from renderer.display.entry import Entry
from renderer.outputs.site.context import Site
from renderer.safe_write import write_text

MARK = "\x1d"  # where a class's referrers go. No record can hold it.

Referrers = Mapping[int, list[int]]  # by position: the classes whose notes cite a class


def citations(entries: Sequence[Entry]) -> Iterator[tuple[int, int]]:
    """The position of each class cited, and of the class that cites it. A table is no class."""
    for entry in entries:
        notes = (note for note in (*entry.notes, *entry.terms) if note.tag != "762")
        cited = {link.position: None for note in notes for link in note.links}
        yield from ((target, entry.position) for target in cited if target != entry.position)


def put_in(site: Site, job: tuple[int, Referrers]) -> None:
    page, referrers = site.plan.pages[job[0]], job[1]
    lists = [site.links(referrers.get(at, ())) for at in range(page.start, page.stop)]
    lines = site.templates.render("site/referrers.html", lists=lists, html=site.html, mark=MARK)
    path = site.root / site.lang / page.name
    parts = path.read_bytes().decode().split(MARK)
    write_text(path, "".join(map(str.__add__, parts, lines.split(MARK))))
