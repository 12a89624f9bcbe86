"""What a guide holds, whatever its format."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from renderer.display.entry import Entry, Link, Note, Step, UnnumberedHeading
from renderer.language.translation import Translator
from renderer.note_kinds import Legend
from renderer.outputs.changes.table import ChangeTable
from renderer.schemes.ddc import DDC

_DEEPEST_INDENT = 7
_TOO_FEW_FOR_CONTENTS = 40  # classes
_SHORT = 100


class GuideLine(NamedTuple):
    """A class: its entry in each language of the guide."""

    entries: list[Entry]
    level: int
    rank: int  # 1 or 2 where it is a heading of the contents, else 0
    is_divided: bool
    depth: int  # as `level`, without the headings that have no number

    @property
    def indent(self) -> int:
        return min(self.level, _DEEPEST_INDENT)

    def indent_of(self, heading: UnnumberedHeading, entry: Entry) -> int:
        """For a heading that is printed before one of its entries."""
        levels_above = entry.level - heading.level
        return max(min(self.level - levels_above, _DEEPEST_INDENT - 1), 0)

    @property
    def leads(self) -> bool:
        """Its notes or its first subdivision follow, so it must not end a page."""
        return self.is_divided or any(map(_has_text_below, self.entries))


def _has_text_below(entry: Entry) -> bool:
    return bool(entry.notes or entry.is_invalid or (entry.held and entry.held.books))


class GuideSection(NamedTuple):
    """A scheme's main schedule, or one of its tables."""

    titles: list[str]  # in each language
    lines: list[GuideLine]


class IndexHeading(NamedTuple):
    text: str
    lang: str
    links: list[Link]


@dataclass
class Matter:
    """What stands before and after the schedule, in one language."""

    phrases: Translator
    title: str
    subtitle: str
    schemes: list[str]
    extent: str
    institution: str
    introduction: list[str]
    policy: list[str]  # for classifiers
    staff_only: str  # those words, in their guide
    credit: str
    counted_on: str  # a sentence, where the classes have counts
    marks: list[tuple[str, str]]
    kinds: list[Legend]
    adopted: list[tuple[Link, list[Note]]]
    ancestors: Sequence[Step]
    from_above: list[Note]
    index: list[tuple[str, list[IndexHeading]]]  # by initial
    changes: ChangeTable

    @property
    def lang(self) -> str:
        return self.phrases.lang


@dataclass
class Guide:
    editions: list[Matter]  # one for each language
    sections: list[GuideSection]
    positions: Collection[int]  # of its classes

    @property
    def lines(self) -> list[GuideLine]:
        return [line for section in self.sections for line in section.lines]

    @property
    def is_dewey(self) -> bool:
        return all(section.lines[0].entries[0].scheme == DDC for section in self.sections)

    @property
    def has_contents(self) -> bool:
        return len(self.positions) > _TOO_FEW_FOR_CONTENTS

    @property
    def is_short(self) -> bool:
        return len(self.positions) <= _SHORT
