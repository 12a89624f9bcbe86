"""The commands that answer a question about a class."""

from dataclasses import replace
from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.console import Console
from renderer.cli.destination import Destination
from renderer.cli.options import Files
from renderer.cli.usage import Command, wrong_usage
from renderer.language.translation import N_


@click.command(cls=Command, help=N_("Show classes and their notes."))
@click.option(
    "--number",
    "numbers",
    metavar="N",
    multiple=True,
    help=N_("Show only this class, with the notes that apply from above."),
)
@options.extent
@click.option("--depth", metavar="N", type=click.IntRange(1), help=N_("Keep so many levels."))
@options.format_option("text", "html", "json")
@options.reader
@options.no_cache
@options.reading
def show(
    console: Console,
    files: Files,
    numbers: Files,
    first: str | None,
    last: str | None,
    depth: int | None,
    format: str | None,
    out: str | None,
    **given: Any,
) -> int:
    settings = options.settings_from(console, given)
    if numbers and (first or last):
        raise wrong_usage(console.phrases("Give --number, or --from and --to, but not both."))
    console.uses_cache &= bool(numbers)  # a listing reads every class anyway
    schedule, status = options.load_what_can_be(console, files, settings)
    view = renderer.View(schedule, settings)
    found = []
    for number in numbers:
        try:
            view.entry(number)
            found.append(number)
        except renderer.ScopenoteError as error:
            console.report(error.problems)
            status = 1
    if found or not numbers:
        is_whole = not (numbers or first or last or depth)
        entries = (
            None if is_whole else view.entries(found or None, first=first, last=last, depth=depth)
        )
        to = Destination(console, out, format)
        to.write(renderer.render_chunks(view, entries, to.format, width=to.width))
    return status


@click.command(cls=Command, help=N_("Find the class of each call number."))
@click.option(
    "--call-number",
    "typed",
    metavar="TEXT",
    multiple=True,
    help=N_("A call number, as the catalogue prints it."),
)
@options.call_list
@options.format_option("text", "html", "json")
@options.reader
@options.no_cache
@options.reading
def lookup(
    console: Console,
    files: Files,
    typed: Files,
    call_list: str | None,
    column: str | None,
    items: bool,
    format: str | None,
    out: str | None,
    **given: Any,
) -> int:
    settings = options.settings_from(console, given)
    if not typed and not call_list:
        raise wrong_usage(console.phrases("Give --call-number or --call-numbers."))
    schedule, status = options.load_what_can_be(console, files, settings)
    view = renderer.View(schedule, settings)
    calls, list_status = options.read_call_list(console, call_list, column, items, view)
    calls = [*map(renderer.CallNumber, typed), *calls]
    matches = (view.lookup(call.text, call.scheme) for call in calls)
    to = Destination(console, out, format)
    to.write(renderer.render_chunks(view, matches, to.format, width=to.width))
    return status or list_status


@click.command(cls=Command, help=N_("Find classes by their words."))
@click.option("--query", metavar="TEXT", required=True, help=N_("Words, or the start of a number."))
@click.option(
    "--limit",
    metavar="N",
    default=20,
    type=click.IntRange(1),
    help=N_("The most classes to show; 20 by default."),
)
@options.format_option("text", "html", "json")
@options.reader
@options.no_cache
@options.reading
def search(
    console: Console,
    files: Files,
    query: str,
    limit: int,
    format: str | None,
    out: str | None,
    **given: Any,
) -> int:
    settings = options.settings_from(console, given)
    schedule, status = options.load_what_can_be(console, files, settings)
    view = renderer.View(schedule, settings)
    entries = view.search(query, limit)
    to = Destination(console, out, format)
    to.write(renderer.render_chunks(view, entries, to.format, width=to.width))
    if not entries:
        console.say(console.phrases("Nothing was found."))
    return status


@click.command(cls=Command, help=N_("Build a Dewey number, step by step."))
@click.option("--number", metavar="BASE", required=True, help=N_("The number to start from."))
@click.option(
    "--add",
    "additions",
    metavar="NUMBER",
    multiple=True,
    required=True,
    help=N_("A number to add, such as 633.18 or T1--05."),
)
@options.format_option("text", "json")
@options.reader
@options.no_cache
@options.reading
def build(
    console: Console,
    files: Files,
    number: str,
    additions: Files,
    format: str | None,
    out: str | None,
    **given: Any,
) -> int:
    settings = replace(options.settings_from(console, given), audience="classifier")
    schedule, status = options.load_what_can_be(console, files, settings)
    view = renderer.View(schedule, settings)
    to = Destination(console, out, format)
    to.write(
        [renderer.render_built(view, view.build(number, additions), to.format, width=to.width)]
    )
    return status
