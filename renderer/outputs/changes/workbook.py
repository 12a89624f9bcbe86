"""Changes and worklists as an Excel workbook. Every cell is text, so none is a formula."""

import io
from collections.abc import Sequence
from typing import Any

from renderer.display.view import View, reader_of
from renderer.outputs.changes.table import ChangeTable, tabulate
from renderer.revisions.change import Change
from renderer.revisions.worklist import Task

_WIDEST = 60  # characters
_LONGEST_CELL = 32_767
_MARKS: dict[str, dict[str, object]] = {
    "same": {},
    "old": {"font_strikeout": True, "font_color": "#A4262C"},
    "new": {"underline": True, "font_color": "#0B6A0B"},
}


def changes_workbook(view: View, items: Sequence[Change] | Sequence[Task]) -> bytes:
    """Changes, or a worklist's tasks, as the bytes of an `.xlsx` file."""
    import xlsxwriter

    _ = reader_of(view).phrases
    table = tabulate(items, _, spell_dates=False)
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        _fill(book, book.add_worksheet(_("What changed")), table)
    return buffer.getvalue()


def _fill(book: Any, sheet: Any, table: ChangeTable) -> None:
    as_text = book.add_format({"num_format": "@", "text_wrap": True, "valign": "top"})
    as_heading = book.add_format({"num_format": "@", "bold": True, "bottom": 1})
    marks = {side: book.add_format(style) for side, style in _MARKS.items()}
    for column, heading in enumerate(table.headings):
        cells = [row[column] for row in table.rows]
        width = max(map(len, [heading, *cells])) + 3
        sheet.set_column(column, column, min(width, _WIDEST), as_text)
        sheet.write_string(0, column, heading, as_heading)
        for row, (cell, passages) in enumerate(zip(cells, table.rewordings, strict=True), 1):
            if table.keys[column] == "marked" and len(passages) > 1 and len(cell) < _LONGEST_CELL:
                formats_and_texts = []
                for passage in passages:
                    formats_and_texts += [marks[passage.side], passage.text + " "]
                sheet.write_rich_string(row, column, *formats_and_texts, as_text)
            elif cell:
                sheet.write_string(row, column, cell, as_text)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table.rows), len(table.headings) - 1)
