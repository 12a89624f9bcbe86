"""Where in the settings an answer about one sheet goes.

An answer that publishes covers only what she was shown, so it goes in the sheet's own entry of
`readings`. That entry says what the sheet is `known_by`, and so outlives a new name.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from renderer.readers.following import known_by
from renderer.readers.sheets.reading.decisions import Sheet
from renderer.settings.editing import Edit


class SheetEdits:
    def __init__(self, sheet: Sheet, sheets: Sequence[Sheet], uses: Counter[str]) -> None:
        """`uses` is what `columns_by_text` gives."""
        tables = sum(len(other.tables) for other in sheets)
        self.is_alone = len(sheets) == 1 or (tables == 1 and bool(sheet.tables))
        self.own_scope = sheet.stated.own_scope()
        self._scope = sheet.stated.winning_scope(self.is_alone)
        self._known_by = known_by(sheet, sheets)
        self._uses = uses

    def is_in_one_column(self, text: str) -> bool:
        return self._uses[text] <= 1

    def stating(self, path: Sequence[str], value: Any) -> list[Edit]:
        """Of how the sheet is read, or of what it withholds."""
        return self.stating_of_it_alone(path, value) if self._scope else [Edit(path, value)]

    def stating_of_it_alone(self, path: Sequence[str], value: Any) -> list[Edit]:
        return [
            Edit((*self.own_scope, *path), value),
            Edit((*self.own_scope, "known_by"), self._known_by or None),
        ]


def columns_by_text(sheets: Sequence[Sheet]) -> Counter[str]:
    """In how many columns each text stands."""
    columns = (column for sheet in sheets for table in sheet.tables for column in table.columns)
    return Counter(text for column in columns for text in set(column.texts))
