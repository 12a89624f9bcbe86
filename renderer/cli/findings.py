"""The report of `scopenote check`."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence

from renderer import Problem
from renderer.cli.console import Console

_JSON_KEYS = ("level", "code", "file", "sheet", "record", "control_number", "number")


def findings_as_text(problems: Sequence[Problem], console: Console) -> Iterator[str]:
    _ = console.phrases
    readings, findings = _readings_and_findings(problems)
    for problem in (*readings, *findings):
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
        if index:
            yield ",\n "
        yield json.dumps(data, ensure_ascii=False)
    yield "]\n"


def _readings_and_findings(problems: Sequence[Problem]) -> tuple[list[Problem], list[Problem]]:
    """How a file was understood; and what is wrong with it."""
    readings = [problem for problem in problems if problem.level == "info"]
    findings = [problem for problem in problems if problem.level != "info"]
    return readings, findings
