"""What the arithmetic needs of a reader, without knowing who may see what."""

from typing import Protocol

from renderer.language.translation import Translator
from renderer.marc.record import Field
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node


class Perspective(Protocol):
    schedule: Schedule
    lang: str
    phrases: Translator

    def fields_of(self, node: Node, *tags: str) -> list[Field]:
        """A class's fields with these tags, as this reader has them."""
