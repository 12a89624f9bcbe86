"""One scheme as the rows of a sheet, and the statements by which that sheet reads back the same."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from textwrap import wrap
from typing import Any, NamedTuple

from renderer.column_meanings import MEANINGS
from renderer.converting.notes import InAllLanguages, kind_of
from renderer.display.entries.outline import Outline
from renderer.display.entry import Note
from renderer.display.links import own_data
from renderer.language.codes import UNDETERMINED
from renderer.readers.sheets.reading.headings import Headings, comparable
from renderer.schedule.node import Node
from renderer.settings import folders, in_language

LONGEST_CELL = 32_767  # Excel's limit
# Any other note stands under its own label.
_KINDS_WITH_A_COLUMN = {row.note_kind for row in MEANINGS.values()} - {"public", "unknown"}


class WrittenColumn(NamedTuple):
    meaning: str
    label: str = ""  # for notes that stand under a heading of their own
    lang: str = UNDETERMINED


class WrittenRow(NamedTuple):
    cells: dict[WrittenColumn, str]
    is_bold: bool = False


@dataclass
class WrittenSheet:
    headings: dict[WrittenColumn, str] = field(default_factory=dict)  # in order
    rows: list[WrittenRow] = field(default_factory=list)
    statements: dict[str, Any] = field(default_factory=dict)  # see `own_settings.py`


def sheet_of(nodes: Sequence[Node], texts: InAllLanguages) -> WrittenSheet:
    return _SheetMaker(nodes, texts).sheet()


class _SheetMaker:
    def __init__(self, nodes: Sequence[Node], texts: InAllLanguages) -> None:
        self._nodes = nodes
        self._texts = texts
        self._reader = texts.reader
        self._phrases = self._reader.phrases
        # A class with no number cannot be named as a parent.
        self._has_levels = any(node.is_unnumbered for node in nodes)
        self._has_withheld = any(node.is_withheld for node in nodes)

    def sheet(self) -> WrittenSheet:
        sheet = WrittenSheet()
        bands = self._bands()
        for node in self._nodes:
            if node in bands:
                sheet.rows.append(WrittenRow(bands[node], is_bold=True))
            sheet.rows += self._rows(node)
        order = list(MEANINGS)
        columns = dict.fromkeys(column for row in sheet.rows for column in row.cells)
        for column in sorted(columns, key=lambda column: order.index(column.meaning)):
            sheet.headings[column] = self._heading(column, taken=list(sheet.headings.values()))
        sheet.statements = self._statements(sheet)
        return sheet

    def _rows(self, node: Node) -> Iterator[WrittenRow]:
        """A class has more rows where its notes are too long for one cell."""
        first = self._own_cells(node)
        parts = {
            WrittenColumn(meaning, label, lang): _cell_texts(meaning, notes)
            for ((meaning, label), lang), notes in self._texts.notes(node, self._place).items()
        }
        for place in range(max(map(len, parts.values()), default=1)):
            cells = {column: texts[place] for column, texts in parts.items() if place < len(texts)}
            if place == 0:
                yield WrittenRow(first | cells, is_bold=node.parent is None)
            else:
                yield WrittenRow(cells | self._flag(node))

    def _own_cells(self, node: Node) -> dict[WrittenColumn, str]:
        cells = {WrittenColumn("number"): _written(node)}
        for lang, caption in self._texts.captions(node).items():
            cells[WrittenColumn("caption", lang=lang)] = caption[:LONGEST_CELL]
        if self._has_levels:
            cells[WrittenColumn("level")] = str(node.depth + 1)
        else:
            cells[WrittenColumn("parent")] = _written(node.parent) if node.parent else ""
        for name, value in own_data(node).items():
            cells[WrittenColumn(name)] = value
        if uri := next(filter(None, (record.uri for record in node.records)), ""):
            cells[WrittenColumn("uri")] = uri
        return cells | self._flag(node)

    def _flag(self, node: Node) -> dict[WrittenColumn, str]:
        _ = self._phrases
        if not self._has_withheld:
            return {}
        return {WrittenColumn("publish"): _("no") if node.is_withheld else _("yes")}

    def _place(self, note: Note, is_public: bool) -> tuple[str, str]:
        """A note's column: by its kind, or else under its own label."""
        _ = self._phrases
        kind = kind_of(note)
        has_own_column = kind.name in _KINDS_WITH_A_COLUMN
        if has_own_column and kind.is_public == is_public:
            return kind.name, ""
        if is_public:
            return "public", note.label
        if kind.is_public:  # as another institution's scope note is
            return "staff", _("{label}, not public", label=note.label)
        return "staff", note.label

    def _bands(self) -> dict[Node, dict[WrittenColumn, str]]:
        """The headings over the top classes, if each has one. A band cannot end but at the next."""
        tops = [node for node in self._nodes if node.parent is None]
        bands: dict[Node, dict[WrittenColumn, str]] = {}
        last: dict[WrittenColumn, str] = {}
        for node in tops:
            band = {}
            for lang in self._texts.captions(node):
                outline = Outline(self._texts.notes_in(lang).links)
                headings = outline.unnumbered(node, outline.captions_above(node))
                if len(headings) != 1 or self._has_withheld:
                    return {}
                band[WrittenColumn("caption", lang=lang)] = headings[0]
            if band != last:
                bands[node] = last = band
        return bands

    def _heading(self, column: WrittenColumn, taken: list[str]) -> str:
        name = column.label or self._phrases(MEANINGS[column.meaning].heading or column.meaning)
        mark = "" if column.lang == UNDETERMINED else f" ({column.lang.upper()})"
        while comparable(name + mark) in map(comparable, taken):
            name += " bis"
        return name + mark

    def _statements(self, sheet: WrittenSheet) -> dict[str, Any]:
        schedule = self._reader.schedule
        code = self._nodes[0].scheme.code
        has_ranks = any(node.rank is not None for node in self._nodes)
        statements: dict[str, Any] = {
            "use": "public",
            "scheme": code,
            "tree": "levels" if self._has_levels else "parents",
            "order": "rows" if has_ranks or self._has_levels else "numbers",
        }
        if not any(node.parent for node in self._nodes):
            statements["tree"] = "flat"
        titles = {
            lang: in_language(self._reader.settings.title, lang) or title
            for (its_code, lang), title in schedule.titles.items()
            if its_code == code
        }
        if any(titles.values()):
            statements["title"] = {lang: title for lang, title in titles.items() if title}
        headings = Headings(folders(self._reader.settings.locales))
        columns = {}
        for column, heading in sheet.headings.items():
            said = headings.read(heading)
            is_plain = said.is_exact and said.meaning == column.meaning
            if not (is_plain and (said.lang or UNDETERMINED) == column.lang):
                mark = "" if column.lang == UNDETERMINED else f" ({column.lang})"
                columns[heading] = column.meaning + mark
        return statements | ({"columns": columns} if columns else {})


def _written(node: Node) -> str:
    """Only Dewey and LCC read their marks back, and only around a whole number."""
    if node.is_unnumbered:
        return ""
    is_half_invalid = node.notation.end and node.marks.first_invalid != node.marks.last_invalid
    if not node.scheme.is_positional or is_half_invalid:
        return node.number
    is_optional = node.marks.optional and not node.is_invalid
    return node.scheme.write(node.notation, node.marks._replace(optional=is_optional))


def _cell_texts(meaning: str, notes: list[Note]) -> list[str]:
    """As few cells as Excel's limit allows. A longer note is divided, and never cut short."""
    is_terms = meaning in ("index", "search")
    cells = [""]
    for note in notes:
        text = note.text
        if note.kind == "history" and note.details and not note.is_local:
            text += f" [{' · '.join(note.details)}]"
        for line in wrap(text, LONGEST_CELL - 2) if len(text) >= LONGEST_CELL - 2 else [text]:
            # A line in lower case would be read as the rest of the one above.
            between = "; " if is_terms else "\n\n" if line[:1].islower() else "\n"
            if cells[-1] and len(cells[-1] + between + line) >= LONGEST_CELL:
                cells.append("")
            cells[-1] += between + line if cells[-1] else line
    # Where there is no semicolon, a comma would part two terms.
    return [cell + ";" if is_terms and "," in cell and ";" not in cell else cell for cell in cells]
