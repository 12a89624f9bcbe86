"""An audit as a short report, which leads with what to do."""

from collections import Counter
from typing import NamedTuple

from renderer.holdings.report import Audit, ClassCount, PrefixUse
from renderer.outputs.audit.wording import line_for
from renderer.outputs.environment import templates_for
from renderer.problems import where
from renderer.settings import Settings, phrases
from renderer.settings.advice import where_to_add
from renderer.settings.call_numbers import PLAN

_PREFIXES_SHOWN = 12  # the commonest; and as many more that would bring copies into the plan
_FINDINGS_SHOWN = 10
_CLASSES_SHOWN = 25


class _PrefixLine(NamedTuple):
    line: str
    use: PrefixUse


def audit_as_text(audit: Audit, settings: Settings) -> str:
    _ = phrases(settings)
    unstated = [use for use in audit.prefixes if not use.stated]
    for_the_plan = [use for use in unstated[_PREFIXES_SHOWN:] if use.proposal == PLAN]
    shown = unstated[:_PREFIXES_SHOWN] + for_the_plan[:_PREFIXES_SHOWN]
    instruction, kept_lines = where_to_add(settings, "call_numbers", _)
    readings = [
        _(": ").join([where(reading, _), reading.message(_.lang, _.folders)])
        for reading in audit.readings
    ]
    return templates_for(settings, _).render(
        "text/audit.txt",
        audit=audit,
        readings=readings,
        unstated=unstated,
        gain=sum(use.would_place for use in unstated if use.proposal == PLAN),
        instruction=instruction,
        kept_lines=kept_lines,
        prefix_lines=[_PrefixLine(line_for(use, settings), use) for use in shown],
        kinds=Counter(finding.label for finding in audit.findings).most_common(),
        findings=audit.findings[:_FINDINGS_SHOWN],
        classes=_top_levels(audit.classes),
    )


def _top_levels(classes: list[ClassCount]) -> list[ClassCount]:
    """As many as fit. If the top alone does not, its fullest classes."""
    shown = [count for count in classes if count.depth == 0]
    if len(shown) > _CLASSES_SHOWN:
        fullest = sorted(shown, key=lambda count: -count.total_copies)[:_CLASSES_SHOWN]
        return [count for count in shown if count in fullest]
    for deepest in sorted({count.depth for count in classes}):
        levels = [count for count in classes if count.depth <= deepest]
        if len(levels) <= _CLASSES_SHOWN:
            shown = levels
    return shown
