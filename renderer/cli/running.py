"""Run a command line, and turn whatever stops it into a message and an exit status."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress

import click

from renderer import ScopenoteError
from renderer.cli.console import ClosedPipe, Console
from renderer.cli.group import scopenote
from renderer.cli.usage import usage_message
from renderer.problems import Place, problem, system_cause
from renderer.system.interrupts import INTERRUPTED


def run_command(arguments: Sequence[str]) -> int:
    """Run a command line, and return its exit status."""
    console = Console(arguments)
    try:
        status = scopenote.main(arguments, "scopenote", standalone_mode=False, obj=console)
        sys.stdout.flush()
    except click.UsageError as error:
        console.say(usage_message(error, console.phrases))
        return 2
    except ScopenoteError as error:
        console.report(error.problems)
        return 1
    except (KeyboardInterrupt, click.Abort):
        with suppress(OSError):  # after SIGHUP the terminal is gone
            console.say(console.phrases("Interrupted."))
        return INTERRUPTED
    except ClosedPipe:
        _discard_output()
        return 0
    except OSError as error:
        _discard_output()
        place = Place(error.filename or "<stdout>")
        console.report([problem("unwritable", place, cause=system_cause(error))])
        return 1
    except Exception as error:
        if os.environ.get("SCOPENOTE_DEBUG"):
            raise
        console.report([problem("unexpected", cause=f"{type(error).__name__}: {error}")])
        return 1
    return status or 0


def _discard_output() -> None:
    """Otherwise Python would try the failed write again as it exits, and complain."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
