"""Step 2: her rows, how they were read, and the questions that they raise."""

import json
from functools import partial
from pathlib import Path
from typing import Any

from flask import Blueprint, abort, render_template, request, url_for

from renderer.app.pages import labels
from renderer.app.pages.answers import ANSWERABLE, answers_in
from renderer.app.pages.context import Reply, page_phrases, the_plan, the_state
from renderer.app.pages.menus import encoding_menu, institution_menu
from renderer.app.pages.paging import ROWS_A_PAGE, outline, page_of, position_in
from renderer.app.pages.questions import asked
from renderer.problems import Problem
from renderer.settings.editing import Edit
from renderer.survey.data import SheetView, Survey

routes = Blueprint("check", __name__)

_SECONDS_FOR_FIRST_VIEW = 2  # most plans are read sooner, and their page then opens complete
_FINDINGS_A_PAGE = 20
_QUESTIONS_AT_ONCE = 20
# The arguments of the address: the sheet and its row, the class opened, and the page of each list.
_HER_PLACE = "file sheet row class near rows tree withheld findings options".split()


@routes.get("/plans/<plan_id>/check")
def page(plan_id: str) -> str:
    reading = the_plan(plan_id).reading
    the_state().turn.wait_for(lambda: reading.survey or not reading.job, _SECONDS_FOR_FIRST_VIEW)
    plan = the_plan(plan_id)  # another may have been opened meanwhile
    _ = page_phrases()
    survey = reading.survey or Survey([])
    sheet = _chosen_sheet(survey)
    opened = position_in(survey.tree, request.args.get("class"), _number("near"))
    findings = [*plan.inputs.warnings, *survey.findings]
    findings.sort(key=lambda fault: fault.level != "error")
    return render_template(
        "app/check.html",
        survey=survey,
        questions=survey.questions[:_QUESTIONS_AT_ONCE],
        sheet=sheet,
        rows=page_of(sheet.rows if sheet else [], _page_of_rows(sheet)),
        marked_row=request.args.get("row", type=int),
        tree=outline(survey.tree, opened, _number("tree")),
        withheld=page_of(survey.withheld, _number("withheld")),
        findings=page_of(findings, _number("findings"), _FINDINGS_A_PAGE),
        finding_count=len(findings),
        options=page_of(survey.options, _number("options"), _FINDINGS_A_PAGE),
        answers=answers_in(plan.settings, survey, _),
        layers=list(map(Path, plan.settings.local)),
        institutions=institution_menu(plan),
        encodings=encoding_menu(plan),
        labels=labels,
        asked=partial(asked, _=_),
        here=_here,
        at_sheet=partial(_at_sheet, survey),
        at_fault=partial(_at_fault, survey),
    )


@routes.post("/plans/<plan_id>/answer")
def answer(plan_id: str) -> Reply:
    """`edits` is the JSON of a choice's own edits."""
    edits = _parsed(request.form["edits"])
    the_plan(plan_id).edit(edits)
    return {}


@routes.post("/plans/<plan_id>/typed")
def typed_answer(plan_id: str) -> Reply:
    """What she typed takes the place of the first edit's value. Nothing takes the answer back."""
    first, *others = _parsed(request.form["edits"])
    number = request.form.get("number", type=int)
    text = request.form.get("text", "").strip() or None
    the_plan(plan_id).edit([Edit(first.path, text if number is None else number), *others])
    return {}


@routes.post("/plans/<plan_id>/read")
def read_again(plan_id: str) -> Reply:
    the_plan(plan_id).reading.start()
    return {}


@routes.post("/plans/<plan_id>/setback")
def show_failed_reading(plan_id: str) -> Reply:
    the_plan(plan_id).reading.show_failed_reading()
    return {}


def _parsed(text: str) -> list[Edit]:
    try:
        edits = [Edit(*edit) for edit in json.loads(text)]
        is_allowed = all(edit.path[0] in ANSWERABLE for edit in edits)
    except (ValueError, TypeError, LookupError):
        is_allowed = False
    if not (is_allowed and edits):
        abort(400)
    return edits


def _number(name: str) -> int:
    return request.args.get(name, 1, type=int)


def _chosen_sheet(survey: Survey) -> SheetView | None:
    """By its name, so that she keeps her place when a sheet is added."""
    index = survey.sheet_of(request.args.get("file"), request.args.get("sheet"))
    if index is not None:
        return survey.sheets[index]
    read = [sheet for sheet in survey.sheets if sheet.is_read]
    public = [sheet for sheet in read if sheet.seen == "public"]
    return next(iter(public or read or survey.sheets), None)


def _page_of_rows(sheet: SheetView | None) -> int:
    wanted = request.args.get("row", type=int)
    if sheet is None or wanted is None:
        return _number("rows")
    last_index = max(len(sheet.rows) - 1, 0)
    later = (index for index, row in enumerate(sheet.rows) if row.position >= wanted)
    return next(later, last_index) // ROWS_A_PAGE + 1


def _here(**changes: object) -> str:
    """This page, with some of its arguments changed. None removes one."""
    kept = {name: request.args.get(name) for name in _HER_PLACE}
    arguments: dict[str, Any] = {**kept, **changes, **(request.view_args or {})}
    return url_for("check.page", **arguments)


def _at_sheet(survey: Survey, index: int, row: int | None = None) -> str:
    sheet = survey.sheets[index]
    return _here(file=sheet.file, sheet=sheet.name, row=row, rows=None)


def _at_fault(survey: Survey, fault: Problem) -> str | None:
    index = survey.sheet_of(fault.file, fault.sheet)
    return None if index is None else _at_sheet(survey, index, fault.record)
