"""A schedule as a workbook that a librarian can edit, and that reads back the same."""

import io
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import Any

import xlsxwriter

from renderer.converting.notes import InAllLanguages
from renderer.converting.sheet import WrittenColumn, WrittenSheet, sheet_of
from renderer.display.entry import Entry
from renderer.display.view import View
from renderer.language.translation import N_, Translator
from renderer.problems import Phrase, Problem, problem
from renderer.readers.sheets.reading.own_settings import SHEET_NAME
from renderer.schedule.loading import LoadError, load
from renderer.schedule.model import Schedule
from renderer.settings import Settings
from renderer.settings.advice import dotted_lines

_NARROWEST = 9  # characters
_WIDEST = 55
_LONGEST_SHEET_NAME = 31

# What may not come back as it was, and the parts of an entry in which that shows.
_LOSSES: dict[str, Callable[[Entry], object]] = {
    N_("the marks of some numbers"): lambda entry: entry.display,
    N_("some captions as they are written"): lambda entry: entry.caption_pieces,
    N_("some headings that have no number"): lambda entry: entry.hierarchy,
    N_("the form of some notes, such as tables, options and dates"): lambda entry: sorted(
        (note.label, note.text, *note.details) for note in entry.notes
    ),
    N_("the form of some index terms"): lambda entry: sorted(term.text for term in entry.terms),
}


def workbook_of(schedule: Schedule, settings: Settings) -> tuple[bytes, list[Problem]]:
    """Its bytes, and a warning for each thing that it could not hold."""
    texts = InAllLanguages(schedule, settings)
    _ = texts.reader.phrases
    order = texts.reader.schedule.order
    sheets: dict[str, WrittenSheet] = {}
    for code, nodes in groupby(order, lambda node: node.scheme.code):
        name = _("Plan") if len(texts.reader.schedule.schemes) == 1 else _sheet_name(code, sheets)
        sheets[name] = sheet_of(list(nodes), texts)
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        for name, sheet in sheets.items():
            _fill(book, book.add_worksheet(name), sheet)
        _fill_statements(book.add_worksheet(SHEET_NAME), sheets, _)
    data = buffer.getvalue()
    return data, list(_losses(schedule, data, settings))


def _sheet_name(code: str, taken: dict[str, WrittenSheet]) -> str:
    return f"{len(taken) + 1} {re.sub(r'[^a-z0-9-]', '', code).upper()}"[:_LONGEST_SHEET_NAME]


def _fill(book: Any, worksheet: Any, sheet: WrittenSheet) -> None:
    """Every cell is text, so none is a formula, and Excel makes no date of a number."""
    as_text = {"num_format": "@", "text_wrap": True, "valign": "top"}
    plain = book.add_format(as_text)
    bold = book.add_format({**as_text, "bold": True})
    as_heading = book.add_format({**as_text, "bold": True, "bottom": 1})
    for index, (column, heading) in enumerate(sheet.headings.items()):
        worksheet.set_column(index, index, _width(column, sheet), plain)
        worksheet.write_string(0, index, heading, as_heading)
        names_class = column.meaning in ("number", "caption")
        for position, row in enumerate(sheet.rows, 1):
            if text := row.cells.get(column):
                worksheet.write_string(
                    position, index, text, bold if row.is_bold and names_class else plain
                )
    worksheet.freeze_panes(1, 1)
    worksheet.ignore_errors({"number_stored_as_text": "A:XFD"})


def _width(column: WrittenColumn, sheet: WrittenSheet) -> int:
    lengths = [len(row.cells.get(column, "")) for row in sheet.rows]
    return max(_NARROWEST, min(max(len(sheet.headings[column]), *lengths) + 2, _WIDEST))


def _fill_statements(worksheet: Any, sheets: dict[str, WrittenSheet], _: Translator) -> None:
    readings = {name: sheet.statements for name, sheet in sheets.items()}
    notice = _("These lines tell Scopenote how to read this workbook. Leave them as they are.")
    worksheet.set_column(0, 0, 100)
    for position, line in enumerate([f"# {notice}", *dotted_lines(["readings"], readings)]):
        worksheet.write_string(position, 0, line)


def _losses(schedule: Schedule, data: bytes, settings: Settings) -> Iterator[Problem]:
    """Found by reading the workbook back, so that nothing can be lost in silence."""
    plain = Settings(audience=settings.audience, locales=settings.locales)
    try:
        read_back = load(io.BytesIO(data), settings=plain)
    except LoadError as error:
        read_back = error.schedule
    view = View(schedule, settings)
    before = list(view.entries())
    after = list(View(read_back, replace(plain, lang=view.lang)).entries())
    by_number = {(entry.scheme, entry.number): entry for entry in after if entry.display}
    pairs = []
    misplaced = []
    for place, entry in enumerate(before):
        twin = by_number.get((entry.scheme, entry.number))
        if not entry.display and place < len(after):
            twin = after[place]
        if twin:
            pairs.append((entry, twin))
        if twin is None or twin.depth != entry.depth:
            misplaced.append(entry)
    yield from _loss(N_("the number or the place of some classes"), misplaced)
    for what, part in _LOSSES.items():
        yield from _loss(what, [entry for entry, twin in pairs if part(entry) != part(twin)])
    order = view.schedule.order
    with_force = [
        entry
        for entry in before
        for record in order[entry.position].records[:1]
        if any(field.ind1 in "12" for field in record.marc.fields("680"))
    ]
    yield from _loss(N_("the force of some notes over the classes below"), with_force)


def _loss(what: str, entries: list[Entry]) -> Iterator[Problem]:
    if entries:
        first = entries[0].number
        yield problem("workbook-lossy", what=Phrase(what), count=len(entries), first=first)
