"""The routes that belong to no step."""

import mimetypes
from pathlib import Path

from flask import (
    Blueprint,
    Response,
    abort,
    jsonify,
    redirect,
    request,
    send_from_directory,
    url_for,
)
from flask.typing import ResponseReturnValue

from renderer.app.pages.context import Reply, check_address, page_phrases, the_plan, the_state
from renderer.language.codes import available_languages
from renderer.resources import TEMPLATES
from renderer.system.parallel import progress_text

routes = Blueprint("session", __name__)

_SECONDS_TO_HOLD = 1  # a question about changes, when there are none
_TYPES = mimetypes.MimeTypes()  # not the system's: Windows may call a script plain text


@routes.get("/")
def home() -> ResponseReturnValue:
    plan = the_state().plan
    return redirect(check_address(plan) if plan else url_for("file.page"))


@routes.get("/app/assets/<name>")
def asset(name: str) -> Response:
    return file_in(TEMPLATES / "app/assets", name)


@routes.get("/common/<name>")
def common_module(name: str) -> Response:
    """What the app's scripts share with the widget. They import it by its path in `templates/`."""
    return file_in(TEMPLATES / "common", name)


@routes.get("/changes")
def changes() -> Reply:
    state = the_state()
    seen = request.args.get("after", type=int)
    state.turn.wait_for(lambda: state.revision != seen, _SECONDS_TO_HOLD)
    return {"revision": state.revision, "progress": progress_of_jobs()}


@routes.post("/plans/<plan_id>/cancel/<job>")
def cancel(plan_id: str, job: str) -> Reply:
    the_plan(plan_id).cancel(job)
    return {}


@routes.post("/language")
def language() -> Reply:
    if request.form["lang"] not in available_languages(the_state().locales):
        abort(400)
    the_state().lang = request.form["lang"]
    return {}


@routes.post("/quit")
def leave() -> Response:
    reply = jsonify(quit=True)
    reply.call_on_close(the_state().quit)  # not sooner, or the reply might never be sent
    return reply


def file_in(folder: Path, name: str) -> Response:
    return send_from_directory(folder, name, mimetype=media_type_of(name), conditional=False)


def media_type_of(name: str) -> str:
    return _TYPES.guess_type(name)[0] or "application/octet-stream"


def progress_of_jobs() -> dict[str, str]:
    """By the name of each running job."""
    _ = page_phrases()
    state = the_state()
    steps = state.plan.steps() if state.plan else {}
    if state.arrival and state.arrival.job:
        steps["arrival"] = state.arrival.job.step
    texts = {}
    for name, step in steps.items():
        if step is None:
            texts[name] = _("Starting…")
        else:
            texts[name] = progress_text(step.stage, step.done, step.total, _)
    return texts
