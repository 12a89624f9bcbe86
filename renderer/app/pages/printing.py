"""On Publish: the paper and the extent of what is printed."""

from typing import Any

from flask import Blueprint, abort, request

from renderer.app.pages.context import Reply, the_plan
from renderer.app.work.build import PRODUCTS
from renderer.app.work.open_plan import OpenPlan
from renderer.language.codes import language_code, regional_tags
from renderer.language.translation import N_
from renderer.settings import choices_for, regions_asked
from renderer.settings.editing import Edit
from renderer.settings.layouts import LAYOUTS, STRIP_HEIGHTS, USUAL_STRIP_HEIGHT
from renderer.settings.toml_file import read_toml

routes = Blueprint("printing", __name__)

_PAPER_NAMES = {"a4": "A4", "letter": N_("Letter"), "a3": "A3", "tabloid": N_("Tabloid")}
_USE_LETTER = ("ca", "us")
_DEPTHS = range(1, 10)


def printing_values(plan: OpenPlan) -> dict[str, Any]:
    """The variables of `app/products.html`."""
    usual = {"paper": _usual_paper(plan), "height": USUAL_STRIP_HEIGHT}
    return {
        "layouts": {name: {**usual, **choices_for(name, plan.settings)} for name in LAYOUTS},
        "products": PRODUCTS,
        "papers": _PAPER_NAMES,
        "depths": _DEPTHS,
        "heights": STRIP_HEIGHTS,
    }


def settle_paper(plan: OpenPlan, layout: str) -> None:
    """Before something is printed, so that the command would take the same paper."""
    paper = _usual_paper(plan)
    if paper != plan.settings.paper and "paper" not in choices_for(layout, plan.settings):
        plan.edit([Edit(["layouts", layout, "paper"], paper)])


@routes.post("/plans/<plan_id>/layouts/<layout>")
def choose(plan_id: str, layout: str) -> Reply:
    if layout not in LAYOUTS:
        abort(404)
    chosen: dict[str, object] = {}
    for name in ("paper", "from", "to"):
        chosen[name] = request.form.get(name, "").strip() or None
    for name in ("depth", "height"):
        chosen[name] = request.form.get(name, type=int)
    the_plan(plan_id).edit(Edit(["layouts", layout, name], value) for name, value in chosen.items())
    return {}


def _usual_paper(plan: OpenPlan) -> str:
    """That of the settings, if they name one. Else it goes by her country."""
    path = plan.files.settings
    is_stated = path.exists() and not plan.inputs.faults and "paper" in read_toml(path)[0]
    if is_stated or _region(plan) not in _USE_LETTER:
        return plan.settings.paper
    return "letter"


def _region(plan: OpenPlan) -> str:
    """From the settings, or else from her browser. In `fr, en-US`, English is only a fallback."""
    asked = [tag for tag, _quality in request.accept_languages]
    of_first = [tag for tag in asked if language_code(tag) == language_code(asked[0])]
    tags = regions_asked(plan.settings) or regional_tags(",".join(of_first))
    return tags[0].partition("-")[2] if tags else ""
