"""Hand a folder, a spreadsheet or a text to the program that opens it."""

import os
import sys
from pathlib import Path

import click

from renderer.app.refusal import Refused
from renderer.language.translation import N_

# Any other file might be a program, which opening would run.
_EDITABLE = (".xlsx", ".xls", ".ods", ".csv", ".tsv", ".txt")


def is_editable(path: Path) -> bool:
    return path.suffix.lower() in _EDITABLE


def launch(path: Path) -> None:
    is_harmless = path.is_dir() or (path.is_file() and is_editable(path))
    if not (is_harmless and _is_launched(path)):
        raise Refused(N_("It cannot be opened from here. Look for it at {path}."), path=str(path))


def _is_launched(path: Path) -> bool:
    try:
        if sys.platform == "win32":
            os.startfile(path)  # no shell reads the name
            return True
        return click.launch(str(path)) == 0
    except OSError:
        return False
