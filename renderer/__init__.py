"""Scopenote: readable notes from MARC 21 Classification records.

    schedule = load("scheme.xml")
    view = View(schedule, Settings(audience="classifier", lang="fr"))
    print(render(view, view.entry("598.65")))

The names in `__all__`, as `docs/api.md` describes them, are the public API and stay stable.
Every submodule is private, and may change in any release.
"""

from renderer.display.entry import Entry, Link, Match, Note, Piece, Row, Step
from renderer.display.view import View
from renderer.outputs.rendering import render, render_chunks
from renderer.outputs.site.build import build_site
from renderer.problems import Problem, ScopenoteError
from renderer.schedule.loading import LoadError, load
from renderer.schedule.model import Schedule
from renderer.settings import Settings

__all__ = [
    "Entry",
    "Link",
    "LoadError",
    "Match",
    "Note",
    "Piece",
    "Problem",
    "Row",
    "Schedule",
    "ScopenoteError",
    "Settings",
    "Step",
    "View",
    "build_site",
    "load",
    "render",
    "render_chunks",
]
