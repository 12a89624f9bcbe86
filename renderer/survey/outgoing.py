"""The public text itself, and its sources. No rule can know every remark, so she reads it."""

from collections.abc import Iterable, Iterator
from itertools import chain

from renderer.column_meanings import CAPTIONS
from renderer.display.entry import Entry
from renderer.readers import prose
from renderer.readers.sheets.reading.decisions import Column, Line, Sheet, Table
from renderer.readers.sheets.reading.sheet_parts import (
    TableParts,
    file_name_part,
    heading_part,
    table_part,
    title_part,
)
from renderer.survey.data import ColumnView, PublicText, SheetView, Source, digest_of, keeping
from renderer.survey.oddities import with_oddities
from renderer.survey.sheets import is_public_kind

_SAMPLES = 3


class SheetOutgoing:
    """Of one sheet, whose place in the survey is `index`."""

    def __init__(self, sheet: Sheet, view: SheetView, index: int) -> None:
        self.sources: list[Source] = []
        self.texts: list[PublicText] = []
        self._sheet = sheet
        self._view = view
        self._index = index
        for table, columns in zip(sheet.tables, view.tables, strict=False):
            if table.use.value == "public":
                self._add(table, columns)

    def _add(self, table: Table, views: list[ColumnView]) -> None:
        shown = {
            column: view
            for column, view in zip(table.columns, views, strict=True)
            if view.seen in ("public", None) and column.meaning.value != "number"
        }
        texts = list(self._texts_of(table, list(shown)))
        self.texts += [*self._headings_of(table), *with_oddities(texts, table)]
        if table.given_title:
            self.sources.append(self._title(table))
        self.sources.append(self._whole(table, texts))
        for column, view in shown.items():
            held = [text.text for text in texts if text.column == column.name]
            if held:
                edits = next(choice.edits for choice in view.audiences if choice.value == "staff")
                digests = [digest_of("column", column.name)]
                source = Source("column", self._index, column.name, samples(held), edits, digests)
                self.sources.append(source)

    def _title(self, table: Table) -> Source:
        title = table.given_title
        part = title_part(table) if title == table.title else file_name_part(self._sheet)
        return Source("title", self._index, title, [], keeping(part), [digest_of("title", title)])

    def _whole(self, table: Table, texts: list[PublicText]) -> Source:
        name = self._view.name or self._view.file
        rows = samples(f"{text.number} {text.text}" for text in texts if text.kind == "row")
        digests = samples(text.digest for text in texts)  # its name may change, and is not public
        if table is not self._sheet.tables[0]:
            return Source("table", self._index, name, rows, keeping(table_part(table)), digests)
        edits = next(use.edits for use in self._view.uses if use.value == "staff")
        return Source("sheet", self._index, name, rows, edits, [digest_of("sheet", name), *digests])

    def _texts_of(self, table: Table, shown: list[Column]) -> Iterator[PublicText]:
        parts = TableParts(table)
        written = {row.position: row for row in table.body}
        names = {table.lang_of(column): column.name for column in table.holding(*CAPTIONS)}
        notes = [column for column in shown if not column.means.gives_captions]
        for line in _public(table.lines):
            row = written[line.row.position]
            place = (self._index, row.position)
            number = "" if line.is_unnumbered else line.number
            captions = line.all_captions
            cells = _public_cells(line, notes, table)
            if not (captions or cells):
                captions = {"": ""}  # its number is public all the same
            for lang, caption in captions.items():
                yield PublicText("row", place, number, names.get(lang, ""), caption, parts.row(row))
            for column in cells:
                text = line.row.cell(column.index).text
                yield PublicText("cell", place, number, column.name, text, parts.cell(row, column))

    def _headings_of(self, table: Table) -> Iterator[PublicText]:
        """Those that are no class's caption."""
        lines = _public(table.classes)
        above = {text: line for line in reversed(lines) for text in chain(*line.headings.values())}
        if not above:
            return
        captions = [text for line in lines for text in line.all_captions.values()]
        of_classes = {*captions, *(prose.caption_and_notes(text)[0] for text in captions)}
        rows = {cell.text: row for row in reversed(table.body) for cell in row.cells.values()}
        for text, line in reversed(above.items()):
            if text not in of_classes:
                place = (self._index, rows.get(text, line.band_row or line.row).position)
                yield PublicText("heading", place, "", "", text, heading_part(text))


def _public(lines: list[Line]) -> list[Line]:
    return [line for line in lines if not line.withheld]


def _public_cells(line: Line, columns: list[Column], table: Table) -> list[Column]:
    filled = [column for column in columns if line.has_notes and line.row.cell(column.index).text]
    kinds = table.holding("kind")
    if kinds and not is_public_kind(line.row.text(kinds[0].index), table):
        return [column for column in filled if column.meaning.value != "text"]
    return filled


def text_of_record(entry: Entry) -> PublicText:
    """For a class of MARC or SKOS, where the format itself says what is public."""
    notes = [note.text for note in (*entry.notes, *entry.terms)]
    text = " · ".join(filter(None, [entry.caption, *notes, *entry.search_terms]))
    return PublicText("record", None, entry.display, "", text, None)


def source_of_records(texts: list[PublicText]) -> Source:
    shown = samples(f"{text.number} {text.text}" for text in texts)
    return Source("records", None, "", shown, [], [digest_of("records")])


def samples(texts: Iterable[str]) -> list[str]:
    """From the start, the middle and the end."""
    distinct = list(dict.fromkeys(texts))
    if len(distinct) <= _SAMPLES:
        return distinct
    return [distinct[0], distinct[len(distinct) // 2], distinct[-1]]
