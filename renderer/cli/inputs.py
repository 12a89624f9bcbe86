"""Read the files that a command names, and report what is wrong with them."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO

import renderer
from renderer.cli.configuration import stray_settings
from renderer.cli.console import Console
from renderer.problems import has_errors, not_ignored
from renderer.settings import file_of
from renderer.system.safe_write import Input


def source_named(name: str) -> str | IO[bytes]:
    return sys.stdin.buffer if name == "-" else name


def files_named(name: str) -> list[Input]:
    """What reading a name may touch, and so what no output may replace."""
    if name == "-":
        with suppress(OSError, ValueError):
            return [os.fstat(sys.stdin.fileno())]
    if Path(name).is_dir():
        return [name, *Path(name).rglob("*")]
    return [name]


def load_schedule(
    console: Console, files: Sequence[str], settings: renderer.Settings
) -> renderer.Schedule:
    if not file_of(settings):
        console.report(stray_settings(files, settings))
    sources = map(source_named, files)
    schedule = renderer.load(
        *sources, settings=settings, progress=console.progress, cache=console.uses_cache
    )
    console.inputs += schedule.inputs
    console.report(schedule.problems)
    return schedule


def load_what_can_be(
    console: Console, files: Sequence[str], settings: renderer.Settings
) -> tuple[renderer.Schedule, int]:
    """For commands that print the readable records all the same: a schedule and an exit status."""
    try:
        return load_schedule(console, files, settings), 0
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
        source_named(name),
        view.schedule,
        column=column,
        encoding=settings.encoding,
        items=items,
        settings=settings,
    )
    problems = not_ignored(problems, settings.ignore)
    console.report(problems)
    if problems and settings.strict:
        return calls, 1
    if has_errors(problems) and not settings.skip_bad:
        return calls, 1
    return calls, 0
