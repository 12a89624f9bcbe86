"""The A-Z index. Its lines wait on disk, one file for each initial, until all pages are done."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from renderer.display.entry import Entry
from renderer.outputs.filing import filed, initial
from renderer.outputs.markup import escape, trusted
from renderer.outputs.site.context import Site

_PAGE_BYTES = 300_000
_PAGE_LINES = 1500
_HEADING_AND_LANGUAGE, _LINK = itemgetter(1, 2), itemgetter(4)  # among a line's cells

Lines = defaultdict[str, list[str]]  # by initial


def add_lines(lines: Lines, site: Site, entries: Iterable[Entry]) -> None:
    """Sorted as plain text, lines file by heading, then by class."""
    _ = site.display.phrases
    not_in_use = escape(_("not in use"))
    for entry in entries:
        number = escape(site.html.number(entry) or "→")
        link = f'<a href="{site.plan.href(entry)}">{number}</a>'
        link += f" <small>({not_in_use})</small>" if entry.is_invalid else ""
        ending = f"{entry.position:09}\t{link}\n"
        for key, heading, lang in filed(entry, _):
            lines[initial(key)].append(f"{key}\t{heading}\t{lang}\t{ending}")


def page_name(letter: str, part: int = 0) -> str:
    return f"index-{letter}-{part + 1}.html" if part else f"index-{letter}.html"


def write_letter(site: Site, spool: Path, initials: list[str]) -> None:
    letter = spool.name
    lines = sorted(spool.read_bytes().split(b"\n")[:-1])
    parts: list[list[bytes]] = [[]]
    size = 0
    for line in lines:
        if size > _PAGE_BYTES or len(parts[-1]) == _PAGE_LINES:
            parts.append([])
            size = 0
        parts[-1].append(line)
        size += len(line)
    openings = [
        (page_name(letter, n), part[0].decode().split("\t")[1]) for n, part in enumerate(parts)
    ]
    for (name, _), part in zip(openings, parts, strict=True):
        cells = [line.decode().split("\t") for line in part]
        rows = [
            (heading, lang, trusted(", ".join(map(_LINK, same))))
            for (heading, lang), same in groupby(cells, _HEADING_AND_LANGUAGE)
        ]
        site.write_page(
            name,
            "site/index.html",
            rows=rows,
            letter=letter,
            initials=initials,
            parts=openings,
            here=name,
            twin="index.html",
        )
