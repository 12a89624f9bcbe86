"""Whether Dewey's steps (765) and the examples of its instructions (761) add up."""

from collections.abc import Iterator, Sequence

from renderer.arithmetic.digits import Digits, rule_of, step_of
from renderer.checks.standard import Finding
from renderer.marc.record import Field
from renderer.schedule.model import Node


def check_arithmetic(fields: Sequence[Field], node: Node) -> Iterator[Finding]:
    for rule in filter(None, (rule_of(field) for field in fields if field.tag == "761")):
        for example in rule.examples:
            example = example._replace(table=example.table or rule.base.table)
            if not (rule.source(example) or rule.source(example._replace(value=example.stem))):
                allowed = ", ".join(map(node.scheme.write, rule.spans()))
                yield (
                    "example-wrong",
                    {"example": str(example), "base": str(rule.base), "allowed": allowed},
                )
    steps = [(f, step) for f in fields if f.tag == "765" and (step := step_of(f))]
    bases = {str(step.base) for _, step in steps}
    own = Digits.of(node.notation.start, node.notation.table)
    for field, step in steps:
        # A record that is only a source of digits (first indicator 1) may lack the later steps.
        is_source = field.ind1 == "1"
        stated = step.stated or (None if is_source or node.notation.end else own)
        if stated is None:
            continue
        is_right = any(
            each.number.start == stated._replace(table=each.table).number.start
            or ((is_source or str(each) in bases) and stated.value.startswith(each.value))
            for each in step.results()
        )
        if not is_right:
            result = str(step.result(stated))
            yield "step-wrong", {"base": str(step.base), "result": result, "stated": str(stated)}
