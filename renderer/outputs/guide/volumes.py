"""Typst holds a whole document in memory, so a large guide is printed in volumes."""

import shlex
from collections.abc import Sequence

from renderer import limits
from renderer.display.notes.visible_fields import class_weight
from renderer.display.reader import Reader
from renderer.problems import failure
from renderer.schedule.node import Node
from renderer.settings import languages

_TEXT_OF_A_CLASS = 280  # characters; a longer one counts as more than one class


def in_volumes(nodes: Sequence[Node], reader: Reader) -> list[Sequence[Node]]:
    volumes = []
    while (limit := _classes_that_fit(nodes, reader)) < len(nodes):
        size = _end_of_first_volume(nodes, limit) + 1
        volumes.append(nodes[:size])
        nodes = nodes[size:]
    return [*volumes, nodes]


def refuse_oversize(nodes: Sequence[Node], reader: Reader) -> None:
    """For one PDF. It says where the first volume should end."""
    limit = _classes_that_fit(nodes, reader)
    if limit >= len(nodes):
        return
    end = _end_of_first_volume(nodes, limit)
    options = shlex.join(["--from", nodes[0].number, "--to", nodes[end].number])
    raise failure(
        "guide-too-large",
        count=len(nodes),
        limit=limit,
        options=options,
        next=nodes[end + 1].number,
    )


def _classes_that_fit(nodes: Sequence[Node], reader: Reader) -> int:
    columns = len(languages(reader.settings))
    total = 0.0
    for count, node in enumerate(nodes):
        total += columns * max(1, class_weight(node, reader.audience) / _TEXT_OF_A_CLASS)
        if total > limits.GUIDE_CLASSES:
            return max(count, 1)
    return len(nodes)


def _end_of_first_volume(nodes: Sequence[Node], limit: int) -> int:
    """Late in the volume, and just before as broad a class as can be found there."""
    # --to takes all that stands under its class, so it names one with nothing under it.
    leaves = [
        index
        for index in range(limit)
        if nodes[index + 1].depth <= nodes[index].depth and nodes[index].scheme is nodes[0].scheme
    ]
    last_quarter = leaves[len(leaves) * 3 // 4 :]
    return min(reversed(last_quarter), key=lambda index: nodes[index + 1].depth, default=limit - 1)
