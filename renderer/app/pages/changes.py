"""Beside the steps: what has changed since an earlier edition, and the copies to reclassify."""

from functools import partial

from flask import Blueprint, Response, abort, render_template, request, send_file, url_for

from renderer.app.files.copies import Upload
from renderer.app.pages.arrival import uploads
from renderer.app.pages.context import Reply, page_phrases, the_plan
from renderer.app.pages.file import chosen_version, versions_of
from renderer.app.pages.paging import page_of

routes = Blueprint("changes", __name__)


@routes.get("/plans/<plan_id>/changes")
def page(plan_id: str) -> str:
    plan = the_plan(plan_id)
    lang = page_phrases().lang
    plan.compare(lang)
    result = plan.comparing.result if plan.has_current_comparison(lang) else None
    return render_template(
        "app/changes.html",
        comparing=plan.comparing,
        result=result,
        tables=page_of(
            result.tables if result else [], request.args.get("changes", 1, int), size=1
        ),
        versions=[kept for kept in versions_of(plan.files) if [kept.of] == plan.files.paths],
        here=partial(url_for, "changes.page", plan_id=plan_id),
    )


@routes.post("/plans/<plan_id>/changes")
def drop(plan_id: str) -> Reply:
    the_plan(plan_id).comparing.take(uploads())
    return {}


@routes.post("/plans/<plan_id>/changes/version")
def take_version(plan_id: str) -> Reply:
    """Under its former name, which the settings may use."""
    plan = the_plan(plan_id)
    version = chosen_version(plan.files)
    with version.path.open("rb") as content:
        plan.comparing.take([Upload(version.of.stem + version.path.suffix, content)])
    return {}


@routes.post("/plans/<plan_id>/changes/remove")
def remove(plan_id: str) -> Reply:
    the_plan(plan_id).comparing.remove_earlier()
    return {}


@routes.post("/plans/<plan_id>/changes/again")
def compare_again(plan_id: str) -> Reply:
    the_plan(plan_id).comparing.forget()
    return {}


@routes.get("/plans/<plan_id>/changes/<any(changes, worklist):name>.xlsx")
def download(plan_id: str, name: str) -> Response:
    _ = page_phrases()
    plan = the_plan(plan_id)
    result = plan.comparing.result
    if not (result and plan.has_current_comparison(_.lang)):
        abort(404)
    workbooks = plan.comparing.workbooks
    if name == "changes":
        # Translators: the name of a file. Keep to letters without accents, and hyphens.
        file, offered_as = workbooks.changes, _("STAFF-ONLY-changes.xlsx")
    elif result.copies:
        # Translators: the name of a file. Keep to letters without accents, and hyphens.
        file, offered_as = workbooks.worklist, _("STAFF-ONLY-copies-to-reclassify.xlsx")
    else:
        abort(404)
    return send_file(file, as_attachment=True, download_name=offered_as, conditional=False)
