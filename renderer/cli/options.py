"""The options that commands share, and the settings and schedule that they lead to."""

import glob
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import IO, Any, TypeVar

import click

import renderer
from renderer.cli.console import Console
from renderer.cli.usage import blaming_usage, wrong_usage
from renderer.language.translation import N_, environment_language
from renderer.problems import not_ignored
from renderer.settings import read_settings
from renderer.system.safe_write import Input

Files = tuple[str, ...]
Function = TypeVar("Function", bound=Callable[..., Any])
Decorator = Callable[[Function], Function]

_CONFIG = Path("scopenote.toml")
_MOST_WORKERS = 4  # past this, the process that gathers results is the bottleneck


def expanded(context: object, parameter: object, names: tuple[str, ...]) -> tuple[str, ...]:
    """Windows's shells leave `*.mrc` for the program to expand."""
    found: list[str] = []
    for name in names:
        is_pattern = ("*" in name or "?" in name) and not os.path.lexists(name)
        matches = glob.glob(name.replace("[", "[[]")) if is_pattern else []  # noqa: PTH207
        found += sorted(matches) or [name]
    return tuple(found)


def choice(*values: str) -> click.Choice[str]:
    return click.Choice(values, case_sensitive=False)


def _together(*decorators: Decorator[Any]) -> Callable[[Function], Function]:
    def decorate(function: Function) -> Function:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def format_option(*formats: str) -> Callable[[Function], Function]:
    form = click.option("--format", type=choice(*formats), help=N_("The form of the output."))
    out = click.option(
        "--out", metavar="NAME", help=N_("Write to this file, whose name may give the format.")
    )
    return _together(form, out)


language = click.option(
    "--lang", metavar="en|fr", help=N_("The language of labels, and of the records preferred.")
)
reader = _together(
    click.option("--audience", type=choice("public", "classifier"), help=N_("Who reads.")),
    click.option("--institution", metavar="CODE", help=N_("Whose $5 notes apply.")),
    click.option(
        "--adopt", metavar="N", multiple=True, help=N_("Treat the options at class N as adopted.")
    ),
)
no_cache = click.option(
    "--no-cache", is_flag=True, help=N_("Read the files, and keep nothing for the next time.")
)
extent = _together(
    click.option("--from", "first", metavar="N", help=N_("Start at this number.")),
    click.option(
        "--to", "last", metavar="N", help=N_("End with this number and all that stands under it.")
    ),
)
call_list = _together(
    click.option(
        "--call-numbers",
        "call_list",
        metavar="LIST",
        help=N_("A list or table of call numbers, or bibliographic records."),
    ),
    click.option(
        "--column",
        metavar="NAME",
        help=N_("The heading or position of the call numbers in a table."),
    ),
    click.option(
        "--items", is_flag=True, help=N_("In bibliographic records, read the copies’ call numbers.")
    ),
)
reading = _together(
    click.argument("files", metavar="FILE...", nargs=-1, required=True, callback=expanded),
    language,
    click.option(
        "--local",
        metavar="FILE",
        multiple=True,
        callback=expanded,
        help=N_("The library’s own captions, numbers and notes, laid over the others."),
    ),
    click.option(
        "--scheme", metavar="CODE", help=N_("Supply a missing scheme, or pick one among several.")
    ),
    click.option(
        "--edition", metavar="E", help=N_("Supply a missing edition, or pick one among several.")
    ),
    click.option(
        "--encoding", metavar="NAME", help=N_("The encoding of the files, where it cannot be told.")
    ),
    click.option(
        "--input-format",
        type=choice("xml", "iso2709", "json", "mrk", "lines"),
        help=N_("The container of the records, where it cannot be told."),
    ),
    click.option(
        "--config",
        metavar="FILE",
        help=N_("Read settings from this file, not from scopenote.toml."),
    ),
    click.option("--strict", is_flag=True, help=N_("Let warnings fail the run.")),
    click.option("--skip-bad", is_flag=True, help=N_("Carry on without the unreadable records.")),
    click.option(
        "--workers",
        metavar="N",
        type=click.IntRange(1, 60),
        help=N_("How many processes share a long job."),
    ),
    click.pass_obj,
)


def settings_from(
    console: Console, options: dict[str, Any], all_languages: bool = False
) -> renderer.Settings:
    """Options win over the file, and the file over the environment."""
    given = {name: value for name, value in options.items() if value}
    console.uses_cache = "no_cache" in options and not given.pop("no_cache", False)
    config = given.pop("config", None) or (_CONFIG if _CONFIG.is_file() else None)
    stored, problems = read_settings(Path(config)) if config else (renderer.Settings(), [])
    console.inputs += [config] if config else []
    console.locales = tuple(map(Path, stored.locales))
    with blaming_usage(console, "setting-choice", "setting-type", "setting-folder"):
        settings = replace(stored, **given)
    console.lang = environment_language(console.locales)
    asked = settings.lang.split(",") if settings.lang else [console.lang]
    console.lang = console.lang if console.lang in asked else asked[0]
    console.report(problems)
    if "," in given.get("lang", "") and not all_languages:
        raise wrong_usage(console.phrases("This command takes one language."))
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return replace(
        settings,
        lang=settings.lang if all_languages else console.lang,
        workers=settings.workers or min(cores, _MOST_WORKERS),
    )


def source(name: str) -> str | IO[bytes]:
    return sys.stdin.buffer if name == "-" else name


def files_named(name: str) -> list[Input]:
    if name == "-":
        with suppress(OSError, ValueError):
            return [os.fstat(sys.stdin.fileno())]
    return [name, *(Path(name).rglob("*") if Path(name).is_dir() else ())]


def load(
    console: Console, files: tuple[str, ...], settings: renderer.Settings
) -> renderer.Schedule:
    schedule = renderer.load(
        *map(source, files), settings=settings, progress=console.progress, cache=console.uses_cache
    )
    console.inputs += schedule.inputs
    console.report(schedule.problems)
    return schedule


def load_what_can_be(
    console: Console, files: tuple[str, ...], settings: renderer.Settings
) -> tuple[renderer.Schedule, int]:
    """For commands that print the readable records all the same: a schedule and an exit status."""
    try:
        return load(console, files, settings), 0
    except renderer.LoadError as error:
        if not error.schedule:
            raise
        console.inputs += error.schedule.inputs
        console.report(error.problems)
        return error.schedule, 1


def read_call_list(
    console: Console, name: str | None, column: str | None, items: bool, view: renderer.View
) -> tuple[list["renderer.CallNumber"], int]:
    """The call numbers of --call-numbers, and an exit status."""
    if not name:
        return [], 0
    settings = view.settings
    console.inputs += files_named(name)
    calls, problems = renderer.read_call_numbers(
        source(name), view.schedule, column=column, encoding=settings.encoding, items=items
    )
    problems = not_ignored(problems, settings.ignore)
    console.report(problems)
    has_errors = any(each.level == "error" for each in problems) and not settings.skip_bad
    return calls, int(has_errors or bool(problems and settings.strict))
