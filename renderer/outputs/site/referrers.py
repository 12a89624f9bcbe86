"""Who cites whom. A page says what refers to each of its classes, so this is worked out first."""

from collections import defaultdict
from contextlib import closing
from itertools import chain

from renderer.display.notes.class_notes import Notes
from renderer.system.parallel import ordered_map

_CLASSES_A_JOB = 1000


def who_cites_whom(notes: Notes, workers: int) -> dict[int, list[int]]:
    """For each class that is cited, the classes whose notes cite it. All are positions."""
    referrers: dict[int, list[int]] = defaultdict(list)
    starts = range(0, len(notes.reader.schedule), _CLASSES_A_JOB)
    with closing(ordered_map(_citations_from, notes, starts, workers)) as results:
        for citing, cited in chain.from_iterable(results):
            referrers[cited].append(citing)
    return referrers


def _citations_from(notes: Notes, start: int) -> list[tuple[int, int]]:
    citations = []
    for node in notes.reader.schedule.order[start : start + _CLASSES_A_JOB]:
        citations += [(node.index, cited) for cited in notes.cited_by(node)]
    return citations
