"""`scopenote serve`"""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any
from wsgiref.types import WSGIApplication

import click

import renderer
from renderer.cli import options
from renderer.cli.configuration import settings_from
from renderer.cli.console import Console
from renderer.cli.inputs import load_schedule
from renderer.cli.options import Repeated
from renderer.cli.serving import Reloading, listen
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
@options.holdings
@options.reader
@options.no_cache
@options.reading
def serve(console: Console, files: Repeated, host: str, port: int, **given: Any) -> None:
    settings = settings_from(console, given)
    # A cached schedule goes back to its files for what it lacks, and they may break meanwhile.
    console.uses_cache = False
    watched = [*files, *settings.local, *settings.holdings]
    application = Reloading(watched, partial(_make, console, files, settings))
    if all(path.is_file() or path.is_dir() for path in map(Path, files)):  # a pipe is read once
        # Forking is not safe in a process that has threads.
        alone = replace(settings, workers=1)
        application.watch(partial(_reload, application, console, files, alone))
    listen(application, host, port, console)


def _make(console: Console, files: Repeated, settings: renderer.Settings) -> WSGIApplication:
    console.inputs.clear()
    return renderer.create_app(load_schedule(console, files, settings), settings)


def _reload(
    application: Reloading, console: Console, files: Repeated, settings: renderer.Settings
) -> None:
    _ = console.phrases
    try:
        application.answer_with(_make(console, files, settings))
    except renderer.ScopenoteError as error:
        console.report(error.problems)
        console.say(_("The server still answers from the files as they were before this change."))
    else:
        console.say(_("The files have changed, and were read again."))
