"""A reading in plain words, for `check`."""

from collections.abc import Iterator

from renderer.language.codes import UNDETERMINED
from renderer.language.translation import N_
from renderer.problems import Phrase, Problem, problem
from renderer.readers.plan_schemes import explain_scheme
from renderer.readers.sheets.reading.decisions import Column, Sheet, Table, Withheld

TREE_NAMES = {
    "parents": N_("The column of parents gives the tree"),
    "levels": N_("The levels give the tree"),
    "indent": N_("The indentation gives the tree"),
    "numbers": N_("The numbers give the tree"),
    "counting": N_("The numbers give the tree, and a further digit gives no subdivision"),
    "flat": N_("The classes stand side by side"),
}
USE_NAMES = {
    "public": N_("The public sees this table"),
    "staff": N_("Only classifiers see this table"),
    "ignore": N_("This table is left out"),
}
_REFUSALS = (Withheld.REFUSED, Withheld.MARKED, Withheld.ANSWERED)
_ORDER_NAMES = {
    "numbers": N_("The classes are in the order of their numbers"),
    "rows": N_("The classes are in the order of the rows"),
}
_SEPARATOR_NAMES = {
    ",": N_("Commas part the cells"),
    ";": N_("Semicolons part the cells"),
    "\t": N_("Tabs part the cells"),
    "|": N_("Bars part the cells"),
    "": N_("Each line is one cell"),
}


def explain(sheet: Sheet) -> Iterator[Problem]:
    if sheet.left_out:
        yield _decided(sheet, N_("This sheet is left out"), sheet.left_out.reason)
    if sheet.separator and sheet.separator.value in _SEPARATOR_NAMES:
        yield _decided(sheet, _SEPARATOR_NAMES[sheet.separator.value], sheet.separator.reason)
    for table in sheet.tables:
        yield from _explain_table(table)


def _explain_table(table: Table) -> Iterator[Problem]:
    sheet = table.sheet
    place = sheet.origin.place(None)
    if table.title:
        yield problem("title-read", place, title=table.title)
    if table.header:
        yield problem("header-read", place, row=str(table.header[-1].position))
    yield _decided(sheet, USE_NAMES[table.use.value], table.use.reason)
    if table.use.value == "ignore":
        return
    for column in table.columns:
        if column.texts:
            yield _explain_column(column, table)
    if refused := sum(line.withheld in _REFUSALS for line in table.classes):
        yield problem("rows-refused", place, count=refused)
    assert table.tree and table.order and table.scheme
    yield _decided(sheet, TREE_NAMES[table.tree.value], table.tree.reason)
    yield _decided(sheet, _ORDER_NAMES[table.order.value], table.order.reason)
    yield explain_scheme(table.scheme, place)


def _explain_column(column: Column, table: Table) -> Problem:
    meaning = column.means
    lang = table.lang_of(column)
    is_worded = meaning.gives_captions or meaning.note_kind or meaning.name == "text"
    return problem(
        "column-read",
        table.sheet.origin.place(None),
        column=column.name,
        meaning=Phrase(meaning.description),
        lang=f" ({lang})" if is_worded and lang != UNDETERMINED else "",
        reason=Phrase(column.meaning.reason),
    )


def _decided(sheet: Sheet, decision: str, reason: str) -> Problem:
    place = sheet.origin.place(None)
    return problem("sheet-read", place, decision=Phrase(decision), reason=Phrase(reason))
