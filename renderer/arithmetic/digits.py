"""Dewey's arithmetic works on digits alone. `templates/site/building.js` has a copy of `Rule`."""

import re
from typing import NamedTuple

from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.schemes.notation import Number

_NUMBER_CODES = "abcdefrstuwx"
_LETTER = re.compile(r"[^\W\d]")


class Digits(NamedTuple):
    """A number without its point: 598.65 is `59865`."""

    value: str
    table: str = ""

    @classmethod
    def of(cls, written: str, table: str = "") -> "Digits":
        return cls(re.sub(r"[^0-9]", "", written), table)

    @classmethod
    def first_of(cls, number: Number) -> "Digits":
        """Those of a number, or of the start of a span."""
        return cls.of(number.start, number.table)

    @property
    def stem(self) -> str:
        """Without the zeros that only fill three places: 720 is 72."""
        if self.table or len(self.value) > 3:
            return self.value
        return self.value[:1] + self.value[1:].rstrip("0")

    @property
    def padded(self) -> str:
        """With those zeros: 72 is 720."""
        return self.value if self.table else self.value.ljust(3, "0")

    @property
    def number(self) -> Number:
        """No number of the schedules ends on a zero after its point."""
        if self.table:
            return Number(self.value, table=self.table)
        whole = self.padded[:3]
        decimals = self.value[3:].rstrip("0")
        return Number(f"{whole}.{decimals}" if decimals else whole)

    def __str__(self) -> str:
        return f"T{self.table}--{self.value}" if self.table else self.number.start


def is_between(digits: str, first: str, last: str) -> bool:
    """A span holds the subdivisions of its last number: 6385 is between 633 and 638."""
    return first <= digits and digits[: len(last)] <= last


class Rule(NamedTuple):
    """An add instruction (761): the base, then the source without its root.

    In "add to base number 338.17 the numbers following 63 in 633-638", the base is 33817, the root
    is 63, and the one range is 633 to 638.
    """

    base: Digits
    facet: str  # digits that come between the base and the source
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
        if source.table != self.table or not source.padded.startswith(self.root):
            return False
        return any(is_between(source.padded, first, last) for first, last in self.stems)

    def result(self, source: Digits) -> Digits:
        return Digits(self.prefix + source.stem[len(self.root) :], self.base.table)

    def source(self, built: Digits) -> Digits | None:
        """The way back: what this rule would have built a number from."""
        added = built.value.removeprefix(self.prefix)
        if built.table != self.base.table or added in ("", built.value):
            return None
        source = Digits(self.root + added, self.table)
        return source if self.allows(source) else None

    def spans(self) -> list[Number]:
        """The ranges, as numbers to show."""
        spans = []
        for first_digits, last_digits in self.ranges:
            first = Digits(first_digits, self.table).number
            last = Digits(last_digits, self.table).number
            spans.append(first if first == last else first.through(last.start))
        return spans


class Sum(NamedTuple):
    """One step by which a record says that its number was built (765)."""

    base: Digits
    facet: str
    added: str
    source: Digits | None  # the class that the added digits come from, unless it is an add table's
    stated: Digits | None  # $u: this step's result, or the final number

    def results(self) -> list[Digits]:
        """A record may give the base with its filler zeros, and leave out the extra zeros."""
        base = self.base.value
        bases = [base]
        if self.source and self.source.table == "1":  # a standard subdivision
            bases += [self.base.stem, base + "0", base + "00"]
        return [Digits(digits + self.facet + self.added, self.base.table) for digits in bases]

    def result(self, towards: Digits) -> Digits:
        """The one of its results that leads to a number, if any does."""
        results = self.results()
        for result in results:
            if towards.value.startswith(result.value.rstrip("0")):
                return result
        return results[0]


def coded_digits(field: Field) -> list[tuple[str, Digits]]:
    """Each subfield that holds a number, with the table of the $z before it."""
    numbers = []
    table = ""
    for code, value in field.subfields:
        digits = Digits.of(value, table)
        if code in _NUMBER_CODES and digits.value and not _LETTER.search(value):
            numbers.append((code, digits))
        table = plain(value) if code == "z" else ""
    return numbers


def rule_of(field: Field) -> Rule | None:
    """From `$b` base, `$f` facet, `$r` root, `$d` to `$c` ranges, and `$e` examples.

    None for an instruction that is only prose.
    """
    numbers = coded_digits(field)
    first = _first_by_code(numbers)
    if "b" not in first or "d" not in first or field.has("y"):
        return None
    ranges = []
    previous = ""
    for code, digits in numbers:
        if code == "d":
            ranges.append((digits.value, digits.value))
        elif code == "c" and previous == "d":
            ranges[-1] = (ranges[-1][0], digits.value)
        previous = code
    root = first.get("r", Digits(""))
    return Rule(
        base=first["b"],
        facet=first.get("f", Digits("")).value,
        root=root.value,
        table=first["d"].table or root.table,
        ranges=tuple(ranges),
        examples=tuple(digits for code, digits in numbers if code == "e"),
        field=field,
    )


def sum_of(field: Field) -> Sum | None:
    """From `$b` base, `$f` facet, `$r` root, and digits from a class (`$s`) or add table (`$t`)."""
    numbers = coded_digits(field)
    first = _first_by_code(numbers)
    added = [digits for code, digits in numbers if code in "st"]
    if "b" not in first or not added:
        return None
    root = first.get("r", Digits(""))
    source = Digits(root.value + added[0].value, root.table or added[0].table)
    is_class = "t" not in first and len(added) == 1 and (source.table or root.value)
    return Sum(
        base=first["b"],
        facet="".join(digits.value for code, digits in numbers if code == "f"),
        added="".join(digits.value for digits in added),
        source=source if is_class else None,
        stated=first.get("u"),
    )


def _first_by_code(numbers: list[tuple[str, Digits]]) -> dict[str, Digits]:
    first: dict[str, Digits] = {}
    for code, digits in numbers:
        first.setdefault(code, digits)
    return first
