"""An answer that withholds follows its text, through a renamed heading, sheet or file.

The sheets are first read by the names that the settings give. This then finds what those names
have missed, and if there is anything, the sheets are read again.

An entry of `readings` that the app wrote has `known_by`: the checksums of a few cells of its
sheet. It goes where those are, with all its answers. Any other entry has only its name. Once that
is gone, whatever it may have withheld is a doubt.
"""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePath

from renderer.column_meanings import CAPTIONS, MEANINGS
from renderer.language.folding import folded_words
from renderer.readers.column_lines import StatementPath
from renderer.readers.sheets.reading.cell_patterns import has_words
from renderer.readers.sheets.reading.column_pins import checksum, is_found
from renderer.readers.sheets.reading.decisions import Sheet
from renderer.readers.sheets.reading.sheet_parts import parts_of
from renderer.readers.statements import (
    LostColumn,
    Renamings,
    SheetName,
    Statements,
)
from renderer.settings import file_of
from renderer.settings.column_keys import Pin, pin_in

_CELLS_OF_EACH_KIND = 4
_WITHHOLDING = ("staff", "ignore")


def known_by(sheet: Sheet, sheets: Sequence[Sheet]) -> str:
    """From its longest captions and its longest other cells, of those that no other sheet has."""
    elsewhere = [_texts_of(other) for other in sheets if other is not sheet]
    only_here = _texts_of(sheet).difference(*elsewhere)
    columns = [column for table in sheet.tables for column in table.holding(*CAPTIONS)]
    captions = only_here.intersection(_plain(text) for column in columns for text in column.texts)
    headings = {_plain(column.heading) for table in sheet.tables for column in table.columns}
    others = set(filter(has_words, only_here - captions - headings))
    return "-".join(map(checksum, [*_longest(captions), *_longest(others)]))


def renamings_in(sheets: Sequence[Sheet], statements: Statements) -> Renamings:
    """`sheets` are all those of the run, as they were first read."""
    renamings = Renamings()
    met = statements.used.union(*(sheet.statements_met for sheet in sheets))
    readings = statements.settings.readings or {}
    checksums = {}
    if any(values.get("known_by") for values in readings.values()):
        checksums = {_name_of(sheet): set(map(checksum, _texts_of(sheet))) for sheet in sheets}

    reach: dict[StatementPath, Sequence[Sheet]] = {(): sheets}  # of each scope's lost columns
    for name, values in readings.items():
        named = [sheet for sheet in sheets if name in sheet.stated.entries_named()]
        withholds = values.get("use") in _WITHHOLDING
        reach["readings", name] = named
        if fingerprint := values.get("known_by"):
            holders = [sheet for sheet in checksums if is_found(fingerprint, checksums[sheet])]
            _follow_content(name, list(map(_name_of, named)), holders, renamings)
            if withholds and len(holders) > 1:
                renamings.uses |= dict.fromkeys(holders, True)
        elif ("readings", name) not in met and not _is_of_a_file_not_read(name, sheets, statements):
            reach["readings", name] = sheets
            if withholds:
                renamings.uses |= _candidates(name, sheets)

    for scope, lost in _lost_columns(statements, met):
        for sheet in reach[scope]:
            renamings.columns.setdefault(_name_of(sheet), []).append(lost)
    renamings.parts = statements.parts.lost_among(map(parts_of, sheets))
    return renamings


def _follow_content(
    name: str, named: list[SheetName], holders: list[SheetName], renamings: Renamings
) -> None:
    """`named` have the entry's name, and `holders` have its cells."""
    if not holders:
        renamings.rewritten.add(name)
    elif not any(sheet in holders for sheet in named):
        renamings.entries[name] = holders[0] if len(holders) == 1 else None


def _is_of_a_file_not_read(name: str, sheets: Sequence[Sheet], statements: Statements) -> bool:
    """One folder's settings may serve several plans."""
    file = name.partition("/")[0]
    if any(PurePath(sheet.origin.file).name == file for sheet in sheets):
        return False
    settings = file_of(statements.settings)
    folders = {Path(sheet.origin.file).parent for sheet in sheets}
    folders.add(Path(settings.name).parent if settings else Path())
    return any(os.path.isfile(folder / file) for folder in folders)  # noqa: PTH113 (never raises)


def _candidates(name: str, sheets: Sequence[Sheet]) -> dict[SheetName, bool]:
    """The sheets that have a name like the entry's, which are likely; or else all of them."""
    was = _words_of(name)
    alike = [sheet for sheet in sheets if _is_alike(was, _words_of(sheet.stated.name))]
    return dict.fromkeys(map(_name_of, alike or sheets), bool(alike))


def _words_of(name: str) -> set[str]:
    """Of a sheet's name, or else of a file's. `plan.xlsx/Notes 2025` has only "notes"."""
    _file, slash, last = name.rpartition("/")
    words = folded_words(last if slash else PurePath(last).stem)
    return {word for word in words if not word.isdigit()}


def _is_alike(was: set[str], now: set[str]) -> bool:
    return bool(was and now) and (was <= now or now <= was)


def _lost_columns(
    statements: Statements, met: set[StatementPath]
) -> Iterator[tuple[StatementPath, LostColumn]]:
    """Each with its scope."""
    for path, value in statements.naming():
        meaning = statements.meaning_named(value) if path[-2] == "columns" else None
        if path in met or meaning is None or not MEANINGS[meaning.name].withholds:
            continue
        pin = pin_in(path[-1]) or Pin(heading=path[-1])
        if not pin.place:
            yield path[:-2], LostColumn(pin.heading, meaning.name, bool(pin.fingerprint))


def _name_of(sheet: Sheet) -> SheetName:
    return sheet.origin.file, sheet.origin.sheet


def _texts_of(sheet: Sheet) -> set[str]:
    return {_plain(cell.any_text) for row in sheet.grid.rows for cell in row.cells.values()}


def _plain(text: str) -> str:
    return " ".join(text.split())


def _longest(texts: set[str]) -> list[str]:
    return sorted(texts, key=lambda text: (-len(text), text))[:_CELLS_OF_EACH_KIND]
