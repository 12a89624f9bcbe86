"""Any notation in which a longer number is a narrower class. The base of the other schemes."""

import re
import unicodedata
from collections.abc import Mapping

from renderer.schemes.notation import ABOVE_ALL, NO_MARKS, CallNumberPattern, Marks, Number, Rules

GENERIC = "generic"
_DIGITS = re.compile(r"(\d+)")
LETTERS_FOR_DIGITS = str.maketrans("OoIl", "0011")  # as they are mistyped


class Scheme:
    name = ""  # a message to translate; a scheme without one goes by its code
    invalid_marks = "[]"
    optional_marks = "()"
    # Does the notation alone give the shelf order? If not, a class follows its parent.
    is_positional = False
    has_centred_entries = False  # is a span a class of its own, printed over its numbers?
    inherits_references = False  # do see and class-elsewhere notes have hierarchical force?
    # The names of its main classes, where records may lack them, and how a number opens.
    main_classes: Mapping[str, str] = {}
    subclass = re.compile("")
    confers = False  # does it write "Cf." for "See also"?

    shape: re.Pattern[str] | None = None  # of all its numbers, where it has one
    stray: re.Pattern[str] | None = None  # see `canonical`
    # A typed number, reduced to a form that all its spellings share.
    typed = Rules(
        (r"^\[(.*)\]$|^<(.*)>$", r"\1\2"),  # marks around the number
        (r"^\[(.*)\]-|-\[(.*)\]$", r"\1-\2"),  # or around one end of a span
        (" ", ""),
    )
    # A notation as a string whose order is the shelf order.
    key = Rules((r"^([A-Z]+) (?=\d)", r"\1"))  # WX 100 is WX100
    # Where the class is in a call number.
    call_numbers: tuple[CallNumberPattern, ...] = (CallNumberPattern(r"(.+)", 0),)
    has_pattern = False  # do those patterns refuse what is no number of its own?
    # Two marks that only their lower case tells from a class's letters. Group 1 is what comes
    # before the mark, and is kept.
    size_mark = "()"  # before the number: q598.65
    work_mark = "()"  # after it: M100a
    compound: re.Pattern[str] | None = None  # numbers that a call number finds only by name
    # What may follow a class's key in a call number that is still exactly that class.
    item_mark = r"(?: .*)?"

    def __init__(self, code: str) -> None:
        self.code = code

    def is_own(self, number: Number) -> bool:
        """Is it a library's own number, such as C843 or BD, which the notation has no place for?"""
        return bool(self.shape and not number.table and not self.shape.fullmatch(number.start))

    def mended(self, written: str) -> str:
        """A number from a spreadsheet, without what Excel has done to it."""
        return written

    def retyped(self, call_number: str) -> list[str]:
        """What may have been meant, if its number has a usual slip: `2,1O ABC` for `2.10 ABC`."""
        number, space, mark = call_number.partition(" ")
        meant = re.sub("[.,]+", ".", number.translate(LETTERS_FOR_DIGITS))
        is_slip = not self.has_pattern and number[:1].isdigit() and meant != number
        return [meant + space + mark] if is_slip else []

    def is_attempted(self, call_number: str) -> bool:
        """For a call number that no pattern fits. Does it start as one of this scheme would?"""
        return False

    def write(self, number: Number, marks: Marks = NO_MARKS) -> str:
        """The number as text and JSON give it."""
        start, end, table, added = number
        prefix = self.table_prefix(table) if table else ""
        text = f"{prefix}{start}-{end}{added}" if end else prefix + start + added
        if marks == NO_MARKS:
            return text
        is_half_invalid = end and not added and marks.first_invalid != marks.last_invalid
        if is_half_invalid and marks.first_invalid:
            text = f"{prefix}{_enclosed(start, self.invalid_marks)}-{end}"
        elif is_half_invalid:
            text = f"{prefix}{start}-{_enclosed(end, self.invalid_marks)}"
        elif marks.first_invalid or marks.last_invalid:
            text = _enclosed(text, self.invalid_marks)
        return _enclosed(text, self.optional_marks) if marks.optional else text

    def table_prefix(self, table: str) -> str:
        return table + " "

    def bounds(self, number: Number) -> tuple[str, str]:
        """The first key that a class covers, and a string just past its last."""
        low = self.key(number.start)
        last = self.key(self.full_end(number)) if number.end else low
        return low, last + ABOVE_ALL

    def last_key(self, number: Number) -> str:
        """The key of a span's last number; nothing for a single number."""
        return self.key(self.full_end(number)) if number.end else ""

    def full_end(self, number: Number) -> str:
        """The end of a span, which a record may shorten."""
        return number.end

    def read(self, typed: str) -> Number:
        """Take apart a typed number that may not be a class."""
        return Number(typed)

    def canonical(self, number: Number) -> Number:
        """A number without what records add to it: `598/.65.` is `598.65`."""
        if self.stray is None or not self.stray.search(number.start + "-" + number.end):
            return number
        if self.is_own(number):
            return number
        start = self.stray.sub("", unicodedata.normalize("NFKC", number.start))
        end = self.stray.sub("", unicodedata.normalize("NFKC", number.end))
        return number._replace(start=start or number.start, end=end)


def natural(text: str) -> list[str | int]:
    """A sort key in which 9 comes before 10."""
    parts = _DIGITS.split(text[:500])  # the runs of digits are at the odd places
    return [int(part) if index % 2 else part for index, part in enumerate(parts)]


def _enclosed(text: str, brackets: str) -> str:
    return brackets[0] + text + brackets[1]
