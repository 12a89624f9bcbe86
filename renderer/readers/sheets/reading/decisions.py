"""A reading: what was decided about a sheet, its tables, their columns and their rows."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from renderer.column_meanings import MEANINGS, ColumnMeaning
from renderer.language.codes import UNDETERMINED
from renderer.language.translation import N_
from renderer.problems import Origin, Problem
from renderer.readers.column_lines import StatementPath
from renderer.readers.decision import Decision, in_doubt, sure
from renderer.readers.sheets.grids.grid import Grid, GridRow, column_letter
from renderer.readers.sheets.reading.column_pins import Pins
from renderer.readers.sheets.reading.headings import Heading
from renderer.readers.statements import Stated

# Why a column was taken for what it is.
BY_HEADING = N_("by its heading")
BY_CELLS = N_("by its cells")
FOR_STAFF = N_("its heading keeps it for staff")
HIDDEN = N_("it is hidden")
OTHER_WORDS = N_("its heading has words that may change its sense")
NOT_BORNE_OUT = N_("its cells do not fit its heading")
SECOND = N_("another column holds the same")
NO_OTHER = N_("no other column gives captions")
WITHHELD_EARLIER = N_("an answer that withholds has lost its subject, and may be about this")

NOT_KNOWN = in_doubt("staff", N_("its heading is not known"), "public", "ignore")
THE_PLAN = sure("public", N_("it is the plan"))


@dataclass(eq=False)
class Column:
    index: int
    heading: str
    group: str  # the heading above its own, in a header of two rows
    parsed_heading: Heading
    is_hidden: bool = False
    texts: list[str] = field(default_factory=list)  # of its filled cells
    meaning: Decision[str] = NOT_KNOWN
    lang: str | None = None  # where its heading or the settings give one
    tier: int | None = None  # its level from 0, where each level has columns of its own
    pins: Pins = field(default_factory=Pins)
    is_named_by_heading: bool = False  # no twin shares it, and no group above overrules it
    footnote: str = ""  # one that is about it, and has a word for staff
    # Where it holds notes, but may also tell who sees each row: "publish", "withhold" or "status".
    hint: str = ""

    @property
    def means(self) -> ColumnMeaning:
        return MEANINGS[self.meaning.value]

    @property
    def is_public_text(self) -> bool:
        return self.means.is_public_text

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def name(self) -> str:
        return self.heading or self.letter

    def put_in_doubt(self, reason: str) -> None:
        """Classifiers see it, and what it was taken for is offered."""
        self.meaning = in_doubt("staff", reason, self.meaning.value, "ignore")
        self.tier = None

    def key_for(self, meaning: str) -> str:
        """How to name it in `columns`, so that a column inserted later is not published instead."""
        return self.heading if self.is_named_by_heading else self.pins.key_for(meaning)

    def key_in_unread_sheet(self) -> str:
        return self.heading if self.is_named_by_heading else self.pins.key_by_letter()


class Withheld(Enum):
    """Why only classifiers see a row."""

    HIDDEN = auto()
    STRUCK = auto()
    REFUSED = auto()  # by a "Publish?" column, or by the band above it
    TOO_LONG = auto()  # it has more cells than its header, so they may have shifted
    MARKED = auto()  # a mark for staff is in its number, or takes its whole caption
    ANSWERED = auto()  # the setting `parts` says so
    # These are doubts.
    HINTED = auto()  # by a column that may be about publishing
    BANDED = auto()  # under a band that may be for staff
    STRAY = auto()  # it is below the table, and unlike its rows


@dataclass(slots=True)
class Line:
    """A row that is a class, or that adds to one."""

    row: GridRow
    number: str
    captions: dict[str, str]  # by language, as their cells hold them
    withheld: Withheld | None = None
    unformatted: str = ""  # its number, without the format of its cell
    is_unnumbered: bool = False  # then `number` is a name made from its caption
    is_stray: bool = False  # it is below the table, so its number tells nothing of the plan
    is_continuation: bool = False  # of the class above: its captions are more of that one's notes
    has_notes: bool = True  # not so for the upper classes of a row that holds several
    level: int | None = None
    # By language, where each level has a column: the captions from the top down to its own.
    paths: dict[str, tuple[str, ...]] = field(default_factory=dict)
    band: dict[str, str] = field(default_factory=dict)  # the heading above it, by language
    band_row: GridRow | None = None
    collection: str = ""
    prefix: str = ""  # of its collection's call numbers
    # The tree, once that is decided.
    parent: str | None = None  # None leaves it to the notation
    headings: dict[str, list[str]] = field(default_factory=dict)  # above it, by language
    rank: int | None = None  # among its siblings, where their numbers do not give the order

    @property
    def all_captions(self) -> dict[str, str]:
        """By language: from a column of captions, or else from the end of its path."""
        return {lang: path[-1] for lang, path in self.paths.items()} | self.captions


@dataclass(eq=False)
class Table:
    """A header and the rows under it. A sheet may have several."""

    sheet: "Sheet"
    header: list[GridRow]  # none, one or two
    body: list[GridRow]
    title: str = ""  # the first text above its header
    given_title: str = ""  # the title that it gives the plan, if any
    preamble: str = ""  # all the text above its header
    columns: list[Column] = field(default_factory=list)
    lang: str = UNDETERMINED  # of the columns that give none
    kinds: dict[str, Decision[str]] = field(default_factory=dict)  # by the text of a Type cell
    lines: list[Line] = field(default_factory=list)
    signs_for_staff: list[str] = field(default_factory=list)  # of its footnotes
    marked: list[tuple[GridRow, Column]] = field(default_factory=list)  # cells with a mark
    withheld_paths: set[tuple[str, ...]] = field(default_factory=set)  # see `Line.paths`
    use: Decision[str] = THE_PLAN  # "public", "staff" or "ignore"
    rival: "Table | None" = None  # an earlier one that gives its numbers other captions
    scheme: Decision[str] | None = None
    tree: Decision[str] | None = None
    parents: dict[str, str] = field(default_factory=dict)  # that the tree gives, by number
    order: Decision[str] | None = None
    problems: list[Problem] = field(default_factory=list)  # about its rows

    def holding(self, *meanings: str) -> list[Column]:
        return [column for column in self.columns if column.meaning.value in meanings]

    def lang_of(self, column: Column) -> str:
        return column.lang or self.lang

    @property
    def classes(self) -> list[Line]:
        return [line for line in self.lines if not line.is_continuation]

    @property
    def numbers(self) -> list[str]:
        return [line.number for line in self.classes if not (line.is_unnumbered or line.is_stray)]


@dataclass(eq=False)
class Sheet:
    origin: Origin
    grid: Grid
    stated: Stated
    is_named: bool  # its file was asked for by name, rather than found in a folder
    separator: Decision[str] | None = None  # of a text file
    tables: list[Table] = field(default_factory=list)
    left_out: Decision[str] | None = None  # why it has no table
    assumed: Mapping[str, Any] = field(default_factory=dict)  # see `as_likely_read`
    statements_met: set[StatementPath] = field(default_factory=set)
    problems: list[Problem] = field(default_factory=list)
