"""Which column of an export holds what, from the first rows of its table."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from renderer.problems import Place, Problem, failure
from renderer.readers.exports.copies import Request
from renderer.readers.exports.headings import LESS_SURE, SHELVED_BY, Heading, Headings, Holds
from renderer.readers.sheets.grids.grid import column_letter, plain_cell
from renderer.readers.sheets.header_row import Header, find_header
from renderer.readers.thresholds import (
    HALF,
    LONG_TABLE,
    MANY,
    MOST,
    SAMPLE_CELLS,
    share,
)

Row = list[str]

_NUMBER = re.compile(r"\d\.\d|^\D{0,4}\d{3}\b")  # 76.73, or J 598
_BARE_NUMBER = re.compile(r"[\d.,]+")
_QUANTITY = re.compile("([0-9]{1,4})(?:[.,]0+)?")
_TITLE_ROWS = 6
_WEIGHT_OF_A_MARK = 3


class CallNumberColumns(NamedTuple):
    number: int
    prefix: int | None
    suffix: int | None


@dataclass
class Columns:
    first_row: int  # of the copies, among the rows given
    headings: list[str]  # none twice. Empty where the table has no header
    names: list[str]  # of all the columns: their headings, or else their positions from 1
    call_numbers: list[CallNumberColumns]  # a row takes the first of these that it fills
    title: int | None
    barcode: int | None
    quantity: int | None
    class_number: int | None
    collections: list[int]
    statuses: list[int]
    flags: list[int]  # that say whether a copy is gone
    signs_of_shift: frozenset[str]  # see `_signs_of_shift`
    doubts: list[Problem]


def columns_in(rows: Sequence[Row], request: Request, place: Place) -> Columns:
    """Raises `ScopenoteError` if the call numbers could be in either of two columns."""
    return _Chooser(rows, request, place).columns()


def cell_at(row: Row, column: int | None) -> str:
    return row[column].strip() if column is not None and column < len(row) else ""


class _Chooser:
    def __init__(self, rows: Sequence[Row], request: Request, place: Place) -> None:
        self._request = request
        self._place = place
        self._stated = request.settings.holdings_column or ""
        self._read_heading = Headings(request).read
        self._doubts: list[Problem] = []

        header = self._header_position(rows)
        self._first_row = 0 if header is None else header + 1
        self._written = [] if header is None else [cell.strip() for cell in rows[header]]
        self._headings = [self._read_heading(written) for written in self._written]
        self._body = rows[self._first_row :]
        # An export is often sorted, so the rows that are tried come from all over.
        self._tried = self._body[:: len(self._body) // SAMPLE_CELLS + 1]
        self._distinct_headings = _told_apart(self._written)
        self._names = [
            cell_at(self._distinct_headings, column) or str(column + 1)
            for column in range(max(map(len, rows)))
        ]

    def columns(self) -> Columns:
        chosen = self._call_number_columns()
        title = self._first(Holds.TITLE)
        barcode = self._first(Holds.BARCODE)
        return Columns(
            first_row=self._first_row,
            headings=self._distinct_headings,
            names=self._names,
            call_numbers=[self._with_affixes(column) for column in chosen],
            title=title,
            barcode=barcode,
            quantity=self._quantity(chosen[0], title, barcode),
            class_number=next(iter(set(self._holding(Holds.CLASS_NUMBER)) - set(chosen)), None),
            collections=self._holding(Holds.COLLECTION),
            statuses=self._holding(Holds.STATUS),
            flags=self._holding(Holds.GONE),
            signs_of_shift=_signs_of_shift(self._body, chosen[0]),
            doubts=self._doubts,
        )

    # The header

    def _header_position(self, rows: Sequence[Row]) -> int | None:
        """The fullest row that has a heading for call numbers; or a first row of mere words."""

        def as_header(position: int) -> Header[list[int]] | None:
            row = rows[position]
            named = [column for column, cell in enumerate(row) if self._names_call_numbers(cell)]
            return Header(position, named, merit=(sum(map(bool, row)),)) if named else None

        def is_data(position: int) -> bool:
            return any(map(_NUMBER.search, rows[position]))

        header = find_header(range(min(len(rows), _TITLE_ROWS)), as_header, is_data)
        if header and (self._stated or not self._is_a_book(header, rows)):
            return header.position
        holds = {self._read_heading(cell).holds for cell in rows[0]}
        has_known_heading = Holds.TITLE in holds or Holds.BARCODE in holds
        has_digit = re.search(r"\d", "".join(rows[0]))
        is_table = any(len(row) > 1 for row in rows)
        return 0 if is_table and (has_known_heading or not has_digit) else None

    def _names_call_numbers(self, cell: str) -> bool:
        if self._stated and not self._stated.isdigit():
            return self._stated.casefold() in (cell.strip().casefold(), f"{cell.casefold()} (2)")
        return self._read_heading(cell).holds in (*SHELVED_BY, *LESS_SURE)

    def _is_a_book(self, header: Header[list[int]], rows: Sequence[Row]) -> bool:
        """A title such as "Cooking class" looks like a heading, but stands beside a call number."""
        rows = rows[header.position : SAMPLE_CELLS]
        beside = [
            column
            for column, cell in enumerate(rows[0])
            if self._request.is_call_number(cell, None) or _NUMBER.search(cell)
        ]
        if not beside:
            return False
        most_beside = max(self._merit(rows, column) for column in beside)
        most_below = max(self._merit(rows, column) for column in header.columns)
        return most_beside > most_below

    # The call numbers

    def _call_number_columns(self) -> list[int]:
        """A copy's own call number comes first. Where it has none, it takes its record's."""
        if self._stated:
            return [self._stated_column()]
        headed = [columns for columns in map(self._holding, SHELVED_BY) if columns]
        if headed:
            return [self._best_of(columns) for columns in headed]
        less_sure = [column for holds in LESS_SURE for column in self._holding(holds)]
        if less_sure:
            return [self._best_of(less_sure)]
        return [self._best_of(range(len(self._names)), has_heading=False)]

    def _stated_column(self) -> int:
        if self._stated.isdigit() and 0 < int(self._stated) <= len(self._names):
            return int(self._stated) - 1
        for column, name in enumerate(self._names):
            if name.casefold() == self._stated.casefold():
                return column
        raise failure("column-unknown", self._place, column=self._stated, choices=self._names)

    def _best_of(self, columns: Sequence[int], has_heading: bool = True) -> int:
        if len(columns) == 1:
            return columns[0]
        merits = {column: self._merit(self._tried, column) for column in columns}
        best, rival, *_rest = sorted(columns, key=merits.__getitem__, reverse=True)
        agrees = all(cell_at(row, best) == cell_at(row, rival) for row in self._tried)
        if agrees or merits[rival] <= HALF * merits[best]:
            return best
        if merits[rival] == merits[best] and not has_heading:
            equals = [column for column in columns if merits[column] == merits[best]]
            positions = ", ".join(str(column + 1) for column in equals)
            raise failure("column-ambiguous", self._place, columns=positions, choices=self._names)
        taken, other = self._names[best], self._names[rival]
        self._doubts.append(self._request.doubt(self._place, "holdings_column", taken, other))
        return best

    def _merit(self, rows: Sequence[Row], column: int) -> int:
        """Codes and prices can pass for numbers. But they repeat, and no mark follows them."""
        merit = 0
        for cell in {cell_at(row, column) for row in rows}:
            if self._request.is_call_number(cell, None):
                merit += 1 if _BARE_NUMBER.fullmatch(cell) else _WEIGHT_OF_A_MARK
        return merit

    def _with_affixes(self, column: int) -> CallNumberColumns:
        if column >= len(self._headings) or self._headings[column].holds not in SHELVED_BY:
            return CallNumberColumns(column, None, None)
        heading = self._headings[column]
        prefix = self._affix_of(heading, Holds.PREFIX)
        suffix = self._affix_of(heading, Holds.SUFFIX)
        return CallNumberColumns(column, prefix, suffix)

    def _affix_of(self, heading: Heading, holds: Holds) -> int | None:
        """ "Item call number prefix" goes with "Item call number", and "Prefix" with any."""
        subjects = {other.subject for other in self._headings if other.holds in SHELVED_BY}
        general = None
        for column in self._holding(holds):
            subject = self._headings[column].subject
            if subject == heading.subject:
                return column
            if subject not in subjects:
                general = column
        return general

    # The other columns

    def _holding(self, holds: Holds) -> list[int]:
        return [column for column, heading in enumerate(self._headings) if heading.holds is holds]

    def _first(self, holds: Holds) -> int | None:
        return next(iter(self._holding(holds)), None)

    def _quantity(self, call_number: int, title: int | None, barcode: int | None) -> int | None:
        column = self._first(Holds.QUANTITY)
        cells = list(filter(None, (cell_at(row, column) for row in self._tried)))
        if share(cells, lambda cell: quantity_in(cell) is not None) < MOST:
            return None  # "Copies" may list their barcodes
        if barcode is None:
            return column

        # Each copy may have a row of its own, which repeats how many its title has.
        def book(row: Row) -> tuple[str, str]:
            return cell_at(row, call_number), cell_at(row, title)

        rows_of = Counter(map(book, self._body))
        of_several = [row for row in self._body if cell_at(row, column) not in ("", "0", "1")]
        repeats = share(of_several, lambda row: str(rows_of[book(row)]) == cell_at(row, column))
        return None if repeats > HALF else column


def _told_apart(headings: Sequence[str]) -> list[str]:
    """Sierra has two columns `RECORD #`. The second becomes `RECORD # (2)`."""
    seen: Counter[str] = Counter()
    distinct = []
    for column, written in enumerate(headings):
        heading = written or column_letter(column)
        seen[heading] += 1
        distinct.append(heading if seen[heading] == 1 else f"{heading} ({seen[heading]})")
    return distinct


def _signs_of_shift(rows: Sequence[Row], column: int) -> frozenset[str]:
    """The values that show, in the call numbers' column, that a row has moved by one cell.

        Branch     Call number   Audience
        CENTRAL    P OKAP        Child
        P1468      CENTRAL       P SPIR      <- this row has moved, and CENTRAL shows it

    They are the usual values of the column before. What follows them must start as the call
    numbers of the other rows do.
    """
    if column == 0:
        return frozenset()
    before = Counter(cell_at(row, column - 1) for row in rows)
    usual = frozenset(
        value for value, count in before.items() if value and count > MANY * len(rows)
    )
    moved = []
    openings = set()
    for row in rows:
        if has_moved(row, column, usual):
            moved.append(_opening(cell_at(row, column + 1)))
        else:
            openings.add(_opening(cell_at(row, column)))
    openings.discard("")
    if len(moved) >= LONG_TABLE and share(moved, openings.__contains__) > HALF:
        return usual
    return frozenset()


def has_moved(row: Row, column: int, signs: frozenset[str]) -> bool:
    return cell_at(row, column) in signs and cell_at(row, column - 1) not in signs


def _opening(cell: str) -> str:
    """`P OKAP` opens with `P`, and `641.5 TRE` with `6`."""
    return cell[:1] if cell[:1].isdigit() else cell.partition(" ")[0]


def quantity_in(written: str) -> int | None:
    """`2`, `2.0` and `2E+00` are each two copies."""
    cell = plain_cell(written)
    match = _QUANTITY.fullmatch(cell.text) if cell else None
    return int(match[1]) if match else None
