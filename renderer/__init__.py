"""Scopenote: readable notes from MARC 21 Classification records.

    schedule = load("scheme.xml")
    view = View(schedule, Settings(audience="classifier", lang="fr"))
    print(render(view, view.entry("598.65")))

The names in `__all__`, as `docs/api.md` describes them, are the public API and stay stable.
Every submodule is private, and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from renderer.changes.change import Change
    from renderer.changes.listing import changes
    from renderer.changes.worklist import Task, worklist
    from renderer.checks.proofreading import check
    from renderer.converting.files import convert
    from renderer.display.builder import Addition, Built
    from renderer.display.entry import Entry, Found, Link, Match, Note, Part, Piece, Row, Step
    from renderer.display.view import View
    from renderer.outputs.change_table import render_changes
    from renderer.outputs.change_workbook import changes_workbook
    from renderer.outputs.demo import build_demo
    from renderer.outputs.guide.writing import write_guide
    from renderer.outputs.opac.call import note_display
    from renderer.outputs.opac.server import create_app
    from renderer.outputs.rendering import render, render_built, render_chunks
    from renderer.outputs.site.build import build_site
    from renderer.problems import Problem, ScopenoteError
    from renderer.resources import SAMPLE
    from renderer.schedule.call_numbers import CallNumber, read_call_numbers
    from renderer.schedule.loading import LoadError
    from renderer.schedule.model import Schedule
    from renderer.settings import Settings
    from renderer.store.loading import load
else:
    # Imported at first use: a command waits only for what it needs, and hears Ctrl-C at once.
    _HOMES = {
        "checks.proofreading": ("check",),
        "changes.change": ("Change",),
        "changes.listing": ("changes",),
        "converting.files": ("convert",),
        "outputs.change_workbook": ("changes_workbook",),
        "display.entry": (
            "Entry",
            "Found",
            "Link",
            "Match",
            "Note",
            "Part",
            "Piece",
            "Row",
            "Step",
        ),
        "display.view": ("View",),
        "changes.worklist": ("Task", "worklist"),
        "outputs.change_table": ("render_changes",),
        "outputs.demo": ("build_demo",),
        "outputs.guide.writing": ("write_guide",),
        "outputs.opac.call": ("note_display",),
        "outputs.rendering": ("render", "render_built", "render_chunks"),
        "display.builder": ("Addition", "Built"),
        "outputs.opac.server": ("create_app",),
        "outputs.site.build": ("build_site",),
        "problems": ("Problem", "ScopenoteError"),
        "resources": ("SAMPLE",),
        "schedule.call_numbers": ("CallNumber", "read_call_numbers"),
        "schedule.loading": ("LoadError",),
        "store.loading": ("load",),
        "schedule.model": ("Schedule",),
        "settings": ("Settings",),
    }

    # `changes` is a package and a function. Python binds the name only at a package's first import.
    import_module(f"{__name__}.changes")
    del globals()["changes"]

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"{__name__}.{home}"), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "SAMPLE",
    "Addition",
    "Built",
    "CallNumber",
    "Change",
    "Entry",
    "Found",
    "Link",
    "LoadError",
    "Match",
    "Note",
    "Part",
    "Piece",
    "Problem",
    "Row",
    "Schedule",
    "ScopenoteError",
    "Settings",
    "Step",
    "Task",
    "View",
    "build_demo",
    "build_site",
    "changes",
    "changes_workbook",
    "check",
    "convert",
    "create_app",
    "load",
    "note_display",
    "read_call_numbers",
    "render",
    "render_built",
    "render_changes",
    "render_chunks",
    "worklist",
    "write_guide",
]
