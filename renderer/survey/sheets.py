"""A sheet's rows as their author sees them, each marked with what becomes of it."""

from collections.abc import Iterator

from renderer.language.translation import N_
from renderer.readers.decision import as_stated, sure
from renderer.readers.sheets.grids.grid import GridRow
from renderer.readers.sheets.reading.decisions import Sheet, Table, Withheld
from renderer.readers.sheets.reading.report import TREE_NAMES
from renderer.readers.sheets.reading.sheets import NO_TABLE
from renderer.readers.sheets.reading.tables import columns_under, likely_headings
from renderer.settings.editing import Edit
from renderer.survey.columns import ColumnViewer, seen_as
from renderer.survey.data import CellView, Choice, RowView, SheetView

_WITHHELD = {
    Withheld.HIDDEN: N_("Staff only: hidden"),
    Withheld.STRUCK: N_("Staff only: struck out"),
    Withheld.REFUSED: N_("Staff only: not to publish"),
    Withheld.TOO_LONG: N_("Staff only: too many cells"),
}
_LEFT_OUT = N_("Left out")
_ROWS_LEFT_OUT = ("row-skipped", "number-failed", "number-is-date")
_LONGEST_CELL = 600


def view_of(sheet: Sheet, is_alone: bool) -> SheetView:
    scope = sheet.stated.winning_scope(is_alone)
    use = sheet.left_out or sheet.tables[0].use
    view = SheetView(
        sheet.origin.file,
        sheet.origin.sheet,
        tables=[],
        rows=[],
        uses=_uses(sheet, use.value),
        reason=use.reason,
        is_read=bool(sheet.tables),
        scope=scope,
        header_path=(*sheet.stated.winning_scope(is_alone=False), "header"),
    )
    if sheet.tables:
        _add_tables(view, sheet)
    else:
        _add_unread(view, sheet)
    return view


def _uses(sheet: Sheet, current: str) -> list[Choice]:
    """No choice makes a table of what is none. A hidden sheet must also be named in `sheets`."""
    path = (*sheet.stated.winning_scope(is_alone=False), "use")
    is_fixed = sheet.left_out == NO_TABLE or (
        sheet.grid.is_hidden and not sheet.stated.lists_sheet()
    )
    return [
        Choice(use, [] if is_fixed else [Edit(path, use)], use == current)
        for use in ("public", "staff", "ignore")
    ]


def _add_tables(view: SheetView, sheet: Sheet) -> None:
    for index, table in enumerate(sheet.tables):
        viewer = ColumnViewer(sheet, table.columns, table.use.value, view.scope)
        view.tables.append(list(map(viewer.view, table.columns)))
        view.rows += _rows_of(table, index)
        view.withheld_rows += len({line.row.position for line in table.lines if line.withheld})
    view.has_struck_text = any(cell.struck for row in view.rows for cell in row.cells.values())

    first = sheet.tables[0]
    view.header = first.header[-1].position if first.header else None
    # The first table may be left out, and then has no tree.
    main = next((table for table in sheet.tables if table.tree), first)
    if main.tree and main.order:
        view.trees = [
            Choice(tree, [Edit((*view.scope, "tree"), tree)], tree == main.tree.value)
            for tree in TREE_NAMES
        ]
        view.orders = [
            Choice(order, [Edit((*view.scope, "order"), order)], order == main.order.value)
            for order in ("numbers", "rows")
        ]


def _add_unread(view: SheetView, sheet: Sheet) -> None:
    """Its columns are shown under their likely headings, so that she can say what they hold."""
    header = likely_headings(sheet.grid.rows)
    if header is None:
        return
    body = [row for row in sheet.grid.rows if row.position > header.position]
    columns = columns_under([header], body, sheet)
    for column in columns:
        stated = sheet.stated.meaning(column.heading, column.pins)
        column.meaning = as_stated(stated.name) if stated else sure("ignore", view.reason)
    viewer = ColumnViewer(sheet, columns, "ignore", view.scope)
    view.tables.append(list(map(viewer.view, columns)))
    view.rows = [RowView(row.position, 0, _cells(row)) for row in body]


def _rows_of(table: Table, index: int) -> Iterator[RowView]:
    marks = {line.row.position: _WITHHELD[line.withheld] for line in table.lines if line.withheld}
    for fault in table.problems:
        if fault.code in _ROWS_LEFT_OUT and fault.record:
            marks[fault.record] = _LEFT_OUT
    kinds = table.holding("kind")
    for row in table.body:
        cells = _cells(row)
        if kinds and not _is_public_kind(row.text(kinds[0].index), table):
            for column in table.holding("text"):
                if column.index in cells:
                    cells[column.index] = cells[column.index]._replace(is_withheld=True)
        yield RowView(row.position, index, cells, marks.get(row.position, ""))


def _is_public_kind(text: str, table: Table) -> bool:
    kind = table.kinds.get(text)
    return kind is not None and seen_as(kind.value, table.sheet) == "public"


def _cells(row: GridRow) -> dict[int, CellView]:
    return {
        index: CellView(_cut(cell.text or cell.fault), _cut(cell.struck), cell.indent)
        for index, cell in row.cells.items()
    }


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_CELL else text[:_LONGEST_CELL] + "…"
