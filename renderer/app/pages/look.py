"""Step 4: the library's name, title, logo, colour, introduction and languages."""

from collections.abc import Mapping
from io import BytesIO

from flask import Blueprint, abort, render_template, request

from renderer import limits
from renderer.app.files.copies import store
from renderer.app.pages.arrival import uploads
from renderer.app.pages.context import Reply, page_phrases, the_plan
from renderer.app.pages.preview import shown_site
from renderer.app.refusal import Refused
from renderer.app.work.open_plan import OpenPlan
from renderer.language.codes import language_code
from renderer.language.colours import USUAL_COLOUR
from renderer.language.translation import N_
from renderer.settings import Text, regions_asked, translated_languages
from renderer.settings.editing import Edit
from renderer.settings.logo import Logo, has_too_many_pixels, logo_in
from renderer.survey.data import Survey

routes = Blueprint("look", __name__)

_TEXTS = ("institution_name", "title", "introduction", "policy")  # the last is on Publish


@routes.get("/plans/<plan_id>/look")
def page(plan_id: str) -> str:
    plan = the_plan(plan_id)
    chosen = plan.site_languages(page_phrases().lang)
    return render_template(
        "app/look.html",
        site=shown_site(plan, "public-preview"),
        chosen=chosen,
        proposed=sorted({*chosen, *_languages_of(plan)}),
        texts={name: texts_of(name, plan) for name in _TEXTS},
        usual_titles=plan.reading.survey.titles if plan.reading.survey else {},
        colour=plan.settings.colour or USUAL_COLOUR,
    )


@routes.post("/plans/<plan_id>/look/text/<name>")
def set_text(plan_id: str, name: str) -> Reply:
    """The form has a field for each language of the site."""
    if name not in _TEXTS:
        abort(404)
    plan = the_plan(plan_id)
    typed = {lang: text.replace("\r\n", "\n").strip() for lang, text in request.form.items()}
    if isinstance(getattr(plan.settings, name), Mapping):  # its other languages stay
        plan.edit(Edit([name, lang], text or None) for lang, text in typed.items())
    elif len(set(typed.values())) == 1:
        plan.edit([Edit([name], next(iter(typed.values())) or None)])
    else:
        plan.edit([Edit([name], {lang: text for lang, text in typed.items() if text})])
    return {}


@routes.post("/plans/<plan_id>/look/colour")
def set_colour(plan_id: str) -> Reply:
    the_plan(plan_id).edit([Edit(["colour"], request.form.get("colour"))])
    return {}


@routes.post("/plans/<plan_id>/look/languages")
def set_languages(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    ticked = request.form.getlist("lang")
    if not ticked:
        raise Refused(N_("The site needs at least one language."))
    earlier = plan.site_languages(page_phrases().lang)
    kept = [lang for lang in earlier if lang in ticked]
    in_order = dict.fromkeys([*kept, *ticked])
    regional = {language_code(tag): tag for tag in regions_asked(plan.settings)}
    plan.edit([Edit(["lang"], ",".join(regional.get(lang, lang) for lang in in_order))])
    return {}


@routes.post("/plans/<plan_id>/look/logo")
def set_logo(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    upload = uploads()[0]
    logo = _checked_logo(upload.content.read(limits.LOGO_BYTES + 1))
    target = plan.files.make_aside() / f"logo.{logo.format}"
    store(BytesIO(logo.data), target, plan.files)
    plan.edit([Edit(["logo"], plan.files.name_of(target))])
    return {}


@routes.post("/plans/<plan_id>/look/logo/remove")
def remove_logo(plan_id: str) -> Reply:
    the_plan(plan_id).edit([Edit(["logo"])])
    return {}


def texts_of(name: str, plan: OpenPlan) -> dict[str, str]:
    """A setting's text, in each language of the site."""
    text = getattr(plan.settings, name)
    return {lang: _own_text(text, lang) for lang in plan.site_languages(page_phrases().lang)}


def _languages_of(plan: OpenPlan) -> list[str]:
    """A plan of no known language may be in any."""
    survey = plan.reading.survey or Survey([])
    translated = survey.languages or translated_languages(plan.settings)
    return [*translated, *survey.untranslated]


def _own_text(text: Text | None, lang: str) -> str:
    return text.get(lang, "") if isinstance(text, Mapping) else text or ""


def _checked_logo(data: bytes) -> Logo:
    logo = logo_in(data) if len(data) <= limits.LOGO_BYTES else None
    if logo is None:
        raise Refused(
            N_("A logo must be a PNG, JPEG or SVG picture of at most {size} MB."),
            size=limits.LOGO_BYTES // limits.MEGABYTE,
        )
    if has_too_many_pixels(logo):
        raise Refused(
            N_("A logo must be at most {limit} pixels wide and tall."), limit=limits.LOGO_PIXELS
        )
    return logo
