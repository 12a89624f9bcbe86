"""The Flask application, and what all its pages share."""

from collections.abc import Iterable
from functools import partial
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask, Response, request, url_for
from jinja2 import StrictUndefined

from renderer import limits
from renderer.app.guard import HEADERS
from renderer.app.pages import (
    arrival,
    call_numbers,
    changes,
    check,
    errors,
    file,
    holdings,
    look,
    preview,
    printing,
    publish,
    session,
    wording,
)
from renderer.app.pages.context import page_phrases, the_state
from renderer.app.state import State
from renderer.language.codes import available_languages
from renderer.language.translation import translator
from renderer.problems import where
from renderer.resources import TEMPLATES
from renderer.settings import in_language

# Each has its `routes`.
STEPS = (session, file, arrival, check, holdings, look, preview, call_numbers, publish)
BESIDE_THE_STEPS = (changes, printing)


def application_for(state: State) -> WSGIApplication:
    flask = Flask(__name__, template_folder=TEMPLATES, static_folder=None)
    flask.extensions["state"] = state
    flask.config["MAX_CONTENT_LENGTH"] = limits.UPLOAD_BYTES + limits.FORM_BYTES
    flask.config["MAX_FORM_MEMORY_SIZE"] = limits.FORM_BYTES
    flask.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    for pages in (*STEPS, *BESIDE_THE_STEPS):
        flask.register_blueprint(pages.routes)
    flask.register_error_handler(Exception, errors.reply_to)
    flask.context_processor(_shared_variables)
    flask.after_request(_finished)

    def in_turn(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        with state.turn:
            return flask(environ, start_response)

    return in_turn


def _finished(response: Response) -> Response:
    response.headers.update(HEADERS)
    if request.method == "POST":
        the_state().announce_change()
    return response


def _shared_variables() -> dict[str, Any]:
    _ = page_phrases()
    state = the_state()
    return {
        "_": _,
        "ngettext": _.ngettext,
        "lang": _.lang,
        "in_page_language": partial(in_language, lang=_.lang),
        "colon": _(": "),
        "language_names": {
            lang: translator(lang, state.locales).language_name(lang).capitalize()
            for lang in available_languages(state.locales)
        },
        "revision": state.revision,
        "plan": state.plan,
        "to": partial(url_for, plan_id=state.plan.files.id) if state.plan else None,
        "said": partial(wording.said, _=_),
        "where": partial(where, _=_),
        "progress": session.progress_of_jobs(),
        "upload_limit": limits.UPLOAD_BYTES,
        "too_large": wording.too_large(_),
    }
