"""`scopenote changes`"""

from dataclasses import replace
from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.configuration import settings_from
from renderer.cli.console import Console
from renderer.cli.destination import Destination
from renderer.cli.inputs import load_schedule, load_what_can_be, read_call_list, read_holdings
from renderer.cli.options import Repeated
from renderer.cli.usage import Command, blaming_usage
from renderer.language.translation import N_
from renderer.problems import not_ignored
from renderer.settings import without_counts


@click.command(cls=Command, help=N_("List what moved where, or the call numbers to reclassify."))
@click.option("--since", metavar="DATE", help=N_("Keep the changes made on this date or later."))
@click.option(
    "--against",
    metavar="OLD",
    multiple=True,
    callback=options.expanded,
    help=N_("Compare with this earlier edition."),
)
@options.extent
@options.call_list
@options.holdings
@options.format_option("text", "html", "json", "csv")
@click.option(
    "--separator", type=options.choice(",", ";"), help=N_("What separates the cells of CSV.")
)
@options.reader
@options.reading
def changes(
    console: Console,
    files: Repeated,
    since: str | None,
    against: Repeated,
    first: str | None,
    last: str | None,
    call_list: str | None,
    items: bool,
    format: str | None,
    out: str | None,
    separator: str | None,
    **given: Any,
) -> int:
    choice = options.taken_by_list(given) if call_list else {}
    settings = without_counts(settings_from(console, given))
    destination = Destination(console, out, format, writes_workbooks=True)
    settings = replace(settings, audience=settings.audience or "classifier")
    schedule, status = load_what_can_be(console, files, settings)
    view = renderer.View(schedule, settings)
    if against and status:  # a record that cannot be read would pass for one that was removed
        return status
    earlier = None
    if against:
        earlier = load_schedule(console, against, replace(settings, edition=None, adopt=()))
    with blaming_usage(console, "setting-type"):
        moves = renderer.changes(view, since=since, first=first, last=last, against=earlier)
    calls, list_status = read_call_list(console, call_list, view, items=items, **choice)
    if given["holdings"] and not call_list:  # the setting alone leaves the list of changes
        calls, list_status = read_holdings(console, view)
    rows = renderer.worklist(view, moves, calls) if calls else moves
    if calls:
        console.report(not_ignored(renderer.worklist_gaps(moves), settings.ignore))
    if destination.is_workbook:
        destination.write_bytes([renderer.changes_workbook(view, rows)])
    else:
        destination.write(
            [renderer.render_changes(view, rows, destination.format, separator=separator)]
        )
    return status or list_status
