"""`scopenote convert`"""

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
from renderer.settings import without_counts
from renderer.system.safe_write import refuse_to_replace


@click.command(
    cls=Command, help=N_("Write the classes as MARC records, SKOS, a workbook or a flat list.")
)
@click.option(
    "--out",
    metavar="NAME.xml|.mrc|.mrk|.txt|.ttl|.xlsx|.csv",
    required=True,
    help=N_("The file to write."),
)
@click.option(
    "--base-uri", metavar="URI", help=N_("What the addresses of SKOS concepts start with.")
)
@options.reader
@options.reading
def convert(console: Console, files: Repeated, out: str, **given: Any) -> None:
    settings = without_counts(settings_from(console, given))
    schedule = load_schedule(console, files, settings)
    refuse_to_replace(Path(out), console.inputs)
    with blaming_usage(console, "convert-format"):
        console.report(renderer.convert(schedule, out, settings))
    console.write([f"{out}\n"])
