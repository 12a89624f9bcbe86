"""Which rows of a table only classifiers see."""

from renderer.column_meanings import CAPTIONS, NUMBERS
from renderer.readers.sheets.grids.grid import GridRow
from renderer.readers.sheets.reading.decisions import Column, Table, Withheld
from renderer.readers.sheets.reading.flags import Flag
from renderer.readers.sheets.reading.sheet_parts import TableParts


class RowAudiences:
    def __init__(self, table: Table) -> None:
        stated = table.sheet.stated
        self._answers = stated.statements.parts
        self._parts = TableParts(table)
        self._shows_hidden = stated.get("hidden") == "public"
        self._numbers = [column.index for column in table.holding(*NUMBERS)]
        self._captions = [column.index for column in table.holding(*CAPTIONS)]
        self._flags = [Flag(column, stated) for column in table.holding("publish", "withhold")]
        self._hints = [Flag(column, stated) for column in table.holding("staff") if column.hint]
        self._length = _usual_length(table)

    def answer_about(self, row: GridRow) -> str | None:
        return self._answers.audience(self._parts.row(row)) if self._answers else None

    def why_withheld(self, row: GridRow) -> Withheld | None:
        """An answer publishes a row that is hidden or in doubt, and no other."""
        answer = self.answer_about(row)
        if answer == "staff":
            return Withheld.ANSWERED
        if any(flag.refuses(row) for flag in self._flags):
            return Withheld.REFUSED
        if row.is_hidden and not (self._shows_hidden or answer):
            return Withheld.HIDDEN
        if self.is_struck(row):
            return Withheld.STRUCK
        if self._length and row.length > self._length:
            return Withheld.TOO_LONG
        if not answer and any(hint.refuses(row) for hint in self._hints):
            return Withheld.HINTED
        return None

    def is_struck(self, row: GridRow) -> bool:
        """Its number is struck out; or its caption is."""
        if not any(cell.struck for cell in row.cells.values()):
            return False
        numbers = [row.cells[index] for index in self._numbers if index in row.cells]
        captions = [row.cells[index] for index in self._captions if index in row.cells]
        if any(cell.struck and not cell.text for cell in numbers):
            return True
        return bool(captions) and bool(captions[-1].struck) and not captions[-1].text


def _usual_length(table: Table) -> int:
    """How many cells a row of a text file may have; 0 for any number.

    A comma that lacks its quotation marks makes one more, and shifts the others to the right.

    Number,Caption,Scope,Instruction
    100,Boats, ships,All that floats,Ask Marie
    """
    if not table.header or not table.body:
        return 0
    length = max(row.length for row in table.header)
    is_overfilled = any(max(row.cells) >= length for row in table.body)
    if is_overfilled or not length:
        return length
    # Only empty cells are in excess. That is harmless if every row has them, or if all is public.
    lengths = {row.length for row in table.body}
    kept_back = any(map(_holds_text_for_staff, table.columns))
    is_uniform = len(lengths) == 1 and len(table.body) > 1
    return 0 if is_uniform or not kept_back else length


def _holds_text_for_staff(column: Column) -> bool:
    """A datum may: a cell that is no colour becomes a note for classifiers."""
    if column.meaning.value == "ignore" or column.means.datum:
        return True
    return bool(column.means.note_kind) and column.means.withholds
