"""`scopenote demo`"""

import click

import renderer
from renderer.cli import options
from renderer.cli.console import Console
from renderer.cli.usage import Command, blaming_usage
from renderer.language.translation import N_


@click.command(cls=Command, help=N_("Build everything from a small invented scheme."))
@click.option("--out", metavar="DIR", default="scopenote-demo", help=N_("The folder to write."))
@options.language
@click.pass_obj
def demo(console: Console, out: str, lang: str | None) -> None:
    with blaming_usage(console, "setting-choice"):
        settings = renderer.Settings(lang=lang or console.lang, audience="classifier")
    _ = console.phrases
    view = renderer.View(renderer.load(renderer.SAMPLE), settings)
    width = console.width
    console.write([renderer.render(view, view.entry("355.2"), width=width), "\n"])
    examples = {
        _("A search"): renderer.render(view, view.search(_("lighthouse"), limit=2), width=width),
        _("A number built"): renderer.render_built(view, view.build("520", ["241"]), width=width),
        _("A table worked out"): renderer.render(view, view.entry("VX76.5.A9"), width=width),
    }
    for title, text in examples.items():
        console.write([title, _(": ").rstrip(" "), "\n", text, "\n"])
    for what, path in renderer.build_demo(out, settings):
        console.write([f"{what}{_(': ')}{path.resolve().as_uri()}\n"])
