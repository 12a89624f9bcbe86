"""`scopenote check`"""

from dataclasses import replace
from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.configuration import settings_from, stray_settings
from renderer.cli.console import Console
from renderer.cli.destination import Destination
from renderer.cli.findings import findings_as_json, findings_as_text
from renderer.cli.inputs import files_named, source_named
from renderer.cli.options import Repeated
from renderer.cli.usage import Command, blaming_usage
from renderer.language.translation import N_
from renderer.problems import problem
from renderer.settings import file_of


@click.command(cls=Command, help=N_("Proofread records."))
@options.format_option("text", "json")
@click.option(
    "--ignore", metavar="CODE", multiple=True, help=N_("Switch off the findings with this code.")
)
@options.reading
def check(
    console: Console,
    files: Repeated,
    format: str | None,
    out: str | None,
    ignore: Repeated,
    **given: Any,
) -> int:
    settings = settings_from(console, given)
    with blaming_usage(console, "setting-type"):
        codes = " ".join(ignore).replace(",", " ").split()
        settings = replace(settings, ignore=[*settings.ignore, *codes])
    problems = renderer.check(
        *map(source_named, files), settings=settings, progress=console.progress, reading=True
    )
    if file := file_of(settings):
        problems.insert(0, problem("config-read", name=file.name))
    elif any(said.level == "info" for said in problems):
        problems.insert(0, problem("config-none"))
    problems += stray_settings(files, settings)
    for name in (*files, *settings.local, *settings.holdings):
        console.inputs += files_named(str(name))
    destination = Destination(console, out, format)
    report = findings_as_json if destination.format == "json" else findings_as_text
    destination.write(report(problems, console))
    failing = ("error", "warning") if settings.strict else ("error",)
    return int(any(finding.level in failing for finding in problems))
