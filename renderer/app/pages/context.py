"""What every route needs."""

from typing import Any

from flask import current_app, request, url_for

from renderer.app.state import State, browser_language
from renderer.app.work.open_plan import OpenPlan
from renderer.language.translation import Translator, translator

Reply = dict[str, Any]  # to a form: nothing, or a page to `go` to, or the lines of a `refusal`


class PlanClosed(Exception):
    """The tab is of a plan that another has replaced."""


def the_state() -> State:
    state: State = current_app.extensions["state"]
    return state


def the_plan(plan_id: str) -> OpenPlan:
    plan = the_state().plan
    if plan is None or plan.files.id != plan_id:
        raise PlanClosed
    return plan


def page_phrases() -> Translator:
    state = the_state()
    return translator(state.lang or browser_language(request, state.locales), state.locales)


def check_address(plan: OpenPlan) -> str:
    return url_for("check.page", plan_id=plan.files.id)
