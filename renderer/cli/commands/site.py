"""`scopenote site`"""

from pathlib import Path
from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.configuration import settings_from
from renderer.cli.console import Console
from renderer.cli.inputs import load_schedule
from renderer.cli.options import Repeated
from renderer.cli.usage import Command, blaming_usage
from renderer.language.translation import N_
from renderer.system.safe_write import refuse_to_replace


@click.command(
    cls=Command, help=N_("Build static schedule pages, with search and the catalogue widget.")
)
@click.option("--out", metavar="DIR", required=True, help=N_("The folder to write."))
@options.holdings
@options.reader
@options.reading
def site(console: Console, files: Repeated, out: str, **given: Any) -> None:
    settings = settings_from(console, given, all_languages=True)
    schedule = load_schedule(console, files, settings)
    refuse_to_replace(Path(out), console.inputs)
    with blaming_usage(console, "setting-choice"):
        warnings = renderer.build_site(schedule, out, settings, progress=console.progress)
    console.report(warnings)
    console.write([f"{Path(out, 'index.html')}\n"])
