"""A dropped file is a new plan, a new version of one, or no plan."""

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from renderer.app.files import copies, versions
from renderer.app.files.copies import Upload, safe_name
from renderer.app.files.versions import Succession
from renderer.app.pages.context import Reply, check_address, page_phrases, the_plan, the_state
from renderer.app.pages.strangers import about_stranger, by_opening
from renderer.app.refusal import Refused
from renderer.app.work.arrival import Arrival, Purpose
from renderer.language.translation import N_

routes = Blueprint("arrival", __name__)

_SECONDS_BEFORE_A_PAGE = 3  # most files are read sooner, and need no page of progress
_HEAD_BYTES = 8


@routes.post("/file")
def drop() -> Reply:
    return _received("any")


@routes.post("/plans/<plan_id>/version")
def new_version(plan_id: str) -> Reply:
    """She has said what it is, so it need not be like the plan."""
    files = the_plan(plan_id).files
    if not files.is_copy or len(files.paths) > 1 or len(request.files.getlist("file")) > 1:
        abort(400)
    return _received("version")


@routes.post("/plans/<plan_id>/layer")
def add_layer(plan_id: str) -> Reply:
    the_plan(plan_id)
    return _received("layer")


@routes.get("/arrival")
def page() -> ResponseReturnValue:
    arrival = the_state().arrival
    if arrival is None:
        return redirect(url_for("session.home"))
    if not (arrival.job or arrival.strangers or _has_question(arrival)):
        return redirect(_admitted(arrival))
    return render_template(
        "app/arrival.html",
        arrival=arrival,
        refusals=[] if arrival.job else _refusals(arrival),
        may_be_plan=_may_be_plan(arrival),
        resemblance=arrival.resemblance(),
    )


@routes.post("/arrival/<arrival_id>")
def answer(arrival_id: str) -> Reply:
    state = the_state()
    arrival = state.arrival
    if arrival is None or arrival.id != arrival_id:
        abort(404)
    resemblance = arrival.resemblance()
    chosen = request.form["answer"]
    if chosen == "version" and resemblance:
        read = arrival.known[resemblance.plan]
        return {"go": opened(versions.succeed(resemblance.plan, resemblance.successors, read))}
    if chosen == "another" and not arrival.job:
        return {"go": _admitted(arrival, may_be_known=False)}
    state.dismiss_arrival()
    return {"go": url_for("file.page")}


def uploads() -> list[Upload]:
    files = [file for file in request.files.getlist("file") if file.filename]
    if not files:
        raise Refused(N_("No file was given."))
    return [Upload(safe_name(file.filename or ""), file.stream) for file in files]


def opened(succession: Succession) -> str:
    """Returns the address to go to."""
    plan = the_state().open(succession.files)
    plan.kept_version = succession.kept
    return check_address(plan)


def _received(purpose: Purpose) -> Reply:
    dropped = uploads()
    for upload in dropped:
        if message := by_opening(upload.content.read(_HEAD_BYTES)):
            raise Refused(message, name=upload.name)
        upload.content.seek(0)
    state = the_state()
    arrival = state.receive(dropped, purpose)
    state.turn.wait_for(lambda: arrival.has_changed() or not arrival.job, _SECONDS_BEFORE_A_PAGE)
    is_settled = state.arrival is arrival and not arrival.job
    if is_settled and arrival.strangers and not _may_be_plan(arrival):
        refusals = _refusals(arrival)
        state.dismiss_arrival()
        return {"refusal": refusals}
    if is_settled and not (arrival.strangers or _has_question(arrival)):
        return {"go": _admitted(arrival)}
    return {"go": url_for("arrival.page")}


def _has_question(arrival: Arrival) -> bool:
    resemblance = arrival.resemblance() if arrival.purpose == "any" else None
    return resemblance is not None and not arrival.is_same_as(resemblance.plan)


def _may_be_plan(arrival: Arrival) -> bool:
    """That a table is a list of books is only a guess."""
    survey = arrival.survey
    tables = {sheet.file for sheet in survey.sheets if sheet.is_read}
    return all(path.name in tables for path in arrival.strangers)


def _refusals(arrival: Arrival) -> list[str]:
    return [about_stranger(path, arrival.survey, page_phrases()) for path in arrival.strangers]


def _admitted(arrival: Arrival, may_be_known: bool = True) -> str:
    """Returns the address to go to."""
    state = the_state()
    paths = arrival.files.paths
    if state.plan and arrival.purpose == "version":
        files = state.plan.files
        return opened(versions.succeed(files, {paths[0]: files.names[0]}))
    if state.plan and arrival.purpose == "layer":
        kept = [versions.add_layer(state.plan.files, path) for path in paths]
        return opened(Succession(state.plan.files, next(filter(None, kept), None)))
    resemblance = arrival.resemblance()
    if may_be_known and resemblance:
        return opened(Succession(resemblance.plan, None))

    files = copies.new_home(arrival.files.names)
    for source, target in zip(paths, files.paths, strict=True):
        copies.copy_in(source, target, files)
    return check_address(state.open(files, arrival))
