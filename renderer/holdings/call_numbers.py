"""Read a library's call numbers, from a list or from its bibliographic records."""

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import IO, NamedTuple

from renderer.holdings.exports import nothing_read, request_for
from renderer.holdings.placing import Placer
from renderer.problems import Problem
from renderer.readers.choosing import source_name
from renderer.readers.exports.copies import Copy
from renderer.readers.exports.opening import read_export
from renderer.readers.exports.records import Wanted
from renderer.schedule.model import Schedule
from renderer.settings import Settings


class CallNumber(NamedTuple):
    text: str
    scheme: str | None = None  # where its field says so
    record: str = ""  # the 001 and the title of the record that it comes from
    title: str = ""


class _Exported(CallNumber):
    """One that was read from a file. The rest of its row is no field, as programs unpack four."""

    copy: Copy


def columns_of(call: CallNumber) -> dict[str, str]:
    """All that its export says of it, by heading. A plain list says nothing more."""
    if isinstance(call, _Exported) and len(call.copy.cells) > 1:
        return call.copy.columns
    return {}


def collections_of(call: CallNumber) -> Sequence[str]:
    return call.copy.collections if isinstance(call, _Exported) else ()


def whereabouts(call: CallNumber) -> list[str]:
    """Its barcode, then its collection, location and the like."""
    if not isinstance(call, _Exported):
        return []
    return list(filter(None, dict.fromkeys([call.copy.barcode, *call.copy.collections])))


def read_call_numbers(
    source: str | os.PathLike[str] | IO[bytes] | IO[str],
    schedule: Schedule,
    *,
    column: str | None = None,
    encoding: str | None = None,
    items: bool = False,
    settings: Settings | None = None,
    field: str | None = None,
    held: bool = False,
    explain: bool = False,
) -> tuple[list[CallNumber], list[Problem]]:
    """The call numbers in a list, a table or bibliographic records, and the problems met.

    In a table, the schedule and the prefixes stated in `settings` help to find the column. In
    records, `items` takes the copies' own call numbers, and `field` names where they are. `held`
    gives those of the copies that an audit counts. `explain` adds which column or field was taken,
    at the level `info`. Raises `ScopenoteError` if there are none.
    """
    settings = replace(
        settings or Settings(), holdings_column=column, holdings_field=field, encoding=encoding
    )
    wanted = Wanted.CLASS_NUMBERS
    if held:
        wanted = Wanted.COPIES
    elif items or field:
        wanted = Wanted.SHELF_MARKS

    calls: list[CallNumber] = []
    problems = []
    request = request_for(Placer(schedule, settings), settings)._replace(is_of_settings=held)
    for item in read_export(source, request, wanted):
        if isinstance(item, Problem):
            if explain or item.level != "info":
                problems.append(item)
        elif item.call_number and (item.quantity or not held):
            call = _Exported(item.call_number, item.scheme, item.control_number, item.title)
            call.copy = item
            calls.append(call)
    if not calls:
        raise nothing_read(source_name(source), problems)
    return calls, problems
