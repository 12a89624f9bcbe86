"""Changes and worklists as text, HTML, JSON or CSV."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from renderer.display.view import View, reader_of
from renderer.holdings.call_numbers import whereabouts
from renderer.language.translation import Translator
from renderer.outputs.as_json import encode
from renderer.outputs.changes.rewording import passages_as_html
from renderer.outputs.changes.table import ChangeTable, aligned, change_data, tabulate
from renderer.outputs.changes.workbook import changes_sheet
from renderer.outputs.environment import Templates, templates_for
from renderer.outputs.markup import Html
from renderer.outputs.spreadsheets import as_csv
from renderer.problems import failure, printable
from renderer.revisions.change import Change
from renderer.revisions.worklist import Task

_FORMATS = ("text", "html", "json", "csv")


class _Book(NamedTuple):
    """A call number of a worklist, with the titles that bear it."""

    call_number: str
    titles: list[str]
    rows: range  # of the table: the changes that may concern it


def render_changes(
    view: View,
    items: Sequence[Change] | Sequence[Task],
    format: str = "text",
    *,
    separator: str | None = None,
) -> str:
    """Changes, or a worklist's tasks, as `text`, `html`, `json` or `csv`.

    CSV is for Excel: its separator is by default the one that Excel expects in that language.
    """
    if format not in _FORMATS:
        raise failure("setting-choice", key="format", value=format, choices=", ".join(_FORMATS))
    _ = reader_of(view).phrases
    if format == "json":
        return "[" + ",\n ".join(encode(change_data(item)) for item in items) + "]\n"
    if format == "csv":
        return as_csv(changes_sheet(items, _), _, separator)
    templates = templates_for(view.settings, _)
    if tasks := [item for item in items if isinstance(item, Task)]:
        return _worklist(tasks, format, templates, _)
    table = tabulate(items, _, spell_dates=format == "html")
    if format == "html":
        return templates.render("html/changes.html", table=_marked_up(table), html=Html(_.lang))
    return templates.render("text/changes.txt", lines=aligned(table))


def _worklist(tasks: Sequence[Task], format: str, templates: Templates, _: Translator) -> str:
    """Each call number once, with the books that bear it and its choices under it."""
    by_call_number: dict[str, list[Task]] = defaultdict(list)
    for task in tasks:
        by_call_number[printable(task.call_number.text)].append(task)
    books = []
    changes: list[Change] = []
    for call_number, its_tasks in by_call_number.items():
        start = len(changes)
        changes += dict.fromkeys(task.change for task in its_tasks)
        books.append(_Book(call_number, _titles(its_tasks), range(start, len(changes))))

    table = tabulate(changes, _, spell_dates=format == "html")
    if format == "html":
        return templates.render(
            "html/worklist.html", table=_marked_up(table), books=books, html=Html(_.lang)
        )
    header, *lines = aligned(table)
    return templates.render("text/worklist.txt", header=header, lines=lines, books=books)


def _titles(tasks: Sequence[Task]) -> list[str]:
    """Each book by its title and its record, and each copy by what helps to find it."""
    names = []
    for task in tasks:
        call = task.call_number
        where = ", ".join(whereabouts(call))
        names.append(" ".join(filter(None, (call.title, call.record, where and f"({where})"))))
    return [printable(name) for name in dict.fromkeys(names) if name]


def _marked_up(table: ChangeTable) -> ChangeTable:
    if "marked" not in table.keys:
        return table
    column = table.keys.index("marked")
    rows = [list(row) for row in table.rows]
    for row, passages in zip(rows, table.rewordings, strict=True):
        row[column] = passages_as_html(passages)
    return table._replace(rows=rows)
