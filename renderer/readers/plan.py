"""A scheme as a spreadsheet or a vocabulary describes it, on its way to becoming records."""

from dataclasses import dataclass, field
from typing import NamedTuple

from renderer.problems import Origin, Problem

TOP = ""  # the parent of a class that is known to have none


class Remark(NamedTuple):
    kind: str  # a key of `note_kinds.CODINGS`
    lang: str
    text: str
    heading: str = ""  # of a column that is not known
    links: frozenset[str] = frozenset()  # the numbers that its source marks as links


@dataclass(slots=True)
class PlanClass:
    number: str
    position: int
    captions: dict[str, str] = field(default_factory=dict)  # by language
    remarks: list[Remark] = field(default_factory=list)
    parent: str | None = None  # None leaves it to the notation
    headings: dict[str, list[str]] = field(default_factory=dict)  # the captions above it
    uri: str = ""
    table: str = ""  # where the number alone does not show it, as in LCC's `T1 56`
    is_invalid: bool = False
    is_unnumbered: bool = False  # its number is only a name, made from its caption


@dataclass
class Plan:
    origin: Origin
    classes: list[PlanClass] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    readings: list[Problem] = field(default_factory=list)  # how each column was understood
    titles: dict[str, str] = field(default_factory=dict)
    scheme: str = ""
    has_hierarchy: bool = False
    is_certain: bool = True  # false for a table that may as well be a list of books
