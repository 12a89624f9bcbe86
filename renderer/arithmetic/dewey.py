"""What a Dewey schedule allows to be added to each number."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from renderer.arithmetic.digits import Digits, Rule, coded, rule_of
from renderer.arithmetic.fields import Fields
from renderer.language.translation import N_, in_any_language
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schedule.directory import Directory
from renderer.schedule.model import LOW, Node, Schedule, caption_of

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
        fields: Fields,
        locales: tuple[Path, ...],
    ) -> None:
        self.schedule, self.lang, self.fields = schedule, lang, fields
        self._standard = (*in_any_language(_STANDARD, locales), *_STANDARD_ELSEWHERE)

    def node(self, digits: Digits) -> Node | None:
        return self.schedule.classes[DDC].get(str(digits))

    def around(self, digits: Digits) -> Node | None:
        key = digits.value if digits.table else digits.value.ljust(3, "0")
        return self.schedule.narrowest(DDC, key, key, digits.table)

    def held_by(self, node: Node) -> list[Instruction]:
        rules = map(rule_of, self.fields(node, "761"))
        return [Instruction(rule, node) for rule in rules if rule]

    def instructions(self, base: Digits) -> list[Instruction]:
        """Those with this base. One may stand at a span under it."""
        found = (each for node in self._listed("base", base) for each in self.held_by(node))
        return [each for each in found if str(each.rule.base) == str(base)]

    def rows(self, base: Digits) -> list[Row]:
        """Of the add tables that a class holds, points to, or stands under if none points."""
        node = self.node(base) or (self.around(base) if base.table else None)
        if node is None:
            return []
        named = _named_in(self.fields(node, *_POINTING))
        holders = [
            node,
            *(holder for start in sorted(named) for holder in self._listed("table", start)),
            *(each for each in node.ancestors() if not self._is_pointed_to(each)),
        ]
        return [
            row
            for holder in dict.fromkeys(holders)
            for each in self._listed("rows", holder.index)
            for row in self._rows_in(each)
            if row.holder is holder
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

    def _is_pointed_to(self, holder: Node) -> bool:
        return bool(directory(self.schedule).get(f"pointer {_start(holder)}"))

    def _listed(self, what: str, key: object) -> list[Node]:
        return [self.schedule.order[at] for at in directory(self.schedule).get(f"{what} {key}", ())]

    def _rows_in(self, node: Node) -> Iterator[Row]:
        """WebDewey keeps a row as a record, and the standard as a 763."""
        record = caption_of(node, self.lang)
        if own := re.fullmatch(r":(?:\d+;)?(\d+)(?:-(\d+))?", node.notation.added):
            holder = _holder_of(node)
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


def directory(schedule: Schedule) -> Directory:
    """Where the instructions and add tables are, so that no question reads the whole schedule."""

    def rows() -> list[tuple[str, list[int]]]:
        found: dict[str, set[int]] = defaultdict(set)
        for node in schedule.classes[DDC].values():
            for key, listed in _listings(node):
                found[key].add(listed.index)
        return sorted((key, sorted(positions)) for key, positions in found.items())

    return schedule.directory("instructions", rows)


def _listings(node: Node) -> Iterator[tuple[str, Node]]:
    if node.notation.added:
        if holder := _holder_of(node):
            yield from ((f"rows {holder.index}", node), (f"table {_start(holder)}", holder))
        return
    for marc in (each.marc for each in node.records if each.marc.has("763", *_POINTING)):
        if marc.has("763"):
            yield from ((f"rows {node.index}", node), (f"table {_start(node)}", node))
        for rule in filter(None, map(rule_of, marc.fields("761"))):
            yield f"base {rule.base}", node
        for start in _named_in(marc.fields(*_POINTING)) - {_start(node)}:
            yield f"pointer {start}", node


def _named_in(fields: list[Field]) -> set[Digits]:
    prose = (field for field in fields if not field.has("b") and field.all("adx"))
    return {digits for field in prose for code, digits in coded(field) if code in "adx"}


def _holder_of(row: Node) -> Node | None:
    return next((each for each in row.ancestors() if not each.notation.added), None)


def _start(node: Node) -> Digits:
    return Digits.of(node.notation.start, node.notation.table)
