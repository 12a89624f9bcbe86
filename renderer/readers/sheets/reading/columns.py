"""What each column of a table holds, and who sees it.

A heading proposes a meaning, and the cells must bear it out. Text is public only where that is
stated or sure: any other column is `staff`.
"""

import re
from itertools import pairwise
from typing import NamedTuple

from renderer.column_meanings import CAPTIONS, NUMBERS, Shown, note_kind
from renderer.language.codes import UNDETERMINED, language_in_name
from renderer.language.translation import N_
from renderer.readers.decision import Decision, as_stated, in_doubt, sure
from renderer.readers.sheets.reading.cell_patterns import (
    is_number_like,
    number_and_caption,
)
from renderer.readers.sheets.reading.decisions import (
    BY_CELLS,
    BY_HEADING,
    FOR_STAFF,
    HIDDEN,
    NOT_BORNE_OUT,
    NOT_KNOWN,
    OTHER_WORDS,
    SECOND,
    Column,
    Table,
)
from renderer.readers.sheets.reading.flags import settle_flags
from renderer.readers.sheets.reading.headings import Fit, Heading
from renderer.readers.sheets.reading.level_columns import find_tiers
from renderer.readers.sheets.reading.sheet_parts import column_part
from renderer.readers.sheets.reading.stated_columns import doubt_loose_statements, doubt_renamed
from renderer.readers.sheets.reading.text_columns import settle_captions, settle_texts
from renderer.readers.statements import Stated
from renderer.readers.thresholds import (
    LONG_TABLE,
    MOST,
    NEARLY_ALL,
    SAMPLE_CELLS,
    share,
    variety,
)

_NO_HEADER = N_("the table has no header")
_COUNT = re.compile(r"\d{1,9}")


class _MeritAsNumber(NamedTuple):
    """Of two columns that could hold the numbers, the first of these that differs decides."""

    is_stated: bool
    looks_like_numbers: bool
    is_visible: bool
    is_headed_so: bool
    has_sure_heading: bool
    does_not_count_rows: bool
    is_varied: bool
    fit: Fit


def read_columns(table: Table) -> bool:
    """Decide each column's meaning. Returns whether it gives classes, and something to say."""
    stated = table.sheet.stated
    for column in table.columns:
        _by_heading(column, stated)
    table.columns = [column for column in table.columns if column.heading or column.texts]
    doubt_loose_statements(table)
    if not table.header:
        _number_by_position(table)
    settle_flags(table)
    _settle_collections(table)
    find_tiers(table)
    if not table.header:
        _caption_by_position(table)
    _settle_number(table)
    _settle_levels(table)
    settle_texts(table)
    settle_captions(table)
    _settle_links(table)
    _doubt_footnoted(table)
    doubt_renamed(table)
    if stated.get("hidden") != "public":
        _withhold_hidden(table)
    table.lang = _language(table)
    gives_classes = bool(table.holding(*NUMBERS)) or _is_a_tree_of_captions(table)
    return gives_classes and any(map(_has_something_to_say, table.columns))


def _is_a_tree_of_captions(table: Table) -> bool:
    """With no numbers, only a tree tells a plan from any other list."""
    if any(column.meaning.is_in_doubt and _looks_like_numbers(column) for column in table.columns):
        return False  # its numbers may be under a heading that we do not know
    if any(column.tier for column in table.columns):
        return True
    if not table.holding("caption"):
        return False
    captions = {text for column in table.holding("caption") for text in column.texts}
    parents = table.holding("parent")
    if any(share(column.texts, captions.__contains__) > MOST for column in parents):
        return True
    return any(_is_an_outline(column.texts) for column in table.holding("level"))


def _is_an_outline(levels: list[str]) -> bool:
    """It goes down one step at a time, and comes up again. Reading levels do not."""
    if not all(map(_COUNT.fullmatch, levels)):
        return False
    steps = [int(after) - int(level) for level, after in pairwise(levels)]
    starts_at_top = bool(steps) and int(levels[0]) == min(map(int, levels))
    return starts_at_top and max(steps) == 1 and min(steps) < 0


def _by_heading(column: Column, stated: Stated) -> None:
    """A group for staff overrules a statement by heading, which may be meant for a twin.

            For the public   Staff only
    Number  Notes            Notes        `Notes = "scope"` publishes only the first
    """
    said = column.parsed_heading
    group = stated.headings.read(column.group)
    column.lang = said.lang or group.lang
    is_number = said.meaning in NUMBERS  # a title above the numbers is no group of theirs
    meaning = stated.meaning(column.heading, column.pins)
    is_pinned = meaning and meaning.pin.place
    if group.is_for_staff and not is_number and not is_pinned:
        column.meaning = sure("staff", FOR_STAFF)
    elif meaning:
        column.meaning = as_stated(meaning.name)
        column.lang = meaning.lang or column.lang
    elif said.is_for_staff:
        column.meaning = sure("staff", FOR_STAFF)
    else:
        column.meaning = _by_words(said, group)


def _by_words(said: Heading, group: Heading) -> Decision[str]:
    is_vouched_for = group.is_for_public and group.is_harmless
    if not said.meaning:
        return sure("public", BY_HEADING) if is_vouched_for else NOT_KNOWN
    if said.meaning in ("instruction", "history"):  # they are for classifiers in any case
        return sure(said.meaning if said.is_sure else "staff", BY_HEADING)
    if not said.is_sure:
        return _in_doubt(said)
    is_for_public = said.is_for_public or is_vouched_for
    if said.meaning == "text" and is_for_public:
        return sure("scope", BY_HEADING)  # "Notes", under "For the public"
    if _holds_notes(said.meaning) and not group.is_harmless:
        return _in_doubt(said)  # "Scope", under "Marie’s ideas"
    return sure(said.meaning, BY_HEADING)


def _holds_notes(meaning: str) -> bool:
    return meaning == "text" or bool(note_kind(meaning))


def _in_doubt(said: Heading) -> Decision[str]:
    likely = "public"
    if said.phrase == "description":
        likely = "scope"
    elif note_kind(said.meaning):
        likely = said.meaning
    return in_doubt("staff", OTHER_WORDS, likely, "ignore")


def _number_by_position(table: Table) -> None:
    """With no header, the first column is the number."""
    if table.holding(*NUMBERS) or not table.columns:
        return
    first = table.columns[0]
    is_one_column = all(len(row.cells) <= 1 for row in table.body[:SAMPLE_CELLS])
    if is_one_column or _holds_both(first):
        first.meaning = sure("number-and-caption", BY_CELLS)
    else:
        first.meaning = sure("number", _NO_HEADER)


def _caption_by_position(table: Table) -> None:
    """And the one after the numbers is the caption."""
    is_by_position = any(column.meaning.reason == _NO_HEADER for column in table.columns)
    others = [column for column in table.columns if column.meaning.value not in NUMBERS]
    if not (is_by_position and others) or table.holding(*CAPTIONS):
        return
    if not others[0].meaning.is_stated:
        others[0].meaning = sure("caption", _NO_HEADER)


def _settle_collections(table: Table) -> None:
    """A column names collections once `prefixes` gives one of its values a prefix."""
    statements = table.sheet.stated.statements
    for column in table.holding("staff", "collection", "tier"):
        if column.meaning.is_stated:
            continue
        if any(statements.prefix_of(value) is not None for value in set(column.texts)):
            column.meaning = as_stated("collection")
        elif column.meaning.value == "collection":
            column.meaning = NOT_KNOWN


def _settle_number(table: Table) -> None:
    """A table has one column of numbers.

    No.  Code  Caption
    1    510   Sums       "No." only counts the rows, so "Code" is taken
    2    520   Stars
    """
    if any(column.tier is not None for column in table.holding(*NUMBERS)):
        return
    candidates = [column for column in table.columns if _may_be_number(column)]
    if not candidates:
        candidates = [column for column in table.columns if _holds_both(column)]
    if not candidates:
        return
    best = max(candidates, key=_merit_as_number)
    for column in table.holding(*NUMBERS):
        if column is not best:
            column.meaning = in_doubt("staff", SECOND, "public", "ignore")
    if best.meaning.is_stated:
        return
    has_caption = any(column is not best for column in table.holding(*CAPTIONS))
    if _holds_both(best) and not has_caption:
        best.meaning = sure("number-and-caption", BY_CELLS)
    elif best.meaning.value not in NUMBERS:
        best.meaning = sure("number", BY_CELLS)


def _may_be_number(column: Column) -> bool:
    if column.meaning.value in NUMBERS:
        return True
    if column.meaning.is_stated or column.tier is not None or column.parsed_heading.is_for_staff:
        return False
    if not _looks_like_numbers(column) or "://" in column.texts[0]:
        return False
    if column.parsed_heading.meaning == "number":
        return True
    is_hinted = column.meaning.value in ("tier", "uri") or column.heading.lower().endswith("code")
    return is_hinted and variety(column.texts) > MOST


def _merit_as_number(column: Column) -> _MeritAsNumber:
    return _MeritAsNumber(
        is_stated=column.meaning.is_stated,
        looks_like_numbers=_looks_like_numbers(column),
        is_visible=not column.is_hidden,
        is_headed_so=column.parsed_heading.meaning == "number",
        has_sure_heading=column.parsed_heading.is_sure,
        does_not_count_rows=not _counts_rows(column),
        is_varied=variety(column.texts) > MOST,
        fit=column.parsed_heading.fit,
    )


def _looks_like_numbers(column: Column) -> bool:
    return share(column.texts[:SAMPLE_CELLS], is_number_like) >= MOST


def _counts_rows(column: Column) -> bool:
    """From 1; or, in a long table, from any number."""
    texts = column.texts
    if len(texts) < 2 or not _COUNT.fullmatch(texts[0]):
        return False
    first = int(texts[0]) if len(texts) > LONG_TABLE else 1
    return all(text == str(count) for count, text in enumerate(texts, first))


def _holds_both(column: Column) -> bool:
    """Does it hold such texts as "500 Sciences", under a heading that allows them?"""
    is_allowed = column.meaning.value in (*NUMBERS, *CAPTIONS) or not column.heading
    return is_allowed and share(column.texts[:SAMPLE_CELLS], number_and_caption) >= MOST


def _settle_levels(table: Table) -> None:
    """A reading level is no level of the tree. Of two that are, the one in digits is taken."""
    levels = sorted(table.holding("level"), key=lambda column: not _is_digits(column))
    for column in levels:
        if not (column.meaning.is_stated or column.parsed_heading.is_exact or _is_digits(column)):
            column.meaning = in_doubt("staff", NOT_BORNE_OUT, "public", "ignore")
        elif column is not levels[0]:
            column.meaning = sure("ignore", SECOND)


def _is_digits(column: Column) -> bool:
    return share(column.texts[:SAMPLE_CELLS], lambda text: text[-1].isdigit()) >= NEARLY_ALL


def _settle_links(table: Table) -> None:
    """The columns that tie rows together, and that no one is shown."""
    parents = table.holding("parent")
    stated = [column for column in parents if column.meaning.is_stated]
    best = max(stated or parents, key=_looks_like_numbers, default=None)
    for column in parents:
        if column is not best:
            column.meaning = sure("ignore", SECOND)
    for column in table.columns:
        if _only_identifies_rows(column):
            column.meaning = sure("ignore", N_("it only identifies the rows"))
        elif not parents and _names_other_rows(column, table):
            reason = N_("its cells name other classes, which may be their parents")
            column.meaning = in_doubt("staff", reason, "parent", "public", "ignore")


def _names_other_rows(column: Column, table: Table) -> bool:
    """Nearly each of its cells is the number or the caption of a row above."""
    if not column.meaning.is_in_doubt or 2 * len(column.texts) < len(table.body):
        return False
    naming = table.holding("number", "caption")
    names: set[str] = set()
    are_names = []
    for row in table.body[:SAMPLE_CELLS]:
        names_of_row = {row.text(other.index) for other in naming}
        if text := row.text(column.index):
            are_names.append(text in names and text not in names_of_row)
        names |= names_of_row
    return share(are_names, bool) >= NEARLY_ALL


def _only_identifies_rows(column: Column) -> bool:
    """An "ID" that holds no addresses does, and so does an unknown column that counts 1, 2, 3."""
    if column.meaning.is_stated:
        return False
    if column.meaning.is_in_doubt:
        return _counts_rows(column)
    if column.meaning.value != "uri" or column.parsed_heading.phrase == "uri":
        return False
    return not all("://" in text for text in column.texts)


def _doubt_footnoted(table: Table) -> None:
    for column in table.columns:
        if column.footnote and column.is_public_text and not column.meaning.is_stated:
            column.put_in_doubt(N_("a note about it may keep it for staff"))


def _withhold_hidden(table: Table) -> None:
    answers = table.sheet.stated.statements.parts
    for column in filter(_is_prose, table.columns):
        if column.is_hidden and answers.audience(column_part(column)) != "public":
            column.meaning = sure("staff", HIDDEN)
            column.tier = None


def _is_prose(column: Column) -> bool:
    return column.means.shown is Shown.AS_TEXT and not column.means.gives_numbers


def _has_something_to_say(column: Column) -> bool:
    if column.meaning.is_in_doubt:
        return column.meaning.alternatives[0] != "public"
    return column.means.gives_captions or _holds_notes(column.meaning.value)


def _language(table: Table) -> str:
    """By the name of the sheet, or of the file; or else that of the headings, if it is clear."""
    origin = table.sheet.origin
    headings = table.sheet.stated.headings
    for name in (f" ({origin.sheet})", origin.sheet or ""):
        _rest, lang = headings.without_language(name)
        if lang:
            return lang
    by_file = language_in_name(origin.file, table.sheet.stated.statements.locales)
    if by_file != UNDETERMINED:
        return by_file
    return _language_of_headings(table)


def _language_of_headings(table: Table) -> str:
    """`Cote, Intitulé` is French. `Code, Description` could be either."""
    read = [
        column
        for column in table.columns
        if column.meaning.is_sure and column.parsed_heading.written_in
    ]
    if not any(_is_prose(column) and len(column.parsed_heading.written_in) == 1 for column in read):
        return UNDETERMINED
    common = frozenset.intersection(*(column.parsed_heading.written_in for column in read))
    return next(iter(common)) if len(common) == 1 else UNDETERMINED
