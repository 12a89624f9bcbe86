"""What each kind of note is, for every reader and writer. Private.

To add a kind that a spreadsheet or a vocabulary can hold, add a row to `NOTE_KINDS`, and its
headings to `locales/*/words.toml`. To show a new MARC field, add a row to `display/notes/fields.py`
that names one of these kinds.
"""

from dataclasses import dataclass
from enum import IntEnum, auto
from typing import NamedTuple

from renderer.language.translation import N_

# Where `convert` puts a note that the public may not see. It is read back as a classifier's.
STAFF_PROPERTY = "skos:editorialNote"


class Rank(IntEnum):
    """The order in which a printed schedule gives the notes of a class."""

    SCOPE = auto()
    INSTRUCTION = auto()
    HISTORY = auto()
    DO_NOT_USE = auto()
    ELSEWHERE = auto()
    SEE = auto()
    SEE_ALSO = auto()
    MANUAL = auto()
    BUILDING = auto()
    REST = auto()


class Coding(NamedTuple):
    """How a note from a spreadsheet or a vocabulary is kept in a record."""

    tag: str
    indicators: str
    description: str  # what `check` says that a column of them holds
    # Where the tag alone would mean something else, the field says `$9 note=NAME`.
    is_named: bool = False


class Legend(NamedTuple):
    """What a site's or a guide's key says."""

    title: str
    purpose: str


@dataclass(frozen=True, slots=True)
class NoteKind:
    name: str
    label: str  # printed before a note, unless its MARC field has a label of its own
    rank: Rank
    is_public: bool = False
    variant_of: str = ""  # the kind that outputs give for it, where it only has another label
    coding: Coding | None = None
    read_from_skos: tuple[str, ...] = ()  # properties, named as in `readers/skos/graph.py`
    written_to_skos: str = STAFF_PROPERTY
    legend: Legend | None = None  # a variant has that of its kind

    def __post_init__(self) -> None:
        if self.is_public and self.written_to_skos == STAFF_PROPERTY:
            raise ValueError(f"the public kind {self.name!r} needs a SKOS property of its own")

    @property
    def shown_as(self) -> str:
        """The `kind` of its notes in entries and in JSON."""
        return self.variant_of or self.name


# In the order of a key. A concept's notes are read in this order too.
_ROWS = (
    NoteKind(
        "scope",
        N_("Scope note"),
        Rank.SCOPE,
        is_public=True,
        coding=Coding("680", "0 ", N_("public scope notes")),
        read_from_skos=("skos:definition", "skos:scopeNote", "skos:note"),
        written_to_skos="skos:scopeNote",
        legend=Legend(N_("Scope notes"), N_("What a class holds.")),
    ),
    NoteKind(
        "includes",
        N_("Includes"),
        Rank.SCOPE,
        is_public=True,
        variant_of="scope",
        coding=Coding("680", "0 ", N_("public scope notes"), is_named=True),
        read_from_skos=(
            "xkos:inclusionNote",
            "xkos:coreContentNote",
            "xkos:additionalContentNote",
            "unsd:scopeinScopeNote",
        ),
        written_to_skos="xkos:inclusionNote",
    ),
    NoteKind(
        "examples",
        N_("Examples"),
        Rank.SCOPE,
        is_public=True,
        variant_of="scope",
        coding=Coding("680", "0 ", N_("public scope notes"), is_named=True),
        read_from_skos=("skos:example",),
        written_to_skos="skos:example",
    ),
    # A column that the library makes public under its own heading.
    NoteKind(
        "public",
        "{heading}",
        Rank.SCOPE,
        is_public=True,
        variant_of="scope",
        coding=Coding("680", "0 ", N_("public notes, under that heading"), is_named=True),
        written_to_skos="skos:scopeNote",
    ),
    NoteKind(
        "see",
        N_("See"),
        Rank.SEE,
        is_public=True,
        coding=Coding("253", "0 ", N_("public see references")),
        written_to_skos="xkos:exclusionNote",
        legend=Legend(N_("See references"), N_("Topics that are classed elsewhere.")),
    ),
    NoteKind(
        "excludes",
        N_("Excludes"),
        Rank.SEE,
        is_public=True,
        variant_of="see",
        coding=Coding("253", "0 ", N_("public see references"), is_named=True),
        read_from_skos=("xkos:exclusionNote", "unsd:scopeoutScopeNote"),
        written_to_skos="xkos:exclusionNote",
    ),
    NoteKind(
        "see-also",
        N_("See also"),
        Rank.SEE_ALSO,
        is_public=True,
        coding=Coding("353", "  ", N_("public see-also references")),
        read_from_skos=("scopenote:seeAlsoNote", "rdfs:seeAlso"),
        written_to_skos="scopenote:seeAlsoNote",
        legend=Legend(N_("See-also references"), N_("Related topics.")),
    ),
    NoteKind(
        "instruction",
        N_("Application instruction"),
        Rank.INSTRUCTION,
        coding=Coding("683", "0 ", N_("instructions for classifiers")),
        read_from_skos=("skos:editorialNote", "xkos:caseLaw"),
        legend=Legend(N_("Instructions"), N_("How to apply a number.")),
    ),
    NoteKind(
        "option",
        N_("Option"),
        Rank.INSTRUCTION,
        legend=Legend(N_("Options"), N_("Alternatives that a library may adopt.")),
    ),
    NoteKind(
        "add",
        N_("Add instruction"),
        Rank.INSTRUCTION,
        legend=Legend(N_("Add instructions"), N_("How to build a longer number.")),
    ),
    NoteKind(
        "table",
        N_("Subarrangement"),
        Rank.INSTRUCTION,
        legend=Legend(N_("Tables"), N_("How a class is subarranged.")),
    ),
    NoteKind(
        "preference",
        N_("Preference order"),
        Rank.INSTRUCTION,
        legend=Legend(
            N_("Preference order"), N_("Which number to choose for a work on several topics.")
        ),
    ),
    NoteKind(
        "manual",
        N_("Manual note"),
        Rank.MANUAL,
        legend=Legend(N_("Manual notes"), N_("Advice on hard choices.")),
    ),
    NoteKind(
        "history",
        N_("History note"),
        Rank.HISTORY,
        coding=Coding("685", "88", N_("history for classifiers"), is_named=True),
        read_from_skos=("skos:historyNote", "skos:changeNote"),
        written_to_skos="skos:historyNote",
        legend=Legend(N_("History"), N_("What changed, and when.")),
    ),
    NoteKind(
        "synthesis",
        N_("Number building"),
        Rank.BUILDING,
        legend=Legend(N_("Number building"), N_("The steps by which a number was built.")),
    ),
    NoteKind(
        "segmentation",
        N_("Segmented number"),
        Rank.BUILDING,
        legend=Legend(N_("Segmentation"), N_("Where a number may be shortened.")),
    ),
    NoteKind(
        "source",
        N_("Relationship to source"),
        Rank.HISTORY,
        legend=Legend(
            N_("Relationship to source"), N_("How this edition departs from its source.")
        ),
    ),
    NoteKind(
        "example",
        N_("Example tracing"),
        Rank.REST,
        legend=Legend(N_("Example tracings"), N_("Where a number is cited as an example.")),
    ),
    NoteKind(
        "caption",
        N_("Caption in another script"),
        Rank.SCOPE,
        is_public=True,
        written_to_skos="skos:altLabel",
        legend=Legend(N_("Other scripts"), N_("The caption in another script.")),
    ),
    NoteKind(
        "note",
        N_("Note {tag}"),
        Rank.REST,
        legend=Legend(N_("Other notes"), N_("Fields that the format does not define.")),
    ),
    # A column whose heading we do not know. That heading is its label.
    NoteKind(
        "unknown",
        "{heading}",
        Rank.REST,
        variant_of="note",
        coding=Coding("699", "  ", N_("notes for classifiers")),
    ),
    NoteKind(
        "struck",
        N_("Struck out"),
        Rank.REST,
        variant_of="note",
        coding=Coding("699", "  ", N_("notes for classifiers"), is_named=True),
    ),
    # A term that a search finds, and that is not shown.
    NoteKind(
        "search",
        N_("Index terms"),
        Rank.REST,
        is_public=True,
        variant_of="index",
        coding=Coding("753", "  ", N_("words that a search finds"), is_named=True),
        read_from_skos=("skos:hiddenLabel", "skosxl:hiddenLabel"),
        written_to_skos="skos:hiddenLabel",
    ),
    NoteKind(
        "index",
        N_("Index terms"),
        Rank.REST,
        is_public=True,
        coding=Coding("753", "  ", N_("public index terms")),
        read_from_skos=("skos:altLabel", "skosxl:altLabel"),
        written_to_skos="skos:altLabel",
        legend=Legend(N_("Index terms"), N_("The words under which the index lists a class.")),
    ),
)

NOTE_KINDS = {kind.name: kind for kind in _ROWS}
CODINGS = {kind.name: kind.coding for kind in _ROWS if kind.coding}
LEGENDS = {kind.name: kind.legend for kind in _ROWS if kind.legend}
