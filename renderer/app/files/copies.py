"""Keep copies of dropped files, under names that are safe on every system. No version is lost."""

import filecmp
import re
import shutil
import unicodedata
from collections.abc import Sequence
from datetime import datetime
from itertools import count
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from renderer import resources
from renderer.app.files.plan_files import PlanFiles, plans_folder
from renderer.app.refusal import Refused
from renderer.language.translation import N_
from renderer.system.clutter import is_clutter
from renderer.system.safe_write import replacing_file

_FORBIDDEN = '<>:"|?*'
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)")
_LONGEST_STEM = 50  # it is in a path up to three times, and Windows stops at 260 characters
_LONGEST_SUFFIX = 10


class Upload(NamedTuple):
    name: str  # already safe
    content: IO[bytes]


def refuse_namesakes(names: Sequence[str]) -> None:
    """In one folder, `Plan.csv` would replace `plan.csv` on Windows and macOS."""
    if len({name.casefold() for name in names}) < len(names):
        raise Refused(N_("Two of these files have the same name. Rename one of them."))


def new_home(names: Sequence[str]) -> PlanFiles:
    """A folder of its own, even for a file that shares its name with another plan's."""
    return PlanFiles(free_path(plans_folder() / Path(names[0]).stem), tuple(names))


def copy_in(source: Path, target: Path, plan: PlanFiles) -> Path | None:
    with source.open("rb") as content:
        return store(content, target, plan)


def store(content: IO[bytes], target: Path, plan: PlanFiles) -> Path | None:
    """Returns where the version before is now, if there was another."""
    kept = None
    with replacing_file(target) as scratch:
        with scratch.open("wb") as file:
            shutil.copyfileobj(content, file)
        if target.exists() and not filecmp.cmp(target, scratch, shallow=False):
            kept = keep(target, plan)
    return kept


def new_starter(lang: str) -> PlanFiles:
    plan = PlanFiles(free_path(plans_folder() / "plan"), ("plan.xlsx",))
    copy_in(resources.starter_in(lang), plan.paths[0], plan)
    return plan


def sample(folder_name: str) -> PlanFiles:
    """What she has changed in an earlier copy stays."""
    plan = PlanFiles(plans_folder() / folder_name, ("plan.csv",))
    for source in resources.SHOWCASE.iterdir():
        target = plan.folder / source.name
        if not target.exists():
            copy_in(source, target, plan)
    return plan


def keep(version: Path, plan: PlanFiles) -> Path:
    """Among the earlier versions, unless it is there already."""
    for earlier in versions_of(version, plan):
        if filecmp.cmp(earlier, version, shallow=False):
            return earlier
    saved = datetime.fromtimestamp(version.stat().st_mtime).astimezone()
    plan.make_aside()
    plan.versions.mkdir(exist_ok=True)
    kept = free_path(plan.versions / f"{version.stem} {saved:%Y-%m-%d %H.%M}", version.suffix)
    shutil.copy2(version, kept)
    return kept


def versions_of(file: Path, plan: PlanFiles) -> list[Path]:
    """In whatever format, the latest first."""
    name = re.compile(rf"{re.escape(file.stem)} [\d-]{{10}} \d\d\.\d\d(?: \d+)?(?:\.[^.]*)?")
    versions = [path for path in plan.versions.glob("*") if name.fullmatch(path.name)]
    return sorted(versions, key=lambda path: path.stat().st_mtime_ns, reverse=True)


def safe_name(given: str) -> str:
    """`..\\..\\Plan: 2026.xlsx` gives `Plan_ 2026.xlsx`."""
    last = re.split(r"[/\\]", unicodedata.normalize("NFC", given))[-1]
    name = "".join(map(_safe_character, last)).strip().rstrip(". ")
    if not name or is_clutter(name):
        raise Refused(
            N_("“{name}” is not a plan, but a working file. Choose the plan itself."), name=given
        )
    path = PurePosixPath(name)
    stem = path.stem[:_LONGEST_STEM].rstrip(". ")
    if _DEVICE.match(stem):
        stem = f"_{stem}"
    return stem + path.suffix[:_LONGEST_SUFFIX].rstrip(". ")


def free_path(wanted: Path, suffix: str = "") -> Path:
    """`plan`, or else `plan 2`, `plan 3` and so on, each followed by `suffix`."""
    path = wanted.with_name(wanted.name + suffix)
    numbers = count(2)
    while path.exists():
        path = wanted.with_name(f"{wanted.name} {next(numbers)}{suffix}")
    return path


def _safe_character(character: str) -> str:
    if character.isspace():
        return " "
    return character if character.isprintable() and character not in _FORBIDDEN else "_"
