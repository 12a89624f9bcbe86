"""The tree, from the entries that the site lists: its headings with no number are there too."""

from collections.abc import Iterator, Sequence

from renderer.display.entries.entries import Entries
from renderer.display.entry import Entry
from renderer.schedule.node import Node
from renderer.survey.data import Branch, Survey


class TreeMaker:
    def __init__(self, survey: Survey, entries: Sequence[Entries]) -> None:
        """There are `entries` for each language."""
        self._entries = entries
        self._sheets = {(one.file, one.name): index for index, one in enumerate(survey.sheets)}

    def listed(self, node: Node) -> dict[str, Entry]:
        """The notes of a row are known from its cells, and need not be written."""
        make = Entries.listed if is_of_records(node) else Entries.outlined
        return {entries.reader.lang: make(entries, node) for entries in self._entries}

    def branch(self, node: Node, listed: dict[str, Entry]) -> Branch:
        first = next(iter(listed.values()))
        captions = {lang: entry.caption for lang, entry in listed.items()}
        record = node.records[0]
        sheet = self._sheets.get((record.origin.file, record.origin.sheet))
        row = None if sheet is None else (sheet, record.marc.position)
        return Branch(first.display, captions, first.level, row)


def headings_before(listed: dict[str, Entry]) -> Iterator[Branch]:
    for heading in next(iter(listed.values())).headings:
        captions = {
            lang: other.caption
            for lang, entry in listed.items()
            for other in entry.headings
            if other.level == heading.level
        }
        yield Branch("", captions, heading.level, None, is_class=False)


def is_of_records(node: Node) -> bool:
    return any(record.origin.unit != "row" for record in node.records)
