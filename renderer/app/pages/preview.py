"""Step 5: the real site, and the real widget."""

from typing import NamedTuple

from flask import Blueprint, Response, abort, render_template, request, url_for

from renderer.app.pages.call_numbers import trial_values
from renderer.app.pages.context import page_phrases, the_plan, the_state
from renderer.app.pages.session import file_in, media_type_of
from renderer.app.work.build import Build
from renderer.app.work.open_plan import OpenPlan
from renderer.problems import ScopenoteError

routes = Blueprint("preview", __name__)


class ShownSite(NamedTuple):
    name: str
    build: Build | None
    home: str  # the address of its first page


def shown_site(plan: OpenPlan, name: str) -> ShownSite:
    _ = page_phrases()
    site_languages = plan.site_languages(_.lang)
    lang = _.lang if _.lang in site_languages else site_languages[0]
    home = url_for("preview.site", plan_id=plan.files.id, name=name, path=f"{lang}/index.html")
    return ShownSite(name, plan.preview(name, _), home)


@routes.get("/plans/<plan_id>/preview")
def page(plan_id: str) -> str:
    plan = the_plan(plan_id)
    public = shown_site(plan, "public-preview")  # the widget is always the public site's
    is_for_staff = request.args.get("for") == "staff"
    return render_template(
        "app/preview.html",
        public=public,
        site=shown_site(plan, "staff-preview") if is_for_staff else public,
        is_for_staff=is_for_staff,
        **trial_values(plan, public.build),
    )


@routes.get("/plans/<plan_id>/sites/<name>/<path:path>")
def site(plan_id: str, name: str, path: str) -> Response:
    plan = the_plan(plan_id)
    build = plan.builds.get(name)
    if build and build.outputs and build.product.is_site and build.has_pages:
        return file_in(build.outputs.out, path)
    answer = plan.preview_file(name, path)
    if answer is None:
        abort(404)
    with the_state().aside():  # the first search of a large plan takes seconds
        content, faults = answer.wait()
    if faults:
        raise ScopenoteError(*faults)
    if content is None:
        abort(404)
    return Response(content, mimetype=media_type_of(path))


@routes.get("/plans/<plan_id>/trial")
def trial(plan_id: str) -> str:
    """A page such as a catalogue's, with a book for each call number."""
    the_plan(plan_id)
    return render_template("app/trial.html", call_numbers=request.args.getlist("number"))
