"""The commands that publish a scheme."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.console import Console
from renderer.cli.listening import listen
from renderer.cli.options import Files
from renderer.cli.usage import Command, blaming_usage
from renderer.language.translation import N_
from renderer.system.safe_write import refuse_to_replace


@click.command(
    cls=Command, help=N_("Build static schedule pages, with search and the catalogue widget.")
)
@click.option("--out", metavar="DIR", required=True, help=N_("The folder to write."))
@options.reader
@options.reading
def site(console: Console, files: Files, out: str, **given: Any) -> None:
    settings = options.settings_from(console, given, all_languages=True)
    schedule = options.load(console, files, settings)
    refuse_to_replace(Path(out), console.inputs)
    renderer.build_site(schedule, out, settings, progress=console.progress)
    console.write([f"{Path(out, 'index.html')}\n"])


@click.command(cls=Command, help=N_("Write a printable guide."))
@click.option("--out", metavar="NAME.pdf|.html|.txt", required=True, help=N_("The file to write."))
@options.extent
@click.option("--paper", type=options.choice("a4", "letter"), help=N_("The size of the page."))
@click.option("--fonts", metavar="DIR", multiple=True, help=N_("A folder of extra fonts."))
@click.option("--local-only", is_flag=True, help=N_("Print the library’s own policy alone."))
@options.reader
@options.reading
def guide(
    console: Console,
    files: Files,
    out: str,
    first: str | None,
    last: str | None,
    local_only: bool,
    **given: Any,
) -> None:
    settings = options.settings_from(console, given, all_languages=True)
    settings = replace(settings, lang=settings.lang or console.lang)
    schedule = options.load(console, files, settings)
    refuse_to_replace(Path(out), console.inputs)
    with blaming_usage(console, "guide-format"):
        warnings = renderer.write_guide(
            schedule,
            out,
            settings,
            first=first,
            last=last,
            local_only=local_only,
            progress=console.progress,
        )
    console.report(warnings)
    console.write([f"{out}\n"])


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
def serve(console: Console, files: Files, host: str, port: int, **given: Any) -> None:
    settings = options.settings_from(console, given)
    listen(
        renderer.create_app(options.load(console, files, settings), settings), host, port, console
    )


@click.command(cls=Command, help=N_("Write the classes as MARC records or as SKOS."))
@click.option(
    "--out", metavar="NAME.xml|.mrc|.mrk|.txt|.ttl", required=True, help=N_("The file to write.")
)
@click.option(
    "--base-uri", metavar="URI", help=N_("What the addresses of SKOS concepts start with.")
)
@options.reader
@options.reading
def convert(console: Console, files: Files, out: str, **given: Any) -> None:
    settings = options.settings_from(console, given)
    schedule = options.load(console, files, settings)
    refuse_to_replace(Path(out), console.inputs)
    with blaming_usage(console, "convert-format"):
        renderer.convert(schedule, out, settings)
    console.write([f"{out}\n"])


@click.command(cls=Command, help=N_("Build everything from a small invented scheme."))
@click.option("--out", metavar="DIR", default="scopenote-demo", help=N_("The folder to write."))
@options.language
@click.pass_obj
def demo(console: Console, out: str, lang: str | None) -> None:
    with blaming_usage(console, "setting-choice"):
        settings = renderer.Settings(lang=lang or console.lang, audience="classifier")
    _ = console.phrases
    view = renderer.View(renderer.load(renderer.SAMPLE), settings)
    console.write([renderer.render(view, view.entry("355.2"), width=console.width), "\n"])
    for title, text in (
        (
            _("A search"),
            renderer.render(view, view.search(_("lighthouse"), 2), width=console.width),
        ),
        (
            _("A number built"),
            renderer.render_built(view, view.build("520", ["241"]), width=console.width),
        ),
        (
            _("A table worked out"),
            renderer.render(view, view.entry("VX76.5.A9"), width=console.width),
        ),
    ):
        console.write([title, _(": ").rstrip(" "), "\n", text, "\n"])
    for what, path in renderer.build_demo(out, settings):
        console.write([f"{what}{_(': ')}{path.resolve().as_uri()}\n"])
