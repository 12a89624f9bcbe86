"""The commands that keep a scheme and its shelves in order."""

from dataclasses import replace
from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.console import Console
from renderer.cli.destination import Destination
from renderer.cli.findings import as_json, as_text
from renderer.cli.options import Files
from renderer.cli.usage import Command, blaming_usage
from renderer.language.translation import N_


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
@options.format_option("text", "html", "json", "csv")
@click.option(
    "--separator", type=options.choice(",", ";"), help=N_("What separates the cells of CSV.")
)
@options.reader
@options.reading
def changes(
    console: Console,
    files: Files,
    since: str | None,
    against: Files,
    first: str | None,
    last: str | None,
    call_list: str | None,
    column: str | None,
    items: bool,
    format: str | None,
    out: str | None,
    separator: str | None,
    **given: Any,
) -> int:
    settings = options.settings_from(console, given)
    settings = replace(settings, audience=settings.audience or "classifier")
    schedule, status = options.load_what_can_be(console, files, settings)
    view = renderer.View(schedule, settings)
    if against and status:  # a record that cannot be read would pass for one that was removed
        return status
    earlier = (
        options.load(console, against, replace(settings, edition=None, adopt=()))
        if against
        else None
    )
    with blaming_usage(console, "setting-type"):
        moves = renderer.changes(view, since=since, first=first, last=last, against=earlier)
    calls, list_status = options.read_call_list(console, call_list, column, items, view)
    rows = renderer.worklist(view, moves, calls) if call_list else moves
    to = Destination(console, out, format)
    if not format and (out or "").lower().endswith(".xlsx"):
        to.write_bytes([renderer.changes_workbook(view, rows)])
    else:
        to.write([renderer.render_changes(view, rows, to.format, separator=separator)])
    return status or list_status


@click.command(cls=Command, help=N_("Proofread records."))
@options.format_option("text", "json")
@click.option(
    "--ignore", metavar="CODE", multiple=True, help=N_("Switch off the findings with this code.")
)
@options.reading
def check(
    console: Console, files: Files, format: str | None, out: str | None, ignore: Files, **given: Any
) -> int:
    settings = options.settings_from(console, given)
    with blaming_usage(console, "setting-type"):
        settings = replace(
            settings, ignore=[*settings.ignore, *",".join(ignore).replace(",", " ").split()]
        )
    problems = renderer.check(
        *map(options.source, files), settings=settings, progress=console.progress, explain=True
    )
    named = (*files, *map(str, settings.local))
    console.inputs += [each for name in named for each in options.files_named(name)]
    to = Destination(console, out, format)
    to.write((as_json if to.format == "json" else as_text)(problems, console))
    failing = ("error", "warning") if settings.strict else ("error",)
    return int(any(each.level in failing for each in problems))
