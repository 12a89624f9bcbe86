"""What a Dewey schedule allows to be added to each number.

There are three ways: an add instruction; a row of an *add table*, which a class gives for itself
and others; and a *standard subdivision* from Table 1, such as 03 for dictionaries.
"""

import re
from bisect import bisect_left
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

from renderer.arithmetic.dewey_directory import (
    POINTING_TAGS,
    directory,
    holder_of,
    numbers_pointed_to,
)
from renderer.arithmetic.digits import Digits, Rule, coded_digits, is_between, rule_of
from renderer.arithmetic.perspective import Perspective
from renderer.language.word_lists import in_any_language
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schedule.languages import caption_of
from renderer.schedule.node import LOW, ClassRecord, Node
from renderer.schemes.ddc import DDC

# How a span of standard subdivisions is captioned, in editions whose language we lack.
_STANDARD_ELSEWHERE = ("standardschlüssel", "standardunderinndel", "generell forminndel")
_ZEROS_THEN_DIGIT = re.compile("0+[1-9]")
_ROW_NOTATION = re.compile(r":(?:\d+;)?(?P<first>\d+)(?:-(?P<last>\d+))?")
_INVALID_ROWS = "245"  # a 763's first indicator; 0 is for a note, which is no row


class Instruction(NamedTuple):
    rule: Rule
    holder: Node


class AddTableRow(NamedTuple):
    first: str
    last: str
    caption: str
    lang: str
    holder: Node
    is_invalid: bool
    rules: list[Rule]  # for adding further to this row

    def holds(self, digits: str) -> bool:
        if self.first == self.last:
            return digits == self.first
        return is_between(digits, self.first, self.last)


class Zeros(NamedTuple):
    """What precedes a standard subdivision, in place of its first zero."""

    prefix: str
    span: Node | None = None  # where the schedule says so


class DeweyRules:
    def __init__(self, reader: Perspective) -> None:
        self.schedule = reader.schedule
        self.lang = reader.lang
        self.fields = reader.fields_of
        standard = in_any_language("dewey.standard-subdivisions", reader.phrases.folders)
        self._standard_captions = (*standard, *_STANDARD_ELSEWHERE)
        # A site asks about every class, and classes share their ancestors.
        self._table_of = cache(self._rows_held_by)
        self._passes_its_table_down = cache(self._is_not_pointed_to)

    def node(self, digits: Digits) -> Node | None:
        return self.schedule.classes[DDC].get(str(digits))

    def around(self, digits: Digits) -> Node | None:
        return self.schedule.narrowest(DDC, digits.padded, digits.padded, digits.table)

    def held_by(self, node: Node) -> list[Instruction]:
        rules = map(rule_of, self.fields(node, "761"))
        return [Instruction(rule, node) for rule in rules if rule]

    def instructions(self, base: Digits) -> list[Instruction]:
        """Those with this base. One may stand at a span under it."""
        return [
            instruction
            for node in self._listed(f"base {base}")
            for instruction in self.held_by(node)
            if str(instruction.rule.base) == str(base)
        ]

    def rows(self, base: Digits) -> list[AddTableRow]:
        """Those of the add tables that apply to a number."""
        if not self._has_add_tables:
            return []
        node = self.node(base)
        if node is None and base.table:
            node = self.around(base)
        if node is None:
            return []
        return [row for holder in self._table_holders(node) for row in self._table_of(holder)]

    def zeros(self, base: Digits) -> list[Zeros]:
        """One zero, unless a span such as "500.001-500.009 Standard subdivisions" has more."""
        stem = base.stem
        shelf = self.schedule.shelf(DDC, base.table)
        start = bisect_left(shelf, stem + "0", key=LOW)
        stop = bisect_left(shelf, stem + "1", key=LOW)
        by_prefix = {}
        for node in shelf[start:stop]:
            if _ZEROS_THEN_DIGIT.fullmatch(node.low, len(stem)) and self._is_standard_span(node):
                by_prefix[node.low[:-1]] = node
        for row in self.rows(base):
            if row.first != row.last and self._is_standard(row.caption):
                by_prefix[base.value + row.first[:-1]] = row.holder
        if not by_prefix:
            return [Zeros(stem + "0")]
        return [Zeros(prefix, span) for prefix, span in by_prefix.items()]

    def relocations(self, holder: Node) -> dict[str, Field]:
        """The parts of a class's instructions that say where a result went, by that result."""
        by_result = {}
        for field in self.fields(holder, "761"):
            named = [digits for code, digits in coded_digits(field) if code == "x"]
            is_relocation = field.ind2 == "3" and len(named) > 0
            is_class_elsewhere = field.ind2 == "2" and len(named) > 1  # from one number to another
            if is_relocation or is_class_elsewhere:
                by_result[str(named[0])] = field
        return by_result

    def _table_holders(self, node: Node) -> list[Node]:
        """The class, those that it points to, and its ancestors.

        A table that some classes point to is for those alone, and not for all that stand under it.
        """
        holders = [node]
        for start in sorted(numbers_pointed_to(self.fields(node, *POINTING_TAGS))):
            holders += self._listed(f"table {start}")
        holders += filter(self._passes_its_table_down, node.ancestors())
        return list(dict.fromkeys(holders))

    def _is_not_pointed_to(self, node: Node) -> bool:
        return not directory(self.schedule).get(f"pointer {Digits.first_of(node.notation)}")

    @cached_property
    def _has_add_tables(self) -> bool:
        return bool(directory(self.schedule).starting("rows ", limit=1))

    def _rows_held_by(self, holder: Node) -> list[AddTableRow]:
        rows = []
        for listed in self._listed(f"rows {holder.index}"):
            rows += [row for row in self._rows_in(listed) if row.holder is holder]
        return rows

    def _is_standard_span(self, node: Node) -> bool:
        if not node.notation.end or node.is_invalid:
            return False
        return any(self._is_standard(record.caption) for record in node.records)

    def _is_standard(self, caption: str) -> bool:
        return any(words in caption.lower() for words in self._standard_captions)

    def _listed(self, key: str) -> list[Node]:
        positions = directory(self.schedule).get(key, ())
        return [self.schedule.order[position] for position in positions]

    def _rows_in(self, node: Node) -> list[AddTableRow]:
        """WebDewey keeps a row as a record, and the standard as a 763."""
        record = caption_of(node, self.lang)
        return [*self._row_of_record(node, record), *self._rows_of_fields(node, record.lang)]

    def _row_of_record(self, node: Node, record: ClassRecord) -> list[AddTableRow]:
        notation = _ROW_NOTATION.fullmatch(node.notation.added)
        holder = holder_of(node)
        if not (notation and holder):
            return []
        first = notation["first"]
        last = notation["last"] or first
        rules = [instruction.rule for instruction in self.held_by(node)]
        caption = plain(record.caption)
        return [AddTableRow(first, last, caption, record.lang, holder, node.is_invalid, rules)]

    def _rows_of_fields(self, node: Node, lang: str) -> list[AddTableRow]:
        rows: list[AddTableRow] = []
        for field in self.fields(node, "763"):
            first = Digits.of(field.get("a")).value
            if first and field.ind1 != "0":
                last = _last_of_row(field, first)
                caption = plain(field.get("j"))
                is_invalid = field.ind1 in _INVALID_ROWS
                rows.append(AddTableRow(first, last, caption, lang, node, is_invalid, rules=[]))
            if rows and (rule := rule_of(field)):  # an instruction belongs to the row before it
                rows[-1].rules.append(rule)
        return rows


def _last_of_row(field: Field, first: str) -> str:
    """A row is a span only where a $c comes straight after its first $a."""
    for (code, _), (following_code, following) in pairwise(field.subfields):
        if code == "a":
            return Digits.of(following).value if following_code == "c" else first
    return first
