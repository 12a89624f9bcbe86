"""Step 1: which file the plan is."""

from pathlib import Path

from flask import Blueprint, abort, render_template, request

from renderer import limits
from renderer.app.files import copies
from renderer.app.files.copies import safe_name
from renderer.app.files.launching import is_spreadsheet, launch
from renderer.app.files.plan_files import PlanFiles, plans_folder
from renderer.app.files.recents import recent_plans
from renderer.app.pages.context import Reply, check_address, page_phrases, the_plan, the_state
from renderer.app.refusal import Refused
from renderer.app.work.open_plan import OpenPlan
from renderer.language.translation import N_
from renderer.settings.editing import Edit

routes = Blueprint("file", __name__)
routes.add_app_template_test(is_spreadsheet, "spreadsheet")


@routes.get("/file")
def page() -> str:
    plan = the_state().plan
    return render_template(
        "app/file.html",
        recents=[files for files in recent_plans() if not (plan and files == plan.files)],
        layers=_layers(plan) if plan else [],
        plans_folder=plans_folder(),
        megabytes=limits.UPLOAD_BYTES // limits.MEGABYTE,
    )


@routes.post("/file")
def drop() -> Reply:
    """A file with the name of one that the open plan has is its new version."""
    dropped = uploads()
    plan = the_state().plan
    replaceable = {path.name: path for path in _own_copies(plan)} if plan else {}
    if plan and all(upload.name in replaceable for upload in dropped):
        files = plan.files
        targets = [replaceable[upload.name] for upload in dropped]
    else:
        files = copies.home_for([upload.name for upload in dropped])
        targets = files.paths
    return _stored(dropped, targets, files)


@routes.post("/plans/<plan_id>/version")
def new_version(plan_id: str) -> Reply:
    """Whatever its name, it takes that of the plan's file, which the settings may use."""
    files = the_plan(plan_id).files
    upload = uploads()[0]
    if not files.is_copy or len(files.paths) > 1:
        abort(400)
    suffix = files.paths[0].suffix
    if Path(upload.name).suffix.lower() != suffix.lower():
        raise Refused(
            N_("A new version must be a {suffix} file too. Open this one as another plan."),
            suffix=suffix,
        )
    return _stored([upload], files.paths, files)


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


@routes.post("/plans/<plan_id>/layer")
def add_layer(plan_id: str) -> Reply:
    plan = the_plan(plan_id)
    names = [plan.files.name_of(path) for path in _layers(plan)]
    for upload in uploads():
        target = plan.files.make_aside() / "local" / upload.name
        plan.kept_version = copies.store(upload.content, target, plan.files)
        names.append(plan.files.name_of(target))
    plan.edit([Edit(["local"], list(dict.fromkeys(names)))])
    return {"go": check_address(plan)}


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
    of_the_plan = (files.folder, files.aside, *files.paths, *_layers(plan))
    if request.form["path"] not in map(str, of_the_plan):
        abort(400)
    launch(Path(request.form["path"]))
    return {}


def uploads() -> list[copies.Upload]:
    files = [file for file in request.files.getlist("file") if file.filename]
    if not files:
        raise Refused(N_("No file was given."))
    return [copies.Upload(safe_name(file.filename or ""), file.stream) for file in files]


def _layers(plan: OpenPlan) -> list[Path]:
    return list(map(Path, plan.settings.local))


def _own_copies(plan: OpenPlan) -> list[Path]:
    """The files that the app made itself, and so may replace."""
    layers = [path for path in _layers(plan) if path.parent == plan.files.aside / "local"]
    return [*layers, *(plan.files.paths if plan.files.is_copy else [])]


def _stored(dropped: list[copies.Upload], targets: list[Path], files: PlanFiles) -> Reply:
    kept = [
        copies.store(upload.content, target, files)
        for upload, target in zip(dropped, targets, strict=True)
    ]
    plan = the_state().open(files)
    plan.kept_version = next(filter(None, kept), None)
    return {"go": check_address(plan)}


def _opened(files: PlanFiles) -> Reply:
    return {"go": check_address(the_state().open(files))}
