"""`scopenote lookup`"""

from collections.abc import Iterator
from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.configuration import settings_from
from renderer.cli.console import Console
from renderer.cli.destination import Destination
from renderer.cli.inputs import load_what_can_be, read_call_list, read_holdings
from renderer.cli.options import Repeated
from renderer.cli.usage import Command, wrong_usage
from renderer.language.translation import N_
from renderer.settings import without_counts


@click.command(cls=Command, help=N_("Find the class of each call number."))
@click.option(
    "--call-number",
    "typed",
    metavar="TEXT",
    multiple=True,
    help=N_("A call number, as the catalogue prints it."),
)
@options.call_list
@options.holdings
@options.format_option("text", "html", "json", "csv")
@options.reader
@options.no_cache
@options.reading
def lookup(
    console: Console,
    files: Repeated,
    typed: Repeated,
    call_list: str | None,
    items: bool,
    format: str | None,
    out: str | None,
    **given: Any,
) -> int:
    choice = options.taken_by_list(given) if call_list else {}
    settings = settings_from(console, given)
    if not (typed or call_list or given["holdings"]):
        raise wrong_usage(console.phrases("Give --call-number or --call-numbers."))
    destination = Destination(console, out, format, writes_workbooks=True)
    looks_up_holdings = not (typed or call_list)
    if looks_up_holdings:
        settings = without_counts(settings)
    schedule, status = load_what_can_be(console, files, settings)
    view = renderer.View(schedule, settings)
    if looks_up_holdings:
        calls, list_status = read_holdings(console, view)
    else:
        calls, list_status = read_call_list(console, call_list, view, items=items, **choice)
    placed = 0

    def matches() -> Iterator[renderer.Match]:
        nonlocal placed
        for call in (*map(renderer.CallNumber, typed), *calls):
            match = view.lookup(call)
            placed += match.entry is not None
            yield match

    if destination.is_workbook:
        destination.write_bytes([renderer.matches_workbook(view, matches())])
    else:
        destination.write(
            renderer.render_chunks(view, matches(), destination.format, width=destination.width)
        )
    if calls:
        _ = console.phrases
        total = _.count(len(typed) + len(calls))
        console.say(
            _("Call numbers that get a class: {found} of {all}", found=_.count(placed), all=total)
        )
    return status or list_status
