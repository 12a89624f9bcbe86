"""`scopenote guide`"""

from dataclasses import replace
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
from renderer.settings import choices_for
from renderer.settings.layouts import LAYOUTS, PAPERS
from renderer.system.safe_write import refuse_to_replace


@click.command(cls=Command, help=N_("Write a printable guide, shelf signs, strips or a poster."))
@click.option(
    "--out", metavar="NAME.pdf|.html|.txt|.zip", required=True, help=N_("The file to write.")
)
@options.extent
@click.option(
    "--depth", metavar="N", type=click.IntRange(1), help=N_("Keep this many levels of classes.")
)
@click.option(
    "--layout",
    type=options.choice(*LAYOUTS),
    default="guide",
    help=N_("A guide, a sign or a strip for each shelf, or the plan on one page."),
)
@click.option(
    "--paper",
    type=options.choice(*PAPERS),
    help=N_("The size of the page."),
)
@click.option("--height", metavar="MM", type=int, help=N_("The height of a strip, in millimetres."))
@click.option("--fonts", metavar="DIR", multiple=True, help=N_("A folder of extra fonts."))
@click.option("--local-only", is_flag=True, help=N_("Print the library’s own policy alone."))
@options.holdings
@options.reader
@options.reading
def guide(
    console: Console,
    files: Repeated,
    out: str,
    first: str | None,
    last: str | None,
    depth: int | None,
    height: int | None,
    layout: str,
    local_only: bool,
    **given: Any,
) -> None:
    settings = settings_from(console, given, all_languages=True)
    settings = replace(settings, lang=settings.lang or console.lang)
    if given["paper"]:  # it wins over the layout's own, too
        stored = {**choices_for(layout, settings), "paper": given["paper"]}
        settings = replace(settings, layouts={layout: stored})
    schedule = load_schedule(console, files, settings)
    refuse_to_replace(Path(out), console.inputs)
    with blaming_usage(console, "guide-format", "layout-format", "setting-choice", "setting-type"):
        warnings = renderer.write_guide(
            schedule,
            out,
            settings,
            first=first,
            last=last,
            local_only=local_only,
            layout=layout,
            depth=depth,
            height=height,
            progress=console.progress,
        )
    console.report(warnings)
    console.write([f"{out}\n"])
