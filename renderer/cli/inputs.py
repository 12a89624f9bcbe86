"""Read the files that a command names, and report what is wrong with them."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

import renderer
from renderer.cli.configuration import stray_settings
from renderer.cli.console import Console
from renderer.cli.usage import blaming_usage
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
    console.inputs += [*schedule.inputs, *settings.holdings]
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


def read_holdings(console: Console, view: renderer.View) -> tuple[list["renderer.CallNumber"], int]:
    """The call numbers of the copies that --holdings names, and an exit status."""
    settings = view.settings
    choice = {"column": settings.holdings_column, "field": settings.holdings_field}
    calls = []
    worst_status = 0
    for name in settings.holdings:
        its_calls, status = read_call_list(console, str(name), view, held=True, **choice)
        calls += its_calls
        worst_status = max(worst_status, status)
    return calls, worst_status


def read_call_list(
    console: Console, name: str | None, view: renderer.View, **how: Any
) -> tuple[list["renderer.CallNumber"], int]:
    """Its call numbers, and an exit status. `how` is for `read_call_numbers`."""
    if not name:
        return [], 0
    settings = view.settings
    console.inputs += files_named(name)
    with blaming_usage(console, "setting-type"):
        calls, said = renderer.read_call_numbers(
            source_named(name),
            view.schedule,
            encoding=settings.encoding,
            settings=settings,
            explain=True,
            **how,
        )
    said = not_ignored(said, settings.ignore)
    console.report(said)
    problems = [fault for fault in said if fault.level != "info"]
    if problems and settings.strict:
        return calls, 1
    if has_errors(problems) and not settings.skip_bad:
        return calls, 1
    return calls, 0
