"""Dewey's arithmetic works on digits alone. `templates/site/building.js` has a copy of `Rule`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schemes.notation import Number


class Digits(NamedTuple):
    value: str
    table: str = ""

    @classmethod
    def of(cls, written: str, table: str = "") -> "Digits":
        return cls(re.sub(r"[^0-9]", "", written), table)

    @property
    def stem(self) -> str:
        """Without the zeros that only fill three places: 720 is 72."""
        is_padded = not self.table and len(self.value) <= 3
        return self.value[:1] + self.value[1:].rstrip("0") if is_padded else self.value

    @property
    def number(self) -> Number:
        """No number of the schedules ends on a zero after its point."""
        if self.table:
            return Number(self.value, table=self.table)
        whole, decimals = self.value[:3].ljust(3, "0"), self.value[3:].rstrip("0")
        return Number(f"{whole}.{decimals}" if decimals else whole)

    def __str__(self) -> str:
        return f"T{self.table}--{self.value}" if self.table else self.number.start


class Rule(NamedTuple):
    """An add instruction: the base, then the source without its root."""

    base: Digits
    facet: str
    root: str
    table: str  # of the source
    ranges: tuple[tuple[str, str], ...]
    examples: tuple[Digits, ...]
    field: Field

    @property
    def prefix(self) -> str:
        return self.base.value + self.facet

    @property
    def stems(self) -> list[tuple[str, str]]:
        """The ranges, each ending on the stem that all of its last number's subdivisions share."""
        return [(first, Digits(last, self.table).stem) for first, last in self.ranges]

    def allows(self, source: Digits) -> bool:
        digits = source.value if source.table else source.value.ljust(3, "0")
        return (source.table == self.table and digits.startswith(self.root)) and any(
            first <= digits and digits[: len(last)] <= last for first, last in self.stems
        )

    def result(self, source: Digits) -> Digits:
        return Digits(self.prefix + source.stem[len(self.root) :], self.base.table)

    def source(self, built: Digits) -> Digits | None:
        """The way back."""
        rest = built.value.removeprefix(self.prefix)
        source = Digits(self.root + rest, self.table)
        is_own = built.table == self.base.table and rest not in ("", built.value)
        return source if is_own and self.allows(source) else None

    def spans(self) -> list[Number]:
        ends = ([Digits(end, self.table).number for end in pair] for pair in self.ranges)
        return [first.through(last.start) if first != last else first for first, last in ends]


class Step(NamedTuple):
    """A 765."""

    base: Digits
    facet: str
    added: str
    source: Digits | None  # the class that the added digits come from, unless it is an add table's
    stated: Digits | None  # $u: this step's result, or the final number

    def results(self) -> list[Digits]:
        """A record may give the base with its filler zeros, and leave out the extra zeros."""
        base, table = self.base
        is_standard = self.source and self.source.table == "1"
        bases = [base, self.base.stem, base + "0", base + "00"] if is_standard else [base]
        return [Digits(each + self.facet + self.added, table) for each in bases]

    def result(self, towards: Digits | None) -> Digits:
        fitting = (
            r for r in self.results() if towards and towards.value.startswith(r.value.rstrip("0"))
        )
        return next(fitting, self.results()[0])


def coded(field: Field) -> Iterator[tuple[str, Digits]]:
    """Each subfield that holds a number, with the table of the $z before it."""
    table = ""
    for code, value in field.subfields:
        digits = Digits.of(value, table)
        if code in "abcdefrstuwx" and digits.value and not re.search(r"[^\W\d]", value):
            yield code, digits
        table = plain(value) if code == "z" else ""


def rule_of(field: Field) -> Rule | None:
    """None for an instruction that is only prose."""
    parts = list(coded(field))
    first = dict(reversed(parts))
    if "b" not in first or "d" not in first or field.has("y"):
        return None
    ranges = []
    for (code, start), (following, end) in zip(parts, [*parts[1:], parts[0]], strict=True):
        if code == "d":
            ranges.append((start.value, end.value if following == "c" else start.value))
    root, facet = (first.get(code, Digits("")) for code in "rf")
    examples = tuple(digits for code, digits in parts if code == "e")
    table = first["d"].table or root.table
    return Rule(first["b"], facet.value, root.value, table, tuple(ranges), examples, field)


def step_of(field: Field) -> Step | None:
    parts = list(coded(field))
    first = dict(reversed(parts))
    added = [digits for code, digits in parts if code in "st"]
    if "b" not in first or not added:
        return None
    root = first.get("r", Digits(""))
    source = Digits(root.value + added[0].value, root.table or added[0].table)
    is_class = "t" not in first and len(added) == 1 and (source.table or root.value)
    return Step(
        first["b"],
        "".join(digits.value for code, digits in parts if code == "f"),
        "".join(each.value for each in added),
        source if is_class else None,
        first.get("u"),
    )
