"""An audit, as plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from renderer.language.translation import N_
from renderer.problems import Problem
from renderer.readers.exports.copies import Copy

_FINDING_LABELS = {
    "missing": N_("No call number"),
    "malformed": N_("Mistyped number"),
    "not-in-use": N_("Number not in use"),
    "too-long": N_("Too many decimals"),
    "not-in-plan": N_("Number not in the plan"),
}


@dataclass(slots=True)
class PrefixUse:
    """A prefix that the library's call numbers have."""

    prefix: str  # in its commonest spelling
    copies: int
    placed: int
    would_place: int  # how many more would have a class, if it were stated as "plan"
    examples: Sequence[str]
    stated: str | None  # what `call_numbers` says of it
    proposal: str | None  # "plan" or "none", where the evidence tells
    reason: str = ""  # for that proposal: a message to translate


@dataclass(slots=True)
class Finding:
    """A copy to mend."""

    code: str
    suggestion: str | None
    number: str | None  # of the class that it is counted in
    _copy: Copy

    @property
    def label(self) -> str:
        """Its code in words: a message to translate."""
        return _FINDING_LABELS[self.code]

    @property
    def call_number(self) -> str:
        return self._copy.call_number

    @property
    def barcode(self) -> str:
        return self._copy.barcode

    @property
    def title(self) -> str:
        return self._copy.title

    @property
    def file(self) -> str:
        return self._copy.origin.file

    @property
    def record(self) -> int:
        """Its row, or the position of its record."""
        return self._copy.position

    @property
    def columns(self) -> Mapping[str, str]:
        return self._copy.columns


@dataclass(slots=True)
class ClassCount:
    scheme: str
    number: str
    display: str
    caption: str
    parent: str | None
    depth: int
    copies: int
    total_copies: int


@dataclass(slots=True)
class CollectionUse:
    """A value that copies have as their collection, location, type or genre."""

    collection: str
    copies: int
    placed: int
    stated: str | None  # what `collections` says of it


@dataclass(slots=True)
class Audit:
    copies: int
    placed: int
    gone: int  # the rows or fields that were not counted: withdrawn, lost or suppressed
    date: str
    prefixes: list[PrefixUse]
    findings: list[Finding]
    classes: list[ClassCount]
    collections: list[CollectionUse]
    titles: list[str]  # a few of those that `show_titles` would publish
    problems: list[Problem]
    readings: list[Problem]  # which column or field was taken
