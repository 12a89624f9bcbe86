"""Changes and worklists as a table for Excel."""

from collections.abc import Sequence

from renderer.display.view import View, reader_of
from renderer.holdings.call_numbers import columns_of
from renderer.language.translation import Translator
from renderer.outputs.changes.rewording import Passage
from renderer.outputs.changes.table import tabulate
from renderer.outputs.spreadsheets import (
    Cell,
    Code,
    Marked,
    Spreadsheet,
    as_workbook,
    with_exported,
)
from renderer.revisions.change import Change
from renderer.revisions.worklist import Task

_NUMBER_COLUMNS = ("call_number", "record", "old", "new")
_MARKS: dict[str, dict[str, object]] = {
    "same": {},
    "old": {"font_strikeout": True, "font_color": "#A4262C"},
    "new": {"underline": True, "font_color": "#0B6A0B"},
}


def changes_workbook(view: View, items: Sequence[Change] | Sequence[Task]) -> bytes:
    """Changes, or a worklist's tasks, as the bytes of an `.xlsx` file."""
    return as_workbook([changes_sheet(items, reader_of(view).phrases)])


def changes_sheet(items: Sequence[Change | Task], _: Translator) -> Spreadsheet:
    """A task's row goes on with every column of its export."""
    table = tabulate(items, _, spell_dates=False)
    rows = []
    for texts, passages in zip(table.rows, table.rewordings, strict=True):
        rows.append([_cell(*pair, passages) for pair in zip(table.keys, texts, strict=True)])
    exported = [columns_of(item.call_number) if isinstance(item, Task) else {} for item in items]
    return with_exported(Spreadsheet(_("What changed"), table.headings, rows), lambda: exported)


def _cell(key: str, text: str, passages: list[Passage]) -> Cell:
    if key == "marked":
        return Marked(text, [(_MARKS[passage.side], passage.text + " ") for passage in passages])
    return Code(text) if key in _NUMBER_COLUMNS else text
