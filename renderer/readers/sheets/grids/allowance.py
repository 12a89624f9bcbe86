"""A small workbook can repeat a cell or a text until memory is full. This counts what it spends."""

from renderer import limits
from renderer.problems import Place, failure


class Allowance:
    def __init__(self, place: Place) -> None:
        self._place = place
        self._cells = 0
        self._characters = 0

    def spend(self, cells: int = 0, characters: int = 0) -> None:
        self._cells += cells
        self._characters += characters
        if self._cells > limits.WORKBOOK_CELLS or self._characters > limits.PLAN_BYTES:
            raise failure("workbook-too-large", self._place, limit=limits.WORKBOOK_CELLS)
