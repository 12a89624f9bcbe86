"""The order of a table's classes: that of their numbers, or of her rows. Groups stay together."""

from collections.abc import Sequence

from renderer.language.translation import N_
from renderer.readers.decision import Decision, as_stated, sure
from renderer.readers.numbering import Numbering
from renderer.readers.sheets.reading.decisions import Line, Table
from renderer.readers.sheets.reading.tree_evidence import is_under
from renderer.readers.sheets.reading.tree_sources import Parents
from renderer.schemes.generic import Scheme, natural


def decide_orders(
    tables: Sequence[Table], tree: Parents, scheme: Scheme, numbering: Numbering
) -> None:
    ranks: dict[str, int] = {}
    in_row_order = sorted(tables, key=lambda table: table.sheet.origin.file)
    for table in in_row_order:
        table.order = _order(table, tree, scheme, numbering)
        is_by_rows = table.order.value == "rows"
        lines = table.classes if is_by_rows else _by_number(table.classes, scheme, numbering)
        if is_by_rows or _alternates(lines, tree):
            for line in _in_groups(lines):
                line.rank = ranks.setdefault(line.number, len(ranks) + 1)
        else:
            for line in lines:
                line.rank = numbering.ranks.get(line.number)


def _by_number(lines: list[Line], scheme: Scheme, numbering: Numbering) -> list[Line]:
    """Only headings need it: the schedule itself puts classes in order."""
    if not any(map(_headings_of, lines)):
        return lines

    def place(line: Line) -> tuple[int, Sequence[object]]:
        key = [scheme.key(line.number)] if scheme.is_positional else natural(line.number)
        return numbering.ranks.get(line.number, 0), key

    return sorted(lines, key=place)


def _alternates(lines: list[Line], tree: Parents) -> bool:
    """In this order, would a heading come twice over the classes of one parent?"""
    if not any(map(_headings_of, lines)):
        return False
    met: set[tuple[str, ...]] = set()
    latest: dict[str, list[tuple[str, ...]]] = {}  # by parent
    for line in lines:
        parent = tree[line.number]
        groups = [(parent, *group) for group in _groups_of(line)]
        if any(group in met and group not in latest[parent] for group in groups):
            return True
        met.update(groups)
        latest[parent] = groups
    return False


def _in_groups(lines: list[Line]) -> list[Line]:
    """The classes under one heading come together, where the first of them stands.

    Nature  590        Nature  590
    Home    640   →    Nature  636
    Nature  636        Home    640
    """
    first: dict[tuple[str, ...], int] = {}
    places = {}
    for index, line in enumerate(lines):
        places[index] = [*(first.setdefault(group, index) for group in _groups_of(line)), index]
    return [lines[index] for index in sorted(places, key=places.__getitem__)]


def _groups_of(line: Line) -> list[tuple[str, ...]]:
    """Each heading above it, with those above that."""
    headings = _headings_of(line)
    return [tuple(headings[:depth]) for depth in range(1, len(headings) + 1)]


def _headings_of(line: Line) -> list[str]:
    return next(iter(line.headings.values()), [])


def _order(table: Table, tree: Parents, scheme: Scheme, numbering: Numbering) -> Decision[str]:
    if stated := table.sheet.stated.get("order"):
        return as_stated(stated)
    if table.sheet.origin.is_local:
        return sure("numbers", N_("as on the shelves"))
    has_groups_apart = _alternates(_by_number(table.classes, scheme, numbering), tree)
    if has_groups_apart or _is_grouped_by_hand(table, tree, scheme, numbering):
        return sure("rows", N_("the layout groups the classes"))
    return sure("numbers", N_("as on the shelves"))


def _is_grouped_by_hand(table: Table, tree: Parents, scheme: Scheme, numbering: Numbering) -> bool:
    """By bands, by indentation, or by a parent that is off the shelf order: 636 under 590."""
    assert table.tree
    if table.tree.value == "indent":
        return True
    for line in table.classes:
        if line.band or line.is_unnumbered:
            return True
        if scheme.is_positional and not is_under(line.number, tree[line.number], numbering.parents):
            return True
    return False
