"""The Library of Congress Classification."""

import re

from renderer.language.translation import N_
from renderer.schemes.generic import Scheme
from renderer.schemes.notation import ABOVE_ALL, Number, Reading, Rules

CLASS_LETTERS = r"(?:DAW|DJK|K[A-Z]{2}|[A-HJ-NP-VZ][A-Z]?)"
MEDIA = r"(?:CD|LP|BD|MS|MF|VC|DVD|VHS|MSS|BOX)"

_CUTTER = r"(?:(?:(?: ?\.){0,2} ?|:\d)[A-Z]\d+[A-Z]{0,2}(?![A-Z]{2}|\d))"  # a map's has a colon
_ORDINAL = r"\d+(?:ST|ND|RD|TH)\b"  # `.10th` is no decimal
_DIGITS = rf"\d{{1,4}}(?: ?\.(?!{_ORDINAL})\d+)?(?![\d/',]|\.(?!{_ORDINAL})\d)"
_CLASS = rf"{CLASS_LETTERS} ?{_DIGITS}"
_SPAN_END = rf"(?: ?- ?((?:{CLASS_LETTERS})?\d[\d.A-Z]*)$)?"
# What may follow a bare class number. An author's name may not: that is Dewey with a prefix.
_THEN = (
    rf"(?=(?:X|\.)?(?:$|(?: ?\.){{1,2}}[A-Z]| \d| (?:V|VOL|NO|PT|C|SUPPL)\b| ?\+| ?\]| ?[(\[]T)"
    rf"|X [A-Z]\d|\.{_ORDINAL}| ?\(\D)"
)
_MAIN_CLASSES = {
    "A": N_("General works"),
    "B": N_("Philosophy, psychology, religion"),
    "C": N_("Auxiliary sciences of history"),
    "D": N_("World history"),
    "E": N_("History of the Americas: general, and United States"),
    "F": N_("History of the Americas: local, and other countries"),
    "G": N_("Geography, anthropology, recreation"),
    "H": N_("Social sciences"),
    "J": N_("Political science"),
    "K": N_("Law"),
    "L": N_("Education"),
    "M": N_("Music"),
    "N": N_("Fine arts"),
    "P": N_("Language and literature"),
    "Q": N_("Science"),
    "R": N_("Medicine"),
    "S": N_("Agriculture"),
    "T": N_("Technology"),
    "U": N_("Military science"),
    "V": N_("Naval science"),
    "Z": N_("Bibliography and library science"),
}


class LibraryOfCongress(Scheme):
    name = N_("Library of Congress Classification")
    invalid_marks, optional_marks = "()", "<>"
    is_positional = True
    confers = True
    has_pattern = True
    main_classes = _MAIN_CLASSES
    subclass = re.compile("[A-Z]*")

    shape = re.compile(rf"{CLASS_LETTERS}(?:[ \u00a0]?\d.*)?|[^A-Z].*|.*[\uff00-\uffef].*")
    unmistakable = rf"{CLASS_LETTERS} ?\d"
    stray = re.compile(r"[ \u00a0\uff00-\uffef]|[.,;](?=-|$)")
    typed = Rules((r"^TABLE |[\[\]()<>]", ""), (r" ?\.(?=[A-Z])", ""), (r"(\D) | (\D)", r"\1\2"))
    # `QA76.73.P98` is `QA 00076.73 P98`: a whole number, then decimals, then Cutters.
    key = Rules(
        (r"[ +]|\.(?!\d)", ""),
        (r"^([A-Z]+)\.", r"\1"),
        (":", " ~"),  # a part of a city files after the city's subjects, and before the next city
        (r"(?<=\d)(?=[A-Z])", " "),
        (r"^([A-Z]*)(?=\d)", r"\1 00000"),
        (r" 0*(?=\d{5}(?!\d))", " "),
    )
    readings = (
        Reading(
            rf"(?!{MEDIA} \d+(?:$| [^.A-Z]))(?:\[ ?)?"
            rf"({_CLASS}(?:{_CUTTER}{{1,4}}|{_THEN}|(?= ?-))){_SPAN_END}(?!-)",
            2,
        ),
        Reading(rf"(?:[A-Z][A-Z.]{{0,11}} |[+*] ?){{1,3}}\[?({_CLASS}{_CUTTER}{{1,4}})", 2),
        Reading(rf"\.?({CLASS_LETTERS}\.? ?{_DIGITS}(?= ?\.[A-Z]){_CUTTER}{{1,4}})", 2),
    )
    size_mark = r"^\s*(?:f{1,3}|q{1,2}|x{1,2})(?=[A-Z]{1,3} ?\d)"
    item_mark = r"(?: [A-Z]\d*(?: [A-Z]+)?)?"

    def bounds(self, number: Number) -> tuple[str, str]:
        low = self._key(number.start)
        last = self._key(self.full_end(number)) if number.end else low
        # QA76 holds its Cutters but not QA76.5, and .P98 is not .P985. A span's last Cutter,
        # like a bare letter, is open-ended.
        is_open = not last[-1:].isdigit() or (number.end and last.rpartition(" ")[2][0].isalpha())
        return low, last + (ABOVE_ALL if is_open else " " + ABOVE_ALL)

    def full_end(self, number: Number) -> str:
        start, end = number.start, number.end
        if start.startswith(".x"):  # a row of a table: `.xZ5-.xZ999`, `.x4A-Z`
            return (
                end if end[:2] in ("", ".x") else re.sub(r"[A-Z]\d*$", "", start) + end.lstrip(".")
            )
        if end[:1].isdigit():
            return re.split(r"\d", start)[0] + end  # HB1321-1528
        is_cutter = end.startswith(".") or (
            re.fullmatch(r"[A-Z]\d*", end)
            and re.search(r"\d\.?[A-Z]", start)
            and end[0] != start[0]
        )
        if not is_cutter:
            return end
        if end[1:2].isdigit() and end[0] == ".":
            return start.partition(".")[0] + end  # QA76.75-.765
        return re.sub(r"\.?[A-Z]\d*$", "", start) + end  # PR2754.A-Z

    def read(self, typed: str) -> Number:
        start, _, end = re.sub(r"[\[\]()<>]", "", typed).partition("-")
        return Number(start.strip(), end.strip())

    def _key(self, notation: str) -> str:
        """In a table, a number can be a Cutter alone."""
        if notation.startswith(".") and notation[1:2].isalpha():
            return self.key("0" + notation)
        return self.key(notation)


SCHEME = LibraryOfCongress
