"""The report of `scopenote check`."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from renderer import Problem
from renderer.cli.console import Console
from renderer.problems import printable, where

_JSON_KEYS = ("level", "code", "file", "sheet", "record", "control_number", "number")


def findings_as_text(problems: Sequence[Problem], console: Console) -> Iterator[str]:
    _ = console.phrases
    readings, findings = _readings_and_findings(problems)
    yield from _reading_as_text(readings, console)
    for problem in findings:
        yield problem.describe(console.lang, console.locales) + "\n"
    if not findings:
        yield _("Nothing is wrong.") + "\n"
        return
    yield "\n"
    for code, count in Counter(finding.code for finding in findings).most_common():
        yield f"{count:7}  {code}\n"
    errors = sum(finding.level == "error" for finding in findings)
    warnings = len(findings) - errors
    yield _.ngettext("{n} error", "{n} errors", errors) + ", "
    yield _.ngettext("{n} warning", "{n} warnings", warnings) + "\n"


def findings_as_json(problems: Sequence[Problem], console: Console) -> Iterator[str]:
    readings, findings = _readings_and_findings(problems)
    console.report(readings)
    yield "["
    for index, finding in enumerate(findings):
        data = {key: getattr(finding, key) for key in _JSON_KEYS}
        data["message"] = finding.message(console.lang, console.locales)
        if finding.line:
            data["line"] = finding.line
        if index:
            yield ",\n "
        yield json.dumps(data, ensure_ascii=False)
    yield "]\n"


def _reading_as_text(readings: Sequence[Problem], console: Console) -> Iterator[str]:
    """A paragraph for each file or sheet."""
    for place, run in groupby(readings, key=lambda reading: where(reading, console.phrases)):
        if place:
            yield printable(place) + "\n"
        for reading in run:
            indent = "  " if place else ""
            yield indent + printable(reading.message(console.lang, console.locales)) + "\n"
        yield "\n"


def _readings_and_findings(problems: Sequence[Problem]) -> tuple[list[Problem], list[Problem]]:
    """How a file was understood; and what is wrong with it."""
    readings = [problem for problem in problems if problem.level == "info"]
    findings = [problem for problem in problems if problem.level != "info"]
    return readings, findings
