"""Step 3, which she may skip: the export of her copies, their prefixes and their counts."""

import time
from pathlib import Path

from flask import Blueprint, Response, abort, render_template, request, send_file

from renderer import PrefixUse
from renderer.app.pages.arrival import uploads
from renderer.app.pages.call_numbers import removals, stated_meaning
from renderer.app.pages.chart import chart_of
from renderer.app.pages.context import Reply, page_phrases, the_plan
from renderer.app.pages.paging import page_of
from renderer.app.refusal import Refused
from renderer.app.work.open_plan import OpenPlan
from renderer.language.translation import N_
from renderer.problems import Problem, values_of
from renderer.settings.call_numbers import prefix_key, stated_prefixes
from renderer.settings.editing import Additions, Edit

routes = Blueprint("holdings", __name__)

_PREFIXES_A_PAGE = 8
_SWITCHES = ("only_held", "show_titles", "skip_bad")
_YEAR_2000 = 946_684_800  # in seconds. An earlier date is a clock's fault


@routes.get("/plans/<plan_id>/copies")
def page(plan_id: str) -> str:
    plan = the_plan(plan_id)
    plan.audit(page_phrases().lang)
    result = plan.auditing.result if plan.settings.holdings else None
    said = [*plan.auditing.faults, *(result.audit.readings if result else ())]
    unsettled = _unsettled(plan)
    classes = result.audit.classes if result else []
    return render_template(
        "app/holdings.html",
        auditing=plan.auditing,
        result=result,
        names=[Path(name).name for name in plan.settings.holdings],
        choices=_columns_named_in(said),
        values_of=values_of,
        unsettled=unsettled,
        prefix_page=page_of(unsettled, request.args.get("prefixes", 1, type=int), _PREFIXES_A_PAGE),
        prefixes=stated_prefixes(plan.settings.call_numbers).values(),
        collections=stated_prefixes(plan.settings.collections),
        key_of=prefix_key,
        chart=chart_of(classes, request.args.get("scheme", ""), request.args.get("class", "")),
    )


@routes.post("/plans/<plan_id>/copies")
def drop(plan_id: str) -> Reply:
    saved = request.form.get("saved", 0, type=int) / 1000
    is_likely = _YEAR_2000 < saved < time.time()
    the_plan(plan_id).try_export(uploads(), saved if is_likely else None, page_phrases().lang)
    return {}


@routes.post("/plans/<plan_id>/copies/remove")
def remove(plan_id: str) -> Reply:
    """Her answers stay, for the next export."""
    the_plan(plan_id).forget_export()
    return {}


@routes.post("/plans/<plan_id>/copies/again")
def count_again(plan_id: str) -> Reply:
    the_plan(plan_id).auditing.forget()
    return {}


@routes.post("/plans/<plan_id>/copies/source")
def set_source(plan_id: str) -> Reply:
    """Which column or field holds the call numbers. With nothing, Scopenote chooses."""
    names = [name for name in ("holdings_column", "holdings_field") if name in request.form]
    the_plan(plan_id).edit(Edit([name], request.form[name].strip() or None) for name in names)
    return {}


@routes.post("/plans/<plan_id>/copies/proposals")
def accept_proposals(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    if plan.auditing.job:
        raise Refused(N_("The copies are being counted again. Wait for the new proposals."))
    proposals = Additions({use.prefix: use.proposal for use in _unsettled(plan) if use.proposal})
    if proposals:
        plan.edit([Edit(["call_numbers"], proposals)])
    return {}


@routes.post("/plans/<plan_id>/copies/collections")
def state_collection(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    collection = request.form["collection"].strip()
    edits = removals("collections", plan.settings.collections, collection)
    if request.form["meaning"]:
        edits.append(Edit(["collections", collection], stated_meaning(collection)))
    plan.edit(edits)
    return {}


@routes.post("/plans/<plan_id>/copies/switch/<name>")
def switch(plan_id: str, name: str) -> Reply:
    plan = the_plan(plan_id)
    if name not in _SWITCHES:
        abort(404)
    plan.edit([Edit([name], "on" in request.form or None)])
    return {}


@routes.post("/plans/<plan_id>/copies/decimals")
def set_decimals(plan_id: str) -> Reply:
    the_plan(plan_id).edit([Edit(["max_decimals"], request.form.get("decimals", type=int))])
    return {}


@routes.get("/plans/<plan_id>/copies/workbook")
def download(plan_id: str) -> Response:
    _ = page_phrases()
    plan = the_plan(plan_id)
    if not plan.has_current_audit(_.lang):
        abort(404)
    # Translators: the name of a file. Keep to letters without accents, and hyphens.
    name = _("STAFF-ONLY-copies-to-mend.xlsx")
    workbook = plan.auditing.workbook
    return send_file(workbook, as_attachment=True, download_name=name, conditional=False)


def _unsettled(plan: OpenPlan) -> list[PrefixUse]:
    """By the settings as they are now, so that an answer shows before the copies are recounted."""
    result = plan.auditing.result
    stated = stated_prefixes(plan.settings.call_numbers)
    uses = result.audit.prefixes if result else []
    return [use for use in uses if prefix_key(use.prefix) not in stated]


def _columns_named_in(said: list[Problem]) -> list[str]:
    choices = [values_of(message).get("choices", ()) for message in said]
    return list(dict.fromkeys(name for names in choices for name in names))
