"""A warning for each doubt of a reading, with the line of the settings that settles it."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from renderer.column_meanings import CAPTIONS
from renderer.problems import Advice, Phrase, Place, Problem, problem
from renderer.readers.parts import key_for
from renderer.readers.sheets.reading.cell_patterns import has_words, is_number_like
from renderer.readers.sheets.reading.decisions import Column, Sheet, Table, Withheld
from renderer.readers.sheets.reading.report import TREE_NAMES, USE_NAMES
from renderer.readers.sheets.reading.row_doubts import row_doubts
from renderer.readers.sheets.reading.sheet_parts import table_part
from renderer.readers.sheets.reading.tables import columns_under, likely_headings
from renderer.readers.thresholds import (
    MOST,
    share,
    variety,
)

_MOST_HEADINGS_SHOWN = 30
_FEW_VALUES = 8  # a column with more is no column of collections


class _LikenessToNumbers(NamedTuple):
    """Which column to propose, where none is known. The first field that differs decides."""

    is_headed_so: bool
    share_of_distinct_numbers: float


class _LikenessToCaptions(NamedTuple):
    is_headed_so: bool
    is_not_known_as_other: bool
    has_words_for_most_rows: bool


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
    if table.tree and table.tree.is_in_doubt:
        yield problem(
            "tree-doubtful",
            table.sheet.origin.place(None),
            decision=Phrase(TREE_NAMES[table.tree.value]),
            reason=Phrase(table.tree.reason),
            choices=(table.tree.value, *table.tree.alternatives),
            advice=table.sheet.stated.advice("tree", table.tree.alternatives[0], not is_alone),
        )


def why_unclear(sheet: Sheet) -> Problem:
    """For a file in which no table can be found."""
    header = likely_headings(sheet.grid.rows)
    if header is None or len(header.cells) < 2:
        return problem("file-foreign" if header else "file-empty", Place(sheet.origin.file))
    body = [row for row in sheet.grid.rows if row.position > header.position]
    all_columns = columns_under([header], body, sheet)
    columns = [column for column in all_columns if column.index in header.cells]

    number = max(columns, key=_likeness_to_numbers)
    others = [column for column in columns if column is not number]
    caption = max(others, key=lambda column: _likeness_to_captions(column, len(body)))
    statement = {number.key_in_unread_sheet(): "number", caption.key_in_unread_sheet(): "caption"}
    headings = [column.heading for column in columns[:_MOST_HEADINGS_SHOWN]]
    return problem(
        "columns-unclear",
        sheet.origin.place(None),
        number=number.heading,
        caption=caption.heading,
        seen=" | ".join(headings)[:400],
        advice=sheet.stated.advice("columns", statement),
    )


def _likeness_to_numbers(column: Column) -> _LikenessToNumbers:
    cells = share(column.texts, is_number_like) * variety(column.texts)
    return _LikenessToNumbers(column.parsed_heading.meaning == "number", cells)


def _likeness_to_captions(column: Column, rows: int) -> _LikenessToCaptions:
    distinct_texts = {text for text in column.texts if has_words(text)}
    return _LikenessToCaptions(
        is_headed_so=column.parsed_heading.meaning in CAPTIONS,
        is_not_known_as_other=not (
            column.parsed_heading.is_for_staff or column.parsed_heading.is_sure
        ),
        has_words_for_most_rows=len(distinct_texts) > MOST * rows,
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
            advice = _column_advice(column, table, is_alone)
            reason = Phrase(column.meaning.reason)
            yield problem(
                "column-not-known",
                place,
                column=column.name,
                letter=column.letter,
                reason=reason,
                advice=advice,
            )
    for kind, meaning in table.kinds.items():
        if meaning.is_in_doubt:
            advice = table.sheet.stated.advice("columns", {kind: meaning.alternatives[0]})
            yield problem("kind-not-known", place, kind=kind, advice=advice)


def _column_advice(column: Column, table: Table, is_alone: bool) -> Advice:
    likely = column.meaning.alternatives[0]
    statement = {column.key_for(likely): likely}
    return table.sheet.stated.advice("columns", statement, is_own=not is_alone)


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
