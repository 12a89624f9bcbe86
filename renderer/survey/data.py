"""A survey is plain data, in no one language. Its messages are translated where they are shown."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from renderer.problems import Outcome, Problem, has_errors
from renderer.readers.parts import Part, key_for
from renderer.settings.editing import Edit

Seen = Literal["public", "staff", "ignore"]  # by the public, by classifiers, or by nobody
Sketch = list[int]  # of a file's content: see `likeness.py`
Stranger = Literal["list", "other"]  # a list of books or of people, or anything else


class Choice(NamedTuple):
    """A value that something can take, and the edits that give it that value."""

    value: str
    edits: list[Edit]  # none where it cannot be chosen
    is_current: bool = False
    outcome: Outcome | None = None  # where the plan was read under it


@dataclass
class ColumnView:
    index: int
    letter: str
    heading: str
    group: str
    meanings: list[Choice]
    audiences: list[Choice]
    seen: Seen | None  # None where that depends on the kind of each note
    is_shown: bool  # its cells are text for readers, and not links between rows
    is_in_doubt: bool
    example: str
    lang: str | None

    @property
    def meaning(self) -> str:
        return next(choice.value for choice in self.meanings if choice.is_current)

    @property
    def name(self) -> str:
        return self.heading or self.letter


class CellView(NamedTuple):
    text: str
    struck: str = ""
    indent: int = 0
    is_withheld: bool = False  # though its row and its column are not
    for_staff: str = ""  # the part of it that a mark or an answer withholds


class RowView(NamedTuple):
    position: int
    table: int
    cells: dict[int, CellView]
    mark: str = ""  # why the public does not see it; a message


@dataclass
class SheetView:
    file: str
    name: str | None
    tables: list[list[ColumnView]]
    rows: list[RowView]
    uses: list[Choice]  # who sees the sheet
    reason: str
    is_read: bool
    withheld_rows: int = 0
    has_struck_text: bool = False
    trees: list[Choice] = field(default_factory=list)
    orders: list[Choice] = field(default_factory=list)
    has_text_for_staff: bool = False  # in a part of a public cell
    entry: str = ""  # its name in the setting `readings`
    header_edits: list[Edit] = field(default_factory=list)  # the first names its row of headings
    header: int | None = None  # the position of that row

    @property
    def seen(self) -> str:
        return next((use.value for use in self.uses if use.is_current), "ignore")

    @property
    def text_columns(self) -> list[ColumnView]:
        """Those that hold something, and that someone might read."""
        columns = [column for table in self.tables for column in table]
        return [column for column in columns if column.is_shown and column.example]

    @property
    def withheld_columns(self) -> list[ColumnView]:
        withheld = [column for column in self.text_columns if column.seen in ("staff", "ignore")]
        return list({(column.letter, column.name): column for column in withheld}.values())


class Branch(NamedTuple):
    """A class of the tree, or a heading that has no number."""

    number: str
    captions: dict[str, str]  # by the language of the page
    depth: int
    row: tuple[int, int] | None  # the index of its sheet, and its position there
    is_class: bool = True


class Source(NamedTuple):
    """Where public text comes from."""

    kind: Literal["title", "sheet", "table", "column", "records"]
    sheet: int | None
    name: str
    samples: list[str]
    keeping: list[Edit]  # for staff. Records have none
    digests: Sequence[str]  # it is not new if any of them has gone out


class PublicText(NamedTuple):
    kind: Literal["heading", "row", "cell", "record"]  # what keeping it for staff withholds
    row: tuple[int, int] | None  # as on `Branch`
    number: str
    column: str
    text: str
    part: Part | None
    oddity: str = ""  # how it is unlike the rest; a message

    @property
    def digest(self) -> str:
        return digest_of(self.number, self.text)

    @property
    def keeping(self) -> list[Edit]:
        return keeping(self.part) if self.part else []


def digest_of(*texts: str) -> str:
    """To tell later that something went out, without keeping its text."""
    words = "\0".join(" ".join(text.split()) for text in texts)
    return hashlib.blake2s(words.encode(errors="replace"), digest_size=6).hexdigest()


def keeping(part: Part) -> list[Edit]:
    return [Edit(("parts", key_for([part])), "staff")]


@dataclass
class Question:
    fault: Problem
    answers: list[Choice]
    example: str = ""
    letter: str = ""  # of the column that it is about
    first_classes: Sequence[str] = ()  # as they would be read


@dataclass
class Option:
    """Another way to class a subject, which the publisher allows."""

    number: str
    texts: dict[str, str]  # by the language of the page
    is_adopted: bool
    would_be_public: bool
    toggle: list[Edit]


@dataclass
class Survey:
    load_problems: list[Problem]
    findings: list[Problem] = field(default_factory=list)  # less those that are questions
    questions: list[Question] = field(default_factory=list)
    sheets: list[SheetView] = field(default_factory=list)
    tree: list[Branch] = field(default_factory=list)  # as the public gets it
    withheld: list[Branch] = field(default_factory=list)
    options: list[Option] = field(default_factory=list)
    languages: list[str] = field(default_factory=list)  # that both the plan and our labels have
    untranslated: list[str] = field(default_factory=list)  # that only the plan has
    institutions: list[str] = field(default_factory=list)  # the codes in its $5
    titles: dict[str, str] = field(default_factory=dict)  # where the settings give none
    call_number: str = ""  # one to try
    has_records: bool = False  # it is not made of sheets alone
    sources: list[Source] = field(default_factory=list)
    texts: list[PublicText] = field(default_factory=list)  # all that the public reads
    sketches: dict[str, Sketch] = field(default_factory=dict)  # by file
    strangers: dict[str, Stranger] = field(default_factory=dict)  # the files that are no plan

    def digests(self) -> list[str]:
        return [
            *(digest for one in self.sources for digest in one.digests),
            *(one.digest for one in self.texts),
        ]

    @property
    def class_count(self) -> int:
        return sum(branch.is_class for branch in self.tree)

    @property
    def is_readable(self) -> bool:
        return not has_errors(self.load_problems)

    def sheet_of(self, file: str | None, name: str | None) -> int | None:
        for index, sheet in enumerate(self.sheets):
            if (sheet.file, sheet.name) == (file, name):
                return index
        return None
