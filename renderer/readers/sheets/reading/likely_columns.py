"""For a sheet whose headings are not known: which columns may hold its numbers and captions."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from renderer.column_meanings import CAPTIONS
from renderer.problems import Place, Problem, problem
from renderer.readers.decision import sure
from renderer.readers.sheets.reading.cell_patterns import has_words, is_number_like
from renderer.readers.sheets.reading.decisions import BY_CELLS, Column, Line, Sheet, Table
from renderer.readers.sheets.reading.sheets import read_again
from renderer.readers.sheets.reading.tables import columns_under, likely_headings
from renderer.readers.sheets.reading.trials import outcome_of_trial, tried
from renderer.readers.thresholds import HALF, MANY, MOST, share, variety

_MOST_HEADINGS_SHOWN = 30
_CLASSES_SHOWN = 4
_SHORT_WORD = re.compile(r"\S{1,6}")  # it may be a code, such as `Lit`


class _Proposal(NamedTuple):
    columns: dict[str, Column]  # by meaning: the caption, and the number or else the parent
    trial: Table

    @property
    def statement(self) -> dict[str, str]:
        return _statement(self.columns)


class _LikenessToNumbers(NamedTuple):
    """Which column to propose, where none is known. The first field that differs decides."""

    is_headed_so: bool
    share_of_distinct_numbers: float


class _LikenessToCaptions(NamedTuple):
    has_words_for_most_rows: bool
    is_headed_so: bool
    is_not_known_as_other: bool


def why_unclear(sheet: Sheet) -> Problem:
    """For a file in which no table can be found. It has a line only if one gives a plan."""
    columns = _headed_columns(sheet)
    if len(columns) < 2:
        return problem("file-foreign" if columns else "file-empty", Place(sheet.origin.file))
    headings = [column.heading for column in columns[:_MOST_HEADINGS_SHOWN]]
    proposal = _proposal(sheet, columns)
    values = _values(proposal, sheet) if proposal else {}
    seen = " | ".join(headings)[:400]
    return problem("columns-unclear", sheet.origin.place(None), seen=seen, **values)


def as_likely_read(sheet: Sheet) -> Sheet:
    """A sheet of two columns, such as N° and Genre, is read meanwhile, and asked about."""
    columns = _headed_columns(sheet)
    if len(columns) != 2 or len(sheet.grid.filled_columns) != 2 or sheet.origin.is_local:
        return sheet
    proposal = _proposal(sheet, columns)
    if not (proposal and _is_harmless(proposal, sheet)):
        return sheet
    assumed = {"columns": proposal.statement}
    likely = read_again(sheet, assumed)
    likely.stated = sheet.stated
    likely.assumed = assumed
    for column in likely.tables[0].columns:
        column.meaning = sure(column.meaning.value, BY_CELLS)
    place = sheet.origin.place(None)
    likely.problems.append(problem("columns-guessed", place, **_values(proposal, sheet)))
    return likely


def _is_harmless(proposal: _Proposal, sheet: Sheet) -> bool:
    """It publishes only subjects, and goes against no heading and no setting."""
    for meaning, column in proposal.columns.items():
        stated = sheet.stated.meaning(column.heading, column.pins)
        if column.is_hidden or (stated and stated.name != meaning):
            return False
    if "number" not in proposal.columns:
        return False
    over_numbers = proposal.columns["number"].parsed_heading
    if over_numbers.is_for_staff or over_numbers.meaning not in ("", "number", "uri"):
        return False
    return _names_subjects(proposal.columns["caption"], sheet)


def _names_subjects(column: Column, sheet: Sheet) -> bool:
    """As "Theme" and "Genre" do. "Title" may be over books, and "Name" over people."""
    said = column.parsed_heading
    headings = sheet.stated.headings
    if said.is_sure:
        return said.meaning in CAPTIONS and said.phrase not in headings.words("book-titles")
    is_listed = headings.mentions(column.heading, "caption-hints")
    return is_listed and headings.says_only(column.heading, "caption-hints")


def _headed_columns(sheet: Sheet) -> list[Column]:
    header = likely_headings(sheet.grid.rows)
    if header is None:
        return []
    body = [row for row in sheet.grid.rows if row.position > header.position]
    columns = columns_under([header], body, sheet)
    return [column for column in columns if column.index in header.cells]


def _values(proposal: _Proposal, sheet: Sheet) -> dict[str, object]:
    return {
        **{meaning: column.heading for meaning, column in proposal.columns.items()},
        "advice": sheet.stated.advice("columns", proposal.statement),
        "outcome": outcome_of_trial(proposal.trial),
        "first": list(map(_as_shown, proposal.trial.classes[:_CLASSES_SHOWN])),
    }


def _as_shown(line: Line) -> str:
    caption = next(iter(line.all_captions.values()), "")
    return caption if line.is_unnumbered else f"{line.number} {caption}"


def _proposal(sheet: Sheet, columns: list[Column]) -> _Proposal | None:
    rows = max(len(column.texts) for column in columns)
    for candidate in _candidates(columns, rows):
        trial = tried(sheet, {"columns": _statement(candidate)})
        if trial and _is_a_plan(trial, rows):
            return _Proposal(candidate, trial)
    return None


def _candidates(columns: list[Column], rows: int) -> Iterator[dict[str, Column]]:
    """The likeliest first."""

    def likeliest_caption(beside: Column) -> Column:
        others = [column for column in columns if column is not beside]
        return max(others, key=lambda column: _likeness_to_captions(column, rows))

    numbers = [column for column in columns if share(column.texts, is_number_like) >= HALF]
    numbers += [column for column in columns if column.parsed_heading.meaning == "number"]
    for number in sorted(dict.fromkeys(numbers), key=_likeness_to_numbers, reverse=True)[:3]:
        yield {"number": number, "caption": likeliest_caption(number)}
    for parent in columns:
        caption = likeliest_caption(parent)
        if share(parent.texts, set(caption.texts).__contains__) > MOST:
            yield {"caption": caption, "parent": parent}
    for codes in columns[:1]:
        if share(codes.texts, _SHORT_WORD.fullmatch) > MOST:
            yield {"number": codes, "caption": likeliest_caption(codes)}


def _statement(columns: dict[str, Column]) -> dict[str, str]:
    return {column.key_in_unread_sheet(): meaning for meaning, column in columns.items()}


def _is_a_plan(trial: Table, rows: int) -> bool:
    """Most rows become a class of their own, few of those share a caption, and one is on top."""
    captions = [tuple(line.all_captions.values()) for line in trial.classes]
    has_top = not all(trial.parents.values())
    return len(trial.parents) > HALF * rows and variety(captions) > MANY and has_top


def _likeness_to_numbers(column: Column) -> _LikenessToNumbers:
    cells = share(column.texts, is_number_like) * variety(column.texts)
    return _LikenessToNumbers(column.parsed_heading.meaning == "number", cells)


def _likeness_to_captions(column: Column, rows: int) -> _LikenessToCaptions:
    said = column.parsed_heading
    distinct_texts = {text for text in column.texts if has_words(text)}
    return _LikenessToCaptions(
        has_words_for_most_rows=len(distinct_texts) > MOST * rows and not said.is_for_staff,
        is_headed_so=said.meaning in CAPTIONS,
        is_not_known_as_other=not (said.is_for_staff or said.is_sure),
    )
