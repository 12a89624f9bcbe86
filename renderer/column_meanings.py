"""What a column of a spreadsheet can mean, for every reader and writer. Private.

To add a meaning, add a row to `_ROWS`, and its headings to `locales/*/words.toml`. A row with a
`Datum` needs no more: its value is read, kept in the record, inherited by the classes below, given
to templates as `entry.data`, and written back by `convert`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from renderer.language.colours import colour_code
from renderer.language.translation import N_
from renderer.language.word_lists import keys_of
from renderer.note_kinds import CODINGS, NOTE_KINDS


class Shown(Enum):
    AS_TEXT = auto()
    AS_NAME = auto()  # it names a class or a group of them, so hiding its column hides nothing
    NEVER = auto()  # it only ties rows together


def _any_text(text: str, locales: tuple[Path, ...]) -> str:
    return " ".join(text.split())


class Datum(NamedTuple):
    """A public value of each class that is no note. A record has it in 153, as `$9 NAME=VALUE`."""

    # The form in which a text is kept. None for a text that is no such value.
    read: Callable[[str, tuple[Path, ...]], str | None] = _any_text
    fault: str = ""  # the warning for such a text, which then becomes a note for classifiers


@dataclass(frozen=True, slots=True)
class ColumnMeaning:
    name: str  # in the setting `columns`, and in the word lists
    label: str  # in the app
    description: str  # what `check` says that the column holds
    heading: str = ""  # in a workbook that `convert` writes
    note_kind: str = ""  # of the notes that it holds
    datum: Datum | None = None
    gives_numbers: bool = False
    gives_captions: bool = False
    shown: Shown = Shown.AS_TEXT
    withholds: bool = False  # without it, some text could become public
    # With other words beside it, its heading suggests nothing: "See Marie first" is no reference.
    needs_whole_heading: bool = False
    may_have_initials: bool = False  # in its heading, as in "NOC code"

    @property
    def is_public_text(self) -> bool:
        """Its cells are words that the public may read, or numbers."""
        return self.shown is Shown.AS_TEXT and not self.withholds


def _notes(
    name: str, label: str, heading: str = "", needs_whole_heading: bool = False
) -> ColumnMeaning:
    """For a column of the kind of note that has the same name."""
    kind = NOTE_KINDS[name]
    return ColumnMeaning(
        name,
        label,
        CODINGS[name].description,
        heading or kind.label,
        note_kind=name,
        withholds=not kind.is_public,
        needs_whole_heading=needs_whole_heading,
    )


# In the order of the app's menu, and of the columns of a workbook.
_ROWS = (
    ColumnMeaning(
        "number",
        N_("Class number"),
        N_("the number"),
        N_("Number"),
        gives_numbers=True,
        may_have_initials=True,
    ),
    ColumnMeaning(
        "caption",
        N_("Caption of the class"),
        N_("the caption"),
        N_("Caption"),
        gives_captions=True,
        may_have_initials=True,
    ),
    ColumnMeaning(
        "number-and-caption",
        N_("Number and caption"),
        N_("the number and the caption"),
        gives_numbers=True,
        gives_captions=True,
    ),
    ColumnMeaning(
        "parent",
        N_("Number of the class above"),
        N_("the parent’s number"),
        N_("Parent"),
        shown=Shown.NEVER,
        may_have_initials=True,
    ),
    ColumnMeaning(
        "level",
        N_("Level in the tree"),
        N_("the level"),
        N_("Level"),
        shown=Shown.NEVER,
        may_have_initials=True,
    ),
    ColumnMeaning(
        "tier",
        N_("Captions of one level"),
        N_("the captions of one level"),
        gives_captions=True,
        may_have_initials=True,
    ),
    _notes("scope", N_("Scope note")),
    _notes("includes", N_("“Includes” note")),
    _notes("examples", N_("“Examples” note")),
    _notes("public", N_("Other public note")),
    _notes("see", N_("“See” reference"), needs_whole_heading=True),
    _notes("excludes", N_("“Excludes” note")),
    _notes("see-also", N_("“See also” reference")),
    _notes("index", N_("Words for the index")),
    _notes("search", N_("Words for the search"), N_("Search terms")),
    ColumnMeaning(
        "colour",
        N_("Colour of the class"),
        N_("each class’s colour"),
        N_("Colour"),
        datum=Datum(colour_code, "cell-no-colour"),
    ),
    _notes("instruction", N_("Instruction for staff"), N_("Instruction")),
    _notes("history", N_("History, for staff"), N_("History")),
    ColumnMeaning(
        "staff",
        N_("Other note for staff"),
        N_("notes for classifiers"),
        note_kind="unknown",
        withholds=True,
    ),
    ColumnMeaning(
        "publish",
        N_("Mark of the rows to publish"),
        N_("a mark of the rows that the public sees"),
        N_("Publish?"),
        shown=Shown.NEVER,
        withholds=True,
        needs_whole_heading=True,
    ),
    ColumnMeaning(
        "withhold",
        N_("Mark of the rows to withhold"),
        N_("a mark of the rows that only classifiers see"),
        shown=Shown.NEVER,
        withholds=True,
        needs_whole_heading=True,
    ),
    ColumnMeaning(
        "kind",
        N_("Kind of the note"),
        N_("the kind of each note"),
        shown=Shown.NEVER,
        needs_whole_heading=True,
    ),
    ColumnMeaning("text", N_("Text of the note"), N_("the text of each note")),
    ColumnMeaning(
        "uri",
        N_("Web address of the class"),
        N_("the address of each class"),
        "URI",
        shown=Shown.AS_NAME,
        needs_whole_heading=True,
    ),
    ColumnMeaning(
        "collection",
        N_("Name of the collection"),
        N_("the collection"),
        shown=Shown.AS_NAME,
        needs_whole_heading=True,
    ),
    ColumnMeaning(
        "ignore",
        N_("Nothing: leave it out"),
        N_("something to leave out"),
        shown=Shown.NEVER,
        withholds=True,
    ),
)

MEANINGS = {row.name: row for row in _ROWS}
# A kind of note that has headings needs no row here, unless its label will not do.
MEANINGS |= {
    name: _notes(name, NOTE_KINDS[name].label)
    for name in keys_of("headings")
    if name not in MEANINGS
}
NUMBERS = tuple(row.name for row in _ROWS if row.gives_numbers)
CAPTIONS = tuple(row.name for row in _ROWS if row.gives_captions)
DATA = {row.name: row.datum for row in _ROWS if row.datum}


def note_kind(meaning: str) -> str:
    """The kind of note that a column can give, if any. `meaning` may be empty."""
    if meaning in DATA:
        return "unknown"  # for a cell that is no such value
    return MEANINGS[meaning].note_kind if meaning else ""
