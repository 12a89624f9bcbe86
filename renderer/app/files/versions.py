"""Put a file in the place of one of a plan's. Its answers stay, and so does the version before."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import xlsxwriter

from renderer.app.files.copies import copy_in, free_path, keep, new_home, refuse_namesakes
from renderer.app.files.plan_files import PlanFiles
from renderer.language.translation import Translator
from renderer.problems import ScopenoteError
from renderer.settings import read_settings
from renderer.settings.editing import Edit, copy_settings, edit_settings
from renderer.system.safe_write import replacing_file

_NUMBER_WIDTH = 14  # characters
_TEXT_WIDTH = 45


class Succession(NamedTuple):
    files: PlanFiles  # another format gives a plan other names
    kept: Path | None  # the version before


def succeed(
    plan: PlanFiles, successors: Mapping[Path, str | None], read: Iterable[str] = ()
) -> Succession:
    """`successors` are new files, each with the name of the plan's file that it replaces, if any.

    A new version takes the name of the old, which the settings may use. `read` are the names of
    all the plan's files, where it is a folder.
    """
    layers = layers_of(plan)
    kept = None
    others = {}
    for new, name in successors.items():
        if name and plan.folder / name in layers:
            kept = _replace_layer(plan, plan.folder / name, new)
        else:
            others[new] = name
    if others and not plan.is_copy:  # her own files are never written to
        plan = _copy_of(plan, read)

    names = list(plan.names)
    for new, name in others.items():
        if name is None:
            target = free_path(plan.folder / new.stem, new.suffix)
            copy_in(new, target, plan)
            names.append(target.name)
        else:
            old = plan.folder / Path(name).name
            target = _with_format_of(new, old)
            kept = _replace(plan, old, new, target)
            names[names.index(old.name)] = target.name
    return Succession(PlanFiles(plan.folder, tuple(names)), kept)


def add_layer(plan: PlanFiles, new: Path) -> Path | None:
    """Returns where the version before is, if a layer had that name."""
    target = plan.layers / new.name
    plan.make_aside()
    kept = copy_in(new, target, plan)
    if target not in layers_of(plan):
        edit_settings(plan.settings, [Edit(["local", plan.name_of(target)], True)])
    return kept


def start_layer(plan: PlanFiles, _: Translator) -> None:
    """A workbook that has only its headings."""
    plan.make_aside()
    # Translators: the name of a file. Keep to letters without accents, and hyphens.
    target = free_path(plan.layers / _("our-layer"), ".xlsx")
    headings = [_("Number"), _("Caption"), _("Scope note"), _("Instruction")]
    with replacing_file(target) as scratch, xlsxwriter.Workbook(scratch) as book:
        sheet = book.add_worksheet()
        sheet.set_column(0, 0, _NUMBER_WIDTH, book.add_format({"num_format": "@"}))  # keeps 020
        sheet.set_column(1, len(headings) - 1, _TEXT_WIDTH)
        sheet.write_row(0, 0, headings, book.add_format({"bold": True}))
    edit_settings(plan.settings, [Edit(["local", plan.name_of(target)], True)])


def layers_of(plan: PlanFiles) -> list[Path]:
    try:
        return list(map(Path, read_settings(plan.settings)[0].local))
    except ScopenoteError:
        return []


def own_copies(plan: PlanFiles) -> list[Path]:
    """The files that the app made itself, and so may replace."""
    layers = [path for path in layers_of(plan) if path.parent == plan.layers]
    return [*(plan.paths if plan.is_copy else []), *layers]


def _with_format_of(new: Path, old: Path) -> Path:
    is_same = new.suffix.lower() == old.suffix.lower()
    return old if is_same else free_path(old.with_name(old.stem), new.suffix)


def _replace(plan: PlanFiles, old: Path, new: Path, target: Path) -> Path | None:
    kept = copy_in(new, target, plan)
    if target != old and old.exists():
        kept = keep(old, plan)
        with suppress(OSError):  # a spreadsheet may have it open
            old.unlink()
    return kept


def _replace_layer(plan: PlanFiles, old: Path, new: Path) -> Path | None:
    plan.make_aside()
    if old.parent == plan.layers:
        target = _with_format_of(new, old)
        kept = _replace(plan, old, new, target)
    else:
        target = free_path(plan.layers / old.stem, new.suffix)
        kept = copy_in(new, target, plan)
    layers = [target if path == old else path for path in layers_of(plan)]
    edit_settings(plan.settings, [Edit(["local"], list(map(plan.name_of, layers)))])
    return kept


def _copy_of(plan: PlanFiles, read: Iterable[str]) -> PlanFiles:
    """With its answers, and what it last published. Of a folder, only the files that were read."""
    paths = dict.fromkeys([*plan.paths, *(plan.folder / name for name in read)])
    layers = layers_of(plan)
    files = [path for path in paths if path.is_file() and path not in layers]
    names = [path.name for path in files]
    refuse_namesakes(names)
    copy = new_home(names)
    if plan.settings.exists():
        copy_settings(plan.settings, copy.settings)
    for source, target in zip(files, copy.paths, strict=True):
        copy_in(source, target, copy)
    if plan.published.exists():
        copy.make_aside()
        copy_in(plan.published, copy.published, copy)
    return copy
