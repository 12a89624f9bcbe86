"""Which number each history note (685) of a record is about: its own, or one that it traces.

    153 ##$a722$jMonsters
    453 0#$wanna$a290$tSea serpents
    685 11$tSea serpents$iformerly$b290

The note's first indicator says that a number was vacated. That is 290, and not 722.
"""

from collections.abc import Iterator
from typing import NamedTuple

from renderer.display.notes.context import Context
from renderer.display.notes.moves import is_under
from renderer.display.notes.tokens import Roles, Token, cited_numbers, tokens_of
from renderer.marc.record import Field
from renderer.schedule.heading import TRACING_TAGS, parse_heading, tracing_codes
from renderer.schemes.notation import Number

# In a 685, $a is a new number and $b an old one. $d, $e and $f are dates and a source.
HISTORY_ROLES = Roles(numbers="abx", unlinked="n", silent="def")
# Its first indicator says what became of the number.
NEW_NUMBER = "0"
VACATED = "1"
REUSED_LATER = "3"
REUSED_AT_ONCE = "4"
# Its second says what kind of move it was.
RELOCATED = "0"
FORMERLY = "1"  # a relocation, seen from its other end
DISCONTINUED = "2"
EXPANDED = "3"


class TracedNumber(NamedTuple):
    number: Number
    is_invalid: bool
    is_new: bool  # the topic went there, rather than came from there
    has_history: bool  # the tracing says that a 685 tells of it


class Account(NamedTuple):
    """One 685, and what the rest of its record says of it."""

    field: Field
    words: list[Token]
    traced: TracedNumber | None  # what it is about, where that is not the record's own number
    vacates_another: bool  # it tells of a vacated number, which cannot be the record's own

    @property
    def about(self) -> Number | None:
        return self.traced.number if self.traced else None


def accounts_of(context: Context) -> dict[Field, Account]:
    """Read a record's history notes together, since they share out its tracings."""
    notes = {
        field: tokens_of(field.subfields, HISTORY_ROLES, context)
        for field in context.fields
        if field.tag == "685" and not field.local("note")  # a plan's history is only text
    }
    tracings = _Tracings(notes, context)
    return {
        field: Account(
            field,
            words,
            tracings.tied_to(field, words),
            vacates_another=field.ind1 == VACATED and tracings.stays_in_use,
        )
        for field, words in notes.items()
    }


def is_destination(number: Number, field: Field, context: Context) -> bool:
    """Is an $a where the topic went? It should be, but the standard's own examples vary."""
    node = context.node
    if number == node.notation:
        return False
    tells_of_arrival = field.ind2 == FORMERLY or field.ind1 == NEW_NUMBER
    if tells_of_arrival and not field.has("b"):  # "formerly $a"
        return False
    if field.ind2 != EXPANDED:
        return True
    is_above = is_under(node.notation, number, node.scheme) or any(
        ancestor.notation == number for ancestor in node.ancestors()
    )
    return not is_above  # "expanded from $a"


class _Tracings:
    """The tracings of one record that a history note may be about."""

    def __init__(self, notes: dict[Field, list[Token]], context: Context) -> None:
        self._context = context
        self._by_number = {traced.number: traced for traced in _traced_numbers(context)}
        self._invalid = [traced for traced in self._by_number.values() if traced.is_invalid]
        self._flagged = [traced for traced in self._by_number.values() if traced.has_history]

        named: set[Number] = set()
        for words in notes.values():
            named.update(cited_numbers(words, "ab", context))
        self._unnamed_invalid = [traced for traced in self._invalid if traced.number not in named]
        self._unnamed_flagged = [traced for traced in self._flagged if traced.number not in named]

        self._note_count = sum(not field.is_other_script for field in notes)
        was_reused = any(field.ind1 in (REUSED_LATER, REUSED_AT_ONCE) for field in notes)
        self.stays_in_use = bool(self._by_number) and not (context.node.is_invalid or was_reused)

    def tied_to(self, field: Field, words: list[Token]) -> TracedNumber | None:
        """The rules of "Which number a history note is about", in docs/display.md."""
        context = self._context
        cited = cited_numbers(words, "ab", context)
        if named := self._named_by(field, cited):
            return named
        cites_another = any(number != context.node.notation for number in cited)
        if field.ind1 == VACATED and self.stays_in_use and not cited_numbers(words, "b", context):
            return self._vacated(cites_another)
        if any(is_destination(new, field, context) for new in cited_numbers(words, "a", context)):
            return None  # a topic left this class, so the note is about the class itself
        tells_of_arrival = field.ind2 == FORMERLY or field.ind1 in (NEW_NUMBER, VACATED) or cited
        if tells_of_arrival and not cites_another and len(self._unnamed_flagged) == 1:
            return self._unnamed_flagged[0]
        if len(self._flagged) == 1 and self._note_count == 1:
            return self._flagged[0]
        return None

    def _named_by(self, field: Field, cited: list[Number]) -> TracedNumber | None:
        for number in cited:
            traced = self._by_number.get(number)
            if traced and (traced.has_history or field.ind1 == VACATED):
                return traced
        return None

    def _vacated(self, cites_another: bool) -> TracedNumber | None:
        """The one traced number that can have been vacated, since the class's own was not."""
        candidates = self._unnamed_invalid
        if not candidates and not cites_another:
            candidates = self._invalid or self._flagged
        return candidates[0] if len(candidates) == 1 else None


def _traced_numbers(context: Context) -> Iterator[TracedNumber]:
    for field in context.fields:
        if field.tag not in TRACING_TAGS:
            continue
        codes = tracing_codes(field)
        is_invalid = field.tag == "453"
        is_former_number = is_invalid and codes.relationship == "a"
        if (codes.has_history or is_former_number) and (number := parse_heading(field).number):
            yield TracedNumber(
                context.scheme.canonical(number),
                is_invalid,
                is_new=codes.relationship == "b",
                has_history=codes.has_history,
            )
