"""The report of `scopenote check`."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence

from renderer import Problem
from renderer.cli.console import Console


def as_text(problems: Sequence[Problem], console: Console) -> Iterator[str]:
    _ = console.phrases
    readings = [each for each in problems if each.level == "info"]
    problems = [each for each in problems if each.level != "info"]
    for each in (*readings, *problems):
        yield each.describe(console.lang, console.locales) + "\n"
    if not problems:
        yield _("Nothing is wrong.") + "\n"
        return
    yield "\n"
    for code, count in Counter(each.code for each in problems).most_common():
        yield f"{count:7}  {code}\n"
    errors = sum(each.level == "error" for each in problems)
    warnings = len(problems) - errors
    yield _.ngettext("{n} error", "{n} errors", errors) + ", "
    yield _.ngettext("{n} warning", "{n} warnings", warnings) + "\n"


def as_json(problems: Sequence[Problem], console: Console) -> Iterator[str]:
    console.report(each for each in problems if each.level == "info")  # they are no findings
    yield "["
    for index, each in enumerate(each for each in problems if each.level != "info"):
        keys = ("level", "code", "file", "sheet", "record", "control_number", "number")
        data = {key: getattr(each, key) for key in keys}
        data["message"] = each.message(console.lang, console.locales)
        yield (",\n " if index else "") + json.dumps(data, ensure_ascii=False)
    yield "]\n"
