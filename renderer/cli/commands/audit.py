"""`scopenote audit`"""

from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.configuration import settings_from
from renderer.cli.console import Console
from renderer.cli.destination import Destination
from renderer.cli.inputs import files_named, load_what_can_be
from renderer.cli.options import Repeated
from renderer.cli.usage import Command, blaming_usage
from renderer.language.translation import N_
from renderer.problems import has_errors
from renderer.settings import without_counts


@click.command(
    cls=Command, help=N_("Count a library’s copies by class, and find the call numbers to mend.")
)
@options.holdings
@options.format_option("text", "json", "csv")
@options.reading
def audit(
    console: Console, files: Repeated, format: str | None, out: str | None, **given: Any
) -> int:
    settings = without_counts(settings_from(console, given))
    destination = Destination(console, out, format, writes_workbooks=True)
    schedule, status = load_what_can_be(console, files, settings)
    for name in settings.holdings:
        console.inputs += files_named(str(name))
    with blaming_usage(console, "no-holdings"):
        report = renderer.audit(schedule, settings, progress=console.progress)
    if destination.format not in ("text", "json"):  # those say it themselves
        console.report(report.readings)
    console.report(report.problems)
    if destination.is_workbook:
        destination.write_bytes([renderer.audit_workbook(report, settings)])
    else:
        destination.write([renderer.render_audit(report, settings, destination.format)])
    fails_strictly = settings.strict and (report.findings or report.problems)
    return status or int(bool(fails_strictly) or has_errors(report.problems))
