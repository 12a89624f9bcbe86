"""A table in HTML, which catalogues save under the name `.xls`."""

import re

from renderer.readers.sheets.grids.grid import Grid, GridRow, plain_cell

_OPENING = re.compile(rb"(?:\xef\xbb\xbf)?\s*<")
_TABLE = re.compile(rb"<table[\s>].*?<tr[\s>]", re.IGNORECASE | re.DOTALL)
_WIDEST_CELL = 100  # columns


def holds_a_table(head: bytes) -> bool:
    is_marcxml = b"subfield" in head
    return bool(_OPENING.match(head) and not is_marcxml and _TABLE.search(head))


def read_html(text: str) -> list[Grid]:
    """A grid for each table, but for those that only lay out other tables."""
    from lxml import html

    page = html.document_fromstring(text.encode(), html.HTMLParser(encoding="utf-8"))
    for line_break in page.iter("br"):
        line_break.tail = " " + (line_break.tail or "")
    grids = []
    for table in page.xpath("//table[not(.//table)]"):
        rows = []
        for position, row in enumerate(table.iter("tr"), 1):
            cells = {}
            column = 0
            for element in row.iterchildren("td", "th"):
                if cell := plain_cell(" ".join(element.text_content().split())):
                    cells[column] = cell
                column += _width(element.get("colspan", ""))
            if cells:
                rows.append(GridRow(position, cells))
        grids.append(Grid(rows))
    return grids


def _width(colspan: str) -> int:
    is_sound = colspan.isdecimal() and len(colspan) < 4
    return max(min(int(colspan), _WIDEST_CELL), 1) if is_sound else 1
