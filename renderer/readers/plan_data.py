"""A scheme as a spreadsheet or a vocabulary describes it, on its way to becoming records."""

from dataclasses import dataclass, field
from typing import NamedTuple

from renderer.problems import Origin, Problem

TOP = ""  # the parent of a class that is known to have none
ABOUT = ("description", "licence")  # what a vocabulary may say of itself, besides its title


class Remark(NamedTuple):
    kind: str  # a key of `note_kinds.CODINGS`
    lang: str
    text: str
    heading: str = ""  # of its column, where that is its label
    links: frozenset[str] = frozenset()  # the numbers that its source marks as links
    is_for_all: bool = False  # no note in another language stands for it
    column: str = ""  # its heading as it is written, where it comes from a sheet


@dataclass(slots=True, eq=False)
class PlanClass:
    number: str
    position: int
    captions: dict[str, str] = field(default_factory=dict)  # by language
    remarks: list[Remark] = field(default_factory=list)
    parent: str | None = None  # None leaves it to the notation
    headings: dict[str, list[str]] = field(default_factory=dict)  # the captions above it
    uri: str = ""
    table: str = ""  # where the number alone does not show it, as in LCC's `T1 56`
    rank: int | None = None  # among its siblings, where their numbers do not give the order
    data: dict[str, str] = field(default_factory=dict)  # see `column_meanings.Datum`
    is_withheld: bool = False  # only classifiers see it
    is_invalid: bool = False
    is_unnumbered: bool = False  # its number is only a name, made from its caption


@dataclass
class Plan:
    origin: Origin
    classes: list[PlanClass] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    readings: list[Problem] = field(default_factory=list)  # how it was understood
    titles: dict[str, str] = field(default_factory=dict)  # by language
    about: dict[tuple[str, str], str] = field(default_factory=dict)  # see `ABOUT`, and by language
    scheme: str = ""
