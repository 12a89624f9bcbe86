"""Read an add instruction (761)."""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from renderer.arithmetic.digits import Digits, coded_digits, is_between
from renderer.language.word_lists import any_word_of
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schedule.node import Node
from renderer.schemes.notation import Number

_NONE = Digits("")
_DIGITS_OF_A_WHOLE_NUMBER = 3


class Rule(NamedTuple):
    """The base, then the source without its root.

    In "add to base number 338.17 the numbers following 63 in 633-638", the base is 33817, the root
    is 63, and the one range is 633 to 638.
    """

    base: Digits  # none in a second step, which adds to the result of the first
    facet: str  # digits that come between the base and the source
    root: str
    table: str  # of the source
    ranges: tuple[tuple[str, str], ...]
    field: Field
    then: tuple["Rule", ...] = ()  # as in "then add 0, and to the result add notation 1-9"
    goes_on: bool = False  # in words alone, as in "then add further as follows:"

    @property
    def prefix(self) -> str:
        return self.base.value + self.facet

    @property
    def stems(self) -> list[tuple[str, str]]:
        """The ranges, each ending on the stem that all of its last number's subdivisions share."""
        return [(first, Digits(last, self.table).stem) for first, last in self.ranges]

    def allows(self, source: Digits) -> bool:
        adds_something = source.stem.startswith(self.root) and source.stem != self.root
        if source.table != self.table or not adds_something:
            return False
        return any(is_between(source.padded, first, last) for first, last in self.stems)

    def result(self, source: Digits) -> Digits:
        return Digits(self.prefix + source.stem[len(self.root) :], self.base.table)

    def source(self, built: Digits) -> Digits | None:
        """The way back: what this rule would have built a number from."""
        if built.table != self.base.table or not built.value.startswith(self.prefix):
            return None
        source = Digits(self.root + built.value.removeprefix(self.prefix), self.table)
        return source if source.value and self.allows(source) else None

    def spans(self) -> list[Number]:
        """The ranges, as numbers to show."""
        spans = []
        for first_digits, last_digits in self.ranges:
            first = Digits(first_digits, self.table).number
            last = Digits(last_digits, self.table).number
            spans.append(first if first == last else first.through(last.start))
        return spans


def rules_of(field: Field, locales: tuple[Path, ...]) -> list[Rule]:
    """From `$b` base, `$f` facet, `$r` root, and `$d` to `$c` ranges.

    There is one for each table that it takes from, and none for an instruction that is only prose.
    """
    if field.has("y") or not field.has("b"):
        return []
    (first, *later), goes_on = _steps_in(field, _then(locales))
    then: tuple[Rule, ...] = ()
    for step in reversed(later):
        then = tuple(rule._replace(base=_NONE, then=then, goes_on=goes_on) for rule in step)
        goes_on = False
    return [rule._replace(then=then, goes_on=goes_on) for rule in first if rule.base.value]


def open_rules_of(field: Field, holder: Node, locales: tuple[Path, ...]) -> list[Rule]:
    """Those of an instruction with no base, which holds for every notation under its class.

    At the head of Table 5: "Add 0 to the number from this table, and then notation from Table 2".
    """
    table = holder.notation.table
    if field.tag != "761" or not table or field.has("b") or field.has("y") or not field.has("d"):
        return []
    (first, *later), goes_on = _steps_in(field, _then(locales))
    rules = [rule._replace(goes_on=goes_on or bool(later)) for rule in first]
    # Without these signs, it may be "Add as instructed under" another number.
    return [rule for rule in rules if rule.facet or rule.table not in ("", table)]


def counter_examples(field: Field) -> list[Digits]:
    """As in "e.g., 780.0891 (not 780.089166)"."""
    return [digits for _code, digits in coded_digits(field, "n")]


def longest_result(rule: Rule) -> int | None:
    """Where a counter-example is only an example with more digits, the words set a limit."""
    examples = [digits.value for code, digits in coded_digits(rule.field) if code == "e"]
    for wrong in counter_examples(rule.field):
        if any(wrong.value.startswith(example) for example in examples):
            return max(map(len, examples))
    return None


def wrong_examples(field: Field, locales: tuple[Path, ...]) -> list[Digits]:
    """Those that none of its rules can have begun."""
    rules = rules_of(field, locales)
    if not rules:
        return []
    wrong = []
    for code, written in coded_digits(field):
        example = Digits(written.value, written.table or rules[0].base.table)
        if code == "e" and not any(rule.source(example) for rule in rules):
            wrong.append(example)
    return wrong


def _steps_in(field: Field, then: re.Pattern[str]) -> tuple[list[list[Rule]], bool]:
    """The rules of each step, and whether words alone go on after the last.

    After a range, a facet or a word such as "then" starts a new step. Without one, a second range
    is a choice within the same step.
    """
    steps: list[list[Rule]] = [[]]
    base = facet = root = _NONE
    is_new_step = False
    for code, words, digits, last in _pieces(field):
        has_range = bool(steps[-1])
        if code == "i":
            is_new_step |= has_range and bool(then.search(words.lower()))
        elif code == "b":
            base = digits
        elif code == "r":
            root = digits
        elif code == "f":
            facet = Digits(facet.value + digits.value)
            is_new_step |= has_range
        elif code == "d":
            if is_new_step:
                steps.append([])
            rule = Rule(base, facet.value, root.value, digits.table or root.table, (), field)
            _add_range(steps[-1], rule, digits.value, last)
            facet = root = _NONE
            is_new_step = False
    return steps, is_new_step or _ends_on_a_colon(field)


def _ends_on_a_colon(field: Field) -> bool:
    """As in "… as follows:". A control subfield such as `$9` may come after it."""
    worded = [(code, text) for code, text in field.subfields if code.isalpha()]
    last_code, last_text = worded[-1]
    return last_code == "i" and last_text.rstrip().endswith(":")


def _add_range(rules: list[Rule], rule: Rule, first: str, last: str) -> None:
    """A later range keeps the facet of the one before. If it can, it keeps its table and root."""
    if rules:
        before = rules[-1]
        is_notation = not rule.table and len(first) < _DIGITS_OF_A_WHOLE_NUMBER
        table = before.table if is_notation else rule.table
        keeps_root = table == before.table and first.startswith(before.root)
        root = rule.root or (before.root if keeps_root else "")
        rule = rule._replace(facet=before.facet, table=table, root=root)
        if rule._replace(ranges=before.ranges) == before:
            rule = rules.pop()
    rules.append(rule._replace(ranges=(*rule.ranges, (first, last))))


def _pieces(field: Field) -> list[tuple[str, str, Digits, str]]:
    """Each subfield's code, its text, its digits, and the end of any span that it starts."""
    pieces = []
    table = ""
    for (code, text), (next_code, next_text) in pairwise([*field.subfields, ("", "")]):
        digits = Digits.in_subfield(text, table)
        end = Digits.in_subfield(next_text).value if next_code == "c" else ""
        if code == "i" or digits.value:
            pieces.append((code, text, digits, end or digits.value))
        table = plain(text) if code == "z" else ""
    return pieces


@cache
def _then(locales: tuple[Path, ...]) -> re.Pattern[str]:
    return re.compile(rf"\b{any_word_of('dewey.then-add', locales)}\b")
