"""Settings that a user has written, and that the command has not read."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import renderer
from renderer.problems import Place, Problem, not_ignored, problem
from renderer.settings import file_of
from renderer.settings.toml_file import USUAL_NAME


def stray_settings(files: Sequence[str], settings: renderer.Settings) -> list[Problem]:
    return not_ignored(_strays(files, settings), settings.ignore)


def _strays(files: Sequence[str], settings: renderer.Settings) -> Iterator[Problem]:
    used = file_of(settings)
    paths = [Path(name) for name in files if name != "-"]
    beside = [path if path.is_dir() else path.parent for path in paths]
    folders = {folder.resolve(): folder for folder in (*beside, Path())}
    for folder in folders.values():
        usual = folder / USUAL_NAME
        misnamed = folder / f"{USUAL_NAME}.txt"  # Notepad adds the ending, and Windows hides it
        for path, code in ((usual, "config-unused"), (misnamed, "config-misnamed")):
            is_used = used is not None and path.resolve() == Path(used.name).resolve()
            is_passed_over = path == usual and folder == Path()  # --config named another
            if path.is_file() and not (is_used or is_passed_over):
                yield problem(code, Place(str(path)))
