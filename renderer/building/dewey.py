"""What a Dewey schedule allows to be added to each number."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from renderer.building.digits import Digits, Rule, coded, rule_of
from renderer.i18n import N_, in_any_language
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schedule.model import LOW, Node, Schedule, caption_of, records_for

DDC = "ddc"
# Translators: how the caption of a span of standard subdivisions reads, between bars.
_STANDARD = N_("standard subdivision")
_STANDARD_ELSEWHERE = ("standardschlüssel", "standardunderinndel", "generell forminndel")
_POINTING = ("683", "761", "762", "764")


class Instruction(NamedTuple):
    rule: Rule
    holder: Node


class Row(NamedTuple):
    """Of an add table."""

    first: str
    last: str
    caption: str
    lang: str
    holder: Node
    is_invalid: bool
    rules: list[Rule]

    def holds(self, digits: str) -> bool:
        if self.first == self.last:
            return digits == self.first
        return self.first <= digits and digits[: len(self.last)] <= self.last


class Zeros(NamedTuple):
    """What precedes a standard subdivision, in place of its first zero."""

    prefix: str
    span: Node | None = None  # where the schedule says so


class Schedules:
    def __init__(
        self,
        schedule: Schedule,
        lang: str,
        may_see: Callable[[Field], bool],
        locales: tuple[Path, ...],
    ) -> None:
        self.schedule, self.lang, self._may_see = schedule, lang, may_see
        self._standard = (*in_any_language(_STANDARD, locales), *_STANDARD_ELSEWHERE)

    def node(self, digits: Digits) -> Node | None:
        return self.schedule.classes[DDC].get(str(digits))

    def around(self, digits: Digits) -> Node | None:
        key = digits.value if digits.table else digits.value.ljust(3, "0")
        return self.schedule.narrowest(DDC, key, key, digits.table)

    def fields(self, node: Node, *tags: str) -> list[Field]:
        found = (f for record in records_for(node, self.lang) for f in record.marc.fields(*tags))
        return list(filter(self._may_see, found))

    def held_by(self, node: Node) -> list[Instruction]:
        rules = map(rule_of, self.fields(node, "761"))
        return [Instruction(rule, node) for rule in rules if rule]

    def instructions(self, base: Digits) -> list[Instruction]:
        """Those with this base. One may stand at a span under it."""
        return self._by_base.get(str(base), [])

    def rows(self, base: Digits) -> list[Row]:
        """Of the add tables that a class holds, points to, or stands under if none points."""
        node = self.node(base) or (self.around(base) if base.table else None)
        if node is None:
            return []
        named = self._named_by(node)
        return [
            row
            for holder, rows in self._tables.items()
            if holder is node
            or _start(holder) in named
            or (holder in node.ancestors() and _start(holder) not in self._pointed_to)
            for row in rows
        ]

    def zeros(self, base: Digits) -> list[Zeros]:
        """One zero, unless spans of standard subdivisions say otherwise."""
        stem = base.stem
        shelf = self.schedule.shelves.get((DDC, base.table), [])
        start, stop = (bisect_left(shelf, stem + end, key=LOW) for end in "01")
        found = [
            Zeros(node.low[:-1], node)
            for node in shelf[start:stop]
            if re.fullmatch("0+[1-9]", node.low[len(stem) :])
            and node.notation.end
            and not node.is_invalid
            and any(self._is_standard(record.caption) for record in node.records)
        ]
        found += [
            Zeros(base.value + row.first[:-1], row.holder)
            for row in self.rows(base)
            if row.first != row.last and self._is_standard(row.caption)
        ]
        return list({each.prefix: each for each in found}.values()) or [Zeros(stem + "0")]

    def relocations(self, holder: Node) -> dict[str, Field]:
        """The parts of a class's instructions that say where a result went, by that result."""
        found = {}
        for field in self.fields(holder, "761"):
            named = [digits for code, digits in coded(field) if code == "x"]
            if named and (field.ind2 == "3" or (field.ind2 == "2" and len(named) > 1)):
                found[str(named[0])] = field
        return found

    def _is_standard(self, caption: str) -> bool:
        return any(words in caption.lower() for words in self._standard)

    @cached_property
    def _instructing(self) -> list[Node]:
        return self.schedule.instructing(DDC)

    @cached_property
    def _by_base(self) -> dict[str, list[Instruction]]:
        found = defaultdict(list)
        for node in (each for each in self._instructing if not each.notation.added):
            for each in self.held_by(node):
                found[str(each.rule.base)].append(each)
        return found

    @cached_property
    def _pointed_to(self) -> set[Digits]:
        return {
            digits
            for node in self._instructing
            for digits in self._named_by(node)
            if digits != _start(node)
        }

    @cached_property
    def _tables(self) -> dict[Node, list[Row]]:
        found: dict[Node, list[Row]] = defaultdict(list)
        for node in self._instructing:
            for row in self._rows_in(node):
                found[row.holder].append(row)
        return found

    def _named_by(self, node: Node) -> set[Digits]:
        prose = (field for field in self.fields(node, *_POINTING) if not field.has("b"))
        return {digits for field in prose for code, digits in coded(field) if code in "adx"}

    def _rows_in(self, node: Node) -> Iterator[Row]:
        """WebDewey keeps a row as a record, and the standard as a 763."""
        record = caption_of(node, self.lang)
        if own := re.fullmatch(r":(?:\d+;)?(\d+)(?:-(\d+))?", node.notation.added):
            holder = next((each for each in node.ancestors() if not each.notation.added), None)
            rules = [each.rule for each in self.held_by(node)]
            if holder:
                caption, ends = plain(record.caption), (own[1], own[2] or own[1])
                yield Row(*ends, caption, record.lang, holder, node.is_invalid, rules)
        row = None
        for field in self.fields(node, "763"):
            if field.ind1 != "0" and (first := Digits.of(field.get("a")).value):
                lead = field.subfields[: [code for code, _ in field.subfields].index("a") + 2]
                last = Digits.of(lead[-1][1]).value if lead[-1][0] == "c" else first
                caption, is_invalid = plain(field.get("j")), field.ind1 in "245"
                yield (row := Row(first, last, caption, record.lang, node, is_invalid, []))
            if row and (rule := rule_of(field)):
                row.rules.append(rule)


def _start(node: Node) -> Digits:
    return Digits.of(node.notation.start, node.notation.table)
