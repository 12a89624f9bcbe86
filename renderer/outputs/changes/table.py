"""Changes and worklists as text, HTML, JSON or CSV."""

import csv
import io
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from renderer.display.notes.history import spelled
from renderer.display.view import View, display_of
from renderer.language.translation import N_, Translator
from renderer.outputs.as_json import encode
from renderer.outputs.changes import rewording
from renderer.outputs.environment import templates_for
from renderer.outputs.markup import Html
from renderer.problems import failure, printable
from renderer.revisions.change import Change
from renderer.revisions.editions import KINDS
from renderer.revisions.worklist import Task

_FORMATS = ("text", "html", "json", "csv")
_HEADINGS = {
    "call_number": N_("Call number"),
    "record": N_("Record"),
    "title": N_("Title"),
    "old": N_("Old number"),
    "new": N_("New number"),
    "topic": N_("Topic"),
    "label": N_("Kind of change"),
    "marked": N_("What differs"),
    "date": N_("Date"),
    "local_date": N_("Local date"),
    "edition": N_("Edition"),
}
_OPTIONAL = ("call_number", "record", "title", "marked", "local_date")
_WIDEST = 50  # a longer cell pushes its own row, and no other
_NUMBERS = ("call_number", "record", "old", "new")
_JSON_KEYS = (
    "scheme",
    "old",
    "new",
    "topic",
    "kind",
    "label",
    "lang",
    "date",
    "local_date",
    "edition",
    "note",
    "before",
    "after",
)


class Table(NamedTuple):
    keys: list[str]
    headings: list[str]
    rows: list[list[str]]
    langs: list[str]  # of each row's topic
    rewordings: list[list[rewording.Run]]


class Book(NamedTuple):
    call_number: str
    titles: list[str]
    rows: range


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
    _ = display_of(view).phrases
    if format == "json":
        return "[" + ",\n ".join(encode(_data(item, _runs(item))) for item in items) + "]\n"
    if format != "csv" and items and isinstance(items[0], Task):
        return _worklist(view, [item for item in items if isinstance(item, Task)], format)
    table = tabulate(items, _, spell_dates=format == "html")
    if format == "csv":
        # Translators: the character that Excel expects between the cells of a CSV file.
        return _csv(table, separator or _(","))
    templates = templates_for(view.settings, _)
    if format == "html":
        return templates.render(
            "html/changes.html", table=_marked_up(table), html=Html(_.lang, None)
        )
    return templates.render("text/changes.txt", lines=aligned(table))


def _worklist(view: View, tasks: Sequence[Task], format: str) -> str:
    """Each call number once, with the books that bear it and its choices under it."""
    _ = display_of(view).phrases
    grouped: dict[str, list[Task]] = defaultdict(list)
    for task in tasks:
        grouped[printable(task.call_number.text)].append(task)
    choices = {text: list(dict.fromkeys(t.change for t in own)) for text, own in grouped.items()}
    table = tabulate([each for own in choices.values() for each in own], _, format == "html")
    books, start = [], 0
    for text, own in grouped.items():
        named = (" ".join(filter(None, (t.call_number.title, t.call_number.record))) for t in own)
        titles = [printable(each) for each in dict.fromkeys(named) if each]
        books.append(Book(text, titles, range(start, start := start + len(choices[text]))))
    templates = templates_for(view.settings, _)
    if format == "html":
        html = Html(_.lang, None)
        return templates.render(
            "html/worklist.html", table=_marked_up(table), books=books, html=html
        )
    header, *lines = aligned(table)
    return templates.render("text/worklist.txt", header=header, lines=lines, books=books)


def tabulate(items: Sequence[Change] | Sequence[Task], _: Translator, spell_dates: bool) -> Table:
    runs = list(map(_runs, items))
    data = [
        {key: printable(str(value or "")) for key, value in each.items()}
        for each in map(_data, items, runs)
    ]
    for row in data:
        row["topic"] = row["topic"] or row["note"]
        for key in ("date", "local_date") if spell_dates else ():
            row[key] = spelled(row[key], _)
    is_comparison = any(row["kind"] in KINDS or row["inferred"] for row in data)
    optional = (*_OPTIONAL, "date", "edition") if is_comparison else _OPTIONAL
    keys = [key for key in _HEADINGS if key not in optional or any(row.get(key) for row in data)]
    return Table(
        keys,
        [_(_HEADINGS[key]) for key in keys],
        [[row.get(key, "") for key in keys] for row in data],
        [row["lang"] for row in data],
        runs,
    )


def _runs(item: Change | Task) -> list[rewording.Run]:
    change = item if isinstance(item, Change) else item.change
    return rewording.runs(change.before, change.after, change.kind in ("parent", "reused"))


def _marked_up(table: Table) -> Table:
    rows = [
        [
            rewording.as_html(runs) if key == "marked" else cell
            for key, cell in zip(table.keys, row, strict=True)
        ]
        for row, runs in zip(table.rows, table.rewordings, strict=True)
    ]
    return table._replace(rows=rows)


def aligned(table: Table) -> list[str]:
    """Columns padded with spaces. Long texts go last, where their length does no harm."""
    order = sorted(range(len(table.keys)), key=lambda at: table.keys[at] in ("topic", "marked"))
    rows = [[row[at] or "–" for at in order] for row in (table.headings, *table.rows)]
    columns = zip(*rows, strict=True)
    widths = [
        max((len(cell) for cell in own if len(cell) <= _WIDEST), default=0) for own in columns
    ]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return lines if table.rows else []


def _data(item: Change | Task, runs: list[rewording.Run]) -> dict[str, object]:
    if isinstance(item, Change):
        data = {key: getattr(item, key) for key in _JSON_KEYS}
        return {**data, "marked": rewording.as_text(runs), "inferred": item.is_inferred}
    call = item.call_number
    return {
        "call_number": call.text,
        "record": call.record or None,
        "title": call.title or None,
        **_data(item.change, runs),
    }


def _csv(table: Table, separator: str) -> str:
    buffer = io.StringIO()
    buffer.write("\ufeff")  # without the mark, Excel does not read UTF-8
    writer = csv.writer(buffer, delimiter=separator, quoting=csv.QUOTE_ALL)
    writer.writerow(table.headings)
    writer.writerows(map(_for_excel, table.keys, row) for row in table.rows)
    return buffer.getvalue()


def _for_excel(key: str, cell: str) -> str:
    """An apostrophe disarms a formula. A tab, unseen, keeps 004 and 3-9 from being converted."""
    if cell.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + cell
    return "\t" + cell if cell and key in _NUMBERS else cell
