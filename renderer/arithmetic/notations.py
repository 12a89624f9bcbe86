"""Which notation from the auxiliary tables a Dewey number may hold.

Unlike an analysis, this asks for no record of what was added, which may have been vacated since.
"""

from collections.abc import Iterator

from renderer.arithmetic.analysis import analysed
from renderer.arithmetic.dewey import DeweyRules
from renderer.arithmetic.digits import Digits
from renderer.arithmetic.stages import digits_after_zeros, start, stated_zeros
from renderer.schedule.node import Node

_MOST_STEPS = 4


def notations_in(rules: DeweyRules, built: Digits) -> set[Digits]:
    """Each with any digits that follow it: 951.2705 gives T2--512705."""
    held = set(_sources(rules, built, _MOST_STEPS))
    if analysis := analysed(rules, built):
        classes = [piece for piece in analysis.pieces if isinstance(piece, Node)]
        held |= {Digits.first_of(node.notation) for node in classes}
    return {digits for digits in held if digits.table}


def _sources(rules: DeweyRules, built: Digits, room: int) -> Iterator[Digits]:
    if not room:
        return
    for length in range(1, len(built.value)):
        base = Digits(built.value[:length], built.table)
        sources = [rule.source(built) for rule, _holder in rules.instructions(base)]
        for source in {*filter(None, sources), *_subdivisions(rules, base, built)}:
            yield source
            yield from _sources(rules, source, room - 1)


def _subdivisions(rules: DeweyRules, base: Digits, built: Digits) -> Iterator[Digits]:
    node = rules.node(base)
    around = rules.around(built)
    if base.table or not (node and around):
        return
    if around is not node and not rules.subdivisions.is_one(around):
        return  # the digits are another subject's
    of_rows = [base.stem + row.zeros for row in rules.rows(node) if row.zeros]
    stated = [zeros.prefix for zeros in stated_zeros(rules, start(rules, base, node))]
    for prefix in stated or of_rows or [zeros.prefix for zeros in rules.subdivisions.zeros(base)]:
        if added := digits_after_zeros(prefix, built):
            yield Digits.in_table_1(added)
