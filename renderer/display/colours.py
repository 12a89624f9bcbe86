"""A class's colour: its own, or that of the nearest class above it that has one."""

from functools import lru_cache

from renderer.language.colours import colour_code
from renderer.schedule.node import Node


def own_colour(node: Node) -> str:
    """A hex code, or nothing. The library's own layer has the last word."""
    for record in reversed(node.records):
        if record.is_withheld and not node.is_withheld:
            continue
        heading = record.marc.first("153") if record.marc.has_subfield("9") else None
        if heading and (written := heading.local("colour")):
            return colour_code(written) or ""  # it goes into styles, so it must be a code
    return ""


class Colours:
    def __init__(self) -> None:
        self.of = lru_cache(4096)(self._inherited)

    def __reduce__(self) -> tuple[object, ...]:
        """A spawned worker makes its own."""
        return Colours, ()

    def _inherited(self, node: Node) -> str:
        return own_colour(node) or (self.of(node.parent) if node.parent else "")
