"""How the arithmetic gets at a class's records, without knowing who may see what."""

from typing import Protocol

from renderer.marc.record import Field
from renderer.schedule.model import Node


class Fields(Protocol):
    def __call__(self, node: Node, *tags: str) -> list[Field]:
        """A class's fields with these tags, as one reader has them."""
