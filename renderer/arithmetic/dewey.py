"""What a Dewey schedule allows to be added to each number.

There are three ways: an add instruction; a row of an *add table*, which a class gives for itself
and others; and a standard subdivision. `steps.py` applies them.
"""

import re
from functools import cache, cached_property
from itertools import pairwise, takewhile
from typing import NamedTuple

from renderer.arithmetic.dewey_directory import (
    POINTING_TAGS,
    directory,
    holder_of,
    numbers_pointed_to,
)
from renderer.arithmetic.digits import Digits, coded_digits, is_between
from renderer.arithmetic.perspective import Perspective
from renderer.arithmetic.rules import Rule, counter_examples, open_rules_of, rules_of
from renderer.arithmetic.subdivisions import ZEROS_THEN_DIGITS, Subdivisions
from renderer.arithmetic.zero_notes import ZeroNote, ZeroNotes
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schedule.languages import caption_of
from renderer.schedule.node import ClassRecord, Node
from renderer.schemes.ddc import DDC

_ROW_NOTATION = re.compile(r":(?:\d+;)?(?P<first>\d+)(?:-(?P<last>\d+))?")
_YEAR = re.compile(r"\b\d{4}\b")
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
    zeros: str = ""  # if it is for standard subdivisions: `00` for the row 001-009
    follows: bool = False  # its table is for what an instruction has built, which has no filler
    is_assumed: bool = False  # its table stands above the class, and no note says that it applies
    caveat: ZeroNote | None = None  # a note by which Table 1 may mean something else here

    @property
    def is_single(self) -> bool:
        """It is one notation, and no span."""
        return self.first == self.last

    @property
    def written(self) -> str:
        return self.first if self.is_single else f"{self.first}-{self.last}"

    def holds(self, digits: str) -> bool:
        if self.is_single:
            return digits == self.first
        return is_between(digits, self.first, self.last)


class DeweyRules:
    def __init__(self, reader: Perspective) -> None:
        self.schedule = reader.schedule
        self.lang = reader.lang
        self.fields = reader.fields_of
        self.locales = reader.phrases.folders
        self.notes = ZeroNotes(reader)
        self.subdivisions = Subdivisions(reader, self.notes)
        # A site asks about every class, and classes share their ancestors.
        self.held_by = cache(self._instructions_of)
        self._held_from = cache(self._held_at_or_above)
        self._table_of = cache(self._rows_held_by)
        self._passes_its_table_down = cache(self._is_not_pointed_to)

    @property
    def can_add(self) -> bool:
        """A plan with no Table 1, instruction or add table builds nothing."""
        listed = directory(self.schedule)
        has_instructions = bool(listed.starting("base ", limit=1))
        return bool(self.schedule.shelf(DDC, "1")) or has_instructions or self._has_add_tables

    def node(self, digits: Digits) -> Node | None:
        return self.schedule.classes[DDC].get(str(digits))

    def around(self, digits: Digits) -> Node | None:
        return self.schedule.narrowest(DDC, digits.padded, digits.padded, digits.table)

    def source(self, digits: Digits) -> Node | None:
        """The class, or else the span whose instruction has it as its base, as T1--09 may be."""
        if node := self.node(digits):
            return node
        instructions = self.instructions(digits)
        return instructions[0].holder if instructions else None

    def sends_away(self, node: Node) -> bool:
        """It is not in use, or says not to use it for something."""
        return node.is_invalid or any(field.ind1 == "1" for field in self.fields(node, "253"))

    def governing(self, node: Node | None) -> Instruction | None:
        """The instruction that has built a class, if it also says what may follow."""
        for instruction, _source in self._builders(node):
            if instruction.rule.then or instruction.rule.goes_on:
                return instruction
        return None

    def origins(self, node: Node | None) -> list[Digits]:
        """What was added last to make a class: T3B--1 for 821, and T1--09 for 720.9."""
        if node is None or node.notation.end:
            return []
        if notation := self.subdivisions.notation_in(node):
            return [notation]
        builders = self._builders(node)
        if not builders:
            return []
        nearest, _source = builders[0]
        return [source for built_by, source in builders if built_by.holder is nearest.holder]

    def open_instructions(self, notation: Digits) -> list[Instruction]:
        """Those that hold for every notation under their class, this one among them."""
        holders = self.notes.holders_over(notation) if notation.table else []
        return [instruction for holder in holders for instruction in self.open_held_by(holder)]

    def open_held_by(self, holder: Node) -> list[Instruction]:
        return [
            Instruction(rule, holder)
            for field in self.fields(holder, "761")
            for rule in open_rules_of(field, holder, self.locales)
        ]

    def counter_example(self, number: Digits) -> tuple[Node, Field] | None:
        """The instruction that gives a number as wrong, with its class."""
        for holder in self._listed(f"never {number}"):
            for field in self.fields(holder, "761", "763"):
                if str(number) in map(str, counter_examples(field)):
                    return holder, field
        return None

    def all_counter_examples(self) -> list[tuple[Digits, Node, Field]]:
        listings = directory(self.schedule).starting("never ", limit=len(self.schedule))
        holders = dict.fromkeys(holder for key, _places in listings for holder in self._listed(key))
        return [
            (wrong, holder, field)
            for holder in holders
            for field in self.fields(holder, "761", "763")
            for wrong in counter_examples(field)
        ]

    def instructions(self, base: Digits) -> list[Instruction]:
        """Those with this base. One may stand at a span under it."""
        return [
            instruction
            for node in self._listed(f"base {base}")
            for instruction in self.held_by(node)
            if str(instruction.rule.base) == str(base) and not node.is_invalid
        ]

    def rows(self, node: Node | None) -> list[AddTableRow]:
        """Those of the add tables that apply to a class."""
        if node is None or node.notation.added or not self._has_add_tables:
            return []
        named = self._named_holders(node)
        rows = self._rows_from(named, node)
        # A table that some classes point to is for those alone, not for all that stand under it.
        for holder in filter(self._passes_its_table_down, node.ancestors()):
            if holder not in named:
                passed = self._rows_for(node, holder)
                rows += [row if row.follows else row._replace(is_assumed=True) for row in passed]
        return rows

    def own_rows(self, node: Node) -> list[AddTableRow]:
        """Those of the tables that a class holds or points to."""
        holders = self._named_holders(node) if self._has_add_tables else []
        return self._rows_from(holders, node)

    def rows_after(self, instruction: Instruction) -> list[AddTableRow]:
        """The table of "then add further as follows", or of "… as instructed under 930-990"."""
        rule, holder = instruction
        if rule.then or not self._has_add_tables:
            return []
        row_rules = [row_rule for row in self._table_of(holder) for row_rule in row.rules]
        if any(row_rule.field is rule.field for row_rule in row_rules):
            return []  # it is the instruction of one of the table's rows
        holders = [holder]
        for code, digits in coded_digits(rule.field):
            if code == "a" and rule.goes_on:
                holders += self._listed(f"table {digits}")
        rows = [row for lender in dict.fromkeys(holders) for row in self._table_of(lender)]
        return [row._replace(follows=True) for row in rows]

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

    def _rows_from(self, holders: list[Node], node: Node) -> list[AddTableRow]:
        return [row for holder in holders for row in self._rows_for(node, holder)]

    def _held_at_or_above(self, node: Node) -> list[Instruction]:
        return self.held_by(node) + (self._held_from(node.parent) if node.parent else [])

    def _builders(self, node: Node | None) -> list[tuple[Instruction, Digits]]:
        """The instructions above a class that can have built it, nearest first, and from what."""
        if node is None or node.notation.end or node.parent is None:
            return []
        builders = []
        for instruction in self._held_from(node.parent):
            rule = instruction.rule
            source = rule.source(Digits.first_of(node.notation).unfilled)
            if source is None:
                continue
            # After a zero comes what has followed already, as in 944.03.
            has_zero = "0" in source.value.removeprefix(rule.root)
            if self.node(source) or not (has_zero or self._is_period(node, instruction)):
                builders.append((instruction, source))
        return builders

    def _is_period(self, node: Node, instruction: Instruction) -> bool:
        """973.7 is no T2--737. Its country shows it, by taking fewer zeros than the table gives."""
        of_table = [row.zeros for row in self.rows_after(instruction) if row.zeros]
        for above in takewhile(lambda above: above is not instruction.holder, node.ancestors()):
            if above.notation.end or not of_table:
                continue
            digits = Digits.first_of(above.notation)
            stated = [zeros.prefix for zeros in self.subdivisions.zeros(digits) if zeros.is_stated]
            if stated and max(map(len, stated)) < len(digits.stem + of_table[0]):
                return True
        return False

    def _instructions_of(self, node: Node) -> list[Instruction]:
        return [
            Instruction(rule, node)
            for field in self.fields(node, "761")
            for rule in rules_of(field, self.locales)
        ]

    def _rows_for(self, node: Node, holder: Node) -> list[AddTableRow]:
        """A table that follows an instruction is for the classes that the instruction builds.

        At 930-990 it is for 944, which is 9 and T2--44. It is not for 944.03, which has used it.
        """
        rows = self._table_of(holder)
        instructions = self.held_by(holder) if rows else []
        if not instructions or holder not in node.lineage():
            return rows
        if node is holder:
            return [] if any(rule.goes_on for rule, _holder in instructions) else rows
        digits = Digits.first_of(node.notation)
        for instruction in instructions:
            source = instruction.rule.source(digits.unfilled)
            if source is None:
                continue
            following = self.rows_after(instruction)
            if self.node(source):
                return following
            if _ends_on_a_row(source, instruction.rule, rows) or self._is_period(node, instruction):
                continue
            may_be_period = "." in node.number and _YEAR.search(node.records[0].caption)
            return [row._replace(is_assumed=bool(may_be_period)) for row in following]
        return []

    def _named_holders(self, node: Node) -> list[Node]:
        """The class, and those whose table it points to."""
        holders = [node]
        for start in sorted(numbers_pointed_to(self.fields(node, *POINTING_TAGS))):
            holders += self._listed(f"table {start}")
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
        return [row._replace(zeros=self._zeros_of(row)) for row in rows]

    def _zeros_of(self, row: AddTableRow) -> str:
        match = ZEROS_THEN_DIGITS.fullmatch(row.first)
        if not match or row.is_invalid:
            return ""
        if row.is_single:
            is_standard = self.subdivisions.fits(row.caption, "0" + match["digits"])
        else:
            is_standard = len(match["digits"]) == 1 and self.notes.names_subdivisions(row.caption)
        return match["zeros"] if is_standard else ""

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
        row = AddTableRow(first, last, caption, record.lang, holder, node.is_invalid, rules)
        return [row._replace(caveat=self.notes.modifying(node))]

    def _rows_of_fields(self, node: Node, lang: str) -> list[AddTableRow]:
        rows: list[AddTableRow] = []
        for field in self.fields(node, "763"):
            first = Digits.of(field.get("a")).value
            if first and field.ind1 != "0":
                last = _last_of_row(field, first)
                caption = plain(field.get("j"))
                is_invalid = field.ind1 in _INVALID_ROWS
                rows.append(AddTableRow(first, last, caption, lang, node, is_invalid, rules=[]))
            if rows:  # an instruction or a note belongs to the row before it
                rows[-1].rules.extend(rules_of(field, self.locales))
                if caveat := self.notes.modifying(node, [field]):
                    rows[-1] = rows[-1]._replace(caveat=caveat)
        return rows


def _ends_on_a_row(source: Digits, rule: Rule, rows: list[AddTableRow]) -> bool:
    """For a source that is not loaded: T2--4403 may be T2--44 and the row 03."""
    added = source.value.removeprefix(rule.root)
    endings = [added[start:] for start in range(1, len(added))]
    return any(is_between(ending, row.first, row.last) for ending in endings for row in rows)


def _last_of_row(field: Field, first: str) -> str:
    """A row is a span only where a $c comes straight after its first $a."""
    for (code, _), (following_code, following) in pairwise(field.subfields):
        if code == "a":
            return Digits.of(following).value if following_code == "c" else first
    return first
