"""Changes and worklists as an Excel workbook. Every cell is text, so none is a formula."""

import io
from collections.abc import Sequence

from renderer.display.view import View, display_of
from renderer.outputs.changes.table import tabulate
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

    _ = display_of(view).phrases
    table, buffer = tabulate(items, _, spell_dates=False), io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        sheet = book.add_worksheet(_("What changed"))
        text = book.add_format({"num_format": "@", "text_wrap": True, "valign": "top"})
        heading = book.add_format({"num_format": "@", "bold": True, "bottom": 1})
        marks = {side: book.add_format(style) for side, style in _MARKS.items()}
        for column, name in enumerate(table.headings):
            cells = [row[column] for row in table.rows]
            sheet.set_column(column, column, min(max(map(len, [name, *cells])) + 3, _WIDEST), text)
            sheet.write_string(0, column, name, heading)
            for row, (cell, runs) in enumerate(zip(cells, table.rewordings, strict=True), 1):
                if table.keys[column] == "marked" and len(runs) > 1 and len(cell) < _LONGEST_CELL:
                    parts = [each for run in runs for each in (marks[run.side], run.text + " ")]
                    sheet.write_rich_string(row, column, *parts, text)
                elif cell:
                    sheet.write_string(row, column, cell, text)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(table.rows), len(table.headings) - 1)
    return buffer.getvalue()
