"""Which public texts of a table are unlike the rest. They stay public, and she is shown each."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from renderer.language.translation import N_
from renderer.readers.sheets.reading.decisions import Table
from renderer.readers.thresholds import MANY
from renderer.survey.data import PublicText

_FEW_TEXTS = 10  # however long the table, so many are rare
_RARE = 0.01  # of a longer table's texts
_LONG = 60  # characters
_TIMES_AS_LONG = 3
_SIGN_OF_A_REMARK = re.compile(
    r"""
    (?P<question> \? ) | (?P<exclamation> ! ) | (?P<email> \w@\w )
    | (?P<day> \b \d\d?/\d\d? \b ) | (?P<price> \d\s?[€£] | [$£]\s?\d )
    | (?P<telephone> \b 0\d (?:[ .]\d\d){4} \b | \b \d{3}-\d{4} \b )
    """,
    re.VERBOSE,
)
_HAS_ASIDE = re.compile(r"[\n\[]")
_WORD = re.compile(r"[a-zé]{3}")
_FOR_STAFF = N_("It has a word that is often meant for staff.")


class _Trait(NamedTuple):
    oddity: str  # what to say of it, if few texts have it
    variety: object = None


def with_oddities(texts: list[PublicText], table: Table) -> list[PublicText]:
    finder = _TraitFinder(texts, table)
    traits = [list(finder.traits_of(text)) for text in texts]
    counts = Counter(trait for of_text in traits for trait in of_text)
    most = max(min(MANY * len(table.classes), _FEW_TEXTS), _RARE * len(texts), 1)
    rare = {trait for trait in counts if counts[trait] <= most} | {_Trait(_FOR_STAFF)}
    marked = []
    for text, its_traits in zip(texts, traits, strict=True):
        oddity = next((trait.oddity for trait in its_traits if trait in rare), "")
        marked.append(text._replace(oddity=oddity) if oddity else text)
    return marked


class _TraitFinder:
    def __init__(self, texts: list[PublicText], table: Table) -> None:
        self._marks = table.sheet.stated.marks
        lengths = defaultdict(list)
        for text in texts:
            lengths[text.column].append(len(text.text))
        self._usual_length = {column: median(of_column) for column, of_column in lengths.items()}
        self._continuing = {line.row.position for line in table.lines if line.is_continuation}
        self._has_usual_number = len(table.classes) > 2

    def traits_of(self, public: PublicText) -> Iterator[_Trait]:
        """The most telling first."""
        text = public.text
        if self._marks.has_word_for_staff(text):
            yield _Trait(_FOR_STAFF)
        for sign in {match.lastgroup for match in _SIGN_OF_A_REMARK.finditer(text)}:
            yield _Trait(N_("It reads like a remark."), sign)
        if public.row and public.row[1] in self._continuing:
            yield _Trait(N_("Its row has no number, and continues the class above."))
        if public.kind == "row" and public.number and self._has_usual_number:
            shape = public.number.lstrip("[(")[:1].isdigit(), bool(_WORD.search(public.number))
            yield _Trait(N_("Its number is unlike the others."), (shape, public.column))
        if public.kind == "row" and _HAS_ASIDE.search(text):
            yield _Trait(N_("It holds more than a caption."), public.column)
        if len(text) > max(_LONG, _TIMES_AS_LONG * self._usual_length[public.column]):
            yield _Trait(N_("It is much longer than the others."), public.column)
