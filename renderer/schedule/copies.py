"""Files that are copies of one another, and disagree."""

from collections import Counter
from collections.abc import Container, Iterator
from dataclasses import dataclass
from pathlib import PurePath

from renderer.marc.emphasis import plain
from renderer.problems import Place, Problem, problem
from renderer.readers.sources import is_named_as_copy
from renderer.schedule.model import ClassRecord, Schedule

_MOST = 0.8


@dataclass
class _Overlap:
    """What two files have in common."""

    classes: int = 0
    differs_at: str = ""
    has_other_caption: bool = False


def disagreeing_copies(schedule: Schedule, in_folders: Container[str]) -> Iterator[Problem]:
    """Files may share classes on purpose: local notes, or the stubs that hold tracings."""
    sizes: Counter[str] = Counter()
    overlaps: dict[tuple[str, str], _Overlap] = {}
    for node in (node for classes in schedule.classes.values() for node in classes.values()):
        firsts: dict[str, ClassRecord] = {}
        for record in (each for each in node.records if not each.origin.is_local):
            sizes[record.file] += 1
            first = firsts.setdefault(record.lang, record)
            if first.file != record.file:
                overlap = overlaps.setdefault((first.file, record.file), _Overlap())
                overlap.classes += 1
                if bool(first.caption) == bool(record.caption) and _text(first) != _text(record):
                    overlap.differs_at = overlap.differs_at or plain(node.number)
                    overlap.has_other_caption |= first.caption.lower() != record.caption.lower()
    for (file, other), overlap in overlaps.items():
        are_twins = overlap.classes >= _MOST * max(sizes[file], sizes[other])
        is_by_chance = file in in_folders and other in in_folders
        is_copy = _are_named_alike(file, other)
        if is_copy and sizes[file] != sizes[other]:
            overlap.differs_at = overlap.differs_at or _in_only_one(schedule, {file, other})
        if overlap.differs_at and (
            is_copy or (is_by_chance and (overlap.has_other_caption or are_twins))
        ):
            yield problem("copies-differ", Place(other), other=file, number=overlap.differs_at)


def _in_only_one(schedule: Schedule, files: set[str]) -> str:
    nodes = (node for classes in schedule.classes.values() for node in classes.values())
    lone = (node for node in nodes if len(files & {each.file for each in node.records}) == 1)
    return next((plain(node.number) for node in lone), "")


def _text(record: ClassRecord) -> list[str]:
    """What a record says to every library."""
    fields = record.marc.fields("X53", "154", "6XX", "7XX")
    return [record.marc.value("008")[8:10], *(str(each) for each in fields if not each.has("5"))]


def _are_named_alike(first: str, second: str) -> bool:
    short, long = sorted((PurePath(first).stem, PurePath(second).stem), key=len)
    is_alike = short in long or short[:4] == long[:4]
    return is_alike and (is_named_as_copy(first) or is_named_as_copy(second))
