"""The plans that were opened last. The list is a convenience, so no fault in it stops the app."""

import json
from contextlib import suppress
from pathlib import Path

from renderer.app.files.plan_files import PlanFiles, recents_file
from renderer.problems import ScopenoteError
from renderer.system.safe_write import replacing_file, write_text

_KEPT = 8


def recent_plans() -> list[PlanFiles]:
    """The latest first, less those that are no longer there."""
    try:
        stored = json.loads(recents_file().read_bytes())
        plans = [PlanFiles(Path(plan["folder"]), tuple(plan["names"])) for plan in stored]
        return [plan for plan in plans if plan.paths[0].exists()]
    except (OSError, ValueError, LookupError, TypeError):
        return []


def remember(latest: PlanFiles) -> None:
    plans = [latest, *(plan for plan in recent_plans() if plan != latest)]
    stored = [{"folder": str(plan.folder), "names": plan.names} for plan in plans[:_KEPT]]
    with suppress(ScopenoteError), replacing_file(recents_file()) as scratch:
        write_text(scratch, json.dumps(stored, indent=2))
