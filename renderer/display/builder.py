"""Build a Dewey number step by step, with each step's instruction and cautions."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from renderer.arithmetic.analysis import AddedRow, analysed
from renderer.arithmetic.dewey import DDC, Instruction, Row
from renderer.arithmetic.digits import Digits, Rule
from renderer.display.entries.entries import Display
from renderer.display.entry import joined
from renderer.display.notes.fields import MEANINGS
from renderer.display.notes.sentence import sentence
from renderer.language.translation import N_
from renderer.marc.record import Field
from renderer.problems import Phrase, ScopenoteError, failure
from renderer.schedule.model import Node, caption_of
from renderer.schedule.ranges import not_found
from renderer.schemes import scheme_for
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
    steps: list[Addition] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)


class _Outcome(NamedTuple):
    result: Digits
    instruction: str
    source: Digits
    caption: str = ""
    exceptions: Sequence[str] = ()
    cautions: Sequence[str] = ()
    row: Row | None = None


def build(display: Display, number: str, additions: Sequence[str]) -> Built:
    if DDC not in display.schedule.classes:
        raise failure("build-scheme")
    builder = _Builder(display, number)
    for typed in additions:
        builder.add(typed)
    return builder.built


def _read(typed: str) -> Digits | None:
    number = scheme_for(DDC).read(TIDY(typed))
    is_plain = re.fullmatch(r"\d+(?:\.\d+)?", number.start, re.ASCII) and not number.end
    return Digits.of(number.start, number.table) if is_plain else None


class _Builder:
    def __init__(self, display: Display, typed: str) -> None:
        self.display, self.schedules, self._ = display, display.dewey, display.phrases
        self.node = next((n for n in display.schedule.find(typed) if n.scheme.code == DDC), None)
        digits = _read(typed)
        parts = analysed(self.schedules, digits) if digits and not self.node else ()
        if not (self.node or parts or (digits and self.schedules.instructions(digits))):
            raise not_found(display.schedule, typed)
        self.current = digits  # none for a span, which only its own instructions can start from
        self.tail: Digits | None = None  # what was added last, and may itself be built on
        self.row: Row | None = None
        if parts and not isinstance(parts[-1], AddedRow):
            self.tail = Digits.of(parts[-1].notation.start, parts[-1].notation.table)
        self.built = Built(self.node.number if self.node else str(digits))
        self.built.cautions += self._standing(self.node) if self.node else ()

    def add(self, typed: str) -> None:
        source = _read(typed.rpartition(":")[2].rpartition(";")[2])
        may_be_row = source and not source.table and "." not in typed
        outcomes = [*self._by_instruction(source)] if source and ":" not in typed else []
        outcomes = outcomes or ([*self._by_row(source)] if source and may_be_row else [])
        outcomes = outcomes or ([*self._by_zeros(source)] if source else [])
        if not outcomes:
            raise self._refusal(typed, source)
        outcome, built = outcomes[0], self.built
        result, *others = dict.fromkeys(str(each.result) for each in outcomes)
        added = outcome.source.value if outcome.row else str(outcome.source)
        caption = outcome.caption or self._caption(outcome.source)
        built.steps.append(
            Addition(
                built.number,
                added,
                result,
                outcome.instruction,
                caption,
                outcome.exceptions,
                others,
            )
        )
        built.cautions += outcome.cautions
        if others:
            numbers = ", ".join([result, *others])
            built.cautions.append(
                self._(
                    "The schedule gives more than one number: {numbers}. Choose by the subject.",
                    numbers=numbers,
                )
            )
        if not caption:
            built.cautions.append(
                self._(
                    "{number} is not among the records loaded, so it was not checked.", number=added
                )
            )
        for node in (self.schedules.around(outcome.result), self.schedules.node(outcome.source)):
            built.cautions += self._standing(node) if node and not outcome.row else ()
        built.number, built.cautions = result, list(dict.fromkeys(built.cautions))
        self.current, self.tail, self.row = outcome.result, outcome.source, outcome.row
        self.node = self.schedules.node(self.current)

    def _offers(self) -> list[tuple[Instruction, bool]]:
        """The instructions that apply, and whether each builds on what was added last."""
        schedules, current, tail = self.schedules, self.current, self.tail
        found = [(each, False) for each in schedules.instructions(current)] if current else []
        found += [(each, False) for each in schedules.held_by(self.node)] if self.node else []
        if self.row:
            found += [(Instruction(rule, self.row.holder), True) for rule in self.row.rules]
        elif tail:
            found += [(each, True) for each in schedules.instructions(tail)]
        return found

    def _by_instruction(self, source: Digits) -> Iterator[_Outcome]:
        for instruction, is_nested in self._offers():
            rule, holder = instruction
            if not rule.allows(source) or (not source.table and len(source.value) < 3):
                continue
            own = rule.result(source)
            result = self._extended(own) if is_nested else own
            parts = self._parts(rule, holder)
            moved = self.schedules.relocations(holder).get(str(own))
            said = (
                self._(
                    "{number} has been relocated: {note}",
                    number=str(result),
                    note=self._text(moved, holder),
                )
                if moved
                else ""
            )
            texts = [self._text(each, holder) for each in parts]
            yield _Outcome(result, " ".join(texts), source, "", texts[1:], [said] if said else [])

    def _by_row(self, source: Digits) -> Iterator[_Outcome]:
        _, current = self._, self.current
        for row in self._rows():
            if current and row.holds(source.value):
                said = _("Add from the table at {number}", number=row.holder.number)
                result = Digits(current.value + source.value, current.table)
                cautions = [_("{number} is not in use.", number=str(result))] * row.is_invalid
                yield _Outcome(result, said, source, row.caption or "…", (), cautions, row)

    def _by_zeros(self, source: Digits) -> Iterator[_Outcome]:
        _, current, tail = self._, self.current, self.tail
        if not (current and self._may_subdivide and re.match("0[1-9]", source.value)):
            return
        # A number taken from elsewhere in the schedules brings its own count of zeros.
        base = tail if tail and not (tail.table or self.row or self.node) else current
        for prefix, span in self.schedules.zeros(base) if source.table == "1" else ():
            own = Digits(prefix + source.value[1:], base.table)
            result = own if base is current else self._extended(own)
            said = _("A standard subdivision, with one zero")
            if span:
                link = self.display.link(span)
                said = _(
                    "A standard subdivision, with the zeros of {number} ({caption})",
                    number=link.number,
                    caption=link.caption,
                )
            taken = [r for r in self._rows() if not span and source.value.startswith(r.first)]
            cautions = [
                _(
                    "The table at {number} gives these digits a meaning of its own: {caption}.",
                    number=row.holder.number,
                    caption=row.caption,
                )
                for row in taken[-1:]
            ]
            yield _Outcome(result, said, source, cautions=cautions)

    @property
    def _may_subdivide(self) -> bool:
        return "1" not in (each.table for each in (self.current, self.tail) if each)

    def _rows(self) -> list[Row]:
        bases = (
            self.current,
            None if self.row or not (self.tail and self.tail.table) else self.tail,
        )
        return [row for base in bases if base for row in self.schedules.rows(base)]

    def _extended(self, longer: Digits) -> Digits:
        """The current number, with the digits by which what was added last has grown."""
        assert self.current and self.tail
        return Digits(
            self.current.value
            + longer.value[len(self.tail.value if self.row else self.tail.stem) :],
            self.current.table,
        )

    def _parts(self, rule: Rule, holder: Node) -> list[Field]:
        """An instruction's field, and the exceptions that follow it."""
        fields = self.schedules.fields(holder, "761")
        written = [str(each) for each in fields]
        following = (
            fields[written.index(str(rule.field)) + 1 :] if str(rule.field) in written else []
        )
        stop = next(
            (at for at, each in enumerate(following) if each.ind2 not in "23"), len(following)
        )
        return [rule.field, *following[:stop]]

    def _text(self, part: Field, holder: Node) -> str:
        context = self.display.context(holder, caption_of(holder, self.display.lang))
        return joined(sentence(part.subfields, MEANINGS["761"].roles, context))

    def _caption(self, source: Digits) -> str:
        node = self.schedules.node(source)
        parts = [node] if node else analysed(self.schedules, source)
        return " + ".join(self.display.part(each).caption for each in parts)

    def _standing(self, node: Node) -> list[str]:
        """Is a class out of use, displaced or relocated?"""
        _, notes = self._, self.display.notes(node)
        is_displaced = any(each.ind1 == "1" for each in self.schedules.fields(node, "253"))
        said = [
            n.text for n in notes if n.tag in ("453", "685", "253") and n.kind in ("see", "history")
        ]
        if node.is_invalid:
            return [" ".join([_("{number} is not in use.", number=node.number), *said])]
        moved = [n.text for n in notes if n.tag == "553" and n.kind == "history"]
        moved += [n.text for n in notes if n.tag == "253"] if is_displaced else []
        return [_("At {number}: {note}", number=node.number, note=text) for text in moved]

    def _refusal(self, typed: str, source: Digits | None) -> ScopenoteError:
        write = scheme_for(DDC).write
        allowed = [write(span) for (rule, _), _nested in self._offers() for span in rule.spans()]
        allowed += [
            row.first if row.first == row.last else f"{row.first}-{row.last}"
            for row in self._rows()
            if not row.is_invalid
        ]
        allowed += ["T1--01-09"] if self.current and self._may_subdivide else []
        values = {"base": self.built.number, "add": typed}
        is_twice = source and source.table == "1" and not self._may_subdivide
        choices = ", ".join(dict.fromkeys(allowed)) or Phrase(N_("nothing"))
        return failure("build-twice" if is_twice else "build-refused", allowed=choices, **values)
