"""`scopenote search`"""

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


@click.command(cls=Command, help=N_("Find classes by their words."))
@click.option("--query", metavar="TEXT", required=True, help=N_("Words, or the start of a number."))
@click.option(
    "--limit",
    metavar="N",
    default=20,
    type=click.IntRange(1),
    help=N_("The most classes to show; 20 by default."),
)
@options.format_option("text", "html", "json")
@options.holdings
@options.reader
@options.no_cache
@options.reading
def search(
    console: Console,
    files: Repeated,
    query: str,
    limit: int,
    format: str | None,
    out: str | None,
    **given: Any,
) -> int:
    settings = settings_from(console, given)
    schedule, status = load_what_can_be(console, files, settings)
    view = renderer.View(schedule, settings)
    entries = view.search(query, limit)
    destination = Destination(console, out, format)
    destination.write(
        renderer.render_chunks(view, entries, destination.format, width=destination.width)
    )
    if not entries:
        console.say(console.phrases("Nothing was found."))
    return status
