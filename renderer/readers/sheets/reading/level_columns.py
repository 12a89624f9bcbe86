"""Tables in which each level of the tree has columns of its own. Those are its *tiers*.

Number  Level 1   Level 2        Number  Domain    Number  Subdomain
500     Sciences                 500     Sciences  520     Astronomy
590               Animals        500     Sciences  590     Animals
"""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from itertools import pairwise, takewhile

from renderer.column_meanings import NUMBERS
from renderer.language.translation import N_
from renderer.readers.decision import sure
from renderer.readers.sheets.grids.grid import GridRow
from renderer.readers.sheets.reading.cell_patterns import is_number_like, number_and_caption
from renderer.readers.sheets.reading.decisions import NOT_KNOWN, Column, Table
from renderer.readers.thresholds import (
    GREAT_MAJORITY,
    SAMPLE_ROWS,
    share,
    variety,
)

_BY_LEVELS = N_("each level has a column")
_MOST_TIERS = 12


def find_tiers(table: Table) -> None:
    """Give `tier`, and a meaning, to the columns that are of one level."""
    if _set_stepped_numbers(table):
        return
    numbers = [column for column in table.columns if _may_number_a_tier(column)]
    if len(numbers) > 1:
        if _set_pairs(table, numbers):
            return
        if _set_numbers_alone(table, numbers):
            return
    captions = _named_tiers(table, numbers) or _stepped_captions(table) or _staircase(table)
    has_numbers_inside = captions and all(
        share(column.texts, number_and_caption) > GREAT_MAJORITY
        for column in captions
        if column.texts
    )
    has_number_column = any(column.meaning.value == "number" for column in table.columns)
    meaning = "number-and-caption" if has_numbers_inside and not has_number_column else "tier"
    by_language: dict[str | None, list[Column]] = defaultdict(list)
    for column in captions:
        _set(column, meaning, tier=len(by_language[column.lang]))
        by_language[column.lang].append(column)


def _set(column: Column, meaning: str, tier: int) -> None:
    column.tier = tier
    if column.meaning.value != meaning:
        column.meaning = sure(meaning, _BY_LEVELS)


def _set_stepped_numbers(table: Table) -> bool:
    """A number moves to the right as it goes deeper, under one heading or none.

    5000        Leisure        1 Kitchen
          5001  Gardens                   11 Soups
    """
    numbers = table.holding(*NUMBERS)
    if not numbers:
        return False
    first = numbers[0]
    after = [column for column in table.columns if column.index > first.index]
    for meaning, fits in (("number-and-caption", number_and_caption), ("number", _is_code)):
        steps = takewhile(partial(_is_a_step, fits), after)
        run = [first, *steps][:_MOST_TIERS]
        if len(run) > 1 and _steps_down(table.body, run):
            for tier, column in enumerate(run):
                _set(column, meaning, tier)
            return True
    return False


def _is_a_step(fits: Callable[[str], object], column: Column) -> bool:
    is_free = not (column.heading or column.is_hidden or column.meaning.is_stated)
    return is_free and share(column.texts[:SAMPLE_ROWS], fits) > GREAT_MAJORITY


def _steps_down(rows: list[GridRow], columns: list[Column]) -> bool:
    """Each row has a text in at most one of them, and goes down one step at a time."""
    steps = []
    for row in rows[:SAMPLE_ROWS]:
        filled = [step for step, column in enumerate(columns) if row.text(column.index)]
        if len(filled) > 1:
            return False
        steps += filled
    goes_gently = all(step <= before + 1 for before, step in pairwise([-1, *steps]))
    return goes_gently and len(set(steps)) == len(columns)


def _may_number_a_tier(column: Column) -> bool:
    meaning = column.meaning
    if meaning.value == "number":
        return bool(column.texts)
    is_named_for_level = meaning.value == "tier" or (
        meaning.value == "level" and column.parsed_heading.level
    )
    if not is_named_for_level or meaning.is_stated:
        return False
    return share(column.texts[:SAMPLE_ROWS], _is_code) > GREAT_MAJORITY


def _is_code(text: str) -> bool:
    """`01` and `A` are. `0 Land`, `Grade 1` and `SPORT` are captions."""
    is_word = (len(text) > 2 and text.isalpha()) or (text[1:4].isalpha() and text[1:4].islower())
    return is_number_like(text) and not (is_word or number_and_caption(text))


def _may_caption_a_tier(column: Column) -> bool:
    return column.meaning.value in ("caption", "tier", "level") or (
        column.meaning.value == "text" and column.parsed_heading.phrase == "description"
    )


def _set_pairs(table: Table, numbers: list[Column]) -> bool:
    """A number and a caption for each level. Two tables that lie side by side are not that."""
    levels = []
    for number in numbers:
        after = [column for column in table.columns if column.index > number.index]
        beside = takewhile(lambda one: one not in numbers and _may_caption_a_tier(one), after)
        first_by_language = {column.lang: column for column in reversed(list(beside))}
        levels.append((number, list(first_by_language.values())))
    if not all(captions for _number, captions in levels):
        return False
    if not _is_narrower(table, lower=numbers[-1], upper=numbers[0]):
        levels.reverse()
    if not _is_narrower(table, lower=levels[-1][0], upper=levels[0][0]):
        return False
    for tier, (number, captions) in enumerate(levels):
        _set(number, "number", tier)
        for column in captions:
            _set(column, "tier", tier)
    return True


def _is_narrower(table: Table, lower: Column, upper: Column) -> bool:
    """Does one number of the upper column stand over several of the lower, or on a row alone?"""
    under: dict[str, set[str]] = defaultdict(set)
    current = ""
    has_shared_row = False
    for row in table.body[:SAMPLE_ROWS]:
        current = row.text(upper.index) or current
        if number := row.text(lower.index):
            under[current].add(number)
            has_shared_row |= bool(row.text(upper.index))
    if "" in under or not under:
        return False
    if not has_shared_row:
        return True
    # Beside a shorter table, all the rows that are left over would fall under its last number.
    crowded = [number for number, lowers in under.items() if len(lowers) > 1]
    is_side_by_side = crowded == [current] and len(under) > 2 and variety(upper.texts) == 1
    return bool(crowded) and not is_side_by_side


def _set_numbers_alone(table: Table, numbers: list[Column]) -> bool:
    """A column of numbers for each level, and one of captions. Each row stops at its own level.

    Section  Division  Caption
    A                  Farming
    A        01        Crops
    """
    rows = table.body[:SAMPLE_ROWS]
    deepest = [
        max((tier for tier, column in enumerate(numbers) if row.text(column.index)), default=None)
        for row in rows
    ]
    tiers = [tier for tier in deepest if tier is not None]
    is_named_for_levels = all(
        column.parsed_heading.level is not None or column.parsed_heading.meaning == "tier"
        for column in numbers
    )
    if not is_named_for_levels or tiers[:1] != [0] or len(set(tiers)) < len(numbers):
        return False
    for tier, column in enumerate(numbers):
        _set(column, "number", tier)
    return True


def _named_tiers(table: Table, numbers: list[Column]) -> list[Column]:
    """Headings such as "Level 1" and "Level 2", or "Theme" and "Subtheme"."""
    columns = [column for column in table.columns if column not in numbers]
    if stated := [one for one in columns if one.meaning.is_stated and one.meaning.value == "tier"]:
        return stated
    counted = [
        one for one in columns if one.parsed_heading.level is not None and _may_caption_a_tier(one)
    ]
    counted += [
        column
        for column in columns
        if column.meaning.is_stated and column.meaning.value == "level" and column not in counted
    ]
    if len({column.parsed_heading.level or column.index for column in counted}) > 1:
        is_levels = all(column.meaning.value == "level" for column in counted)
        if is_levels or _has_branches(table, counted):
            return counted
    # Beside a column of captions, a "Theme" is the library's own affair until it says otherwise.
    named = [column for column in columns if column.meaning.value == "tier"]
    languages = [column.lang for column in named]
    has_several = len(languages) > len(set(languages))
    return named if has_several and not table.holding("caption") else []


def _has_branches(table: Table, columns: list[Column]) -> bool:
    """A "Title 1" is no level above a "Title 2" where each row has two titles of its own."""
    first = columns[0]
    return variety(first.texts) < 1 or len(first.texts) < len(table.body)


def _stepped_captions(table: Table) -> list[Column]:
    """One heading over several columns, where a caption moves to the right as it goes deeper.

    Number  Caption
    500     Sciences
    590               Animals
    """
    for caption in table.holding("caption"):
        after = [column for column in table.columns if column.index > caption.index]
        run = [caption, *takewhile(lambda column: not column.heading, after)][:_MOST_TIERS]
        while len(run) > 1 and not _is_stepped(table, run):
            run.pop()
        if len(run) > 1:
            return run
    return []


def _is_stepped(table: Table, columns: list[Column]) -> bool:
    """Each class has a text in exactly one of them."""
    numbers = table.holding("number")[:1]
    rows = [row for row in table.body[:SAMPLE_ROWS] if numbers and row.text(numbers[0].index)]
    have_texts = all(any(row.text(column.index) for column in columns) for row in rows)
    return have_texts and _steps_down(rows, columns)


def _staircase(table: Table) -> list[Column]:
    """Levels under headings that we do not know, where nothing else gives captions.

    The proof is in the cells: each row has a path of its own, which extends another row's.

    Number  Room      Bay
    500     Sciences
    590     Sciences  Animals
    """
    is_described = any(
        column.parsed_heading.phrase == "description" for column in table.holding("text")
    )
    if table.holding("caption") or is_described or table.sheet.origin.is_local:
        return []
    unknown = [column for column in table.columns if _is_open_to_proof(column)]
    run = [one for place, one in enumerate(unknown) if one.index == unknown[0].index + place]
    run = run[:_MOST_TIERS]
    while len(run) > 1 and not (_has_nested_paths(table, run) or _steps_with_numbers(table, run)):
        run.pop()
    return run if len(run) > 1 else []


def _is_open_to_proof(column: Column) -> bool:
    if not column.heading or column.is_hidden or column.meaning.is_stated:
        return False
    return column.meaning == NOT_KNOWN or column.parsed_heading.meaning == "tier"


def _has_nested_paths(table: Table, columns: list[Column]) -> bool:
    paths = []
    for row in table.body[:SAMPLE_ROWS]:
        texts = [row.text(column.index) for column in columns]
        while texts and not texts[-1]:
            texts.pop()
        paths.append(tuple(texts))
    known = set(paths)
    deep = [path for path in paths if len(path) > 1]
    is_full = share(paths, bool) > GREAT_MAJORITY and variety(paths) > GREAT_MAJORITY
    return is_full and share(deep, lambda path: path[:-1] in known) > GREAT_MAJORITY


def _steps_with_numbers(table: Table, columns: list[Column]) -> bool:
    """One text in each row is no proof by itself. It is, where the numbers step down with it."""
    if not _is_stepped(table, columns):
        return False
    number = table.holding("number")[0].index
    top = ""
    agreements = []
    for row in table.body[:SAMPLE_ROWS]:
        if row.text(columns[0].index):
            top = row.text(number).rstrip("0") or "0"
        elif row.text(number):
            agreements.append(row.text(number).startswith(top))
    return share(agreements, bool) > GREAT_MAJORITY
