"""Dewey's arithmetic works on digits alone."""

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
    def in_subfield(cls, text: str, table: str = "") -> "Digits":
        """A subfield that holds words has no digits."""
        return cls.of("" if _LETTER.search(text) else text, table)

    @classmethod
    def in_table_1(cls, after_base: str) -> "Digits":
        """A standard subdivision, however many zeros it was given: 003 is T1--03."""
        return cls("0" + after_base.lstrip("0"), "1")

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
    def unfilled(self) -> "Digits":
        """Its stem, in the same table."""
        return Digits(self.stem, self.table)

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


def coded_digits(field: Field, codes: str = _NUMBER_CODES) -> list[tuple[str, Digits]]:
    """Each subfield that holds a number, with the table of the $z before it."""
    numbers = []
    table = ""
    for code, value in field.subfields:
        digits = Digits.in_subfield(value, table)
        if code in codes and digits.value:
            numbers.append((code, digits))
        table = plain(value) if code == "z" else ""
    return numbers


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
