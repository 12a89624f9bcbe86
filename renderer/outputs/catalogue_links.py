"""The address at which a library's catalogue lists the books of a class."""

import re
from urllib.parse import quote

from renderer.arithmetic.digits import Digits
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schedule.prefixes import class_named
from renderer.schemes.ddc import DDC
from renderer.settings import Settings, in_language
from renderer.settings.call_numbers import PLAN, stated_prefixes
from renderer.settings.catalogues import ALTERNATIVES, search_pattern

_THREE_DIGITS = re.compile("[0-9]{3}")
_LONGEST_ADDRESS = 8000  # Apache refuses a request line of more than 8,190 bytes


class CatalogueLinks:
    def __init__(self, schedule: Schedule, settings: Settings, lang: str) -> None:
        self._schedule = schedule
        self._pattern = in_language(settings.catalogue_link, lang)
        self._is_librarys_pattern = bool(self._pattern)
        self._alternative = ""  # what the pattern gains for each other start of a call number
        if not self._pattern and settings.catalogue and settings.catalogue_url:
            self._pattern = search_pattern(settings.catalogue, settings.catalogue_url)
            self._alternative = ALTERNATIVES.get(settings.catalogue, "")

        self._before_numbers: list[str] = []  # each spelling of each "plan" prefix
        self._class_by_prefix: dict[str, Node] = {}
        for prefix in stated_prefixes(settings.call_numbers).values():
            if prefix.meaning == PLAN:
                self._before_numbers += _before_a_number(prefix.written)
            elif node := class_named(schedule, prefix):
                self._class_by_prefix[prefix.written] = node

    def address(self, node: Node) -> str:
        """Nothing, where no search could find its books."""
        if not self._pattern or not _is_on_spines(node):
            return ""
        stem = self._stem(node)
        address = self._pattern.replace("{number}", quote(node.number, ""))
        address = address.replace("{stem}", quote(stem, ""))
        address = address.replace("{scheme}", quote(node.scheme.code, ""))
        if self._is_librarys_pattern:  # it has said how its catalogue finds a class
            return address
        for start in self._other_starts(node, stem):
            if not self._alternative:
                return ""
            address += self._alternative.replace("{stem}", quote(start, ""))
        return address if len(address) <= _LONGEST_ADDRESS else ""

    def _other_starts(self, node: Node, stem: str) -> list[str]:
        """Its stem after each prefix, and the prefixes that stand for it or for a subdivision."""
        starts = [prefix + stem for prefix in self._before_numbers]
        for prefix, its_class in self._class_by_prefix.items():
            if node in its_class.lineage():
                starts.append(prefix)
        return starts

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


def _before_a_number(prefix: str) -> list[str]:
    """The number may touch a prefix or not: `KH001.42`, `REF 001.42`."""
    return [prefix, f"{prefix} "] if prefix[-1].isalnum() else [prefix]


def _is_on_spines(node: Node) -> bool:
    """No call number starts with a span, or with a heading that has no number."""
    return node.can_hold_books and not (node.notation.end or node.is_unnumbered or node.is_term)
