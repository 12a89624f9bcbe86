"""`scopenote build`"""

from dataclasses import replace
from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.configuration import settings_from
from renderer.cli.console import Console
from renderer.cli.destination import Destination
from renderer.cli.inputs import load_what_can_be
from renderer.cli.options import Repeated
from renderer.cli.usage import Command
from renderer.language.translation import N_
from renderer.settings import without_counts


@click.command(cls=Command, help=N_("Build a Dewey number, step by step."))
@click.option("--number", metavar="BASE", required=True, help=N_("The number to start from."))
@click.option(
    "--add",
    "additions",
    metavar="NUMBER",
    multiple=True,
    required=True,
    help=N_("A number to add, such as 633.18 or T1--05."),
)
@options.format_option("text", "json")
@options.reader
@options.no_cache
@options.reading
def build(
    console: Console,
    files: Repeated,
    number: str,
    additions: Repeated,
    format: str | None,
    out: str | None,
    **given: Any,
) -> int:
    settings = replace(without_counts(settings_from(console, given)), audience="classifier")
    schedule, status = load_what_can_be(console, files, settings)
    view = renderer.View(schedule, settings)
    destination = Destination(console, out, format)
    built = view.build(number, additions)
    destination.write(
        [renderer.render_built(view, built, destination.format, width=destination.width)]
    )
    return status
