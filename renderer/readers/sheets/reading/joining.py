"""Which tables belong to the plan. A further one joins only where it continues or translates it."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from renderer.column_meanings import CAPTIONS, NUMBERS
from renderer.language.codes import UNDETERMINED
from renderer.language.folding import folded_phrase
from renderer.language.translation import N_
from renderer.readers.decision import Decision, as_stated, in_doubt, sure
from renderer.readers.sheets.reading.cell_patterns import is_item_number
from renderer.readers.sheets.reading.decisions import THE_PLAN, WITHHELD_EARLIER, Table
from renderer.readers.sheets.reading.headings import comparable
from renderer.readers.sheets.reading.sheet_parts import table_part
from renderer.readers.sheets.reading.table_names import use_by_name
from renderer.readers.sources import is_copy_of
from renderer.readers.thresholds import (
    HALF,
    MANY,
    share,
)

A_LIST = N_("it looks like a list of books or of people")
_UNRELATED = N_("it neither continues nor translates the plan")
_OTHER_CAPTIONS = N_("it gives the same numbers other captions")
_CONTINUES = N_("it continues or translates the plan")


class _Claim(NamedTuple):
    """To be the plan. The first of these that differs decides, and of equals the first table."""

    is_not_for_staff: bool
    is_no_list: bool
    is_no_copy: bool
    is_first_of_sheet: bool
    is_named: bool
    has_captions: bool
    has_header: bool
    is_surely_a_plan: bool
    is_called_a_plan: bool
    rows_if_unsure: int


def join_tables(tables: Sequence[Table], held: Collection[str]) -> None:
    """Decide each table's `use`. `held` are the numbers of the classes that are already read."""
    plan = _Plan(held)
    by_name = {table: use_by_name(table, tables) for table in tables}
    claims = {table: _claim(table, tables, by_name[table]) for table in tables}
    for table in sorted(tables, key=claims.__getitem__, reverse=True):
        table.use = _stated_use(table, by_name[table]) or _use(table, plan, by_name[table])
        if table.use.value == "public":
            plan.add(table)


class _Plan:
    """What has joined so far."""

    def __init__(self, held: Collection[str]) -> None:
        self.held = held
        self.tables: list[Table] = []

    def add(self, table: Table) -> None:
        self.tables.append(table)

    def overlap(self, table: Table) -> float:
        numbers = {number for other in self.tables for number in other.numbers}
        return share(table.numbers, lambda number: number in numbers or number in self.held)

    def is_continued_by(self, table: Table) -> bool:
        """A plan's own headings and numbers of the same shape; of a sure plan, one will do."""
        for other in self.tables:
            has_headings = _key_headings(table) == _key_headings(other)
            shapes = set(map(_shape, other.numbers))
            has_shape = share(list(map(_shape, table.numbers)), shapes.__contains__) >= HALF
            if has_headings + has_shape + _is_surely_a_plan(table) >= 2:
                return True
        return False


def _stated_use(table: Table, by_name: Decision[str] | None) -> Decision[str] | None:
    stated = table.sheet.stated
    use = stated.get("use")
    if table is not table.sheet.tables[0]:
        # That a sheet is public says nothing of a table "Staff only" further down it. Nor, where
        # the app wrote so, of any table that may have come since.
        has_own_name = by_name is not None and stated.headings.is_for_staff(table.preamble)
        if use == "public" and (has_own_name or stated.get("known_by")):
            use = None
        if use not in ("staff", "ignore"):
            use = _answer_about(table) or use
    return as_stated(use) if use else None


def _answer_about(table: Table) -> str | None:
    return table.sheet.stated.statements.parts.audience(table_part(table))


def _use(table: Table, plan: _Plan, by_name: Decision[str] | None) -> Decision[str]:
    sheet = table.sheet
    is_listed = bool(sheet.stated.lists_sheet()) and table is sheet.tables[0]
    is_list = _is_a_list(table) and not any(map(_is_a_list, plan.tables))
    is_first = not plan.tables and (not plan.held or _is_asked_for(table, plan))

    if by_name:
        if is_first and not plan.held:  # the public would get nothing, and should be told why
            return in_doubt("staff", by_name.reason, "public")
        belongs = is_listed or (not is_list and _belongs(table, plan))
        return replace(by_name, value="staff" if belongs else "ignore")
    if sheet.stated.may_be_withheld(is_main=is_first):
        return in_doubt("staff", WITHHELD_EARLIER, "public")
    if is_list and not is_listed:
        return in_doubt("staff" if is_first else "ignore", A_LIST, "public")
    if is_first:
        return THE_PLAN
    if any(is_copy_of(sheet.origin.file, other.sheet.origin.file) for other in plan.tables):
        return in_doubt("ignore", N_("it is named as a copy of another file"), "public")
    if not (is_listed or _is_asked_for(table, plan) or _belongs(table, plan)):
        return in_doubt("ignore", _UNRELATED, "public")
    return _unless_at_odds(table, plan)


def _unless_at_odds(table: Table, plan: _Plan) -> Decision[str]:
    """Collections that give one number different captions are never merged in silence.

    Sheet "Adults"      Sheet "Children"
    100  Philosophy     100  Big questions
    """
    for other in plan.tables:
        differing = _differing(table, other)
        if not differing:
            continue
        table.rival = other
        is_another_collection = differing >= MANY * len(table.numbers)
        if is_another_collection and not _is_asked_for(table, plan):
            return in_doubt("staff", _OTHER_CAPTIONS, "public")
        return in_doubt("public", _OTHER_CAPTIONS, "staff")
    return sure("public", _CONTINUES)


def _belongs(table: Table, plan: _Plan) -> bool:
    is_sure = _is_surely_a_plan(table)
    if table.header and _is_other_file(table, plan) and is_sure:
        return True
    if not table.header and any(other.header for other in plan.tables):
        return False
    has_captions = bool(table.holding(*CAPTIONS))
    # Captions that we cannot compare with a publisher's may be the titles of books.
    may_add = is_sure or not has_captions or bool(plan.tables)
    return (may_add and plan.overlap(table) > HALF) or plan.is_continued_by(table)


def _is_asked_for(table: Table, plan: _Plan) -> bool:
    """Naming a file asks for its main table."""
    return table.sheet.is_named and _is_other_file(table, plan)


def _is_other_file(table: Table, plan: _Plan) -> bool:
    return all(other.sheet.origin.file != table.sheet.origin.file for other in plan.tables)


def _claim(table: Table, tables: Sequence[Table], by_name: Decision[str] | None) -> _Claim:
    sheet = table.sheet
    files = {other.sheet.origin.file for other in tables}
    is_sure = _is_surely_a_plan(table)
    return _Claim(
        is_not_for_staff=by_name is None,
        is_no_list=not _is_a_list(table),
        is_no_copy=not any(is_copy_of(sheet.origin.file, file) for file in files),
        is_first_of_sheet=table is sheet.tables[0],
        is_named=sheet.is_named,
        has_captions=bool(table.holding(*CAPTIONS)),
        has_header=bool(table.header),
        is_surely_a_plan=is_sure,
        is_called_a_plan=sheet.stated.headings.mentions(sheet.origin.sheet or "", "plans"),
        rows_if_unsure=0 if is_sure else len(table.lines),
    )


def _is_a_list(table: Table) -> bool:
    """By the marks after its numbers, or by a column that only an inventory has.

    Number     Title             Number  Title       Barcode
    641.5 SMI  Soups             641.5   Soups       000123
    """
    if share(table.numbers, is_item_number) > HALF and not _has_hierarchy(table):
        return True
    headings = table.sheet.stated.headings
    has_inventory = any(headings.mentions(one.heading, "inventories") for one in table.columns)
    return has_inventory and not _is_surely_a_plan(table)


def _is_surely_a_plan(table: Table) -> bool:
    """A list of books has a Title and a Description too, and a list of people has a Name."""
    of_any_list = {"description", *table.sheet.stated.headings.words("book-titles")}
    telling = table.holding(*CAPTIONS, "scope", "includes", "excludes", "see", "instruction")
    if table.kinds or _has_hierarchy(table):
        return True
    for column in telling:
        if column.meaning.is_stated:
            return True
        if column.parsed_heading.is_sure and column.parsed_heading.phrase not in of_any_list:
            return True
    return False


def _has_hierarchy(table: Table) -> bool:
    return bool(table.holding("parent", "level", "tier"))


def _key_headings(table: Table) -> list[str]:
    return [comparable(column.heading) for column in table.holding(*NUMBERS, *CAPTIONS)]


def _shape(number: str) -> str:
    """`641.5` and `12` open with digits, and `QA76` with letters and then digits."""
    opening = re.findall(r"^\W*([^\W\d]*) ?(\d*)", number)[0]
    return "A" * bool(opening[0]) + "9" * bool(opening[1])


def _differing(table: Table, other: Table) -> int:
    """How many numbers have another caption there, in what may be the same language."""
    theirs = {(line.prefix, line.number): line for line in other.classes if not line.withheld}
    count = 0
    for line in table.classes:
        twin = theirs.get((line.prefix, line.number))
        if twin and not line.withheld and not table.kinds:
            count += _are_at_odds(line.captions, twin.captions)
    return count


def _are_at_odds(ours: dict[str, str], theirs: dict[str, str]) -> bool:
    """A sheet in an unknown language translates one whose language is known."""
    shared = ours.keys() & theirs.keys()
    if len(shared) > 1:
        shared -= {UNDETERMINED}
    return any(folded_phrase(ours[lang]) != folded_phrase(theirs[lang]) for lang in shared)
