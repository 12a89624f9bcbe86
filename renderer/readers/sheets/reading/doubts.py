"""A warning for each doubt of a reading, with the line of the settings that settles it."""

from collections import defaultdict
from collections.abc import Iterator

from renderer.column_meanings import CAPTIONS
from renderer.language.translation import N_
from renderer.problems import Advice, Outcome, Phrase, Problem, problem
from renderer.readers.decision import Decision
from renderer.readers.parts import key_for
from renderer.readers.sheets.reading.decisions import Column, Table, Withheld
from renderer.readers.sheets.reading.report import TREE_NAMES, USE_NAMES
from renderer.readers.sheets.reading.row_doubts import row_doubts
from renderer.readers.sheets.reading.sheet_parts import table_part
from renderer.readers.sheets.reading.trials import outcome_of_trial, tried_on, tried_tree
from renderer.schemes.ddc import DDC
from renderer.schemes.generic import GENERIC

_SCHEME_NAMES = {
    DDC: N_("The numbers are read as Dewey’s"),
    GENERIC: N_("The numbers follow the generic rules"),
}
_FEW_VALUES = 8  # a column with more is no column of collections


def doubts_of(table: Table, is_alone: bool) -> Iterator[Problem]:
    """`is_alone` says that no other table is read, so that a line need not name this one."""
    if table.use.is_in_doubt:
        yield _use_doubt(table)
    if table.use.value == "ignore":
        return
    yield from table.problems
    if table.use.value == "staff":
        return
    yield from _column_doubts(table, is_alone)
    yield from row_doubts(table)
    yield from _collections_in_a_column(table)
    if table.scheme and table.scheme.is_in_doubt:
        yield _scheme_doubt(table, table.scheme)
    elif table.tree and table.tree.is_in_doubt:
        yield _tree_doubt(table, table.tree, is_alone)


def _scheme_doubt(table: Table, scheme: Decision[str]) -> Problem:
    other = scheme.alternatives[0]
    trial = tried_on(table, {}, other)
    assert trial  # the scheme has no bearing on where the tables are
    outcomes = {scheme.value: outcome_of_trial(table, trial), other: outcome_of_trial(trial, table)}
    return problem(
        "scheme-doubtful",
        table.sheet.origin.place(None),
        decision=Phrase(_SCHEME_NAMES[scheme.value]),
        reason=Phrase(scheme.reason),
        outcomes=outcomes,
        outcome=outcomes[other],
        advice=table.sheet.stated.advice("scheme", other),
    )


def _tree_doubt(table: Table, tree: Decision[str], is_alone: bool) -> Problem:
    """An answer is dropped if it would be in doubt too, or gives what an earlier one does."""
    trials: dict[str, Table] = {}
    others = [source for source in tree.alternatives if source not in (tree.value, "flat")]
    for source in dict.fromkeys([*others, tree.value, "flat"]):
        trial = tried_tree(table, source)
        if trial.tree and trial.tree.is_in_doubt:
            continue
        if all(trial.parents != earlier.parents for earlier in trials.values()):
            trials[source] = trial
    outcomes = {source: outcome_of_trial(trial, table) for source, trial in trials.items()}
    first = next(iter(trials))
    stated = table.sheet.stated
    return problem(
        "tree-doubtful",
        table.sheet.origin.place(None),
        decision=Phrase(TREE_NAMES[tree.value]),
        reason=Phrase(tree.reason),
        outcomes=outcomes,
        outcome=outcomes[first],
        advice=stated.advice("tree", first, is_own=bool(stated.winning_scope(is_alone))),
    )


def _use_doubt(table: Table) -> Problem:
    sheet = table.sheet
    is_further_down = table is not sheet.tables[0] and bool(table.header)
    place = sheet.origin.place(table.header[0].position if is_further_down else None)
    decision = Phrase(USE_NAMES[table.use.value])
    if table.rival:
        name = sheet.origin.sheet or sheet.stated.name
        rival = table.rival.sheet
        advice = sheet.stated.advice("prefixes", {name: name[0].upper()})
        if rival is sheet:  # a prefix would go to both tables
            advice = _table_advice(table)
        other = rival.origin.sheet or rival.origin.file
        return problem("collections-differ", place, other=other, decision=decision, advice=advice)
    return problem(
        "table-doubtful",
        place,
        decision=decision,
        reason=Phrase(table.use.reason),
        advice=_table_advice(table),
    )


def _table_advice(table: Table) -> Advice:
    stated = table.sheet.stated
    if table is table.sheet.tables[0]:
        return stated.advice("use", "public", is_own=True)
    return stated.advice("parts", {key_for([table_part(table)]): "public"})


def _column_doubts(table: Table, is_alone: bool) -> Iterator[Problem]:
    place = table.sheet.origin.place(None)
    public_rows = [line.row for line in table.lines if line.withheld is not Withheld.TOO_LONG]
    for column in table.columns:
        if column.meaning.is_in_doubt and any(row.text(column.index) for row in public_rows):
            likely, outcome = _likely_meaning(column, table)
            statement = {column.key_for(likely): likely}
            advice = table.sheet.stated.advice("columns", statement, is_own=not is_alone)
            reason = Phrase(column.meaning.reason)
            yield problem(
                "column-of-parents" if likely == "parent" else "column-not-known",
                place,
                column=column.name,
                letter=column.letter,
                reason=reason,
                advice=advice,
                outcome=outcome,
            )
    for kind, meaning in table.kinds.items():
        if meaning.is_in_doubt:
            advice = table.sheet.stated.advice("columns", {kind: meaning.alternatives[0]})
            yield problem("kind-not-known", place, kind=kind, advice=advice)


def _likely_meaning(column: Column, table: Table) -> tuple[str, Outcome | None]:
    """A meaning that changes the classes or their tree is tried first. It must lose none."""
    likely = column.meaning.alternatives[0]
    if likely not in ("parent", *CAPTIONS):
        return likely, None
    assert table.scheme
    supposed = {"columns": {column.key_for(likely): likely}}
    trial = tried_on(table, supposed, table.scheme.value)
    if not trial or len(trial.parents) < len(table.parents):
        return "public", None
    return likely, outcome_of_trial(trial, table)


def _collections_in_a_column(table: Table) -> Iterator[Problem]:
    """Where a number is given twice, a column such as "Section" may tell the two apart.

    Number  Caption        Section
    100     Philosophy     Adults
    100     Big questions  Children
    """
    by_number = defaultdict(list)
    for line in table.classes:
        by_number[line.number].append(line)
    pairs = [lines[:2] for lines in by_number.values() if lines[0].captions != lines[-1].captions]
    if not pairs:
        return
    for column in table.holding("staff"):
        values = list(dict.fromkeys(column.texts))
        tells_apart = all(
            one.row.text(column.index) != two.row.text(column.index) for one, two in pairs
        )
        name = pairs[0][1].row.text(column.index)
        if tells_apart and name and column.meaning.is_in_doubt and len(values) <= _FEW_VALUES:
            advice = table.sheet.stated.advice("prefixes", {name: name[0].upper()})
            place = table.sheet.origin.place(None)
            yield problem("collections-mixed", place, column=column.name, advice=advice)
            return
