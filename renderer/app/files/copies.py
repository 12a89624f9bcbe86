"""Keep copies of dropped files. No version is ever lost."""

import filecmp
import shutil
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import IO, NamedTuple

from renderer import resources
from renderer.app.files.names import free_path
from renderer.app.files.places import plans_folder
from renderer.app.files.plan_files import PlanFiles
from renderer.app.refusal import Refused
from renderer.language.translation import N_
from renderer.system.safe_write import replacing_file


class Upload(NamedTuple):
    name: str  # already safe
    content: IO[bytes]


def home_for(names: Sequence[str]) -> PlanFiles:
    """The folder that holds a file of the first name, or else a new one."""
    if len({name.casefold() for name in names}) < len(names):
        raise Refused(N_("Two of these files have the same name. Rename one of them."))
    wanted = plans_folder() / Path(names[0]).stem
    for folder in sorted(plans_folder().glob("*/")):
        if folder.name.startswith(wanted.name) and (folder / names[0]).is_file():
            return PlanFiles(folder, tuple(names))
    return PlanFiles(free_path(wanted), tuple(names))


def store(content: IO[bytes], target: Path, plan: PlanFiles) -> Path | None:
    """Returns where the version before is now, if there was another."""
    kept = None
    with replacing_file(target) as scratch:
        with scratch.open("wb") as file:
            shutil.copyfileobj(content, file)
        if target.exists() and not filecmp.cmp(target, scratch, shallow=False):
            kept = _keep(target, plan)
    return kept


def new_starter(lang: str) -> PlanFiles:
    plan = PlanFiles(free_path(plans_folder() / "plan"), ("plan.xlsx",))
    with resources.starter_in(lang).open("rb") as content:
        store(content, plan.paths[0], plan)
    return plan


def sample(folder_name: str) -> PlanFiles:
    """What she has changed in an earlier copy stays."""
    plan = PlanFiles(plans_folder() / folder_name, ("plan.csv",))
    for source in resources.SHOWCASE.iterdir():
        target = plan.folder / source.name
        if not target.exists():
            with source.open("rb") as content:
                store(content, target, plan)
    return plan


def _keep(version: Path, plan: PlanFiles) -> Path:
    saved = datetime.fromtimestamp(version.stat().st_mtime).astimezone()
    folder = plan.make_aside() / "versions"
    folder.mkdir(exist_ok=True)
    kept = free_path(folder / f"{version.stem} {saved:%Y-%m-%d %H.%M}", version.suffix)
    shutil.copy2(version, kept)
    return kept
