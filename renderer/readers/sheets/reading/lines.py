"""What each row of a table is: a class, more of the class above, a band, or nothing of the plan."""

import re

from renderer.column_meanings import CAPTIONS, NUMBERS
from renderer.problems import problem
from renderer.readers import prose
from renderer.readers.sheets.grids.grid import Cell, GridRow
from renderer.readers.sheets.reading.audiences import RowAudiences
from renderer.readers.sheets.reading.bands import Bands
from renderer.readers.sheets.reading.cell_patterns import (
    has_word_in_small_letters,
    has_words,
    is_date,
    is_number_like,
    number_and_caption,
)
from renderer.readers.sheets.reading.decisions import Column, Line, Table, Withheld
from renderer.readers.sheets.reading.headings import comparable
from renderer.readers.sheets.reading.paths import Paths, PathsByLanguage
from renderer.readers.sheets.reading.screening import Screen
from renderer.readers.sheets.reading.table_end import first_row_below, strays_in

_LONGEST_BAND = 80
_LONGEST_CODE = 5  # a longer text that stands alone in its row is no number, unless it looks so
_NEAR = 50
_PUNCTUATED = re.compile(r"^[(\[]|: |[.!?]\Z")


def read_lines(table: Table) -> None:
    _LineReader(table).read()


class _LineReader:
    def __init__(self, table: Table) -> None:
        self._table = table
        self._stated = table.sheet.stated
        self._numbers = sorted(table.holding(*NUMBERS), key=lambda column: column.tier or 0)
        self._captions = table.holding("caption")
        self._levels = table.holding("level")
        self._collections = table.holding("collection")
        self._read_columns = [one for one in table.columns if one.meaning.value != "ignore"]
        self._read_indexes = {column.index for column in self._read_columns}
        self._band_columns = table.holding(*NUMBERS, *CAPTIONS)
        self._audiences = RowAudiences(table)
        self._paths = Paths(table)
        self._screen = Screen(table)
        self._first_below = first_row_below(table)
        self._bands = Bands(self._stated.marks)

        self._above: Line | None = None  # the class that a row with no number would continue
        self._level_names: dict[str, int] = {}
        self._unnumbered_names: set[str] = set()
        self._upper_numbers: set[str] = set()

    def read(self) -> None:
        position = self._table.header[-1].position if self._table.header else 0
        for row in self._table.body:
            if not self._read_indexes.isdisjoint(row.cells):
                self._read_row(row, follows_gap=row.position > position + 1)
                position = row.position
        self._report_empty_band()
        self._withhold_strays()

    def _read_row(self, source: GridRow, follows_gap: bool) -> None:
        if self._report_faults(source):
            self._above = None
            return
        withheld = self._audiences.why_withheld(source)
        row, marked, is_marked = self._screen.screened(source)
        numbered = [pair for column in self._numbers if (pair := self._number_in(row, column))]
        is_kept_back = withheld or is_marked or self._bands.withheld
        paths = self._paths.through(row, is_withheld=bool(is_kept_back), is_marked=is_marked)
        is_lone_text = bool(numbered) and self._is_lone_text(row, numbered[-1][1])
        may_be_band = is_lone_text or (bool(self._numbers) and not (numbered or paths))
        if (may_be_band or self._is_lone_mark(source)) and self._is_band(row):
            self._open_band(row, source, withheld, marked)
            return

        if not (withheld or self._bands.withheld):
            self._table.marked += [(source, column) for column in marked]
        if not withheld and (is_marked or self._paths.is_under_mark):
            withheld = Withheld.MARKED
        if not self._numbers:
            self._read_caption_alone(row, withheld, paths)
            return
        if is_lone_text or not numbered:
            self._read_unnumbered(row, withheld, follows_gap, is_tier=bool(paths and not numbered))
            return

        column, number = numbered[-1]
        captions = self._captions_in(row)
        if is_date(number) and row.position < self._first_below:
            self._report(row, "number-is-date", date=number)
        elif self._is_total(number, captions):
            self._skip(row)
        else:
            self._add_upper_classes(row, numbered[:-1], withheld)
            line = Line(row, number, captions, withheld, row.cell(column.index).unformatted)
            line.paths = self._paths.with_captions(paths, captions)
            line.level = column.tier if column.tier is not None else self._level(row)
            self._add(line)

    def _number_in(self, row: GridRow, column: Column) -> tuple[Column, str] | None:
        text = row.text(column.index)
        if text and column.meaning.value == "number-and-caption":
            both = number_and_caption(text)
            if both:
                text, _caption = both
            elif not _is_numeral(text):
                return None
        if not text:
            return None
        return column, " ".join(text.split())

    def _captions_in(self, row: GridRow) -> dict[str, str]:
        captions = {}
        for column in self._numbers:
            is_both = column.meaning.value == "number-and-caption" and column.tier is None
            if is_both and (both := number_and_caption(row.text(column.index))):
                captions[self._table.lang_of(column)] = both[1]
        is_struck_row = self._audiences.is_struck(row)
        for column in self._captions:
            cell = row.cell(column.index)
            if text := cell.any_text if is_struck_row else cell.text:
                captions[self._table.lang_of(column)] = text
        return captions

    def _level(self, row: GridRow) -> int | None:
        written = row.text(self._levels[0].index) if self._levels else ""
        if not written:
            return None
        if digits := re.search(r"\d{1,4}", written):
            return int(digits[0])
        # Levels with names first appear from the top down.
        return self._level_names.setdefault(written.lower(), len(self._level_names))

    def _add_upper_classes(
        self, row: GridRow, numbered: list[tuple[Column, str]], withheld: Withheld | None
    ) -> None:
        """A row may also name the classes above its own. Each counts where it is first seen."""
        for column, number in numbered:
            paths = self._paths.down_to(column.tier or 0)
            if paths and number not in self._upper_numbers:
                unformatted = row.cell(column.index).unformatted
                line = Line(row, number, {}, withheld, unformatted, has_notes=False)
                line.paths = paths
                line.level = column.tier
                self._add(line)

    def _add(self, line: Line) -> None:
        line.withheld = line.withheld or self._bands.withheld
        if not line.withheld and len(self._numbers) > 1:
            self._upper_numbers.add(line.number)
        line.band = self._bands.texts
        line.band_row = self._bands.row
        self._bands.meet_class()
        if self._collections:
            line.collection = line.row.text(self._collections[0].index)
        line.collection = line.collection or self._table.sheet.origin.sheet or self._stated.name
        if self._stated.statements.settings.prefixes:
            line.prefix = self._stated.statements.prefix_of(line.collection) or ""
        self._table.lines.append(line)
        self._above = line

    def _is_lone_mark(self, row: GridRow) -> bool:
        """In a table with no numbers, any other text that stands alone is a class."""
        if self._numbers or len(row.cells) != 1:
            return False
        return bool(self._stated.marks.of_heading(row.text(min(row.cells))))

    def _read_caption_alone(
        self, row: GridRow, withheld: Withheld | None, paths: PathsByLanguage
    ) -> None:
        """In a table that has no numbers."""
        captions = self._captions_in(row)
        line = Line(row, "", captions, withheld, level=self._level(row))
        line.paths = self._paths.with_captions(paths, captions)
        if any(line.paths.values()) or captions:
            self._add_unnumbered_class(line)
        else:
            self._skip(row)

    def _read_unnumbered(
        self, row: GridRow, withheld: Withheld | None, follows_gap: bool, is_tier: bool
    ) -> None:
        captions = self._captions_in(row)
        level = self._level(row)
        if is_tier:  # a heading, which the classes under it will name
            self._above = None
        elif level is not None and captions:
            self._add_unnumbered_class(Line(row, "", captions, withheld, level=level))
        elif self._above and self._continues(row, captions, follows_gap):
            above = self._above
            line = Line(row, above.number, captions, above.withheld or withheld, above.unformatted)
            line.is_continuation = True
            line.is_unnumbered = above.is_unnumbered
            line.prefix = above.prefix
            self._table.lines.append(line)
        else:
            self._skip(row)

    def _add_unnumbered_class(self, line: Line) -> None:
        name = prose.caption_and_notes(next(iter(line.all_captions.values())))[0]
        line.number = f"{name} ({line.row.position})" if name in self._unnumbered_names else name
        line.is_unnumbered = True
        self._unnumbered_names.add(line.number)
        self._add(line)

    def _continues(self, row: GridRow, captions: dict[str, str], follows_gap: bool) -> bool:
        """More notes do, and so does a sentence. A new caption is a class that lacks its number.

        100  Boats
             Includes rafts.    more of 100
             Canoes             a band, or else a row that is left out
        """
        if any(row.text(column.index) for column in self._numbers):
            return False
        return not follows_gap and all(map(_is_sentence, captions.values()))

    def _is_lone_text(self, row: GridRow, number: str) -> bool:
        """As `SCIENCES` is, in the column of the numbers and with nothing beside it."""
        if len(self._read_indexes.intersection(row.cells)) != 1:
            return False
        is_mark = self._stated.marks.strength(number)  # "TODO"
        is_word = is_mark or has_word_in_small_letters(number)
        is_code = len(number) <= _LONGEST_CODE and not is_word
        is_in_figures = _is_numeral(number) and not number.isalpha()
        return not (is_code or is_in_figures or is_date(number))

    def _band_cells(self, row: GridRow) -> dict[str, Cell]:
        """By language. Nothing unless the row holds only one text, or one in each language."""
        filled = self._read_indexes.intersection(row.cells)
        columns = [column for column in self._band_columns if column.index in filled]
        cells = {self._table.lang_of(column): row.cell(column.index) for column in columns}
        return cells if len(cells) == len(filled) else {}

    def _is_band(self, row: GridRow) -> bool:
        cells = self._band_cells(row).values()
        return bool(cells) and all(map(self._reads_as_heading, cells))

    def _reads_as_heading(self, cell: Cell) -> bool:
        text = cell.any_text
        if self._is_total(text, {}) or not has_words(text) or self._stated.marks.is_remark(text):
            return False
        if cell.is_bold or cell.width > 1 or self._stated.marks.of_heading(text):
            return True
        return not _is_sentence(text)

    def _open_band(
        self, row: GridRow, source: GridRow, withheld: Withheld | None, marked: list[Column]
    ) -> None:
        self._report_empty_band()
        answer = self._audiences.answer_about(source)
        self._bands.open(source, self._band_cells(row), withheld is not None, answer)
        if self._bands.texts:
            self._table.marked += [(source, column) for column in marked]
        self._above = None

    def _report_empty_band(self) -> None:
        if self._bands.row and self._bands.is_empty and not self._bands.withheld:
            self._skip(self._bands.row)

    def _withhold_strays(self) -> None:
        sources = {row.position: row for row in self._table.body}
        strays = {
            line.row.position
            for line in strays_in(self._table)
            if self._audiences.answer_about(sources[line.row.position]) != "public"
        }
        is_stray = False
        for line in self._table.lines:
            is_stray = line.row.position in strays or (is_stray and line.is_continuation)
            if is_stray:
                line.is_stray = True
                line.withheld = line.withheld or Withheld.STRAY
                line.band = {}

    def _is_total(self, number: str, captions: dict[str, str]) -> bool:
        if not number[:1].isalpha() or any(map(has_words, captions.values())):
            return False
        return comparable(number) in self._stated.headings.words("totals")

    def _report_faults(self, row: GridRow) -> bool:
        """Report each cell that holds an error. Returns whether the row's number is one."""
        if not any(cell.fault for cell in row.cells.values()):
            return False
        is_lost = False
        for column in self._read_columns:
            if fault := row.cell(column.index).fault:
                is_lost |= column in self._numbers
                code = "number-failed" if column in self._numbers else "cell-failed"
                self._report(row, code, column=column.name, fault=fault[:_NEAR])
        return is_lost

    def _skip(self, row: GridRow) -> None:
        near = next(filter(None, (row.text(column.index) for column in self._read_columns)), "")
        self._report(row, "row-skipped", near=near[:_NEAR])

    def _report(self, row: GridRow, code: str, **values: object) -> None:
        place = self._table.sheet.origin.place(row.position)
        self._table.problems.append(problem(code, place, **values))
        if code != "cell-failed":  # the row is left out, and so is any that continues it
            self._above = None


def _is_numeral(text: str) -> bool:
    """`641.512` is one. `SCIENCES` and `Updated 2026` are not."""
    return is_number_like(text) and not re.search(r"[^\W\d]{5}", text)


def _is_sentence(text: str) -> bool:
    """As opposed to a heading."""
    if len(text) > _LONGEST_BAND or text[0].islower():
        return True
    return bool(_PUNCTUATED.search(text))
