"""`scopenote show`"""

from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.configuration import settings_from
from renderer.cli.console import Console
from renderer.cli.destination import Destination
from renderer.cli.inputs import load_what_can_be
from renderer.cli.options import Repeated
from renderer.cli.usage import Command, wrong_usage
from renderer.language.translation import N_


@click.command(cls=Command, help=N_("Show classes and their notes."))
@click.option(
    "--number",
    "numbers",
    metavar="N",
    multiple=True,
    help=N_("Show only this class, with the notes that apply from above."),
)
@options.extent
@click.option("--depth", metavar="N", type=click.IntRange(1), help=N_("Keep so many levels."))
@options.format_option("text", "html", "json")
@options.holdings
@options.reader
@options.no_cache
@options.reading
def show(
    console: Console,
    files: Repeated,
    numbers: Repeated,
    first: str | None,
    last: str | None,
    depth: int | None,
    format: str | None,
    out: str | None,
    **given: Any,
) -> int:
    settings = settings_from(console, given)
    if numbers and (first or last):
        raise wrong_usage(console.phrases("Give --number, or --from and --to, but not both."))
    if not numbers:
        console.uses_cache = False  # a listing reads every class anyway
    schedule, status = load_what_can_be(console, files, settings)
    view = renderer.View(schedule, settings)
    known = [number for number in numbers if _is_class(number, view, console)]
    if len(known) < len(numbers):
        status = 1
    if numbers and not known:
        return status
    entries = None  # the whole schedule, which workers can share
    if known or first or last or depth:
        entries = view.entries(known or None, first=first, last=last, depth=depth)
    destination = Destination(console, out, format)
    destination.write(
        renderer.render_chunks(view, entries, destination.format, width=destination.width)
    )
    return status


def _is_class(number: str, view: renderer.View, console: Console) -> bool:
    """If it is not, say so."""
    try:
        view.entry(number)
    except renderer.ScopenoteError as error:
        console.report(error.problems)
        return False
    return True
