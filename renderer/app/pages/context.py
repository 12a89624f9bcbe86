"""What every route needs."""

from typing import Any

from flask import current_app, request, url_for

from renderer.app.browser_language import browser_language
from renderer.app.desk import Desk
from renderer.app.work.open_plan import OpenPlan
from renderer.language.translation import Translator, translator

Reply = dict[str, Any]  # to a form: nothing, or a page to `go` to, or the lines of a `refusal`


class PlanClosed(Exception):
    """The tab is of a plan that another has replaced."""


def the_desk() -> Desk:
    desk: Desk = current_app.extensions["desk"]
    return desk


def the_plan(plan_id: str) -> OpenPlan:
    plan = the_desk().plan
    if plan is None or plan.files.id != plan_id:
        raise PlanClosed
    return plan


def page_phrases() -> Translator:
    return translator(the_desk().lang or browser_language(request))


def check_address(plan: OpenPlan) -> str:
    return url_for("check.page", plan_id=plan.files.id)
