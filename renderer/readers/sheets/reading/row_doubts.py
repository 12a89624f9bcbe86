"""A warning for the rows and cells that a reading keeps from the public, once for each reason."""

from collections import Counter
from collections.abc import Iterator
from textwrap import shorten

from renderer.language.translation import N_
from renderer.problems import Phrase, Problem, problem
from renderer.readers.parts import Part, key_for
from renderer.readers.sheets.grids.grid import GridRow
from renderer.readers.sheets.reading.decisions import HIDDEN, Table, Withheld
from renderer.readers.sheets.reading.sheet_parts import TableParts, column_part

_PARTS_SHOWN = 5
_LONGEST_SHOWN = 90
_ROWS_IN_DOUBT = {
    Withheld.HINTED: N_("a column may keep them from the public"),
    Withheld.BANDED: N_("their heading may keep them for staff"),
    Withheld.STRAY: N_("they stand below the table, and are unlike its rows"),
}


def row_doubts(table: Table) -> Iterator[Problem]:
    yield from _withheld_rows(table)
    yield from _marked_cells(table)
    yield from _rows_in_doubt(table)


def _withheld_rows(table: Table) -> Iterator[Problem]:
    origin = table.sheet.origin
    counts = Counter(line.withheld for line in table.lines if line.has_notes)
    columns = [one for one in table.columns if one.texts and one.meaning.reason == HIDDEN]
    struck = sum(
        bool(cell.struck)
        for line in table.lines
        if not line.withheld
        for cell in line.row.cells.values()
    )
    rows = counts[Withheld.HIDDEN] + counts[Withheld.STRUCK]
    if (rows or columns or struck) and not table.sheet.stated.get("hidden"):
        advice = table.sheet.stated.advice("hidden", "staff")
        lines = [line for line in table.lines if line.withheld is Withheld.HIDDEN]
        hidden = [*_parts_of_rows(table, [line.row for line in lines]), *map(column_part, columns)]
        yield problem(
            "hidden-withheld",
            origin.place(None),
            rows=rows,
            columns=len(columns),
            cells=struck,
            near=_near(hidden) if hidden else "",
            key=key_for(hidden) if hidden else "",
            advice=advice,
        )
    if count := counts[Withheld.TOO_LONG]:
        first = next(line for line in table.lines if line.withheld is Withheld.TOO_LONG)
        yield problem("row-too-long", origin.place(first.row.position), count=count)


def _marked_cells(table: Table) -> Iterator[Problem]:
    stated = table.sheet.stated
    parts = TableParts(table)
    strays = {line.row.position for line in table.lines if line.is_stray}
    marked = [(row, column) for row, column in table.marked if row.position not in strays]
    cells = [parts.cell(row, column) for row, column in marked]
    if cells and not stated.get("marks"):
        yield problem(
            "marked-withheld",
            table.sheet.origin.place(marked[0][0].position),
            count=len(cells),
            near=_near(cells),
            key=key_for(cells),
            advice=stated.advice("marks", "staff"),
        )


def _rows_in_doubt(table: Table) -> Iterator[Problem]:
    """The doubt about a band is settled by an answer about that band."""
    for withheld, reason in _ROWS_IN_DOUBT.items():
        lines = [line for line in table.lines if line.withheld is withheld]
        rows = shown = [line.row for line in lines]
        if withheld is Withheld.BANDED:
            rows = [line.band_row for line in lines if line.band_row]
            shown = [*rows, *shown]
        if parts := _parts_of_rows(table, rows):
            yield problem(
                "rows-doubtful",
                table.sheet.origin.place(rows[0].position),
                count=len({line.row.position for line in lines}),
                reason=Phrase(reason),
                near=_near(_parts_of_rows(table, shown)),
                advice=table.sheet.stated.advice("parts", {key_for(parts): "public"}),
            )


def _parts_of_rows(table: Table, rows: list[GridRow]) -> list[Part]:
    """From the rows as the grid has them."""
    positions = {row.position for row in rows}
    parts = TableParts(table)
    return [parts.row(row) for row in table.body if row.position in positions]


def _near(parts: list[Part]) -> str:
    shown = []
    for part in parts[:_PARTS_SHOWN]:
        texts = dict.fromkeys(filter(None, [part.place, part.text]))
        shown.append(shorten(" – ".join(texts), _LONGEST_SHOWN, placeholder="…"))
    if len(parts) > _PARTS_SHOWN:
        shown.append("…")
    return " | ".join(shown)
