"""The commands."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

import renderer
from renderer.cli import options
from renderer.cli.console import Console
from renderer.cli.destination import Destination
from renderer.cli.findings import as_json, as_text
from renderer.cli.listening import listen
from renderer.cli.usage import Group, blaming_usage, wrong_usage
from renderer.i18n import N_
from renderer.safe_write import refuse_to_replace

Files = tuple[str, ...]


@click.group(
    cls=Group,
    help=N_("Readable notes from MARC 21 Classification records."),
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


@scopenote.command(help=N_("Show classes and their notes."))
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


@scopenote.command(help=N_("Build static schedule pages, with search and the catalogue widget."))
@click.option("--out", metavar="DIR", required=True, help=N_("The folder to write."))
@options.reader
@options.reading
def site(console: Console, files: Files, out: str, **given: Any) -> None:
    settings = options.settings_from(console, given, all_languages=True)
    schedule = options.load(console, files, settings)
    refuse_to_replace(Path(out), console.inputs)
    renderer.build_site(schedule, out, settings, progress=console.progress)
    console.write([f"{Path(out, 'index.html')}\n"])


@scopenote.command(help=N_("Find the class of each call number."))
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


@scopenote.command(help=N_("Find classes by their words."))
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


@scopenote.command(help=N_("Build a Dewey number, step by step."))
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


@scopenote.command(help=N_("Answer a catalogue’s requests for notes over HTTP."))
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


@scopenote.command(help=N_("Write a printable guide."))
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


@scopenote.command(help=N_("List what moved where, or the call numbers to reclassify."))
@click.option("--since", metavar="DATE", help=N_("Keep the changes made on this date or later."))
@click.option(
    "--against",
    metavar="OLD",
    multiple=True,
    callback=options.expanded,
    help=N_("Compare with this earlier edition."),
)
@options.extent
@options.call_list
@options.format_option("text", "html", "json", "csv")
@click.option(
    "--separator", type=options.choice(",", ";"), help=N_("What separates the cells of CSV.")
)
@options.reader
@options.reading
def changes(
    console: Console,
    files: Files,
    since: str | None,
    against: Files,
    first: str | None,
    last: str | None,
    call_list: str | None,
    column: str | None,
    items: bool,
    format: str | None,
    out: str | None,
    separator: str | None,
    **given: Any,
) -> int:
    settings = options.settings_from(console, given)
    settings = replace(settings, audience=settings.audience or "classifier")
    schedule, status = options.load_what_can_be(console, files, settings)
    view = renderer.View(schedule, settings)
    if against and status:  # a record that cannot be read would pass for one that was removed
        return status
    earlier = (
        options.load(console, against, replace(settings, edition=None, adopt=()))
        if against
        else None
    )
    with blaming_usage(console, "setting-type"):
        moves = renderer.changes(view, since=since, first=first, last=last, against=earlier)
    calls, list_status = options.read_call_list(console, call_list, column, items, view)
    rows = renderer.worklist(view, moves, calls) if call_list else moves
    to = Destination(console, out, format)
    if not format and (out or "").lower().endswith(".xlsx"):
        to.write_bytes([renderer.changes_workbook(view, rows)])
    else:
        to.write([renderer.render_changes(view, rows, to.format, separator=separator)])
    return status or list_status


@scopenote.command(help=N_("Proofread records."))
@options.format_option("text", "json")
@click.option(
    "--ignore", metavar="CODE", multiple=True, help=N_("Switch off the findings with this code.")
)
@options.reading
def check(
    console: Console, files: Files, format: str | None, out: str | None, ignore: Files, **given: Any
) -> int:
    settings = options.settings_from(console, given)
    with blaming_usage(console, "setting-type"):
        settings = replace(
            settings, ignore=[*settings.ignore, *",".join(ignore).replace(",", " ").split()]
        )
    problems = renderer.check(
        *map(options.source, files), settings=settings, progress=console.progress, explain=True
    )
    named = (*files, *map(str, settings.local))
    console.inputs += [each for name in named for each in options.files_named(name)]
    to = Destination(console, out, format)
    to.write((as_json if to.format == "json" else as_text)(problems, console))
    failing = ("error", "warning") if settings.strict else ("error",)
    return int(any(each.level in failing for each in problems))


@scopenote.command(help=N_("Write the classes as MARC records or as SKOS."))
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


@scopenote.command(help=N_("Build everything from a small invented scheme."))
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
