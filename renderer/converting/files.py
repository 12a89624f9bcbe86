"""Write a schedule in the format that a name asks for."""

import os
from pathlib import Path

from renderer.converting.records import MARC_WRITERS, marc_blocks
from renderer.problems import Place, Problem, ScopenoteError, failure, not_ignored
from renderer.schedule.model import Schedule
from renderer.settings import Settings
from renderer.system.safe_write import replacing_file


def convert(
    schedule: Schedule, out: str | os.PathLike[str], settings: Settings | None = None
) -> list[Problem]:
    """Write MARC (`.xml`, `.mrc`, `.mrk`, `.txt`) or SKOS (`.ttl`).

    MARC is written whole. SKOS is for the public, unless `settings.audience` says otherwise.
    Returns any warning.
    """
    settings = settings or Settings()
    path = Path(out)
    suffix = path.suffix.lower()
    if suffix not in (*MARC_WRITERS, ".ttl"):
        raise failure("convert-format", Place(str(path)))
    with replacing_file(path, schedule.whole.inputs) as scratch, scratch.open("wb") as file:
        if suffix == ".ttl":
            from renderer.converting.skos import write_turtle

            warnings = not_ignored(write_turtle(schedule, settings, file), settings.ignore)
        else:
            file.writelines(marc_blocks(schedule.whole, suffix))
            warnings = []
        if warnings and settings.strict:
            raise ScopenoteError(*warnings)
    return warnings
