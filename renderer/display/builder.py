"""Build a Dewey number step by step, with each step's instruction and cautions."""

import dataclasses
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import NamedTuple

from renderer.arithmetic.analysis import AddedRow, analysed
from renderer.arithmetic.dewey import AddTableRow, DeweyRules, Instruction
from renderer.arithmetic.digits import Digits, Rule
from renderer.display.entries.parts import as_part
from renderer.display.entry import joined
from renderer.display.notes.class_notes import Notes
from renderer.display.notes.continuations import EXCEPTION_PARTS
from renderer.display.notes.fields import MEANINGS
from renderer.display.notes.sentence import sentence
from renderer.language.translation import N_
from renderer.marc.record import Field
from renderer.problems import Phrase, ScopenoteError, failure
from renderer.schedule.languages import caption_of
from renderer.schedule.node import Node
from renderer.schedule.ranges import not_found
from renderer.schemes import scheme_for
from renderer.schemes.ddc import DDC
from renderer.schemes.notation import TIDY


@dataclass(frozen=True, slots=True)
class Addition:
    """One step of building a number."""

    base: str
    add: str
    result: str
    instruction: str
    caption: str = ""  # of what was added
    exceptions: Sequence[str] = ()
    alternatives: Sequence[str] = ()  # the result under each other span of standard subdivisions


@dataclass(slots=True)
class Built:
    number: str
    steps: list[Addition] = dataclasses.field(default_factory=list)
    cautions: list[str] = dataclasses.field(default_factory=list)


class _Outcome(NamedTuple):
    """What one rule makes of an addition."""

    result: Digits
    instruction: str
    exceptions: Sequence[str] = ()
    cautions: Sequence[str] = ()
    row: AddTableRow | None = None  # where the digits were a row of an add table


class _Offer(NamedTuple):
    """An instruction that applies to the number so far."""

    rule: Rule
    holder: Node
    is_nested: bool  # it builds on what was added last, and not on the whole number


def build_number(notes: Notes, number: str, additions: Sequence[str]) -> Built:
    if DDC not in notes.reader.schedule.classes:
        raise failure("build-scheme")
    builder = _Builder(notes, number)
    for typed in additions:
        builder.add(typed)
    return builder.built


def _read_digits(typed: str) -> Digits | None:
    """None for a span, or for anything else that is not one number."""
    number = scheme_for(DDC).read(TIDY(typed))
    if number.end or not re.fullmatch(r"\d+(?:\.\d+)?", number.start, re.ASCII):
        return None
    return Digits.first_of(number)


class _Builder:
    def __init__(self, notes: Notes, typed: str) -> None:
        schedule = notes.reader.schedule
        self._notes = notes
        self._phrases = notes.reader.phrases
        self._rules = DeweyRules(notes.reader)
        # The number so far. A span has no digits: only its own instructions can start from it.
        self._current = _read_digits(typed)
        self._node = next((node for node in schedule.find(typed) if node.scheme.code == DDC), None)
        # What was added last, which may itself be built on; and its row, if it was one.
        self._tail: Digits | None = None
        self._row: AddTableRow | None = None

        if self._node:
            self.built = Built(self._node.number, cautions=_cautions_at(self._node, notes))
            return
        if self._current is None:
            raise not_found(schedule, typed)
        parts = analysed(self._rules, self._current)
        if not (parts or self._rules.instructions(self._current)):
            raise not_found(schedule, typed)
        if parts and not isinstance(parts[-1], AddedRow):
            self._tail = Digits.first_of(parts[-1].notation)
        self.built = Built(str(self._current))

    def add(self, typed: str) -> None:
        # A row may be typed with its table, as in `616.1-616.9:02` or `T3B--1:2;02`.
        source = _read_digits(re.split("[:;]", typed)[-1])
        if source is None:
            raise self._refusal(typed, source)
        for rule in (self._by_instruction, self._by_add_table, self._by_standard_subdivision):
            if outcomes := list(rule(source, typed)):
                self._take_step(source, outcomes)
                return
        raise self._refusal(typed, source)

    def _take_step(self, source: Digits, outcomes: list[_Outcome]) -> None:
        """The first outcome is taken, and any other is named."""
        outcome = outcomes[0]
        result, *alternatives = dict.fromkeys(str(possible.result) for possible in outcomes)
        if outcome.row:
            added = source.value
            caption = outcome.row.caption or "…"
        else:
            added = str(source)
            caption = self._caption(source)
        step = Addition(
            base=self.built.number,
            add=added,
            result=result,
            instruction=outcome.instruction,
            caption=caption,
            exceptions=outcome.exceptions,
            alternatives=alternatives,
        )
        cautions = [*self.built.cautions, *self._cautions(step, source, outcome)]
        self.built = Built(result, [*self.built.steps, step], list(dict.fromkeys(cautions)))
        self._current = outcome.result
        self._node = self._rules.node(outcome.result)
        self._tail = source
        self._row = outcome.row

    def _cautions(self, step: Addition, source: Digits, outcome: _Outcome) -> Iterator[str]:
        _ = self._phrases
        yield from outcome.cautions
        if step.alternatives:
            numbers = ", ".join([step.result, *step.alternatives])
            yield _(
                "The schedule gives more than one number: {numbers}. Choose by the subject.",
                numbers=numbers,
            )
        if not step.caption:
            yield _(
                "{number} is not among the records loaded, so it was not checked.", number=step.add
            )
        if outcome.row:
            return
        for node in (self._rules.around(outcome.result), self._rules.node(source)):
            if node:
                yield from _cautions_at(node, self._notes)

    def _by_instruction(self, source: Digits, typed: str) -> Iterator[_Outcome]:
        _ = self._phrases
        is_whole_number = bool(source.table) or len(source.value) >= 3
        if ":" in typed or not is_whole_number:
            return
        for rule, holder, is_nested in self._offers():
            if not rule.allows(source):
                continue
            by_rule = rule.result(source)
            result = self._extended(by_rule) if is_nested else by_rule
            cautions = []
            if relocation := self._rules.relocations(holder).get(str(by_rule)):
                note = self._text(relocation, holder)
                cautions.append(
                    _("{number} has been relocated: {note}", number=str(result), note=note)
                )
            exceptions = [self._text(field, holder) for field in self._exceptions(rule, holder)]
            instruction = " ".join([self._text(rule.field, holder), *exceptions])
            yield _Outcome(result, instruction, exceptions, cautions)

    def _by_add_table(self, source: Digits, typed: str) -> Iterator[_Outcome]:
        _ = self._phrases
        if self._current is None or source.table or "." in typed:
            return
        result = Digits(self._current.value + source.value, self._current.table)
        for row in self._rows():
            if not row.holds(source.value):
                continue
            instruction = _("Add from the table at {number}", number=row.holder.number)
            cautions = [_("{number} is not in use.", number=str(result))] if row.is_invalid else []
            yield _Outcome(result, instruction, cautions=cautions, row=row)

    def _by_standard_subdivision(self, source: Digits, typed: str) -> Iterator[_Outcome]:
        _ = self._phrases
        is_subdivision = source.table == "1" and re.match("0[1-9]", source.value)
        if not (self._current and is_subdivision and self._may_subdivide):
            return
        # A number taken from elsewhere in the schedules brings its own count of zeros.
        base = self._current
        if self._tail and not (self._tail.table or self._row or self._node):
            base = self._tail
        for prefix, span in self._rules.zeros(base):
            result = Digits(prefix + source.value[1:], base.table)
            if base is not self._current:
                result = self._extended(result)
            if span is None:
                instruction = _("A standard subdivision, with one zero")
                yield _Outcome(result, instruction, cautions=self._other_meaning(source))
            else:
                link = self._notes.links.to(span)
                instruction = _(
                    "A standard subdivision, with the zeros of {number} ({caption})",
                    number=link.number,
                    caption=link.caption,
                )
                yield _Outcome(result, instruction)

    def _other_meaning(self, source: Digits) -> list[str]:
        """A caution, where an add table has taken the digits of a standard subdivision."""
        rows = [row for row in self._rows() if source.value.startswith(row.first)]
        if not rows:
            return []
        caution = self._phrases(
            "The table at {number} gives these digits a meaning of its own: {caption}.",
            number=rows[-1].holder.number,
            caption=rows[-1].caption,
        )
        return [caution]

    def _offers(self) -> list[_Offer]:
        on_whole = []
        if self._current:
            on_whole += self._rules.instructions(self._current)
        if self._node:
            on_whole += self._rules.held_by(self._node)
        on_tail = []
        if self._row:
            on_tail = [Instruction(rule, self._row.holder) for rule in self._row.rules]
        elif self._tail:
            on_tail = self._rules.instructions(self._tail)
        return [
            *(_Offer(rule, holder, is_nested=False) for rule, holder in on_whole),
            *(_Offer(rule, holder, is_nested=True) for rule, holder in on_tail),
        ]

    def _rows(self) -> list[AddTableRow]:
        """Of the add tables for the number so far, and for a table number just added to it."""
        rows = self._rules.rows(self._current) if self._current else []
        if self._tail and self._tail.table and not self._row:
            rows += self._rules.rows(self._tail)
        return rows

    @property
    def _may_subdivide(self) -> bool:
        """One standard subdivision is not added to another."""
        return not any(digits and digits.table == "1" for digits in (self._current, self._tail))

    def _extended(self, longer_tail: Digits) -> Digits:
        """The number so far, with the digits by which what was added last has grown."""
        assert self._current and self._tail
        tail = self._tail.value if self._row else self._tail.stem
        return Digits(self._current.value + longer_tail.value[len(tail) :], self._current.table)

    def _exceptions(self, rule: Rule, holder: Node) -> list[Field]:
        """The fields that follow an instruction, and say what to class elsewhere."""
        fields = self._rules.fields(holder, "761")
        for index, field in enumerate(fields):
            if str(field) == str(rule.field):
                following = fields[index + 1 :]
                return list(takewhile(lambda part: part.ind2 in EXCEPTION_PARTS, following))
        return []

    def _text(self, field: Field, holder: Node) -> str:
        context = self._notes.context(holder, caption_of(holder, self._phrases.lang))
        return joined(sentence(field.subfields, MEANINGS["761"].roles, context))

    def _caption(self, source: Digits) -> str:
        node = self._rules.node(source)
        pieces = [node] if node else analysed(self._rules, source)
        return " + ".join(as_part(piece, self._notes.links).caption for piece in pieces)

    def _refusal(self, typed: str, source: Digits | None) -> ScopenoteError:
        allowed: list[str] = []
        for offer in self._offers():
            allowed += map(scheme_for(DDC).write, offer.rule.spans())
        for row in self._rows():
            if not row.is_invalid:
                allowed.append(row.first if row.first == row.last else f"{row.first}-{row.last}")
        if self._current and self._may_subdivide:
            allowed.append("T1--01-09")
        is_second_subdivision = source and source.table == "1" and not self._may_subdivide
        return failure(
            "build-twice" if is_second_subdivision else "build-refused",
            allowed=", ".join(dict.fromkeys(allowed)) or Phrase(N_("nothing")),
            base=self.built.number,
            add=typed,
        )


def _cautions_at(node: Node, notes: Notes) -> list[str]:
    """Is a class out of use, displaced or relocated?"""
    _ = notes.reader.phrases
    its_notes = notes.of(node)
    if node.is_invalid:
        where_it_went = [
            note.text
            for note in its_notes
            if note.tag in ("453", "685", "253") and note.kind in ("see", "history")
        ]
        return [" ".join([_("{number} is not in use.", number=node.number), *where_it_went])]
    telling = [note for note in its_notes if note.tag == "553" and note.kind == "history"]
    has_do_not_use = any(field.ind1 == "1" for field in notes.reader.fields_of(node, "253"))
    if has_do_not_use:
        telling += [note for note in its_notes if note.tag == "253"]
    return [_("At {number}: {note}", number=node.number, note=note.text) for note in telling]
