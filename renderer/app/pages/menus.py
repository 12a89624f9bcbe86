"""On Check: the choices that are about whole files, and not about a sheet."""

from collections.abc import Mapping
from typing import NamedTuple

from renderer.app.work.open_plan import OpenPlan
from renderer.language.translation import N_
from renderer.settings.editing import Edit
from renderer.survey.data import Choice

ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": N_("Western European (Windows-1252)"),
    "cp1250": N_("Central European (Windows-1250)"),
    "cp1251": N_("Cyrillic (Windows-1251)"),
    "mac-roman": N_("Western European (Macintosh)"),
    "cp850": N_("Western European (DOS)"),
    "marc-8": "MARC-8",
}
_WORKBOOKS = (".xlsx", ".xls", ".ods")  # these say how their text is encoded


class Menu(NamedTuple):
    choices: list[Choice]
    names: dict[str, str]  # by value


def institution_menu(plan: OpenPlan) -> Menu | None:
    survey = plan.reading.survey
    if not (survey and survey.institutions):
        return None
    names = {"": N_("None of them"), **{code: code for code in survey.institutions}}
    return _menu("institution", plan.settings.institution, names)


def encoding_menu(plan: OpenPlan) -> Menu | None:
    if all(path.suffix.lower() in _WORKBOOKS for path in plan.files.paths):
        return None
    return _menu("encoding", plan.settings.encoding, {"": N_("Let Scopenote find it"), **ENCODINGS})


def _menu(setting: str, stated: str | None, known: Mapping[str, str]) -> Menu:
    """A value that was typed in the settings is among its choices too."""
    current = stated or ""
    names = {**known, current: known.get(current, current)}
    choices = [Choice(value, [Edit([setting], value or None)], value == current) for value in names]
    return Menu(choices, names)
