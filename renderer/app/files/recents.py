"""The plans that were opened last. The list is a convenience, so no fault in it stops the app."""

import json
from contextlib import suppress
from pathlib import Path

from renderer.app.files.plan_files import PlanFiles, recents_file
from renderer.problems import ScopenoteError
from renderer.survey.data import Sketch
from renderer.system.safe_write import replacing_file, write_text

Sketches = dict[str, Sketch]  # of a plan, by file

_KEPT = 8


def recent_plans() -> dict[PlanFiles, Sketches]:
    """The latest first, less those that are no longer there. Release 1.2 kept no sketches."""
    try:
        stored = json.loads(recents_file().read_bytes())
        plans = {
            PlanFiles(Path(plan["folder"]), tuple(plan["names"])): {
                name: list(map(int, sketch)) for name, sketch in plan.get("sketches", {}).items()
            }
            for plan in stored
        }
        return {plan: sketches for plan, sketches in plans.items() if plan.paths[0].exists()}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {}


def remember(latest: PlanFiles, sketches: Sketches) -> None:
    _store({latest: sketches} | _without(latest))


def note_sketches(found: dict[PlanFiles, Sketches]) -> None:
    """Of plans on the list that had none, so that they need not be read again."""
    if found:
        _store({plan: known or found.get(plan, {}) for plan, known in recent_plans().items()})


def forget(plan: PlanFiles) -> None:
    """Its files stay."""
    _store(_without(plan))


def _without(plan: PlanFiles) -> dict[PlanFiles, Sketches]:
    return {other: sketches for other, sketches in recent_plans().items() if other != plan}


def _store(plans: dict[PlanFiles, Sketches]) -> None:
    stored = [
        {"folder": str(plan.folder), "names": plan.names, "sketches": sketches}
        for plan, sketches in plans.items()
    ]
    with suppress(ScopenoteError), replacing_file(recents_file()) as scratch:
        write_text(scratch, json.dumps(stored[:_KEPT]))
