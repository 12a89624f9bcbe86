"""The A-Z index. Its lines wait on disk, one file for each initial, until all pages are done.

A line is a filing key, a heading, its language, a class's position, its context and a link,
between tabs. So sorting the lines as plain text files them by heading, then by class.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from html import escape
from itertools import groupby, pairwise, starmap
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from renderer.display.entry import Entry
from renderer.outputs.filing import (
    IndexContext,
    by_context,
    filed,
    filed_caption,
    in_alphabet_order,
    initial,
)
from renderer.outputs.site.site import FORWARDER, Site

_PAGE_BYTES = 450_000  # of lines, which are longer than what the page shows of them
_ONE_PAGE_LINES = 600
_WHOLE_INDEX = "index-all.html"
_HEADING = itemgetter(1, 2)  # of a line's parts: the heading and its language


class Initial(str):
    """A letter of the index, which knows where its headings are."""

    href: str


class _Row(NamedTuple):
    heading: str
    lang: str
    links: Markup  # to its classes, each with any context


def lines_of(site: Site, entries: Iterable[Entry]) -> dict[str, bytes]:
    """By initial."""
    _ = site.reader.phrases
    not_in_use = f" <small>({escape(_('not in use'))})</small>"
    lines: dict[str, list[str]] = defaultdict(list)
    for entry in entries:
        number = escape(site.html.number(entry) or "→")
        link = f'<a href="{site.pagination.href(entry)}">{number}</a>'
        if entry.is_invalid:
            link += not_in_use
        position = f"{entry.position:09}"
        for (key, heading, lang), (near, wider, is_needed) in filed(entry, _):
            line = f"{key}\t{heading}\t{lang}\t{position}\t{near}\t{wider}\t{is_needed}\t{link}\n"
            lines[initial(key)].append(line)
    return {letter: "".join(its_lines).encode() for letter, its_lines in lines.items()}


def add_to_spool(spool: Path, lines: Mapping[str, bytes]) -> None:
    for letter, text in lines.items():
        with (spool / letter).open("ab") as file:
            file.write(text)


def count_lines(site: Site) -> Counter[str]:
    """By initial. It is all that the home page needs, and most classes need no entry for it."""
    _ = site.reader.phrases
    initials = []
    for node in site.schedule.order:
        if caption := site.entries.bare_caption(node):
            headings = filed_caption(*caption, _)
        else:
            headings = [heading for heading, _context in filed(site.entries.unplaced(node), _)]
        initials += [initial(heading.key) for heading in headings]
    return Counter(initials)


def _fits_one_page(counts: Counter[str]) -> bool:
    return counts.total() <= _ONE_PAGE_LINES


def initials_of(counts: Counter[str]) -> list[Initial]:
    """The letters that have headings."""
    initials = [Initial(letter) for letter in in_alphabet_order(set(counts))]
    for letter in initials:
        letter.href = _page_name(letter, 1)
        if _fits_one_page(counts):
            letter.href = f"{_WHOLE_INDEX}#{_place(letter, 1)}"
    return initials


def jobs(spool: Path, counts: Counter[str]) -> dict[str, Callable[[Site], None]]:
    """What writes the index once every line is in the spool, by the first page that it writes."""
    writers: dict[str, Callable[..., None]] = {FORWARDER: _write_forwarder}
    if _fits_one_page(counts):
        writers[_WHOLE_INDEX] = _write_whole
    else:
        for letter in counts:
            writers[_page_name(letter, 1)] = partial(_write_letter, letter=letter)
    return {name: partial(write, spool=spool, counts=counts) for name, write in writers.items()}


def _write_forwarder(site: Site, spool: Path, counts: Counter[str]) -> None:
    """The page behind every address that must outlive a rebuild: see `templates/site/place.js`."""
    initials = initials_of(counts)
    places = {}
    for letter in initials:
        places[_place(letter, 1)] = letter.href
        for number in range(2, _count_pages(spool / letter) + 1):
            places[_place(letter, number)] = _page_name(letter, number)
    site.write_page(FORWARDER, "site/go.html", initials=initials, places=places)


def _write_whole(site: Site, spool: Path, counts: Counter[str]) -> None:
    initials = initials_of(counts)
    letters = [(letter, _rows(_sorted_lines(spool / letter))) for letter in initials]
    site.write_page(
        _WHOLE_INDEX,
        "site/whole-index.html",
        letters=letters,
        initials=initials,
        twin=FORWARDER,
        may_move=True,
    )


def _write_letter(site: Site, spool: Path, counts: Counter[str], letter: str) -> None:
    lines = _sorted_lines(spool / letter)
    count = _count_pages(spool / letter)
    cuts = [len(lines) * number // count for number in range(count + 1)]
    pages = [_rows(lines[start:stop]) for start, stop in pairwise(cuts)]
    parts = [(_page_name(letter, number), rows[0].heading) for number, rows in enumerate(pages, 1)]
    initials = initials_of(counts)
    for number, rows in enumerate(pages, 1):
        name = _page_name(letter, number)
        site.write_page(
            name,
            "site/index.html",
            rows=rows,
            letter=letter,
            place=_place(letter, number),
            initials=initials,
            parts=parts,
            here=name,
            twin=FORWARDER,
            may_move=True,
        )


def _count_pages(file: Path) -> int:
    return math.ceil(file.stat().st_size / _PAGE_BYTES)


def _sorted_lines(file: Path) -> list[str]:
    return sorted(file.read_bytes().decode().split("\n")[:-1])


def _page_name(letter: str, number: int) -> str:
    return f"index-{letter}.html" if number == 1 else f"index-{letter}-{number}.html"


def _place(letter: str, number: int) -> str:
    return f"letter-{letter}" if number == 1 else f"letter-{letter}_{number}"


def _rows(lines: list[str]) -> list[_Row]:
    """Each heading once. Sorting has brought its lines together."""
    rows = []
    in_parts = (line.split("\t") for line in lines)
    for (heading, lang), its_lines in groupby(in_parts, _HEADING):
        classes = [
            (IndexContext(near, wider, is_needed == "True"), link)
            for *_filing, near, wider, is_needed, link in its_lines
        ]
        rows.append(_Row(heading, lang, _links(by_context(classes))))
    return rows


def _links(groups: list[tuple[str, list[str]]]) -> Markup:
    """One context follows its heading. Several are listed under it."""
    if len(groups) == 1:
        return Markup(_in_context(*groups[0]))
    return Markup(f"<ul><li>{'</li><li>'.join(starmap(_in_context, groups))}</li></ul>")


def _in_context(words: str, links: list[str]) -> str:
    context = f"<span>{escape(words, quote=False)}</span> " if words else ""
    return context + ", ".join(links)
