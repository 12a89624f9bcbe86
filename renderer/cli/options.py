"""The options that commands share."""

import glob
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from renderer.language.codes import available_languages
from renderer.language.translation import N_
from renderer.problems import Place, failure
from renderer.system.clutter import is_temporary

_MOST_WORDS = 20  # in a file's name

Repeated = tuple[str, ...]  # the values of an option or an argument that may come several times
Function = TypeVar("Function", bound=Callable[..., Any])
Decorator = Callable[[Function], Function]


def expanded(context: object, parameter: object, names: tuple[str, ...]) -> tuple[str, ...]:
    """Windows's shells leave `*.mrc` for the program to expand."""
    _refuse_unquoted(names)
    matches = [match for name in names for match in _matches(name)]
    # `plan/*` also names the file that Excel keeps beside an open workbook.
    meant = [name for name in matches if not is_temporary(Path(name).name)]
    return tuple(meant or matches)


def _refuse_unquoted(names: tuple[str, ...]) -> None:
    """`scopenote show My plan.xlsx` names two files that do not exist."""
    for start, first in enumerate(names):
        if os.path.lexists(first):
            continue
        for end in range(start + 2, min(start + _MOST_WORDS, len(names)) + 1):
            whole = " ".join(names[start:end])
            if os.path.lexists(whole):
                raise failure("name-has-spaces", Place(first), name=whole)


def _matches(name: str) -> list[str]:
    is_pattern = ("*" in name or "?" in name) and not os.path.lexists(name)
    if not is_pattern:
        return [name]
    pattern = name.replace("[", "[[]")  # a bracket is only a character
    return sorted(glob.glob(pattern)) or [name]  # noqa: PTH207


def taken_by_list(given: dict[str, Any]) -> dict[str, Any]:
    """Beside --call-numbers, --column and --field are about that list, and not the holdings."""
    return {"column": given.pop("holdings_column"), "field": given.pop("holdings_field")}


def choice(*values: str) -> click.Choice[str]:
    return click.Choice(values, case_sensitive=False)


def _together(*decorators: Decorator[Any]) -> Callable[[Function], Function]:
    def decorate(function: Function) -> Function:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def format_option(*formats: str) -> Callable[[Function], Function]:
    form = click.option("--format", type=choice(*formats), help=N_("The form of the output."))
    out = click.option(
        "--out", metavar="NAME", help=N_("Write to this file, whose name may give the format.")
    )
    return _together(form, out)


language = click.option(
    "--lang",
    metavar="|".join(available_languages()),
    help=N_("The language of labels, and of the records preferred."),
)
reader = _together(
    click.option("--audience", type=choice("public", "classifier"), help=N_("Who reads.")),
    click.option("--institution", metavar="CODE", help=N_("Whose $5 notes apply.")),
    click.option(
        "--adopt", metavar="N", multiple=True, help=N_("Treat the options at class N as adopted.")
    ),
)
no_cache = click.option(
    "--no-cache", is_flag=True, help=N_("Read the files, and keep nothing for the next time.")
)
extent = _together(
    click.option("--from", "first", metavar="N", help=N_("Start at this number.")),
    click.option(
        "--to", "last", metavar="N", help=N_("End with this number and all that stands under it.")
    ),
)
call_list = _together(
    click.option(
        "--call-numbers",
        "call_list",
        metavar="LIST",
        help=N_("A list or table of call numbers, or bibliographic records."),
    ),
    click.option(
        "--items", is_flag=True, help=N_("In bibliographic records, read the copies’ call numbers.")
    ),
)
holdings = _together(
    click.option(
        "--holdings",
        metavar="EXPORT",
        multiple=True,
        callback=expanded,
        help=N_("What the catalogue exports of the library’s copies: a table, or records."),
    ),
    click.option(
        "--column",
        "holdings_column",
        metavar="NAME",
        help=N_("The heading or position of the call numbers in a table."),
    ),
    click.option(
        "--field",
        "holdings_field",
        metavar="949a",
        help=N_("The field and subfield of the call numbers in records."),
    ),
)
reading = _together(
    click.argument("files", metavar="FILE...", nargs=-1, required=True, callback=expanded),
    language,
    click.option(
        "--local",
        metavar="FILE",
        multiple=True,
        callback=expanded,
        help=N_("The library’s own captions, numbers and notes, laid over the others."),
    ),
    click.option(
        "--scheme", metavar="CODE", help=N_("Supply a missing scheme, or pick one among several.")
    ),
    click.option(
        "--edition", metavar="E", help=N_("Supply a missing edition, or pick one among several.")
    ),
    click.option(
        "--encoding", metavar="NAME", help=N_("The encoding of the files, where it cannot be told.")
    ),
    click.option(
        "--input-format",
        type=choice("xml", "iso2709", "json", "mrk", "lines"),
        help=N_("The container of the records, where it cannot be told."),
    ),
    click.option(
        "--config",
        metavar="FILE",
        help=N_("Read settings from this file, not from scopenote.toml."),
    ),
    click.option("--strict", is_flag=True, help=N_("Let warnings fail the run.")),
    click.option("--skip-bad", is_flag=True, help=N_("Carry on without the unreadable records.")),
    click.option(
        "--workers",
        metavar="N",
        type=click.IntRange(1, 60),
        help=N_("How many processes share a long job."),
    ),
    click.pass_obj,
)
