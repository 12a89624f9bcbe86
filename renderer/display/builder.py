"""Build a Dewey number step by step, with each step's instruction and cautions."""

import dataclasses
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from renderer.arithmetic import steps
from renderer.arithmetic.analysis import analysed, analysed_from
from renderer.arithmetic.dewey import AddTableRow, DeweyRules, Instruction
from renderer.arithmetic.digits import Digits
from renderer.arithmetic.stages import AddStep, Doubt, start
from renderer.arithmetic.subdividing import by_subdivision
from renderer.display.cautions import (
    BY_ROW,
    CAUTIONS,
    WITH_ONE_ZERO,
    WITH_ZEROS_OF,
    cautions_at,
    exceptions_to,
    instruction_text,
    is_other_subject,
)
from renderer.display.entries.parts import as_part
from renderer.display.notes.class_notes import Notes
from renderer.language.translation import N_
from renderer.problems import Phrase, ScopenoteError, failure
from renderer.schedule.ranges import not_found
from renderer.schemes import scheme_for
from renderer.schemes.ddc import DDC, decimals_of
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


def build_number(notes: Notes, number: str, additions: Sequence[str]) -> Built:
    if DDC not in notes.reader.schedule.classes:
        raise failure("build-scheme")
    builder = _Builder(notes, number)
    for typed in additions:
        builder.add(typed)
    builder.check_length(notes.reader.settings.max_decimals)
    return builder.built


def _read_digits(typed: str) -> Digits | None:
    """None for a span, or for anything else that is not one number."""
    number = scheme_for(DDC).read(TIDY(typed))
    if number.end or not re.fullmatch(r"\d+(?:\.\d+)?", number.start, re.ASCII):
        return None
    return Digits.first_of(number)


def _notation_in(typed: str) -> str:
    """A row may be typed with its table, as in `616.1-616.9:02` or `T3B--1:2;02`."""
    return re.split("[:;]", typed)[-1]


def _may_be_taken(step: AddStep) -> Sequence[Digits]:
    """Of the numbers that a step makes, those whose class must be of the subject added."""
    if isinstance(step.by, Instruction):
        return step.numbers
    if isinstance(step.by, AddTableRow) and not step.by.zeros:
        return [ending for ending in step.stage.endings if ending.table]
    return []


class _Builder:
    """`templates/site/building.js` takes the same steps, and gives the same cautions."""

    def __init__(self, notes: Notes, typed: str) -> None:
        schedule = notes.reader.schedule
        self._notes = notes
        self._phrases = notes.reader.phrases
        self._rules = DeweyRules(notes.reader)
        node = next((node for node in schedule.find(typed) if node.scheme.code == DDC), None)
        number = _read_digits(typed)
        self._stage = start(self._rules, number, node)
        if node:
            self.built = Built(node.number, cautions=cautions_at(node, notes))
            return
        analysis = number and analysed(self._rules, number)
        if analysis:
            self._stage = analysis.stage
        elif not (number and self._rules.instructions(number)):
            raise not_found(schedule, typed)
        self.built = Built(str(number))

    def add(self, typed: str) -> None:
        source = _read_digits(_notation_in(typed))
        possible = self._steps_for(source, typed) if source else []
        if not (source and possible):
            raise self._refusal(typed, source)
        step = possible[0]  # any other is named
        result, *alternatives = dict.fromkeys(str(other.result) for other in possible)
        is_row = isinstance(step.by, AddTableRow)
        caption, step = self._with_caption(source, step)
        instruction, exceptions = self._instruction_of(step)
        addition = Addition(
            base=self.built.number,
            add=source.value if is_row else str(source),
            result=result,
            instruction=" ".join([instruction, *exceptions]),
            caption=caption,
            exceptions=exceptions,
            alternatives=alternatives,
        )
        cautions = [*self.built.cautions, *self._cautions(addition, source, step)]
        self.built = Built(result, [*self.built.steps, addition], list(dict.fromkeys(cautions)))
        self._stage = step.stage

    def check_length(self, max_decimals: int | None) -> None:
        number = self.built.number
        is_of_schedule = number[:1].isdigit()
        if max_decimals is not None and is_of_schedule and decimals_of(number) > max_decimals:
            caution = self._caution("too-long", result=number, text=str(max_decimals))
            self.built.cautions.append(caution)

    def _steps_for(self, source: Digits, typed: str) -> list[AddStep]:
        """By an instruction; failing that, by a row; failing that, as a standard subdivision."""
        rules, stage = self._rules, self._stage
        is_whole_number = bool(source.table) or len(source.value) >= 3
        may_be_a_row = not source.table and "." not in _notation_in(typed)
        possible: list[AddStep] = []
        if is_whole_number and ":" not in typed:
            possible = list(steps.by_instruction(rules, stage, source))
        if may_be_a_row and not possible:
            possible = list(steps.by_row(rules, stage, source.value))
        return possible or list(by_subdivision(rules, stage, source))

    def _row_caption(self, row: AddTableRow, source: Digits) -> str:
        """In a span of standard subdivisions, Table 1 says what the digits mean."""
        is_standard_span = row.zeros and not row.is_single
        if is_standard_span and (node := self._rules.node(Digits.in_table_1(source.value))):
            return self._notes.links.to(node).caption
        return row.caption

    def _with_caption(self, source: Digits, step: AddStep) -> tuple[str, AddStep]:
        """A source that is no class may itself be built, and then stands for several steps."""
        links = self._notes.links
        if isinstance(step.by, AddTableRow):
            return self._row_caption(step.by, source) or "…", step
        if node := self._rules.source(source):
            return links.to(node).caption or "…", step
        if analysis := analysed_from(self._rules, self._stage, step.result):
            caption = " + ".join(as_part(piece, links).caption for piece in analysis.pieces)
            return caption, step._replace(stage=analysis.stage)
        return "", step

    def _cautions(self, addition: Addition, source: Digits, step: AddStep) -> Iterator[str]:
        doubts = list(step.doubts)
        for existing in filter(None, map(self._rules.node, _may_be_taken(step))):
            is_other = is_other_subject(self._notes.links.to(existing).caption, addition.caption)
            if is_other and not existing.is_invalid:
                doubts.append(Doubt("existing", existing))
        for doubt in doubts:
            yield self._worded(doubt, addition.result)
        if addition.alternatives:
            yield self._caution(
                "several", text=", ".join([addition.result, *addition.alternatives])
            )
        if not addition.caption:
            yield self._caution("unloaded", text=addition.add)
        source_class = None if isinstance(step.by, AddTableRow) else self._rules.node(source)
        around_results = map(self._rules.around, step.numbers)
        for node in filter(None, (*around_results, source_class)):
            yield from cautions_at(node, self._notes)

    def _worded(self, doubt: Doubt, result: str) -> str:
        text = doubt.text
        if not isinstance(text, str):
            text = instruction_text(text, doubt.about, self._notes)
        link = self._notes.links.to(doubt.about)
        return self._caution(
            doubt.kind, number=link.number, caption=link.caption, result=result, text=text
        )

    def _caution(self, kind: str, **values: str) -> str:
        return self._phrases(CAUTIONS[kind], **values)

    def _instruction_of(self, step: AddStep) -> tuple[str, list[str]]:
        """What allows a step, and its exceptions."""
        _ = self._phrases
        if isinstance(step.by, Instruction):
            text = instruction_text(step.by.rule.field, step.by.holder, self._notes)
            return text, exceptions_to(step.by, self._notes)
        if isinstance(step.by, AddTableRow):
            return _(BY_ROW, number=step.by.holder.number), []
        shown_by = step.by.shown_by or step.by.taken_by
        if shown_by is None:
            return _(WITH_ONE_ZERO), []
        link = self._notes.links.to(shown_by)
        return _(WITH_ZEROS_OF, number=link.number, caption=link.caption), []

    def _refusal(self, typed: str, source: Digits | None) -> ScopenoteError:
        stage = self._stage
        allowed: list[str] = []
        for offer in steps.offers(self._rules, stage):
            allowed += map(scheme_for(DDC).write, offer.instruction.rule.spans())
        for row in stage.rows:
            if not row.is_invalid:
                allowed.append(row.written)
        if stage.number and not stage.is_subdivided:
            allowed.append("T1--01-09")
        is_second_subdivision = source and source.table == "1" and stage.is_subdivided
        return failure(
            "build-twice" if is_second_subdivision else "build-refused",
            allowed=", ".join(dict.fromkeys(allowed)) or Phrase(N_("nothing")),
            base=self.built.number,
            add=typed,
        )
