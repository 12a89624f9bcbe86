"""A line of the settings is tried before it is offered: the sheet is read again under it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from renderer.problems import Outcome
from renderer.readers.decision import as_stated
from renderer.readers.plan_data import TOP
from renderer.readers.plan_schemes import mender, scheme_by_shape
from renderer.readers.sheets.reading.decisions import Sheet, Table
from renderer.readers.sheets.reading.sheets import read_again, supposing
from renderer.readers.sheets.reading.trees import decide_trees
from renderer.schemes import scheme_for


def tried(sheet: Sheet, supposed: Mapping[str, Any]) -> Table | None:
    """For a sheet that has no table yet: the first that it would have, with its tree."""
    tables = read_again(sheet, supposed).tables
    if not (tables and tables[0].classes):
        return None
    stated_scheme = sheet.stated.statements.settings.scheme
    _give_trees(tables, stated_scheme or scheme_by_shape(tables[0].numbers).value)
    return tables[0]


def tried_on(table: Table, supposed: Mapping[str, Any], scheme_code: str) -> Table | None:
    """The same table, read again. None if it would no longer be one."""
    tables = read_again(table.sheet, supposed).tables
    _give_trees(tables, scheme_code)
    return next((other for other in tables if _corner(other) == _corner(table)), None)


def _corner(table: Table) -> tuple[list[int], int]:
    return [row.position for row in table.body[:1]], table.columns[0].index


def tried_tree(table: Table, source: str) -> Table:
    """The rows do not depend on the tree, so they need not be read again."""
    assert table.scheme
    if source == "flat":
        return replace(table, tree=as_stated(source), parents=dict.fromkeys(table.parents, TOP))
    sheet = supposing(table.sheet, {"tree": source})
    lines = [replace(line, headings={}) for line in table.lines]
    trial = replace(table, sheet=sheet, lines=lines)
    _give_trees([trial], table.scheme.value)
    return trial


def _give_trees(tables: list[Table], scheme_code: str) -> None:
    scheme = scheme_for(scheme_code)
    if tables:
        locales = tables[0].sheet.stated.statements.locales
        decide_trees(tables, scheme, mender(scheme, locales), is_added=False)


def outcome_of_trial(trial: Table, present: Table | None = None) -> Outcome:
    """Its example is a class that would move, if any would."""
    nested = {number: parent for number, parent in trial.parents.items() if parent}
    moved = []
    if present:
        moved = [number for number in nested if present.parents.get(number) != nested[number]]
    examples = moved or list(nested) or [""]
    example = examples[len(examples) // 2]
    at_the_top = len(trial.parents) - len(nested)
    return Outcome(len(trial.parents), at_the_top, example, nested.get(example, ""))
