"""The Library of Congress Classification: letters, a whole number, decimals, then Cutters.

A *Cutter* is a letter and digits that stand for a name or a topic, and file as a decimal: `.P98` in
`QA76.73.P98`.
"""

import re

from renderer.language.translation import N_
from renderer.schemes.generic import LETTERS_FOR_DIGITS, Scheme
from renderer.schemes.notation import ABOVE_ALL, CallNumberPattern, Number, Rules

LCC = "lcc"

CLASS_LETTERS = r"(?:DAW|DJK|K[A-Z]{2}|[A-HJ-NP-VZ][A-Z]?)"
MEDIA = r"(?:CD|LP|BD|MS|MF|VC|DVD|VHS|MSS|BOX)"

# The letters that are followed by numbers, but for those of law, which all start with K.
SUBCLASSES = frozenset(
    """AC AE AG AI AM AN AP AS AY AZ B BC BD BF BH BJ BL BM BP BQ BR BS BT BV BX C CB CC CD CE CJ CN
    CR CS CT D DA DAW DB DC DD DE DF DG DH DJ DJK DK DL DP DQ DR DS DT DU DX E F G GA GB GC GE GF GN
    GR GT GV H HA HB HC HD HE HF HG HJ HM HN HQ HS HT HV HX J JA JC JF JJ JK JL JN JQ JS JV JX JZ L
    LA LB LC LD LE LF LG LH LJ LT M ML MT N NA NB NC ND NE NK NX P PA PB PC PD PE PF PG PH PJ PK PL
    PM PN PQ PR PS PT PZ Q QA QB QC QD QE QH QK QL QM QP QR R RA RB RC RD RE RF RG RJ RK RL RM RS RT
    RV RX RZ S SB SD SF SH SK T TA TC TD TE TF TG TH TJ TK TL TN TP TR TS TT TX U UA UB UC UD UE UF
    UG UH V VA VB VC VD VE VF VG VK VM Z ZA""".split()
)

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
# Letters, digits with a letter among them, and a Cutter: `DA 6O0 .D31`.
_MISTYPED = re.compile(r"([A-Z]{1,3} ?)([0-9]+[Ol][0-9Ol]*)((?:\.[0-9]+)? ?\.[A-Z][0-9].*)")
_ATTEMPT = re.compile(rf"(?!{MEDIA} )([A-Z]{{1,3}}) ?[0-9].*[ .][A-Z][0-9]")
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
    invalid_marks = "()"
    optional_marks = "<>"
    is_positional = True
    confers = True
    has_pattern = True
    main_classes = _MAIN_CLASSES
    subclass = re.compile("[A-Z]*")

    shape = re.compile(rf"{CLASS_LETTERS}(?:[ \u00a0]?\d.*)?|[^A-Z].*|.*[\uff00-\uffef].*")
    stray = re.compile(r"[ \u00a0\uff00-\uffef]|[.,;](?=-|$)")
    typed = Rules(
        (r"^TABLE |[\[\]()<>]", ""),
        (r" ?\.(?=[A-Z])", ""),  # the full stop before a Cutter
        (r"(\D) | (\D)", r"\1\2"),  # any space that does not part two digits
    )
    # `QA76.73.P98` is `QA 00076.73 P98`: a whole number, then decimals, then Cutters.
    key = Rules(
        (r"[ +]|\.(?!\d)", ""),
        (r"^([A-Z]+)\.", r"\1"),
        (":", " ~"),  # a part of a city files after the city's subjects, and before the next city
        (r"(?<=\d)(?=[A-Z])", " "),
        # Pad the whole number to five digits: put zeros before it, then take the extra ones off.
        (r"^([A-Z]*)(?=\d)", r"\1 00000"),
        (r" 0*(?=\d{5}(?!\d))", " "),
    )
    call_numbers = (
        # QA76.73.P98, or QA76-76.9; but not DVD 76
        CallNumberPattern(
            rf"(?!{MEDIA} \d+(?:$| [^.A-Z]))(?:\[ ?)?"
            rf"({_CLASS}(?:{_CUTTER}{{1,4}}|{_THEN}|(?= ?-))){_SPAN_END}(?!-)",
            confidence=2,
        ),
        # REF QA76.73.P98
        CallNumberPattern(
            rf"(?:[A-Z][A-Z.]{{0,11}} |[+*] ?){{1,3}}\[?({_CLASS}{_CUTTER}{{1,4}})", confidence=2
        ),
        # QA.76.73.P98
        CallNumberPattern(
            rf"\.?({CLASS_LETTERS}\.? ?{_DIGITS}(?= ?\.[A-Z]){_CUTTER}{{1,4}})", confidence=2
        ),
    )
    size_mark = r"^(\s*)(?:f{1,3}|q{1,2}|x{1,2})(?=[A-Z]{1,3} ?\d)"
    work_mark = r"^(\D*[A-Z] ?\d+(?:\.\d+)?)[a-z](?= ?\.[A-Z]| [A-Z]\d|\s*$)"
    item_mark = r"(?: [A-Z]\d*(?: [A-Z]+)?)?"

    def retyped(self, call_number: str) -> list[str]:
        typed = _MISTYPED.fullmatch(call_number)
        if not typed or re.fullmatch("[0-9]+O[1-9][0-9]*", typed[2]):  # that may be a Cutter
            return []
        return [typed[1] + typed[2].translate(LETTERS_FOR_DIGITS) + typed[3]]

    def is_attempted(self, call_number: str) -> bool:
        """It has the letters of a subclass, digits and a Cutter."""
        attempt = _ATTEMPT.match(call_number)
        return bool(attempt and (attempt[1] in SUBCLASSES or attempt[1].startswith("K")))

    def bounds(self, number: Number) -> tuple[str, str]:
        low = self._key(number.start)
        last = self._key(self.full_end(number)) if number.end else low
        # A bare letter, and the last Cutter of a span, hold all that starts with them.
        if not last[-1:].isdigit():
            return low, last + ABOVE_ALL
        if number.end and last.rpartition(" ")[2][0].isalpha():
            return low, last + ABOVE_ALL
        # But QA76 holds only its Cutters, and not QA76.5; and .P98 is not .P985.
        return low, last + " " + ABOVE_ALL

    def full_end(self, number: Number) -> str:
        start = number.start
        end = number.end
        if start.startswith(".x"):  # a row of a table, where `.x` stands for a class's own Cutter
            if not end or end.startswith(".x"):
                return end  # .xZ5-.xZ999
            return re.sub(r"[A-Z]\d*$", "", start) + end.lstrip(".")  # .x4A-Z
        if end[:1].isdigit():
            return re.split(r"\d", start)[0] + end  # HB1321-1528
        if end.startswith(".") and end[1:2].isdigit():
            return start.partition(".")[0] + end  # QA76.75-.765
        if end.startswith(".") or _is_bare_cutter(end, start):
            return re.sub(r"\.?[A-Z]\d*$", "", start) + end  # PR2754.A-Z
        return end

    def read(self, typed: str) -> Number:
        start, _, end = re.sub(r"[\[\]()<>]", "", typed).partition("-")
        return Number(start.strip(), end.strip())

    def _key(self, notation: str) -> str:
        """In a table, a number can be a Cutter alone."""
        if notation.startswith(".") and notation[1:2].isalpha():
            return self.key("0" + notation)
        return self.key(notation)


def _is_bare_cutter(end: str, start: str) -> bool:
    """The `Z` of `PR2754.A-Z` is one. The `F15` of `F10.A1-F15` is a whole number."""
    is_cutter_shaped = re.fullmatch(r"[A-Z]\d*", end)
    start_has_cutter = re.search(r"\d\.?[A-Z]", start)
    return bool(is_cutter_shaped and start_has_cutter) and end[0] != start[0]


SCHEME = LibraryOfCongress
