"""An entry is plain data. Every output is drawn from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(slots=True)
class Link:
    """A class, as something to point to."""

    scheme: str
    number: str
    display: str
    caption: str
    lang: str
    position: int  # in schedule order


@dataclass(slots=True)
class Piece:
    """A run of a sentence."""

    text: str
    kind: str = "text"  # or "topic", "number", "caption"
    target: Link | None = None  # the class that a number names, if there is one
    styles: tuple[str, ...] = ()  # of "italic", "bold", "super", "sub"
    lang: str | None = None  # where it is not the language of what holds it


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
    about: str | None = None
    date: str | None = None
    local_date: str | None = None
    edition: str | None = None
    source: str | None = None

    @property
    def sentence(self) -> str:
        """The text before any rows."""
        return joined(self.pieces)

    @property
    def text(self) -> str:
        if not self.rows:
            return joined(self.pieces)
        rows = (
            (row.text, row.number_text) if self.is_ranking else (row.number_text, row.text)
            for row in self.rows
        )
        table = "; ".join(" ".join(filter(None, cells)) for cells in rows)
        return " ".join(filter(None, (self.sentence, table)))

    @property
    def is_ranking(self) -> bool:
        """In a table of preference, the caption comes before the number."""
        return self.kind == "preference"

    @property
    def links(self) -> list[Link]:
        pieces = [*self.pieces, *(each for row in self.rows for each in (*row.number, *row.pieces))]
        return list({p.target.position: p.target for p in pieces if p.target}.values())

    @property
    def shows_label(self) -> bool:
        """A label is not printed where it would repeat the opening words."""
        opening = self.pieces[0].text.lstrip("([") if self.pieces else ""
        size = len(self.label)
        return opening[:size].lower() != self.label.lower() or opening[size : size + 1].isalpha()


@dataclass(slots=True)
class Step:
    """A level above a class. It has a target where the level is itself a class."""

    caption: str
    lang: str
    target: Link | None


@dataclass(slots=True)
class Entry:
    scheme: str
    number: str
    display: str
    caption: str
    lang: str
    position: int
    depth: int
    parent: str | None
    caption_pieces: list[Piece]
    hierarchy: list[str]
    notes: list[Note]
    terms: list[Note]  # its index terms
    path: Sequence[Step] = ()  # for a class shown alone: the hierarchy, with its links
    is_invalid: bool = False
    is_optional: bool = False
    is_centred: bool = False

    @property
    def headings(self) -> dict[str, str]:
        """What an alphabetical index lists the class under, and the language of each."""
        headings = {self.caption: self.lang} if self.caption else {}
        return headings | {term.sentence: term.lang for term in self.terms}


@dataclass(slots=True)
class Match:
    """The answer for a call number."""

    query: str
    match: Literal["exact", "broader", "none"]
    entry: Entry | None


def joined(pieces: Sequence[Piece]) -> str:
    return pieces[0].text if len(pieces) == 1 else "".join([piece.text for piece in pieces])
