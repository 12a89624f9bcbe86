"""Which columns hold the captions, and what a column of text beside them is."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from renderer.column_meanings import CAPTIONS, NUMBERS, note_kind
from renderer.language.codes import UNDETERMINED
from renderer.language.translation import N_
from renderer.readers.decision import Decision, as_stated, in_doubt, sure
from renderer.readers.sheets.reading.cell_patterns import (
    has_words,
)
from renderer.readers.sheets.reading.decisions import (
    BY_HEADING,
    FOR_STAFF,
    NO_OTHER,
    NOT_KNOWN,
    OTHER_WORDS,
    SECOND,
    Column,
    Table,
)
from renderer.readers.sheets.reading.headings import Fit, comparable
from renderer.readers.statements import Stated
from renderer.readers.thresholds import (
    HALF,
    MOST,
    NEARLY_ALL,
    SAMPLE_CELLS,
    share,
    variety,
)


class _MeritAsText(NamedTuple):
    """Of two columns of captions or notes in one language, the first that differs decides."""

    is_stated: bool
    is_filled_and_visible: bool
    is_not_headed_name: bool  # that may be a person's
    names_each_row: bool  # and not the group that it is in
    fit: Fit


def meaning_of_kind(text: str, stated: Stated) -> Decision[str]:
    """In a table with a row for each note, a Type cell is read as a heading is."""
    if meaning := stated.meaning(text):
        return as_stated(meaning.name)
    said = stated.headings.read(text)
    if said.is_for_staff:
        return sure("staff", FOR_STAFF)
    meaning_said = "scope" if said.phrase == "description" else said.meaning
    if not note_kind(meaning_said):
        return NOT_KNOWN
    if said.is_sure:
        return sure(meaning_said, BY_HEADING)
    return in_doubt("staff", OTHER_WORDS, meaning_said)


def settle_texts(table: Table) -> None:
    _settle_kinds(table)
    if table.kinds:
        _keep_one_for_each_language(table.holding("text"))
    else:
        _settle_bare_texts(table)


def _settle_kinds(table: Table) -> None:
    """A Type column needs a Text beside it, and a cell that names a kind of note.

    Number  Type        Text
    100     Definition  All that floats
    100     Excludes    Rafts
    """
    for column in table.holding("kind"):
        kinds = {
            text: meaning_of_kind(text, table.sheet.stated) for text in dict.fromkeys(column.texts)
        }
        is_borne_out = column.meaning.is_stated or any(kind != NOT_KNOWN for kind in kinds.values())
        if is_borne_out and table.holding("text") and not table.kinds:
            table.kinds = kinds
        else:
            column.meaning = NOT_KNOWN


def _settle_bare_texts(table: Table) -> None:
    """With no Type beside it, "Notes" may well be for staff. "Description" goes by its neighbours.

    Number  Caption  Description           Number  Description
    100     Boats    All that floats       100     Boats
                     a scope note                  the caption
    """
    captioned = {
        column.lang for column in table.holding(*CAPTIONS) if _gives_captions(column, table)
    }
    for column in table.holding("text"):
        if column.parsed_heading.phrase != "description":
            column.meaning = in_doubt("staff", N_("notes may be for staff"), "scope", "ignore")
        elif _is_captioned(column.lang, captioned) or _has_likely_caption(table, column):
            column.meaning = sure("scope", BY_HEADING)
        else:
            column.meaning = sure("caption", NO_OTHER)
            captioned.add(column.lang or UNDETERMINED)


def _gives_captions(column: Column, table: Table) -> bool:
    if not column.texts:
        return False
    return not _is_lone_tier(column) or _may_be_caption(column, table)


def _is_captioned(lang: str | None, captioned: set[str | None]) -> bool:
    """A column with no language goes with any."""
    if lang is None:
        return bool(captioned)
    return lang in captioned or None in captioned


def _is_lone_tier(column: Column) -> bool:
    """Its heading names a level, as "Theme" does, but the table has no column for each."""
    return column.meaning.value == "tier" and column.tier is None


def _has_likely_caption(table: Table, description: Column) -> bool:
    return any(
        column.parsed_heading.meaning == "caption" and _may_be_caption(column, table)
        for column in table.columns
        if column is not description
    )


def settle_captions(table: Table) -> None:
    """A heading that is only a language, as in `Number, English, Français`, is over captions."""
    untiered = list(filter(_is_lone_tier, table.columns))
    for column in untiered:
        column.meaning = NOT_KNOWN
    for column in table.columns:
        if column.meaning != NOT_KNOWN or not column.parsed_heading.is_only_a_language:
            continue
        if all(other.lang != column.parsed_heading.lang for other in table.holding(*CAPTIONS)):
            column.meaning = sure("caption", BY_HEADING)
    if not table.holding(*CAPTIONS) and not table.kinds:
        _take_only_likely_caption(table, untiered)
    _take_translations(table)
    _keep_one_for_each_language(table.holding("caption"))


def _take_translations(table: Table) -> None:
    """A heading that differs from the captions' only by its language is over captions too."""
    headings = table.sheet.stated.headings

    def name_of(column: Column) -> tuple[str, str]:
        return column.group, comparable(headings.without_language(column.heading)[0])

    captions = {name_of(column): column for column in table.holding("caption")}
    for column in table.columns:
        original = captions.get(name_of(column))
        if not (original and column.meaning.is_in_doubt and column.parsed_heading.lang):
            continue
        if original.meaning.is_stated:  # her answer covers only what she was shown
            column.meaning = in_doubt("staff", column.meaning.reason, "caption", "ignore")
        else:
            column.meaning = sure("caption", BY_HEADING)


def _take_only_likely_caption(table: Table, untiered: list[Column]) -> None:
    """A plan has captions. So "Occupation title" holds them, if no other column can."""
    likely = [column for column in table.columns if column.parsed_heading.meaning == "caption"]
    likely = [column for column in likely if column.meaning.is_in_doubt] or untiered
    by_language: dict[str | None, list[Column]] = defaultdict(list)
    for column in likely:
        by_language[column.lang].append(column)
    for rivals in by_language.values():
        if len(rivals) == 1 and _may_be_caption(rivals[0], table):
            rivals[0].meaning = sure("caption", NO_OTHER)
        else:
            rivals[0].meaning = in_doubt("staff", OTHER_WORDS, "caption", "ignore")


def _may_be_caption(column: Column, table: Table) -> bool:
    """Nearly every class has one, of its own. A name may be a person's, and a layer needs none."""
    headings = table.sheet.stated.headings
    if column.parsed_heading.fit == Fit.LOOSE:
        is_name = column.parsed_heading.phrase in headings.words("names")
        if is_name or table.sheet.origin.is_local:
            return False
    numbered = max((len(number.texts) for number in table.holding(*NUMBERS)), default=0)
    is_full = len(column.texts) >= NEARLY_ALL * numbered
    is_worded = share(column.texts[:SAMPLE_CELLS], has_words) >= NEARLY_ALL
    return is_full and is_worded and variety(column.texts) > MOST


def _keep_one_for_each_language(columns: list[Column]) -> None:
    taken = set()
    for column in sorted(columns, key=_merit_as_text, reverse=True):
        if column.lang in taken:
            column.meaning = in_doubt("staff", SECOND, "public", "ignore")
        taken.add(column.lang)


def _merit_as_text(column: Column) -> _MeritAsText:
    return _MeritAsText(
        is_stated=column.meaning.is_stated,
        is_filled_and_visible=bool(column.texts) and not column.is_hidden,
        is_not_headed_name=column.parsed_heading.phrase not in ("name", "nom"),
        names_each_row=share(list(pairwise(column.texts)), lambda pair: pair[0] == pair[1]) < HALF,
        fit=column.parsed_heading.fit,
    )
