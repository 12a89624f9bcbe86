"""Click's help and usage errors, in the user's language."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import click

from renderer import ScopenoteError
from renderer.cli.console import Console
from renderer.language.translation import Translator


class Command(click.Command):
    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        _: Translator = ctx.obj.phrases
        pieces = " ".join(self.collect_usage_pieces(ctx))
        formatter.write_usage(ctx.command_path, pieces, _("Usage") + _(": "))
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text(_(str(self.help)))
        sections = {_("Options"): self._option_rows(ctx, _), _("Commands"): self._command_rows(_)}
        for title, rows in sections.items():
            if rows:
                formatter.write(f"\n{title}{_(': ').rstrip(' ')}\n")
                with formatter.indentation():
                    formatter.write_dl(rows)

    def _option_rows(self, ctx: click.Context, _: Translator) -> list[tuple[str, str]]:
        rows = []
        for option in self.get_params(ctx):
            if isinstance(option, click.Option) and (record := option.get_help_record(ctx)):
                text = _("Show this help.") if "--help" in option.opts else _(str(option.help))
                rows.append((record[0], text))
        return rows

    def _command_rows(self, _: Translator) -> list[tuple[str, str]]:
        if not isinstance(self, click.Group):
            return []
        return [(name, _(str(command.help))) for name, command in self.commands.items()]


class Group(Command, click.Group):
    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in self.commands and not args[0].startswith("-"):
            raise click.UsageError(
                ctx.obj.phrases("There is no command “{name}”.", name=args[0]), ctx
            )
        return super().resolve_command(ctx, args)


def wrong_usage(message: str) -> click.UsageError:
    return click.UsageError(message, click.get_current_context())


@contextmanager
def blaming_usage(console: Console, *codes: str) -> Iterator[None]:
    """Where these problems come from an option's value, they are wrong usage."""
    try:
        yield
    except ScopenoteError as error:
        if error.problems[0].code not in codes:
            raise
        raise wrong_usage(error.problems[0].message(console.lang, console.locales)) from None


def usage_message(error: click.UsageError, _: Translator) -> str:
    if isinstance(error, click.exceptions.NoArgsIsHelpError):
        return error.format_message()
    command = error.ctx.command_path if error.ctx else "scopenote"
    return f"{_cause(error, _)}\n" + _("Try “{command} --help”.", command=command)


def _cause(error: click.UsageError, _: Translator) -> str:
    if isinstance(error, click.NoSuchOption):
        message = _("There is no option {name}.", name=error.option_name)
        if error.possibilities:
            message += " " + _("Did you mean {name}?", name=error.possibilities[0])
        return message
    if isinstance(error, click.BadOptionUsage):
        return _("The option {name} lacks its value, or takes none.", name=error.option_name)
    if isinstance(error, click.BadParameter) and (parameter := error.param):
        is_option = isinstance(parameter, click.Option)
        name = parameter.opts[0] if is_option else parameter.human_readable_name.rstrip(".")
        if isinstance(error, click.MissingParameter):
            return _("{name} is required.", name=name)
        if isinstance(parameter.type, click.Choice):
            choices = ", ".join(parameter.type.choices)
            return _("{name} takes one of: {choices}.", name=name, choices=choices)
        return _("{name} cannot take that value.", name=name)
    if extra := re.match(r"Got unexpected extra arguments? \((.*)\)", error.message):
        return _("This command does not take “{value}”.", value=extra[1])
    if error.message == "Missing command.":
        return _("A command is required.")
    return error.format_message()
