"""The address at which a library's catalogue lists the books of a class."""

import re
from urllib.parse import quote

from renderer.arithmetic.digits import Digits
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schemes.ddc import DDC
from renderer.settings import Settings, in_language
from renderer.settings.catalogues import search_pattern

_THREE_DIGITS = re.compile("[0-9]{3}")


class Holdings:
    def __init__(self, schedule: Schedule, settings: Settings, lang: str) -> None:
        self._schedule = schedule
        self._pattern = in_language(settings.catalogue_link, lang)
        if not self._pattern and settings.catalogue and settings.catalogue_url:
            self._pattern = search_pattern(settings.catalogue, settings.catalogue_url)

    def address(self, node: Node) -> str:
        """Nothing, where no search could find its books."""
        if not self._pattern or not _is_on_spines(node):
            return ""
        address = self._pattern.replace("{number}", quote(node.number, ""))
        address = address.replace("{stem}", quote(self._stem(node), ""))
        return address.replace("{scheme}", quote(node.scheme.code, ""))

    def _stem(self, node: Node) -> str:
        """What the call numbers of a class and of its subdivisions start with: 5, for 500."""
        if node.scheme.code == DDC and _THREE_DIGITS.fullmatch(node.number):
            return Digits(node.number).stem
        if node.scheme.is_positional:
            return node.number
        # In a local plan, the zeros of 100 only fill places if 110 stands under it.
        below = [child.notation.start for child in self._schedule.children(node)]
        stem = node.number
        while not all(number.startswith(stem) for number in below):
            if len(stem) == 1 or not stem.endswith("0"):
                return node.number
            stem = stem[:-1]
        return stem


def _is_on_spines(node: Node) -> bool:
    """No call number starts with a span, or with a heading that has no number."""
    return node.can_hold_books and not (node.notation.end or node.is_unnumbered or node.is_term)
