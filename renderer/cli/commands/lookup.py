"""`scopenote lookup`"""

from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.configuration import settings_from
from renderer.cli.console import Console
from renderer.cli.destination import Destination
from renderer.cli.inputs import load_what_can_be, read_call_list
from renderer.cli.options import Repeated
from renderer.cli.usage import Command, wrong_usage
from renderer.language.translation import N_


@click.command(cls=Command, help=N_("Find the class of each call number."))
@click.option(
    "--call-number",
    "typed",
    metavar="TEXT",
    multiple=True,
    help=N_("A call number, as the catalogue prints it."),
)
@options.call_list
@options.format_option("text", "html", "json")
@options.reader
@options.no_cache
@options.reading
def lookup(
    console: Console,
    files: Repeated,
    typed: Repeated,
    call_list: str | None,
    column: str | None,
    items: bool,
    format: str | None,
    out: str | None,
    **given: Any,
) -> int:
    settings = settings_from(console, given)
    if not typed and not call_list:
        raise wrong_usage(console.phrases("Give --call-number or --call-numbers."))
    schedule, status = load_what_can_be(console, files, settings)
    view = renderer.View(schedule, settings)
    calls, list_status = read_call_list(console, call_list, column, items, view)
    calls = [*map(renderer.CallNumber, typed), *calls]
    matches = (view.lookup(call.text, call.scheme) for call in calls)
    destination = Destination(console, out, format)
    destination.write(
        renderer.render_chunks(view, matches, destination.format, width=destination.width)
    )
    return status or list_status
