"""What gives a table its tree. The source that the others bear out is taken."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from renderer.column_meanings import CAPTIONS
from renderer.language.translation import N_
from renderer.readers.decision import in_doubt
from renderer.readers.numbering import Numbering, numbering_of
from renderer.readers.plan_data import TOP
from renderer.readers.plan_schemes import Mender, numbers_listed
from renderer.readers.sheets.reading import tree_sources
from renderer.readers.sheets.reading.decisions import Line, Table
from renderer.readers.sheets.reading.orders import decide_orders
from renderer.readers.sheets.reading.outlines import set_headings
from renderer.readers.sheets.reading.tree_evidence import Weigher
from renderer.readers.sheets.reading.tree_sources import Parents
from renderer.readers.thresholds import ALL_BUT_A_FEW, LONG_TABLE, share
from renderer.schemes.generic import Scheme

_BY_NUMBERS = ("numbers", "counting")


def decide_trees(tables: Sequence[Table], scheme: Scheme, mend: Mender, is_added: bool) -> None:
    """For the tables of one scheme. With `is_added`, most of its classes are in other files."""
    for table in tables:
        table.lines = [single for line in table.lines for single in _one_a_number(line, scheme)]
        for line in table.lines:
            if not line.is_unnumbered:
                line.number = _with_prefix(line, mend(line.number, line.unformatted))
    numbering = _numbering(tables, scheme)
    if is_added:
        numbering = Numbering(numbering.by_default, numbering.by_default)

    given: dict[Table, Parents] = {}
    for table in tables:
        weigher = Weigher(table, scheme, numbering, is_added)
        as_number = partial(_as_number, mend, numbering)
        by_column = tree_sources.from_column(table, as_number, numbering.parents)
        table.tree, given[table] = weigher.tree(by_column)
    # A translation has no column of parents, and must not contradict the table that has one.
    placed: Parents = {}
    for table in reversed(tables):
        placed |= given[table]
    tree = numbering.parents | placed
    for table in tables:
        for line in table.classes:
            line.parent = given[table].get(line.number)
            is_corrected = numbering.parents[line.number] != numbering.by_default[line.number]
            if line.number not in placed and (is_corrected or line.prefix):
                line.parent = numbering.parents[line.number]
        set_headings(table, tree)
        table.parents = {line.number: tree[line.number] for line in table.classes}
    if not is_added:
        _doubt_numbers(tables, tree, numbering)
        _doubt_idle_statement(tables, given)
    decide_orders(tables, tree, scheme, numbering)


def _one_a_number(line: Line, scheme: Scheme) -> list[Line]:
    numbers = numbers_listed(line.number, scheme)
    if len(numbers) == 1:
        return [line]
    return [replace(line, number=number, headings={}) for number in numbers]


def _with_prefix(line: Line, number: str) -> str:
    if not line.prefix or number.startswith(f"{line.prefix} "):
        return number
    return f"{line.prefix} {number}"


def _as_number(mend: Mender, numbering: Numbering, line: Line, written: str) -> str:
    number = mend(written, "")
    in_collection = _with_prefix(line, number)
    return in_collection if in_collection in numbering.parents else number


def _numbering(tables: Sequence[Table], scheme: Scheme) -> Numbering:
    """Each collection's numbers nest among themselves, as they would without their prefix."""
    captions: dict[str, dict[str, str]] = {}  # by prefix, then by the number without it
    whole = Numbering({}, {})
    for table in tables:
        for line in table.classes:
            prefix = f"{line.prefix} " if line.prefix else ""
            if line.is_unnumbered:
                whole.parents[line.number] = whole.by_default[line.number] = TOP
            else:
                of_collection = captions.setdefault(prefix, {})
                caption = next(iter(line.captions.values()), "")
                of_collection.setdefault(line.number.removeprefix(prefix), caption)
    sources = [table.sheet.stated.get("tree") for table in tables]
    stated = next((source for source in sources if source in _BY_NUMBERS), None)
    for prefix, of_collection in captions.items():
        part = numbering_of(of_collection, scheme, stated)
        for number, parent in part.parents.items():
            whole.parents[prefix + number] = _prefixed(prefix, parent)
            whole.by_default[prefix + number] = _prefixed(prefix, part.by_default[number])
        whole.ranks |= {prefix + number: rank for number, rank in part.ranks.items()}
        whole.is_in_doubt |= part.is_in_doubt
    return whole


def _prefixed(prefix: str, parent: str) -> str:
    return TOP if parent == TOP else prefix + parent


def _doubt_numbers(tables: Sequence[Table], tree: Parents, numbering: Numbering) -> None:
    """Said once, of the first table that has only its numbers to go by."""
    for table in tables:
        assert table.tree
        is_taken_for_sure = table.tree.value == "numbers" and table.tree.is_sure
        if not is_taken_for_sure or not table.holding(*CAPTIONS):
            continue
        lines = table.classes
        at_the_top = share(lines, lambda line: not (tree[line.number] or line.headings))
        if numbering.is_in_doubt:
            reason = N_("some codes start with others, and were not put under them")
            table.tree = in_doubt("counting", reason, "numbers", "flat")
            return
        if len(lines) >= LONG_TABLE and at_the_top >= ALL_BUT_A_FEW:
            source = "flat" if at_the_top == 1 else "numbers"
            reason = N_("nearly every class would stand at the top")
            table.tree = in_doubt(source, reason, "flat")
            return


def _doubt_idle_statement(tables: Sequence[Table], given: dict[Table, Parents]) -> None:
    """One line may be about several tables, and is of use if it serves any."""
    stated = {table: table.tree.value for table in tables if table.tree and table.tree.is_stated}
    if not stated or any(_serves(source, table, given[table]) for table, source in stated.items()):
        return
    table, source = next(iter(stated.items()))
    if len(table.parents) > 1:
        reason = N_("the settings say so, but that puts no class under another")
        table.tree = in_doubt(source, reason, "parents", "levels", "indent", "numbers")


def _serves(source: str, table: Table, given: Parents) -> bool:
    parents = table.parents if source in _BY_NUMBERS else given
    has_headings = any(line.headings for line in table.classes)
    return source == "flat" or any(parents.values()) or has_headings
