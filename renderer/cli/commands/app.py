"""`scopenote app`"""

from pathlib import Path

import click

import renderer
from renderer.cli import options
from renderer.cli.console import Console
from renderer.cli.options import Repeated
from renderer.cli.usage import Command, blaming_usage, wrong_usage
from renderer.language.translation import N_
from renderer.settings import locales_named_in
from renderer.settings.toml_file import USUAL_NAME


@click.command(cls=Command, help=N_("Check, preview and publish a plan in your browser."))
@click.argument("files", metavar="[FILE...]", nargs=-1, callback=options.expanded)
@options.language
@click.option(
    "--port",
    metavar="N",
    type=click.IntRange(0, 65535),
    default=0,
    help=N_("The port to listen on. By default, or if it is taken, a free one."),
)
@click.option("--no-browser", is_flag=True, help=N_("Print the address, and do not open it."))
@click.pass_obj
def app(console: Console, files: Repeated, lang: str | None, port: int, no_browser: bool) -> None:
    from renderer.app.files.plan_files import PlanFiles
    from renderer.app.running import run_app
    from renderer.app.state import State

    _ = console.phrases
    if lang and "," in lang:
        raise wrong_usage(_("This command takes one language."))
    plan = PlanFiles.named(files) if files else None
    locales = locales_named_in(Path(USUAL_NAME))
    if plan:
        locales += locales_named_in(plan.settings)
    with blaming_usage(console, "setting-choice"):
        lang = renderer.Settings(lang=lang, locales=locales).lang

    def announce(address: str, actual_port: int) -> None:
        console.write([f"{address}\n"])
        if port and port != actual_port:
            console.say(_("Port {port} is taken, so another is used.", port=str(port)))
        console.say(_("Scopenote is at that address. To stop it, use its Quit button, or Ctrl-C."))

    run_app(plan, State(lang, locales), port, not no_browser, announce)
