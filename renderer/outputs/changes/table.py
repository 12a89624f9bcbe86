"""Changes, or a worklist's tasks, as rows of text."""

from collections.abc import Sequence
from typing import NamedTuple

from renderer.display.notes.history import spelled_date
from renderer.holdings.call_numbers import columns_of
from renderer.language.translation import N_, Translator
from renderer.outputs.changes.rewording import Passage, passages_as_text, passages_of
from renderer.problems import printable
from renderer.revisions.change import Change
from renderer.revisions.editions import DIFFERENCE_NAMES
from renderer.revisions.worklist import Task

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
_ONLY_IF_FILLED = ("call_number", "record", "title", "marked", "local_date")
_LONG_COLUMNS = ("topic", "marked")
_WIDEST = 50  # a longer cell pushes its own row, and no other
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


class ChangeTable(NamedTuple):
    keys: list[str]  # of its columns
    headings: list[str]
    rows: list[list[str]]
    langs: list[str]  # of each row's topic
    rewordings: list[list[Passage]]  # each row's `marked` cell, in its parts


def change_data(item: Change | Task, passages: list[Passage] | None = None) -> dict[str, object]:
    """The keys are those of the JSON, which are a contract."""
    change = _change_of(item)
    data: dict[str, object] = {}
    if isinstance(item, Task):
        data["call_number"] = item.call_number.text
        data["record"] = item.call_number.record or None
        data["title"] = item.call_number.title or None
        data["columns"] = columns_of(item.call_number)
    for key in _JSON_KEYS:
        data[key] = getattr(change, key)
    data["marked"] = passages_as_text(passages or passages_of(change))
    data["inferred"] = change.is_inferred
    return data


def tabulate(items: Sequence[Change | Task], _: Translator, spell_dates: bool) -> ChangeTable:
    rewordings = [passages_of(_change_of(item)) for item in items]
    rows = []
    for item, passages in zip(items, rewordings, strict=True):
        data = change_data(item, passages)
        row = {key: printable(str(value or "")) for key, value in data.items()}
        if data.get("columns") and not data["record"]:
            row["title"] = ""  # it is among the export's own columns
        row["topic"] = row["topic"] or row["note"]
        if spell_dates:
            row["date"] = spelled_date(row["date"], _)
            row["local_date"] = spelled_date(row["local_date"], _)
        rows.append(row)
    keys = _columns(rows)
    return ChangeTable(
        keys,
        headings=[_(_HEADINGS[key]) for key in keys],
        rows=[[row.get(key, "") for key in keys] for row in rows],
        langs=[row["lang"] for row in rows],
        rewordings=rewordings,
    )


def aligned(table: ChangeTable) -> list[str]:
    """Columns padded with spaces. Long texts go last, where their length does no harm."""
    if not table.rows:
        return []
    order = sorted(range(len(table.keys)), key=lambda index: table.keys[index] in _LONG_COLUMNS)
    rows = [[row[index] or "–" for index in order] for row in (table.headings, *table.rows)]
    widths = [_width(column) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _change_of(item: Change | Task) -> Change:
    return item.change if isinstance(item, Task) else item


def _columns(rows: list[dict[str, str]]) -> list[str]:
    optional = set(_ONLY_IF_FILLED)
    is_comparison = any(row["kind"] in DIFFERENCE_NAMES or row["inferred"] for row in rows)
    if is_comparison:
        optional |= {"date", "edition"}
    return [key for key in _HEADINGS if key not in optional or any(row.get(key) for row in rows)]


def _width(cells: Sequence[str]) -> int:
    return max((len(cell) for cell in cells if len(cell) <= _WIDEST), default=0)
