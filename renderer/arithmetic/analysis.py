"""What a built Dewey number is made of: the steps that lead to it, and leave no doubt.

Where the records allow two analyses, they prove none. `templates/common/analysis.js` does the same.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from renderer.arithmetic import steps
from renderer.arithmetic.dewey import AddTableRow, DeweyRules
from renderer.arithmetic.digits import Digits
from renderer.arithmetic.stages import AddStep, Stage, start
from renderer.arithmetic.subdividing import by_subdivision
from renderer.schedule.node import Node

_MOST_STEPS = 5


class AddedRow(NamedTuple):
    row: AddTableRow
    digits: str


class Analysis(NamedTuple):
    pieces: tuple[Node | AddedRow, ...]
    stage: Stage  # from which more may be added


def analysed(rules: DeweyRules, built: Digits) -> Analysis | None:
    """Its class and each piece that was added, if every digit is accounted for in one way only."""
    if rules.node(built):
        return None
    analyses = []
    for length in range(len(built.value) - 1, 0, -1):
        base = Digits(built.value[:length], built.table)
        ends_on_zero = not base.table and base.value[3:].endswith("0")  # 598.60 is no class
        holders = [holder for rule, holder in rules.instructions(base) if rule.base == base]
        node = None if ends_on_zero else rules.node(base)
        if first := node or next(iter(holders), None):
            stage = start(rules, base, node)
            onward = _ways(rules, stage, built, _MOST_STEPS, only_instructions=node is None)
            analyses += [Analysis((first, *pieces), end) for pieces, end in onward]
        if node:  # the deepest class that the number starts with
            break
    return _only(analyses)


def analysed_from(rules: DeweyRules, stage: Stage, built: Digits) -> Analysis | None:
    """The pieces that were added since some stage."""
    return _only(list(_ways(rules, stage, built, _MOST_STEPS)))


def _only(analyses: list[Analysis]) -> Analysis | None:
    if analyses and all(other.pieces == analyses[0].pieces for other in analyses):
        return analyses[0]
    return None


def _ways(
    rules: DeweyRules, stage: Stage, built: Digits, room: int, only_instructions: bool = False
) -> Iterator[Analysis]:
    """`only_instructions` is for a base that is no class, and so has no table or zeros."""
    if not room:
        return
    candidates = list(_by_instructions(rules, stage, built))
    if stage.number and not only_instructions:
        candidates += _by_tables(rules, stage, built)
    for piece, step, can_end in candidates:
        classes = (piece, *map(rules.around, step.numbers))
        is_sent_away = any(isinstance(node, Node) and rules.sends_away(node) for node in classes)
        if step.doubts or is_sent_away or step.result.table != built.table:
            continue
        if step.result.number == built.number:
            if can_end:
                yield Analysis((piece,), step.stage)
        elif built.value.startswith(step.result.value):
            for pieces, end in _ways(rules, step.stage, built, room - 1):
                yield Analysis((piece, *pieces), end)


class _Candidate(NamedTuple):
    piece: Node | AddedRow
    step: AddStep
    can_end: bool  # it names one subject, and not a span that something must follow


def _by_instructions(rules: DeweyRules, stage: Stage, built: Digits) -> Iterator[_Candidate]:
    sources = set()
    for offer in steps.offers(rules, stage):
        rule = offer.instruction.rule
        head = offer.result(Digits(rule.prefix)).value
        if built.value.startswith(head):
            sources.add(_deepest(rules, Digits(rule.root + built.value[len(head) :], rule.table)))
    for source, node in filter(None, sources):
        for step in _if_one_result(steps.by_instruction(rules, stage, source)):
            yield _Candidate(node, step, can_end=not node.notation.end)


def _by_tables(rules: DeweyRules, stage: Stage, built: Digits) -> Iterator[_Candidate]:
    """Where a row and Table 1 give the same digits the same meaning, the row is named."""
    assert stage.number
    added = built.value[len(stage.number.stem) :]
    named = {row.first for row in stage.rows if row.is_single}
    named |= {rule.base.value for row in stage.rows for rule in row.rules}
    results = set()
    for digits in named:
        step = next(steps.by_row(rules, stage, digits))  # by the narrowest row
        row = step.stage.row
        assert row
        if not step.doubts:
            results.add(step.result)
        yield _Candidate(AddedRow(row, digits), step, can_end=row.is_single)
    if deepest := _deepest(rules, Digits.in_table_1(added)):
        source, node = deepest
        for step in _if_one_result(by_subdivision(rules, stage, source)):
            if step.result not in results:
                yield _Candidate(node, step, can_end=not node.notation.end)


def _if_one_result(possible: Iterable[AddStep]) -> list[AddStep]:
    """Where a step gives several numbers, `build` has a caution."""
    listed = list(possible)
    return listed if len({step.result for step in listed}) == 1 else []


def _deepest(rules: DeweyRules, digits: Digits) -> tuple[Digits, Node] | None:
    """The longest source that these digits start with."""
    for length in range(len(digits.value), 0, -1):
        source = Digits(digits.value[:length], digits.table)
        if not source.table:
            significant = Digits(source.value.rstrip("0"))
            source = Digits(significant.padded)  # 598.60 is 598.6, and 70 is 700
        if node := rules.source(source):
            return source, node
    return None
