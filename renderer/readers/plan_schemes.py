"""Which scheme each plan's numbers are of."""

import re
from collections.abc import Mapping, Sequence, Set

from renderer.readers.plan import Plan
from renderer.schemes import scheme_for
from renderer.schemes.generic import GENERIC

_NEARLY_ALL = 0.8


def choose_schemes(plans: Sequence[Plan], held: Mapping[str, Set[str]], asked: str | None) -> None:
    """Give each plan its scheme, and write its numbers as that scheme does.

    `held` has the numbers already read, by scheme. A plan with mostly those adds to that scheme.
    """
    known = {code: set(numbers) for code, numbers in held.items()}
    fullest_first = sorted(plans, key=lambda plan: (not plan.has_hierarchy, -len(plan.classes)))
    for plan in fullest_first:
        numbers = [draft.number for draft in plan.classes if not draft.is_unnumbered]
        plan.scheme = plan.scheme or asked or _joined(numbers, known) or _by_shape(plan, numbers)
        scheme = scheme_for(plan.scheme)
        for draft in plan.classes:
            if not draft.is_unnumbered:
                draft.number = scheme.mended(draft.number)
            if draft.parent:
                draft.parent = scheme.mended(draft.parent)
        known.setdefault(plan.scheme, set()).update(draft.number for draft in plan.classes)


def _joined(numbers: Sequence[str], known: Mapping[str, set[str]]) -> str | None:
    """The scheme that has more than half of these numbers."""
    shared = {code: len(held.intersection(numbers)) for code, held in known.items()}
    nearest = max(shared, key=lambda code: shared[code], default=None)
    if nearest and 2 * shared[nearest] > len(numbers):
        return nearest
    return None


def _by_shape(plan: Plan, numbers: Sequence[str]) -> str:
    if plan.has_hierarchy or not numbers:
        return GENERIC
    bare = [number.strip("[]()<>") for number in numbers]
    for code in ("ddc", "lcc"):
        scheme = scheme_for(code)
        fitting = [text for text in bare if not scheme.is_own(scheme.read(scheme.mended(text)))]
        unmistakable = [text for text in bare if re.match(scheme.unmistakable, text)]
        if len(fitting) >= _NEARLY_ALL * len(numbers) and 2 * len(unmistakable) >= len(numbers):
            return code
    return GENERIC
