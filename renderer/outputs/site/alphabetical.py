"""The A-Z index. Its lines wait on disk, one file for each initial, until all pages are done.

A line is a filing key, a heading, its language, a class's position and a link, between tabs. So
sorting the lines as plain text files them by heading, then by class.
"""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from markupsafe import Markup, escape

from renderer.display.entry import Entry
from renderer.outputs.filing import filed, in_alphabet_order, initial
from renderer.outputs.site.site import Site

_PAGE_BYTES = 300_000
_PAGE_LINES = 1500
_ONE_PAGE_BYTES = 80_000  # about 600 headings
_WHOLE_INDEX = "index-all.html"

LinesByInitial = defaultdict[str, list[str]]


def add_lines(lines: LinesByInitial, site: Site, entries: Iterable[Entry]) -> None:
    _ = site.reader.phrases
    not_in_use = f" <small>({escape(_('not in use'))})</small>"
    for entry in entries:
        number = escape(site.html.number(entry) or "→")
        link = f'<a href="{site.pagination.href(entry)}">{number}</a>'
        if entry.is_invalid:
            link += not_in_use
        ending = f"{entry.position:09}\t{link}\n"
        for key, heading, lang in filed(entry, _):
            lines[initial(key)].append(f"{key}\t{heading}\t{lang}\t{ending}")


class Initial(str):
    """A letter of the index, which knows where its headings are."""

    href: str


def initials_in(spool: Path) -> tuple[list[Initial], bool]:
    """The letters that have headings, and whether they all fit on one page."""
    files = list(spool.iterdir())
    is_small = sum(file.stat().st_size for file in files) <= _ONE_PAGE_BYTES
    initials = [Initial(letter) for letter in in_alphabet_order({file.name for file in files})]
    for letter in initials:
        letter.href = f"{_WHOLE_INDEX}#letter-{letter}" if is_small else _page_name(letter, 1)
    return initials, is_small


def write_whole(site: Site, spool: Path, initials: list[Initial]) -> None:
    """`spool` is the folder of all the initials."""
    letters = [(letter, _rows(_sorted_lines(spool / letter))) for letter in initials]
    site.write_page(
        _WHOLE_INDEX, "site/whole-index.html", letters=letters, initials=initials, twin="index.html"
    )


def write_letter(site: Site, spool: Path, initials: list[Initial]) -> None:
    """`spool` has the lines of one initial, and is named for it."""
    letter = spool.name
    pages = _in_pages(_sorted_lines(spool))
    names = [_page_name(letter, number) for number in range(1, len(pages) + 1)]
    first_headings = [lines[0].decode().split("\t")[1] for lines in pages]
    for name, lines in zip(names, pages, strict=True):
        site.write_page(
            name,
            "site/index.html",
            rows=_rows(lines),
            letter=letter,
            initials=initials,
            parts=list(zip(names, first_headings, strict=True)),
            here=name,
            twin="index.html",
        )


def _sorted_lines(file: Path) -> list[bytes]:
    return sorted(file.read_bytes().split(b"\n")[:-1])


def _page_name(letter: str, number: int) -> str:
    return f"index-{letter}.html" if number == 1 else f"index-{letter}-{number}.html"


def _in_pages(lines: list[bytes]) -> list[list[bytes]]:
    pages: list[list[bytes]] = [[]]
    size = 0
    for line in lines:
        if size > _PAGE_BYTES or len(pages[-1]) == _PAGE_LINES:
            pages.append([])
            size = 0
        pages[-1].append(line)
        size += len(line)
    return pages


def _rows(lines: list[bytes]) -> list[tuple[str, str, Markup]]:
    """Each heading once, with its language and the links to its classes."""
    links: dict[tuple[str, str], list[str]] = defaultdict(list)
    for line in lines:
        _key, heading, lang, _position, link = line.decode().split("\t")
        links[heading, lang].append(link)
    return [
        (heading, lang, Markup(", ".join(its_links)))
        for (heading, lang), its_links in links.items()
    ]
