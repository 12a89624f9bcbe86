"""On Preview: the call numbers that she tries, and what she says of their prefixes."""

import json
from collections.abc import Mapping

from flask import Blueprint, request, url_for

from renderer import limits
from renderer.app.pages.context import Reply, page_phrases, the_plan
from renderer.app.refusal import Refused
from renderer.app.work.build import Build
from renderer.app.work.open_plan import OpenPlan
from renderer.language.translation import N_
from renderer.settings.call_numbers import (
    ANY_OTHER,
    CLASS,
    NONE,
    allows_guesses,
    prefix_key,
    reason_phrases,
    stated_prefixes,
)
from renderer.settings.editing import Edit

routes = Blueprint("call_numbers", __name__)

_MOST_BOOKS = 20  # on the page that stands for a catalogue


def trial_values(plan: OpenPlan, site: Build | None) -> dict[str, object]:
    """The variables of `app/call-numbers.html`."""
    _ = page_phrases()
    survey = plan.reading.survey
    example = [survey.call_number] if survey and survey.call_number else []
    call_numbers = plan.tried or example
    folder = url_for("preview.site", plan_id=plan.files.id, name="public-preview", path="widget/")
    trial = {
        "folder": folder,
        "edition": site.edition if site else 0,
        "callNumbers": call_numbers,
        "phrases": {
            **reason_phrases(_),
            "count": _("Call numbers that get a class: {found} of {all}"),
            "others": _("and {n} more"),
            "cut": _("Settle these prefixes to see the others."),
            "failed": _("The call numbers could not be tried. Reload the page."),
        },
    }
    return {
        "call_numbers": call_numbers,
        "most_books": _MOST_BOOKS,
        "trial": json.dumps(trial),
        "prefixes": stated_prefixes(plan.settings.call_numbers).values(),
        "may_guess": allows_guesses(plan.settings.call_numbers),
    }


@routes.post("/plans/<plan_id>/call-numbers")
def try_them(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    lines = [line.strip() for line in request.form["number"].splitlines() if line.strip()]
    if len(lines) > limits.TRIED_AT_ONCE:
        raise Refused(N_("Try at most {n} call numbers at a time."), n=limits.TRIED_AT_ONCE)
    if any(len(line) > limits.QUERY_CHARACTERS for line in lines):
        raise Refused(N_("A line is too long for a call number. Put one on each line."))
    plan.tried = lines
    return {}


@routes.post("/plans/<plan_id>/prefixes")
def state_prefix(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    prefix = request.form["prefix"].strip()
    earlier = removals("call_numbers", plan.settings.call_numbers, prefix)
    plan.edit([*earlier, Edit(["call_numbers", prefix], stated_meaning(prefix))])
    return {}


@routes.post("/plans/<plan_id>/prefixes/forget")
def forget_prefix(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    plan.edit(removals("call_numbers", plan.settings.call_numbers, request.form["prefix"]))
    return {}


@routes.post("/plans/<plan_id>/prefixes/others")
def set_guessing(plan_id: str) -> Reply:
    meaning = NONE if "never" in request.form else None
    the_plan(plan_id).edit([Edit(["call_numbers", ANY_OTHER], meaning)])
    return {}


def stated_meaning(subject: str) -> str:
    """What the form says of a prefix or a collection, as the settings would give it."""
    meaning = request.form["meaning"]
    if meaning != CLASS:
        return meaning
    number = request.form["class"].strip()
    if not number:
        raise Refused(
            N_("Give the number of the class that “{prefix}” stands for."), prefix=subject
        )
    return f"{CLASS} {number}"


def removals(setting: str, table: Mapping[str, str] | None, name: str) -> list[Edit]:
    """Of each spelling that the setting has for it."""
    spellings = [written for written in table or {} if prefix_key(written) == prefix_key(name)]
    return [Edit([setting, written]) for written in spellings]
