"""The sheet "Scopenote", in a workbook that `convert` wrote: how its other sheets are to be read.

Each of its rows is a line of TOML, such as `readings."Plan".tree = "parents"`.
"""

import tomllib
from dataclasses import replace
from typing import Any

from renderer.problems import Place, ScopenoteError, failure
from renderer.readers.sheets.grids.grid import Grid
from renderer.settings import DECLARATIONS, checked, checked_for_sheet

SHEET_NAME = "Scopenote"
_KEYS = ("scheme", "title", "use", "tree", "order", "columns")


def holds_settings(grid: Grid) -> bool:
    return grid.sheet == SHEET_NAME and any(
        row.text(0).startswith("readings.") for row in grid.rows
    )


def settings_in(grid: Grid, file: str) -> dict[str, dict[str, Any]]:
    """By the name of a sheet."""
    place = Place(file, sheet=grid.sheet)
    try:
        readings = tomllib.loads("\n".join(row.text(0) for row in grid.rows))["readings"]
        return {
            sheet: {key: _checked(key, stated[key]) for key in _KEYS if key in stated}
            for sheet, stated in readings.items()
        }
    except ScopenoteError as error:
        raise ScopenoteError(replace(error.problems[0], file=file, sheet=grid.sheet)) from None
    except (ValueError, KeyError, TypeError, AttributeError):
        raise failure("workbook-settings", place) from None


def _checked(key: str, value: Any) -> object:
    return checked(key, value) if key in DECLARATIONS else checked_for_sheet(key, value)
