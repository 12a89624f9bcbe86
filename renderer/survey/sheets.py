"""A sheet's rows as their author sees them, each marked with what becomes of it."""

from collections.abc import Iterator

from renderer.language.translation import N_
from renderer.readers.decision import as_stated, sure
from renderer.readers.sheets.grids.grid import GridRow
from renderer.readers.sheets.reading.decisions import Sheet, Table, Withheld
from renderer.readers.sheets.reading.report import TREE_NAMES
from renderer.readers.sheets.reading.sheets import NO_TABLE
from renderer.readers.sheets.reading.tables import columns_under, likely_headings
from renderer.survey.columns import ColumnViewer, seen_as
from renderer.survey.data import CellView, Choice, RowView, SheetView
from renderer.survey.sheet_edits import SheetEdits

_WITHHELD = {
    Withheld.HIDDEN: N_("Staff only: hidden"),
    Withheld.STRUCK: N_("Staff only: struck out"),
    Withheld.REFUSED: N_("Staff only: not to publish"),
    Withheld.TOO_LONG: N_("Staff only: too many cells"),
    Withheld.MARKED: N_("Staff only: marked so"),
    Withheld.ANSWERED: N_("Staff only: your answer"),
    **dict.fromkeys([Withheld.HINTED, Withheld.BANDED, Withheld.STRAY], N_("Staff only: in doubt")),
}
_LEFT_OUT = N_("Left out")
_ROWS_LEFT_OUT = ("row-skipped", "number-failed", "number-is-date")
_LONGEST_CELL = 600


def view_of(sheet: Sheet, edits: SheetEdits) -> SheetView:
    use = sheet.left_out or sheet.tables[0].use
    view = SheetView(
        sheet.origin.file,
        sheet.origin.sheet,
        tables=[],
        rows=[],
        uses=_uses(sheet, use.value, edits),
        reason=use.reason,
        is_read=bool(sheet.tables),
        entry=edits.own_scope[-1],
        header_edits=edits.stating_of_it_alone(["header"], None),
    )
    if sheet.tables:
        _add_tables(view, sheet, edits)
    else:
        _add_unread(view, sheet, edits)
    return view


def _uses(sheet: Sheet, current: str, edits: SheetEdits) -> list[Choice]:
    """No choice makes a table of what is none. A hidden sheet must also be named in `sheets`."""
    is_fixed = sheet.left_out == NO_TABLE or (
        sheet.grid.is_hidden and not sheet.stated.lists_sheet()
    )
    return [
        Choice(use, [] if is_fixed else edits.stating_of_it_alone(["use"], use), use == current)
        for use in ("public", "staff", "ignore")
    ]


def _add_tables(view: SheetView, sheet: Sheet, edits: SheetEdits) -> None:
    for index, table in enumerate(sheet.tables):
        viewer = ColumnViewer(sheet, table.columns, table.use.value, edits)
        columns = [viewer.view(column) for column in table.columns]
        for column in columns:
            column.lang = column.lang or table.lang
        view.tables.append(columns)
        view.rows += _rows_of(table, index)
        view.withheld_rows += len({line.row.position for line in table.lines if line.withheld})
    cells = [cell for row in view.rows for cell in row.cells.values()]
    view.has_struck_text = any(cell.struck for cell in cells)
    view.has_text_for_staff = any(cell.for_staff for cell in cells)

    first = sheet.tables[0]
    view.header = first.header[-1].position if first.header else None
    # The first table may be left out, and then has no tree.
    main = next((table for table in sheet.tables if table.tree), first)
    if main.tree and main.order:
        view.trees = [
            Choice(tree, edits.stating(["tree"], tree), tree == main.tree.value)
            for tree in TREE_NAMES
        ]
        view.orders = [
            Choice(order, edits.stating(["order"], order), order == main.order.value)
            for order in ("numbers", "rows")
        ]


def _add_unread(view: SheetView, sheet: Sheet, edits: SheetEdits) -> None:
    """Its columns are shown under their likely headings, so that she can say what they hold."""
    header = likely_headings(sheet.grid.rows)
    if header is None:
        return
    body = [row for row in sheet.grid.rows if row.position > header.position]
    columns = columns_under([header], body, sheet)
    for column in columns:
        stated = sheet.stated.meaning(column.heading, column.pins)
        column.meaning = as_stated(stated.name) if stated else sure("ignore", view.reason)
    viewer = ColumnViewer(sheet, columns, "ignore", edits)
    view.tables.append(list(map(viewer.view, columns)))
    view.rows = [RowView(row.position, 0, _cells(row)) for row in body]


def _rows_of(table: Table, index: int) -> Iterator[RowView]:
    marks = {line.row.position: _WITHHELD[line.withheld] for line in table.lines if line.withheld}
    for line in table.lines:
        if line.band_row and not line.band and line.withheld in (Withheld.BANDED, Withheld.REFUSED):
            marks.setdefault(line.band_row.position, _WITHHELD[line.withheld])
    for fault in table.problems:
        if fault.code in _ROWS_LEFT_OUT and fault.record:
            marks[fault.record] = _LEFT_OUT
    kinds = table.holding("kind")
    screened = {line.row.position: line.row for line in table.lines}
    for row in table.body:
        cells = _cells(screened.get(row.position, row))
        if kinds and not is_public_kind(row.text(kinds[0].index), table):
            for column in table.holding("text"):
                if column.index in cells:
                    cells[column.index] = cells[column.index]._replace(is_withheld=True)
        yield RowView(row.position, index, cells, marks.get(row.position, ""))


def is_public_kind(text: str, table: Table) -> bool:
    kind = table.kinds.get(text)
    return kind is not None and seen_as(kind.value, table.sheet) == "public"


def _cells(row: GridRow) -> dict[int, CellView]:
    return {
        index: CellView(
            _cut(cell.text or cell.fault),
            _cut(cell.struck),
            cell.indent,
            for_staff=_cut(cell.for_staff),
        )
        for index, cell in row.cells.items()
    }


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_CELL else text[:_LONGEST_CELL] + "…"
