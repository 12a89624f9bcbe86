"""Make a copy of each row of a table."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import chain, islice
from operator import itemgetter
from typing import NamedTuple

from renderer.language.folding import folded_phrase
from renderer.problems import Origin, Problem, problem
from renderer.readers.exports.columns import (
    Columns,
    Row,
    cell_at,
    columns_in,
    has_moved,
    quantity_in,
)
from renderer.readers.exports.copies import Copy, Departures, Request, whole_call_number
from renderer.readers.sheets.grids.grid import plain_cell

_ROWS_LOOKED_AT = 10_000
_STANDINGS_REMEMBERED = 4096


class Table(NamedTuple):
    origin: Origin
    rows: Iterator[tuple[int, Row]]  # those that are not empty, each with its position
    is_of_workbook: bool = False


class RowReader:
    """Raises `ScopenoteError` if it cannot be told which column holds the call numbers."""

    def __init__(self, table: Table, request: Request) -> None:
        self._table = table
        self._request = request
        self._departures = Departures(request)
        self._totals = request.words("total")
        start = list(islice(table.rows, _ROWS_LOOKED_AT))
        self._columns = columns_in([row for _, row in start], request, table.origin.place(None))
        self._start = start[self._columns.first_row :]
        self._main = self._columns.call_numbers[0].number
        self._main_heading = cell_at(self._columns.headings, self._main)
        self._empty_row = [""] * (len(self._columns.names) + 1)
        self._pick = _picker(self._columns)
        self._standing = lru_cache(_STANDINGS_REMEMBERED)(self._find_standing)

    def has_call_numbers(self) -> bool:
        cells = (self._call_number(row, 0) for _position, row in self._start)
        return any(self._request.is_call_number(cell, None) for cell in cells)

    def read(self) -> Iterator[Copy | Problem]:
        origin = self._table.origin
        if len(self._columns.names) > 1:
            yield self._how_read()
        yield from self._columns.doubts
        shifted = []
        for position, row in chain(self._start, self._table.rows):
            shift = self._shift(row)
            if shift is not None:
                shifted.append(position)
            if copy := self._copy(position, row, shift):
                yield copy
        if shifted:
            yield problem("rows-shifted", origin.place(shifted[0]), count=len(shifted))

    def _how_read(self) -> Problem:
        columns = self._columns
        place = self._table.origin.place(None)
        taken, *others = [columns.names[chosen.number] for chosen in columns.call_numbers]
        if others:
            return problem(
                "call-numbers-columns", place, taken=taken, other=others[0], choices=columns.names
            )
        return problem("call-numbers-column", place, taken=taken, choices=columns.names)

    def _shift(self, row: Row) -> int | None:
        """By how many cells its call number has moved. None for a row that is in order."""
        columns = self._columns
        if columns.signs_of_shift and has_moved(row, self._main, columns.signs_of_shift):
            return 1
        width = len(columns.headings)
        if not (width and any(row[width:])) or self._table.is_of_workbook:
            return None
        # A separator that no quotation marks protect has cut a cell, before it or after it.
        extra = len(row) - width
        is_in_place = self._request.is_call_number(cell_at(row, self._main), None)
        is_further = self._request.is_call_number(cell_at(row, self._main + extra), None)
        return extra if is_further and not is_in_place else 0

    def _copy(self, position: int, row: Row, shift: int | None) -> Copy | None:
        columns = self._columns
        call_number = self._call_number(row, shift or 0)
        if self._is_no_copy(row, call_number):
            return None
        title, barcode, class_number, *others = self._cells_of(row)
        quantity, collections = self._standing(*others)
        if shift is not None:
            title = ""  # anything may stand there, and titles can be published
        return Copy(
            call_number,
            None,
            quantity,
            title.strip(),
            barcode.strip(),
            collections,
            "",
            class_number,
            False,
            self._table.origin,
            position,
            columns.headings,
            row,
        )

    def _cells_of(self, row: Row) -> tuple[str, ...]:
        """A short row is filled out. A column that the table lacks gives the last, empty, cell."""
        return self._pick(row + self._empty_row)

    def _call_number(self, row: Row, shift: int) -> str:
        for number, prefix, suffix in self._columns.call_numbers:
            text = _plain_text(cell_at(row, number + shift))
            if not text:
                continue
            if self._table.is_of_workbook:
                text = self._request.mended(text)
            if prefix is None and suffix is None:
                return text
            before = _plain_text(cell_at(row, prefix))
            return whole_call_number(before, text, _plain_text(cell_at(row, suffix)))
        return ""

    def _is_no_copy(self, row: Row, call_number: str) -> bool:
        """A report repeats its header on each page, and may end with a total."""
        if call_number:
            return call_number == self._main_heading
        label = folded_phrase(next(filter(None, row)))
        return label.rstrip("0123456789 ") in self._totals

    def _find_standing(self, quantity: str, *cells: str) -> tuple[int, tuple[str, ...]]:
        """How many copies a row stands for, and their collections. Many rows share these cells."""
        departures = self._departures
        values = map(_plain_text, cells)
        collections = tuple(islice(values, len(self._columns.collections)))
        statuses = list(islice(values, len(self._columns.statuses)))
        is_gone = (
            any(map(departures.by_location, collections))
            or any(map(departures.by_status, statuses))
            or any(map(departures.by_flag, values))
        )
        if is_gone:
            return 0, collections
        stated = quantity_in(quantity)
        return 1 if stated is None else stated, collections


def _picker(columns: Columns) -> Callable[[Row], tuple[str, ...]]:
    """Takes a row's title, barcode and class number, then the cells of `_find_standing`."""
    single = [columns.title, columns.barcode, columns.class_number, columns.quantity]
    several = [*columns.collections, *columns.statuses, *columns.flags]
    return itemgetter(*(-1 if column is None else column for column in single), *several)


def _plain_text(written: str) -> str:
    """Without what stands for nothing, as `NULL` does, or keeps a zero, as `="004"` does."""
    cell = plain_cell(written)
    return cell.text if cell else ""
