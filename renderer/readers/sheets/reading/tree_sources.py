"""The parents that each source gives a table's classes: a column, the levels, or the indentation.

Each function returns a parent by number, for the classes of which its source says something.
"""

from collections.abc import Callable, Container, Sequence

from renderer.column_meanings import CAPTIONS, NUMBERS
from renderer.readers.plan_data import TOP
from renderer.readers.sheets.reading.cell_patterns import number_and_caption
from renderer.readers.sheets.reading.decisions import Line, Table
from renderer.readers.thresholds import (
    ALL_BUT_A_FEW,
    variety,
)

Parents = dict[str, str]

_ROOTS = ("0", "000", "-1", "root", "total", "none")


def from_column(
    table: Table, as_number: Callable[[Line, str], str], known: Container[str]
) -> Parents:
    """A parent is named by its number; or else by its URI, its identifier or its caption."""
    columns = table.holding("parent")
    if not columns:
        return {}
    cells = {
        line.number: (line, text)
        for line in table.classes
        if line.has_notes and (text := " ".join(line.row.text(columns[0].index).split()))
    }
    parents = {number: as_number(line, text) for number, (line, text) in cells.items()}
    found = sum(parent in known for parent in parents.values())
    for key in table.columns:
        if found == len(parents) or key is columns[0] or variety(key.texts) < ALL_BUT_A_FEW:
            continue
        by_key = {line.row.text(key.index): line.number for line in table.classes}
        named = {number: by_key[text] for number, (_, text) in cells.items() if text in by_key}
        if len(named) > found:
            parents = {number: named.get(number, text) for number, (_, text) in cells.items()}
            found = len(named)
    for number, parent in parents.items():
        if parent not in known and (both := number_and_caption(parent)):
            parents[number] = as_number(cells[number][0], both[0])
    return {number: _unless_root(parent, number, known) for number, parent in parents.items()}


def _unless_root(parent: str, number: str, known: Container[str]) -> str:
    """Databases give the top classes the parent 0 or `root`, or themselves."""
    is_root = parent == number or (parent.lower() in _ROOTS and parent not in known)
    return TOP if is_root else parent


def from_paths(lines: Sequence[Line]) -> Parents:
    """The class whose path is the longest start of this one's: above it, or else further down."""
    paths = [(line, next(iter(line.paths.values()))) for line in lines if line.paths]
    first_with = {path: line.number for line, path in reversed(paths)}
    latest_with: dict[tuple[str, ...], str] = {}
    parents: Parents = {}
    for line, path in paths:
        starts = (path[:length] for length in range(len(path) - 1, 0, -1))
        numbers = (latest_with.get(start) or first_with.get(start) for start in starts)
        parent = next((number for number in numbers if number and number != line.number), TOP)
        parents.setdefault(line.number, parent)
        latest_with[path] = line.number
    return parents


def from_depths(depths: dict[str, int]) -> Parents:
    """The last class above that is less deep. `depths` is in the order of the rows."""
    parents = {}
    open_classes: list[tuple[int, str]] = []
    for number, depth in depths.items():
        while open_classes and open_classes[-1][0] >= depth:
            open_classes.pop()
        parents[number] = open_classes[-1][1] if open_classes else TOP
        open_classes.append((depth, number))
    return parents


def levels_of(table: Table) -> dict[str, int]:
    levels: dict[str, int] = {}
    for line in table.classes:
        if line.level is not None:
            levels.setdefault(line.number, line.level)
    return levels


def indents_of(table: Table) -> dict[str, int]:
    """By the indentation of the captions, of the numbers, or else by the sheet's outline.

    Nothing where every class has the same, or where the first is not among the least indented.
    """
    lines = table.classes
    columns = [*table.holding(*CAPTIONS)[:1], *table.holding(*NUMBERS)[:1]]
    candidates = [[line.row.cell(column.index).indent for line in lines] for column in columns]
    candidates.append([line.row.outline for line in lines])
    for indents in candidates:
        if len(set(indents)) > 1 and indents[0] == min(indents):
            return dict(zip((line.number for line in lines), indents, strict=True))
    return {}
