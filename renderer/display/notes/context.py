"""What the fields of one record are read in."""

from collections.abc import Sequence
from typing import NamedTuple

from renderer.display.entry import Link
from renderer.display.links import Links
from renderer.language.translation import Translator, translator_if_any
from renderer.marc.record import Field
from renderer.schedule.node import Node
from renderer.schemes.generic import Scheme


class Context(NamedTuple):
    node: Node
    links: Links
    phrases: Translator  # the reader's, for labels and details
    lang: str  # of the record
    fields: Sequence[Field] = ()  # those of its notes and tracings that the audience may see

    @property
    def scheme(self) -> Scheme:
        return self.node.scheme

    @property
    def wording(self) -> Translator:
        """For our words in the record's sentence: its own language, if we have that translation."""
        return translator_if_any(self.lang, self.phrases.folders) or self.phrases

    def link(self, number: str) -> Link | None:
        """To a class of the same scheme, if there is one."""
        return self.links.to_number(self.node.scheme.code, number)
