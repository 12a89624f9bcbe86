"""Step 6: the site, the printed guides, and the line for the catalogue."""

from functools import partial

from flask import Blueprint, Response, abort, render_template, request, send_file, url_for

from renderer.app.pages.addresses import origin_of, site_root, web_address
from renderer.app.pages.catalogues import CATALOGUES, widget_line
from renderer.app.pages.context import Reply, page_phrases, the_plan
from renderer.app.pages.disclosure import disclosure, languages_left_out
from renderer.app.pages.look import texts_of
from renderer.app.pages.outgoing import Outgoing, outgoing
from renderer.app.pages.printing import printing_values, settle_paper
from renderer.app.refusal import Refused
from renderer.app.work.build import PRODUCTS
from renderer.app.work.open_plan import OpenPlan
from renderer.language.translation import N_
from renderer.settings import Settings, translated_languages
from renderer.settings.call_numbers import PLAN, stated_prefixes
from renderer.settings.catalogues import ALTERNATIVES, SEARCHES
from renderer.settings.editing import Edit

routes = Blueprint("publish", __name__)


@routes.get("/plans/<plan_id>/publish")
def page(plan_id: str) -> str:
    plan = the_plan(plan_id)
    settings = plan.settings
    survey = plan.reading.survey
    preset = _preset_of(settings)
    return render_template(
        "app/publish.html",
        survey=survey,
        outgoing=_outgoing(plan),
        left_out=languages_left_out(survey, settings) if survey else [],
        here=partial(url_for, "publish.page", plan_id=plan_id),
        sentence=disclosure(survey, settings, page_phrases()) if survey and plan.is_ready else "",
        catalogues=CATALOGUES,
        preset=preset,
        line=widget_line(preset, settings.site_url) if preset and settings.site_url else "",
        origin=origin_of(settings.site_url or ""),
        has_search=preset in SEARCHES,
        misses_prefixes=_misses_prefixes(settings),
        policy=texts_of("policy", plan),
        **printing_values(plan),
    )


@routes.post("/plans/<plan_id>/make/<name>")
def make(plan_id: str, name: str) -> Reply:
    plan = the_plan(plan_id)
    if name not in PRODUCTS:
        abort(404)
    if not plan.is_ready:
        raise Refused(N_("The plan has not been read as it is now, so nothing was made."))
    if not PRODUCTS[name].is_site:
        settle_paper(plan, PRODUCTS[name].layout)
    plan.make(name, page_phrases())
    return {"awaited": f"download-{name}"}


@routes.get("/plans/<plan_id>/download/<name>")
def download(plan_id: str, name: str) -> Response:
    plan = the_plan(plan_id)
    build = plan.builds.get(name)
    if not (build and build.outputs and plan.is_current(build)):
        abort(404)
    if not build.outputs.download.is_file():
        abort(404)
    return send_file(build.outputs.download, as_attachment=True, conditional=False)


@routes.post("/plans/<plan_id>/catalogue")
def set_catalogue(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    preset = request.form["preset"] or None
    edits = [Edit(["catalogue_preset"], preset)]
    if plan.settings.catalogue_url:
        # The address stays. It is not used while the software has no search that we know.
        software = preset or _preset_of(plan.settings)
        edits = [
            Edit(["catalogue_preset"], software),
            Edit(["catalogue"], software if software in SEARCHES else None),
        ]
    plan.edit(edits)
    return {}


@routes.post("/plans/<plan_id>/catalogue/address")
def set_catalogue_address(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    typed = request.form["address"].strip()
    software = _preset_of(plan.settings) if typed else None
    address = web_address(typed, request.host) if typed else None
    plan.edit([Edit(["catalogue"], software), Edit(["catalogue_url"], address)])
    return {}


@routes.post("/plans/<plan_id>/address")
def set_site_address(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    typed = request.form["address"].strip()
    languages = {*translated_languages(plan.settings), *plan.site_languages(page_phrases().lang)}
    root = site_root(web_address(typed, request.host), languages) if typed else None
    plan.edit([Edit(["site_url"], root)])
    return {}


def _outgoing(plan: OpenPlan) -> Outgoing | None:
    if not (plan.reading.survey and plan.is_sound):
        return None
    page_number = request.args.get("texts", 1, type=int)
    return outgoing(plan.reading.survey, plan.results.published(), page_number)


def _misses_prefixes(settings: Settings) -> bool:
    if settings.catalogue_link or settings.catalogue in (None, *ALTERNATIVES):
        return False
    return any(prefix.meaning == PLAN for prefix in stated_prefixes(settings.call_numbers).values())


def _preset_of(settings: Settings) -> str | None:
    return settings.catalogue_preset or settings.catalogue
