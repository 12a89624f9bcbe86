"""Files that are copies of one another, and disagree."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from pathlib import PurePath

from renderer.marc.emphasis import plain
from renderer.problems import Place, Problem, problem
from renderer.readers.sources import is_named_as_copy
from renderer.readers.thresholds import (
    NEARLY_ALL,
)
from renderer.schedule.node import ClassRecord, Node


@dataclass
class _Overlap:
    """What two files have in common."""

    classes: int = 0
    differs_at: str = ""  # the first class of which they say different things
    has_other_caption: bool = False

    def add(self, node: Node, first: ClassRecord, second: ClassRecord) -> None:
        self.classes += 1
        if bool(first.caption) == bool(second.caption) and _text(first) != _text(second):
            self.differs_at = self.differs_at or plain(node.number)
            self.has_other_caption |= first.caption.lower() != second.caption.lower()


def disagreeing_copies(nodes: Sequence[Node], in_folders: Container[str]) -> Iterator[Problem]:
    """Files may share classes on purpose: local notes, or the stubs that hold tracings.

    So two are copies only if they are named so, or lay in a folder and cannot both be meant.
    """
    sizes, overlaps = _sizes_and_overlaps(nodes)
    for (file, other), overlap in overlaps.items():
        number = overlap.differs_at
        if _are_named_alike(file, other):
            if not number and sizes[file] != sizes[other]:
                number = _in_only_one(nodes, {file, other})
        else:
            are_twins = overlap.classes >= NEARLY_ALL * max(sizes[file], sizes[other])
            came_by_chance = file in in_folders and other in in_folders
            if not (came_by_chance and (are_twins or overlap.has_other_caption)):
                continue
        if number:
            yield problem("copies-differ", Place(other), other=file, number=number)


def _sizes_and_overlaps(
    nodes: Sequence[Node],
) -> tuple[Counter[str], dict[tuple[str, str], _Overlap]]:
    sizes: Counter[str] = Counter()
    overlaps: dict[tuple[str, str], _Overlap] = defaultdict(_Overlap)
    for node in nodes:
        first_by_language: dict[str, ClassRecord] = {}
        for record in node.records:
            if record.origin.is_local or record.is_withheld:
                continue
            sizes[record.file] += 1
            first = first_by_language.setdefault(record.lang, record)
            if first.file != record.file:
                overlaps[first.file, record.file].add(node, first, record)
    return sizes, overlaps


def _in_only_one(nodes: Sequence[Node], files: set[str]) -> str:
    for node in nodes:
        holding = files & {record.file for record in node.records}
        if len(holding) == 1:
            return plain(node.number)
    return ""


def _text(record: ClassRecord) -> list[str]:
    """What a record says to every library: its number's standing, and its notes."""
    standing = record.marc.value("008")[8:10]
    fields = record.marc.fields("X53", "154", "6XX", "7XX")
    return [standing, *(str(field) for field in fields if not field.has("5"))]


def _are_named_alike(first: str, second: str) -> bool:
    short, long = sorted((PurePath(first).stem, PurePath(second).stem), key=len)
    is_alike = short in long or short[:4] == long[:4]
    return is_alike and (is_named_as_copy(first) or is_named_as_copy(second))
