"""An entry is plain data. Outputs take what they say of a class from it, or from a link."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Literal

_LIST_SIGNS = {"– ": 1, "- ": 1, "• ": 1, "· ": 2}


@dataclass(slots=True)
class Link:
    """A class, as something to point to."""

    scheme: str
    number: str
    display: str
    caption: str
    lang: str
    position: int  # in schedule order
    is_invalid: bool = False
    is_table: bool = False  # it stands for the table whose first row this class is
    data: Mapping[str, str] = field(default_factory=dict, compare=False)  # as on `Entry`
    total_copies: int | None = field(default=None, compare=False)  # likewise

    @property
    def colour(self) -> str:
        return self.data.get("colour", "")


@dataclass(slots=True)
class Piece:
    """A run of a sentence."""

    text: str
    kind: str = "text"  # or "topic", "number", "caption", or "address" for an http or https one
    target: Link | None = None  # the class that a number names, if there is one
    styles: tuple[str, ...] = ()  # of "italic", "bold", "super", "sub"
    lang: str | None = None  # where it is not the language of what holds it
    is_filed: bool = True  # false for the words that non-sort marks enclose


@dataclass(slots=True)
class Row:
    """A line of a note that is a table."""

    level: int
    number: list[Piece]
    pieces: list[Piece]

    @property
    def text(self) -> str:
        return joined(self.pieces)

    @property
    def number_text(self) -> str:
        return joined(self.number)


@dataclass(slots=True)
class Note:
    """A sentence or a table. `kind` is a key of `note_kinds.NOTE_KINDS`."""

    tag: str
    kind: str
    label: str
    pieces: list[Piece]
    lang: str
    rows: Sequence[Row] = ()
    details: Sequence[str] = ()  # phrases that follow the sentence and are no part of it
    gloss: Link | None = None  # where the sentence is only a number: the class that it names
    institutions: Sequence[str] = ()
    is_adopted: bool = False
    inherited_from: Link | None = None
    about: str | None = None  # the number that a history note tells of, if it is another
    date: str | None = None
    local_date: str | None = None
    edition: str | None = None
    source: str | None = None
    is_local: bool = False  # an institution's $5 note, or one of the library's own layer
    variant: str = ""  # of its kind, where the source tells: "includes", "examples", "excludes"
    rank: int = 0  # where a printed schedule puts this kind of note
    bundle: str | None = None  # shared by the notes that $8 links
    explains_itself: bool = False  # as "For X, see N" does
    continues_run: bool = False  # the note before it has printed its label
    column: str = ""  # the heading of its column, where it comes from a sheet

    def copy(self) -> "Note":
        """`dataclasses.replace` takes five times as long."""
        return Note(*_NOTE_VALUES(self))

    def add_detail(self, phrase: str) -> None:
        self.details = [*self.details, phrase]

    def as_inherited(self, origin: Link) -> "Note":
        note = self.copy()
        note.inherited_from = origin
        return note

    @property
    def sentence(self) -> str:
        """The text before any rows."""
        return joined(self.pieces)

    @property
    def text(self) -> str:
        """The sentence, then any rows, on one line."""
        if not self.rows:
            return joined(self.pieces)
        lines = []
        for row in self.rows:
            cells = [row.text, row.number_text] if self.is_ranking else [row.number_text, row.text]
            lines.append(" ".join(filter(None, cells)))
        return " ".join(filter(None, (self.sentence, "; ".join(lines))))

    @property
    def list_level(self) -> int:
        """1 or 2 for a line that is an item of a list, by the sign that it opens with."""
        return _LIST_SIGNS.get(self.pieces[0].text[:2], 0) if self.pieces else 0

    @property
    def is_ranking(self) -> bool:
        """In a table of preference, the caption comes before the number."""
        return self.kind == "preference"

    @property
    def links(self) -> list[Link]:
        """The classes that it names, each once."""
        targets = [piece.target for piece in self.all_pieces if piece.target]
        return list({target.position: target for target in targets}.values())

    @property
    def all_pieces(self) -> list[Piece]:
        """Those of the sentence, then those of the rows."""
        if not self.rows:
            return self.pieces
        pieces = list(self.pieces)
        for row in self.rows:
            pieces += row.number + row.pieces
        return pieces

    @property
    def shows_label(self) -> bool:
        """A label is not printed where it would repeat the sentence, or the label above."""
        if self.explains_itself or self.continues_run:
            return False
        opening = self.pieces[0].text.lstrip("([") if self.pieces else ""
        size = len(self.label)
        if opening[:size].lower() != self.label.lower():
            return True
        return opening[size : size + 1].isalpha()  # "Optional" does not repeat "Option"


_NOTE_VALUES = attrgetter(*(attribute.name for attribute in fields(Note)))


@dataclass(slots=True)
class Step:
    """A level above a class. It has a target where the level is itself a class."""

    caption: str
    lang: str
    target: Link | None


@dataclass(slots=True)
class UnnumberedHeading:
    """A level of the hierarchy that has no number, where a listing opens it."""

    caption: str
    lang: str
    level: int
    inset: int  # how many such levels stand above it


@dataclass(slots=True)
class Found:
    """How a search reached a class."""

    words: Sequence[str]  # those of the class that matched; none where its number did
    is_slip: bool  # one letter was forgiven
    lang: str  # of the records in which it was found
    is_partial: bool = False  # it has only some of the words
    is_in_titles: bool = False  # it needed the titles of the class's books


@dataclass(slots=True)
class HeldBook:
    title: str
    call_number: str = ""  # only a classifier has it, and the number of copies
    copies: int = 0


@dataclass(slots=True)
class Held:
    """The library's copies in a class."""

    copies: int
    total_copies: int  # with those of its subdivisions
    date: str  # of the export
    books: Sequence[HeldBook]  # of the class itself
    more: int  # how many others it has


@dataclass(slots=True)
class Part:
    """A piece of a built number, or a row of a table."""

    number: str
    caption: str
    lang: str
    headings: Sequence[str] = ()  # over a row, in its table: "Translations", over "French"

    @property
    def name(self) -> str:
        return " › ".join([*self.headings, self.caption])


@dataclass(slots=True)
class Entry:
    """A class, as one reader sees it."""

    scheme: str
    number: str
    display: str  # the number with its marks, as in `[297.19]`
    caption: str
    lang: str
    position: int
    depth: int
    parent: str | None
    caption_pieces: list[Piece]
    hierarchy: list[str]  # the captions above it, broadest first
    notes: list[Note]
    terms: list[Note]  # its index terms
    path: Sequence[Step] = ()  # for a class shown alone: the hierarchy, with its links
    is_invalid: bool = False
    is_optional: bool = False
    is_centred: bool = False  # a span that stands over its numbers
    children: Sequence[Link] = ()  # for a class asked for by its number
    found: Found | None = None  # for a result of a search
    # By name, what it has or inherits besides its notes: see `column_meanings.Datum`.
    data: Mapping[str, str] = field(default_factory=dict)
    held: Held | None = None  # where the settings name an export
    # In a continuous listing only:
    headings: Sequence[UnnumberedHeading] = ()  # those to print before it
    level: int = 0  # its depth, counting the levels that have no number
    inset: int = 0  # how many of those there are
    states_path: bool = False  # the root of an extract says where it stands, in one line
    search_terms: Sequence[str] = ()  # words that a search finds it by, and that are not shown

    def __reduce__(self) -> tuple[object, ...]:
        """A site pickles every entry, and the usual way takes three times as long."""
        return Entry, _ENTRY_VALUES(self)

    @property
    def colour(self) -> str:
        """A hex code, or nothing: its own, or that of the nearest class above it that has one."""
        return self.data.get("colour", "")

    @property
    def copies(self) -> int | None:
        return self.held.copies if self.held else None

    @property
    def total_copies(self) -> int | None:
        return self.held.total_copies if self.held else None

    @property
    def grouped_notes(self) -> list[Note]:
        """The notes in the order of a printed schedule, then those from above."""
        if len(self.notes) < 2:
            return self.notes
        own_notes = [note for note in self.notes if not note.inherited_from]
        inherited = [note for note in self.notes if note.inherited_from]
        return in_runs(_in_printed_order(own_notes) + inherited)

    @property
    def indexed_under(self) -> dict[str, tuple[list[Piece], str]]:
        """What an alphabetical index lists the class under: each text's pieces and language."""
        headings = {}
        if self.caption:
            headings[self.caption] = (self.caption_pieces, self.lang)
        for term in self.terms:
            headings[joined(term.pieces)] = (term.pieces, term.lang)
        return headings


_ENTRY_VALUES = attrgetter(*(attribute.name for attribute in fields(Entry)))


@dataclass(slots=True)
class Match:
    """The answer for a call number."""

    query: str
    match: Literal["exact", "broader", "none"]
    entry: Entry | None
    parts: Sequence[Part] = ()  # the class, then what the rest of the number means
    is_in_row: bool = False  # its parts are the rows of an LCC table that it falls under
    columns: Mapping[str, str] = field(default_factory=dict)  # the rest of its row, in an export


def _in_printed_order(notes: list[Note]) -> list[Note]:
    """By rank. The notes of a bundle stand with the first of them."""
    groups: dict[str | int, list[Note]] = {}
    for index, note in enumerate(notes):
        groups.setdefault(note.bundle or index, []).append(note)
    by_rank = sorted(groups.values(), key=lambda group: group[0].rank)
    return [note for group in by_rank for note in group]


def in_runs(notes: Sequence[Note]) -> list[Note]:
    """The same notes, where a run of them with one label prints it once."""
    marked = []
    printed = None  # the label that the last note stands under
    for note in notes:
        label = (note.label, note.inherited_from, note.explains_itself)
        if label == printed and note.pieces and not note.rows:
            note = note.copy()
            note.continues_run = True
        elif note.inherited_from or note.shows_label:
            printed = label
        else:
            printed = None
        marked.append(note)
    return marked


def joined(pieces: Sequence[Piece]) -> str:
    if len(pieces) == 1:
        return pieces[0].text
    return "".join([piece.text for piece in pieces])
