"""What a file holds, whatever its name or its format: is it a plan, and is it like another?

A *sketch* is the smallest checksums of a file's captions. Two files that share many captions share
as many of those, so a sketch is all that need be kept of a recent plan.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from zlib import crc32

from renderer.column_meanings import CAPTIONS
from renderer.language.folding import folded_phrase
from renderer.readers.sheets.reading.cell_patterns import has_words, is_number_like
from renderer.readers.sheets.reading.decisions import Sheet
from renderer.readers.sheets.reading.joining import A_LIST
from renderer.readers.sheets.reading.tables import likely_headings
from renderer.readers.thresholds import MOST, SAMPLE_ROWS, share
from renderer.schedule.model import Schedule
from renderer.survey.data import Sketch, Stranger

_SKETCH_SIZE = 200
_PART_OF_SMALLER = 0.5
_PART_OF_LARGER = 0.1
_LONGEST_FIRST_CELL = 30


def likeness(first: Sketch, second: Sketch) -> float:
    """From 0, for files that are not versions of one plan, to 1."""
    limits = [sketch[-1] for sketch in (first, second) if len(sketch) == _SKETCH_SIZE]
    limit = min(limits, default=float("inf"))  # past it, one of the sketches knows nothing
    ours, theirs = ({one for one in sketch if one <= limit} for sketch in (first, second))
    shared = len(ours & theirs)
    smaller, larger = sorted([len(ours), len(theirs)])
    if not shared or shared < _PART_OF_SMALLER * smaller or shared < _PART_OF_LARGER * larger:
        return 0
    return shared / larger


def sketches_of(
    names: Sequence[str], schedule: Schedule, sheets: Sequence[Sheet]
) -> dict[str, Sketch]:
    """By file. `names` are those that were asked for."""
    texts: dict[str, set[str]] = defaultdict(set)
    for node in schedule.order:
        for record in node.records:
            if record.origin.unit != "row":
                texts[record.origin.file].add(record.caption or node.number)
    for sheet in sheets:
        texts[sheet.origin.file].update(_telling_texts(sheet))
    checksums: dict[str, set[int]] = defaultdict(set)
    for file, of_file in texts.items():
        phrases = map(folded_phrase, of_file)
        checksums[_as_named(file, names)].update(crc32(phrase.encode()) for phrase in phrases)
    return {name: heapq.nsmallest(_SKETCH_SIZE, found) for name, found in checksums.items()}


def strangers_among(
    names: Sequence[str], schedule: Schedule, sheets: Sequence[Sheet]
) -> dict[str, Stranger]:
    """The files that are no plan. A table whose headings are not known may be one."""
    origins = {record.origin for node in schedule.order for record in node.records}
    plans = {origin.file for origin in origins if origin.unit != "row"}
    lists = {fault.file or "" for fault in schedule.problems if fault.code == "wrong-records"}
    for sheet in sheets:
        if _is_a_list(sheet):
            lists.add(sheet.origin.file)
        elif sheet.tables or _is_laid_out_as_table(sheet):
            plans.add(sheet.origin.file)
    of_plans = {_as_named(file, names) for file in plans}
    of_lists = {_as_named(file, names) for file in lists}
    if plans and of_plans.isdisjoint(names):
        return {}  # they were found in a folder
    return {name: "list" if name in of_lists else "other" for name in names if name not in of_plans}


def _as_named(file: str, names: Sequence[str]) -> str:
    """A file in an archive counts as the archive."""
    return max((name for name in names if file.startswith(name)), key=len, default=file)


def _telling_texts(sheet: Sheet) -> Iterator[str]:
    """Its captions, or else all its words."""
    columns = [column for table in sheet.tables for column in table.columns]
    captions = [column for column in columns if column.meaning.value in CAPTIONS]
    if columns:
        return filter(has_words, (text for one in captions or columns for text in one.texts))
    if not _is_laid_out_as_table(sheet):
        return iter(())
    return filter(has_words, (text for row in sheet.grid.rows[1:] for text in row.texts()))


def _is_a_list(sheet: Sheet) -> bool:
    if sheet.tables:
        return all(table.use.reason == A_LIST for table in sheet.tables)
    header = likely_headings(sheet.grid.rows)
    texts = header.texts() if header else []
    return any(sheet.stated.headings.mentions(text, "inventories") for text in texts)


def _is_laid_out_as_table(sheet: Sheet) -> bool:
    """The lines of a letter have commas too, but neither numbers nor a steady count of them."""
    rows = sheet.grid.rows[:SAMPLE_ROWS]
    if len(rows) < 2:
        return False
    if share(rows, lambda row: any(map(is_number_like, row.texts()))) >= MOST:
        return True
    ((width, count),) = Counter(len(row.cells) for row in rows).most_common(1)
    is_short = share(rows, lambda row: len(row.text(min(row.cells))) < _LONGEST_FIRST_CELL) >= MOST
    return width > 1 and count >= MOST * len(rows) and is_short
