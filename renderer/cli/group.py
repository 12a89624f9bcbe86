"""The `scopenote` command itself, which holds the others."""

import click

from renderer.cli import options
from renderer.cli.commands import (
    app,
    audit,
    build,
    changes,
    check,
    convert,
    demo,
    guide,
    lookup,
    search,
    serve,
    show,
    site,
)
from renderer.cli.usage import Group
from renderer.language.translation import N_


@click.group(
    cls=Group,
    commands=[
        app.app,
        show.show,
        site.site,
        lookup.lookup,
        search.search,
        build.build,
        serve.serve,
        guide.guide,
        changes.changes,
        audit.audit,
        check.check,
        convert.convert,
        demo.demo,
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
