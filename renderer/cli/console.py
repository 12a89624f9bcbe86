"""What the user sees: results on standard output, messages and progress on standard error."""

import os
import shutil
import sys
import time
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from pathlib import Path

import click

from renderer import Problem
from renderer.language.codes import language_code
from renderer.language.translation import Translator, environment_language, translator
from renderer.system.parallel import progress_text
from renderer.system.safe_write import Input

_SHOWN_OF_A_KIND = 20
_SECONDS_BETWEEN_DRAWS = 0.2


class Console:
    def __init__(self, arguments: Sequence[str]) -> None:
        self.lang = _language_asked(arguments) or environment_language()
        self.locales: tuple[Path, ...] = ()
        self.inputs: list[Input] = []  # what the command has read
        self.uses_cache = False
        self._drawn_at = time.monotonic()
        self._has_progress_line = False

    @property
    def phrases(self) -> Translator:
        return translator(self.lang, self.locales)

    @property
    def width(self) -> int | None:
        """In a pipe a note stays on one line, for grep."""
        if sys.stdout.isatty() or os.environ.get("COLUMNS", "").isdigit():
            return max(shutil.get_terminal_size().columns, 20)
        return None

    def write(self, chunks: Iterable[str]) -> None:
        self.clear_progress()
        try:
            sys.stdout.writelines(chunks)
            sys.stdout.flush()
        except BrokenPipeError:
            raise ClosedPipe from None

    def say(self, message: str) -> None:
        self.clear_progress()
        click.echo(message, err=True)

    def report(self, problems: Iterable[Problem]) -> None:
        seen: Counter[str] = Counter()
        for problem in problems:
            seen[problem.code] += 1
            if seen[problem.code] <= _SHOWN_OF_A_KIND:
                self.say(problem.describe(self.lang, self.locales))
        for code, count in seen.items():
            if count > _SHOWN_OF_A_KIND:
                more = self.phrases.ngettext(
                    "{n} more of the kind [{code}]; “scopenote check” lists it.",
                    "{n} more of the kind [{code}]; “scopenote check” lists them.",
                    count - _SHOWN_OF_A_KIND,
                    code=code,
                )
                self.say(more)

    def progress(self, stage: str, done: int, total: int | None) -> None:
        now = time.monotonic()
        if not sys.stderr.isatty() or now - self._drawn_at < _SECONDS_BETWEEN_DRAWS:
            return
        text = progress_text(stage, done, total, self.phrases)
        click.echo(f"\r{text}\x1b[K", err=True, nl=False, color=True)
        self._drawn_at = now
        self._has_progress_line = True

    def clear_progress(self) -> None:
        if self._has_progress_line:
            click.echo("\r\x1b[K", err=True, nl=False, color=True)
            self._has_progress_line = False


class ClosedPipe(Exception):
    """The reader has had enough, as `head` does. Click would make the OSError a failure."""


def _language_asked(arguments: Sequence[str]) -> str | None:
    """Help and usage errors come before options are parsed, yet follow --lang."""
    words = [part for argument in arguments for part in argument.split("=", 1)]
    for name, value in pairwise(words):
        if name == "--lang" and value:
            return language_code(value.split(",")[0])
    return None
