"""Write a schedule in the format that a name asks for."""

import os
from dataclasses import replace
from pathlib import Path
from typing import IO

from renderer.converting.flat_list import flat_list
from renderer.converting.records import MARC_WRITERS, marc_blocks
from renderer.problems import Place, Problem, ScopenoteError, failure, not_ignored
from renderer.schedule.model import Schedule
from renderer.settings import Settings
from renderer.system.safe_write import replacing_file


def convert(
    schedule: Schedule, out: str | os.PathLike[str], settings: Settings | None = None
) -> list[Problem]:
    """Write MARC (`.xml`, `.mrc`, `.mrk`, `.txt`), SKOS (`.ttl`), `.xlsx` or `.csv`.

    CSV is a flat list of numbers and captions. MARC is written whole. The others are for the
    public, unless `settings.audience` says otherwise. Returns any warning.
    """
    settings = settings or Settings()
    path = Path(out)
    suffix = path.suffix.lower()
    if suffix not in (*MARC_WRITERS, ".ttl", ".xlsx", ".csv"):
        raise failure("convert-format", Place(str(path)))
    with replacing_file(path, schedule.whole.inputs) as scratch, scratch.open("wb") as file:
        warnings = not_ignored(_write(schedule, suffix, settings, file), settings.ignore)
        warnings = [replace(warning, file=str(path)) for warning in warnings]
        if warnings and settings.strict:
            raise ScopenoteError(*warnings)
    return warnings


def _write(schedule: Schedule, suffix: str, settings: Settings, file: IO[bytes]) -> list[Problem]:
    """Each format's library is imported only when it is needed."""
    if suffix == ".ttl":
        from renderer.converting.skos import write_turtle

        return write_turtle(schedule, settings, file)
    if suffix == ".xlsx":
        from renderer.converting.workbook import workbook_of

        data, warnings = workbook_of(schedule, settings)
        file.write(data)
        return warnings
    if suffix == ".csv":
        file.write(flat_list(schedule, settings).encode())
        return []
    file.writelines(marc_blocks(schedule.whole, suffix))
    return []
