"""The settings that a command runs with."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import renderer
from renderer.cli.console import Console
from renderer.cli.usage import blaming_usage, wrong_usage
from renderer.language.translation import environment_language
from renderer.problems import Place, Problem, not_ignored, problem
from renderer.settings import file_of, languages, phrases, read_settings
from renderer.settings.toml_file import USUAL_NAME
from renderer.system.parallel import usual_workers

_CONFIG = Path(USUAL_NAME)


def settings_from(
    console: Console, options: dict[str, Any], all_languages: bool = False
) -> renderer.Settings:
    """Options win over the file, and the file over the environment.

    The console learns its language here, and whether to use the cache.
    """
    given = {name: value for name, value in options.items() if value}
    console.uses_cache = "no_cache" in options and not given.pop("no_cache", False)
    stored, warnings = _stored_settings(given.pop("config", None), console)
    console.locales = tuple(map(Path, stored.locales))
    with blaming_usage(console, "setting-choice", "setting-type", "setting-folder"):
        # By itself first, so that a language with no translation does not pass on the file's.
        renderer.Settings(lang=given.get("lang"), locales=stored.locales)
        settings = replace(stored, **given)
    console.lang = _language_of_messages(settings, console.locales)
    console.report(warnings)
    if not all_languages:
        if "," in given.get("lang", ""):
            raise wrong_usage(console.phrases("This command takes one language."))
        settings = replace(settings, lang=console.lang)
    return replace(settings, workers=settings.workers or usual_workers())


def _stored_settings(name: str | None, console: Console) -> tuple[renderer.Settings, list[Problem]]:
    if not name and not _CONFIG.is_file():
        return renderer.Settings(), []
    console.inputs.append(name or _CONFIG)
    return read_settings(Path(name or _CONFIG))


def _language_of_messages(settings: renderer.Settings, locales: tuple[Path, ...]) -> str:
    """The user's own, unless the settings name only others."""
    usual = environment_language(locales)
    if not settings.lang or usual in languages(settings):
        return usual
    return phrases(settings).written_in


def stray_settings(files: Sequence[str], settings: renderer.Settings) -> list[Problem]:
    """Settings that a user has written, and that the command has not read."""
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
