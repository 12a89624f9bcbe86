"""The commands."""

import click

from renderer.cli import asking, options, publishing, upkeep
from renderer.cli.usage import Group
from renderer.language.translation import N_


@click.group(
    cls=Group,
    commands=[
        asking.show,
        publishing.site,
        asking.lookup,
        asking.search,
        asking.build,
        publishing.serve,
        publishing.guide,
        upkeep.changes,
        upkeep.check,
        publishing.convert,
        publishing.demo,
    ],
    help=N_(
        "A library’s classification and its notes, readable: from spreadsheets, SKOS or MARC 21."
    ),
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(
    package_name="scopenote", message="%(prog)s %(version)s", help=N_("Show the version.")
)
@options.language
@click.pass_context
def scopenote(context: click.Context, lang: str | None) -> None:
    if lang:  # it may stand before the command
        context.default_map = {name: {"lang": lang} for name in scopenote.commands}
