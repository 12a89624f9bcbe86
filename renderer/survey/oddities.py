"""Which public texts of a table are unlike the rest. They stay public, and she is shown each."""

import re
from collections import Counter, defaultdict
from statistics import median

from renderer.language.translation import N_
from renderer.readers.sheets.reading.decisions import Table
from renderer.readers.thresholds import MANY
from renderer.survey.data import PublicText

_LONG = 60  # characters
_TIMES_AS_LONG = 3
# A question, an exclamation, an e-mail address, a day, a price or a telephone number.
_OF_A_REMARK = re.compile(
    r"[?!]|\w@\w|\b\d\d?/\d\d?\b|\d\s?[€£]|[$£]\s?\d|\b0\d(?:[ .]\d\d){4}\b|\b\d{3}-\d{4}\b"
)
_HAS_ASIDE = re.compile(r"[\n\[]")


def with_oddities(texts: list[PublicText], table: Table) -> list[PublicText]:
    usual = _Usual(texts, table)
    return [text._replace(oddity=why) if (why := usual.oddity(text)) else text for text in texts]


class _Usual:
    def __init__(self, texts: list[PublicText], table: Table) -> None:
        self._marks = table.sheet.stated.marks
        lengths = defaultdict(list)
        for text in texts:
            lengths[text.column].append(len(text.text))
        self._lengths = {column: median(of_column) for column, of_column in lengths.items()}
        self._rare = MANY * len(table.classes)
        self._shapes = Counter(_shape(line.number) for line in table.classes)
        self._asides = sum(
            text.kind == "row" and bool(_HAS_ASIDE.search(text.text)) for text in texts
        )
        self._continuing = {line.row.position for line in table.lines if line.is_continuation}

    def oddity(self, public: PublicText) -> str:
        text = public.text
        is_caption = public.kind == "row"
        if self._marks.has_word_for_staff(text):
            return N_("It has a word that is often meant for staff.")
        if _OF_A_REMARK.search(text):
            return N_("It reads like a remark.")
        if (
            public.row
            and public.row[1] in self._continuing
            and self._is_rare(len(self._continuing))
        ):
            return N_("Its row has no number, and continues the class above.")
        if is_caption and public.number and self._is_rare(self._shapes[_shape(public.number)]):
            return N_("Its number is unlike the others.")
        if is_caption and _HAS_ASIDE.search(text) and self._is_rare(self._asides):
            return N_("It holds more than a caption.")
        if len(text) > max(_LONG, _TIMES_AS_LONG * self._lengths[public.column]):
            return N_("It is much longer than the others.")
        return ""

    def _is_rare(self, count: int) -> bool:
        return count <= self._rare


def _shape(number: str) -> tuple[bool, bool]:
    """Whether it opens with a digit, and whether it has a word in it."""
    return number.lstrip("[(")[:1].isdigit(), bool(re.search(r"[a-zé]{3}", number))
