"""`scopenote serve`"""

from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.configuration import settings_from
from renderer.cli.console import Console
from renderer.cli.inputs import load_schedule
from renderer.cli.listening import listen
from renderer.cli.options import Repeated
from renderer.cli.usage import Command
from renderer.language.translation import N_


@click.command(cls=Command, help=N_("Answer a catalogue’s requests for notes over HTTP."))
@click.option(
    "--host",
    default="127.0.0.1",
    metavar="HOST",
    help=N_("The address to listen on; 127.0.0.1 by default."),
)
@click.option(
    "--port",
    default=8153,
    metavar="N",
    type=click.IntRange(0, 65535),
    help=N_("The port to listen on; 8153 by default."),
)
@click.option(
    "--cors", metavar="ORIGIN", multiple=True, help=N_("Let pages of this origin read the replies.")
)
@options.reader
@options.no_cache
@options.reading
def serve(console: Console, files: Repeated, host: str, port: int, **given: Any) -> None:
    settings = settings_from(console, given)
    schedule = load_schedule(console, files, settings)
    listen(renderer.create_app(schedule, settings), host, port, console)
