"""Step 1: which file the plan is."""

from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from babel.dates import format_date, format_time
from flask import Blueprint, abort, render_template, request

from renderer import limits
from renderer.app.files import copies, versions
from renderer.app.files.launching import is_editable, launch
from renderer.app.files.plan_files import PlanFiles, plans_folder
from renderer.app.files.recents import forget, recent_plans
from renderer.app.pages.arrival import opened
from renderer.app.pages.context import Reply, check_address, page_phrases, the_plan, the_state
from renderer.app.refusal import Refused
from renderer.app.work.open_plan import OpenPlan
from renderer.language.translation import N_
from renderer.settings.editing import Edit

routes = Blueprint("file", __name__)
routes.add_app_template_test(is_editable, "editable")


class Version(NamedTuple):
    path: Path
    of: Path  # the file that it would replace
    saved: str  # when, in words


@routes.get("/file")
def page() -> str:
    plan = the_state().plan
    return render_template(
        "app/file.html",
        recents=[files for files in recent_plans() if not (plan and files == plan.files)],
        layers=_layers(plan) if plan else [],
        versions=versions_of(plan.files) if plan else [],
        plans_folder=plans_folder(),
        megabytes=limits.UPLOAD_BYTES // limits.MEGABYTE,
    )


@routes.post("/plans/<plan_id>/version/restore")
def restore(plan_id: str) -> Reply:
    """The present version is kept in its turn."""
    files = the_plan(plan_id).files
    version = chosen_version(files)
    return {"go": opened(versions.succeed(files, {version.path: files.name_of(version.of)}))}


@routes.post("/starter")
def starter() -> Reply:
    return _opened(copies.new_starter(page_phrases().lang))


@routes.post("/sample")
def sample() -> Reply:
    _ = page_phrases()
    # Translators: the name of a folder.
    return _opened(copies.sample(_("Scopenote sample")))


@routes.post("/recent")
def reopen() -> Reply:
    for files in recent_plans():
        if files.id == request.form["id"]:
            return _opened(files)
    raise Refused(N_("This plan is no longer where it was."))


@routes.post("/recent/forget")
def forget_recent() -> Reply:
    for files in recent_plans():
        if files.id == request.form["id"]:
            forget(files)
    return {}


@routes.post("/plans/<plan_id>/layer/start")
def start_layer(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    versions.start_layer(plan.files, page_phrases())
    plan.notice_changes()
    return {}


@routes.post("/plans/<plan_id>/layer/remove")
def remove_layer(plan_id: str) -> Reply:
    """From the settings. The file stays."""
    plan = the_plan(plan_id)
    kept = [plan.files.name_of(path) for path in _layers(plan) if str(path) != request.form["path"]]
    plan.edit([Edit(["local"], kept or None)])
    return {}


@routes.post("/plans/<plan_id>/open")
def open_elsewhere(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    files = plan.files
    layers = _layers(plan)
    their_folders = [layer.parent for layer in layers]
    of_the_plan = (files.folder, files.aside, *files.paths, *layers, *their_folders)
    if request.form["path"] not in map(str, of_the_plan):
        abort(400)
    launch(Path(request.form["path"]))
    return {}


def _layers(plan: OpenPlan) -> list[Path]:
    return list(map(Path, plan.settings.local))


def chosen_version(files: PlanFiles) -> Version:
    """The one that the form names."""
    name = request.form["name"]
    by_name = {version.path.name: version for version in versions_of(files)}
    if name not in by_name:
        abort(404)
    return by_name[name]


def versions_of(files: PlanFiles) -> list[Version]:
    _ = page_phrases()
    found = []
    for file in versions.own_copies(files):
        for path in copies.versions_of(file, files):
            saved = datetime.fromtimestamp(path.stat().st_mtime).astimezone()
            day = format_date(saved, "long", locale=_.locale)
            time = format_time(saved.time(), "short", locale=_.locale)
            found.append(Version(path, file, _("{day}, at {time}", day=day, time=time)))
    return found


def _opened(files: PlanFiles) -> Reply:
    return {"go": check_address(the_state().open(files))}
