"""Whether Dewey's steps (765) and the examples of its instructions (761) add up."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from renderer.arithmetic.digits import Digits, sum_of
from renderer.arithmetic.rules import rules_of, wrong_examples
from renderer.checks.finding import Finding, finding
from renderer.marc.record import Field
from renderer.schedule.node import Node


def check_arithmetic(
    fields: Sequence[Field], node: Node, locales: tuple[Path, ...]
) -> Iterator[Finding]:
    for field in fields:
        if field.tag == "761":
            yield from _check_examples(field, node, locales)
    yield from _check_sums([field for field in fields if field.tag == "765"], node)


def _check_examples(field: Field, node: Node, locales: tuple[Path, ...]) -> Iterator[Finding]:
    for example in wrong_examples(field, locales):
        rules = rules_of(field, locales)
        allowed = ", ".join(node.scheme.write(span) for rule in rules for span in rule.spans())
        yield finding(
            "example-wrong", example=str(example), base=str(rules[0].base), allowed=allowed
        )


def _check_sums(fields: Sequence[Field], node: Node) -> Iterator[Finding]:
    steps = {field: step for field in fields if (step := sum_of(field))}
    bases = {str(step.base) for step in steps.values()}
    for field, step in steps.items():
        # A record that is only a source of digits (first indicator 1) may lack the later steps.
        is_source = field.ind1 == "1"
        if not step.stated and (is_source or node.notation.end):
            continue
        stated = step.stated or Digits.first_of(node.notation)
        for result in step.results():
            reaches_it = result.number.start == Digits(stated.value, result.table).number.start
            has_later_step = is_source or str(result) in bases
            if reaches_it or (has_later_step and stated.value.startswith(result.value)):
                break
        else:
            worked_out = str(step.result(towards=stated))
            yield finding("step-wrong", base=str(step.base), result=worked_out, stated=str(stated))
