"""Whatever stops a request becomes a sentence in the page's language."""

from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from renderer.app.pages import wording
from renderer.app.pages.context import PlanClosed, page_phrases
from renderer.app.refusal import Refused
from renderer.app.work.jobs import faults_of


def reply_to(error: Exception) -> ResponseReturnValue:
    if isinstance(error, PlanClosed) and request.method == "GET":
        return redirect(url_for("file.page"))
    status = error.code if isinstance(error, HTTPException) and error.code else 400
    if request.method == "POST":
        return {"refusal": _lines(error)}, status
    return render_template("app/error.html", lines=_lines(error)), status


def _lines(error: Exception) -> list[str]:
    _ = page_phrases()
    match error:
        case Refused():
            return [_(error.message, **error.values)]
        case PlanClosed():
            return [_("Another plan has been opened since. Go back to the first step.")]
        case RequestEntityTooLarge():
            return [wording.too_large(_)]
        case HTTPException():
            return [_("This page is not there, or is out of date.")]
    return [wording.placed(fault, _) for fault in faults_of(error)]
