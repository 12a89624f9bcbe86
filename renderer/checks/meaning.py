"""What misleads readers: wrong references, spans and hierarchical force."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from renderer.checks.finding import Finding, finding
from renderer.display.entries.inheritance import subordinates
from renderer.display.notes.context import Context
from renderer.display.notes.fields import meaning_of
from renderer.display.notes.history_subjects import HISTORY_ROLES
from renderer.display.notes.tables import PREFERENCE_ROLES
from renderer.display.notes.tokens import Cited, Roles, tokens_of
from renderer.marc.record import Field
from renderer.schedule.heading import TRACING_TAGS, tracing_codes
from renderer.schedule.model import Schedule
from renderer.schedule.node import LOW, Node
from renderer.schemes.generic import Scheme, natural
from renderer.schemes.notation import Number

_REFERRING_TAGS = ("253", "353", "680", "683")
REFERENCE_FOUND = "reference-found"  # no problem: counted to tell an extract from a whole scheme
_ANY_NUMBER = Roles(numbers="abdexnrs", unlinked="")
_ROLES = {
    "153": Roles(numbers="a", unlinked="", silent="ef"),
    "685": HISTORY_ROLES,
    "768": PREFERENCE_ROLES,
}


def coded_numbers(field: Field, context: Context) -> list[tuple[str, Number]]:
    """The numbers in a heading, a tracing or a note, each with its subfield code."""
    meaning = meaning_of(field)
    if field.tag not in TRACING_TAGS and (meaning is None or meaning.kind.name == "index"):
        return []
    tokens = tokens_of(field.subfields, _ROLES.get(field.tag, _ANY_NUMBER), context)
    return [(code, value.number) for code, value in tokens if isinstance(value, Cited)]


def check_meaning(
    field: Field, numbers: Sequence[tuple[str, Number]], schedule: Schedule, context: Context
) -> Iterator[Finding]:
    """`numbers` are the field's `coded_numbers`."""
    node = context.node
    for code, number in numbers:
        if number.end and _is_backward(number, node):
            yield finding("backward-span", tag=field.tag, span=node.scheme.write(number))
        elif code == "a" and field.tag in _REFERRING_TAGS:
            yield from _check_reference(field.tag, number, node, schedule)
    if field.tag in TRACING_TAGS and node.is_invalid:  # it sends readers to this class
        codes = tracing_codes(field)
        if not codes.is_hidden and not codes.is_history:
            yield finding("reference-invalid", tag=field.tag, target=node.number)
    if field.tag == "680" and field.ind1 == "2":
        named = subordinates(field, context)
        if not any(_is_below(number, node, schedule) for number in named):
            yield finding("semi-hierarchical-empty")


def _is_backward(number: Number, node: Node) -> bool:
    low, high = node.scheme.bounds(number)
    if node.scheme.is_positional:
        return low > high
    return low > high and natural(number.start) > natural(number.end)  # 9-12 may be a count


def _check_reference(tag: str, number: Number, node: Node, schedule: Schedule) -> Iterator[Finding]:
    written = node.scheme.write(number)
    target = schedule.classes[node.scheme.code].get(written)
    if target is None:
        if not _may_lack_a_record(number, node.scheme, schedule):
            yield finding("reference-missing", tag=tag, target=written)
    elif target.is_invalid and target is not node:
        yield finding("reference-invalid", tag=tag, target=written)
    else:
        yield finding(REFERENCE_FOUND)


def _may_lack_a_record(number: Number, scheme: Scheme, schedule: Schedule) -> bool:
    """A table fragment, a span over classes that exist, or a built number."""
    start = number.start.upper()
    is_whole = any(re.match(pattern.pattern, start) for pattern in scheme.call_numbers)
    if number.table or number.added or not is_whole:
        return True
    low, high = scheme.bounds(number)
    shelf = schedule.shelf(scheme.code)
    position = bisect_left(shelf, low, key=LOW)
    if number.end and position < len(shelf) and shelf[position].low < high:
        return True
    base = schedule.narrowest(scheme.code, low, low)
    if base is None or not scheme.is_positional or "." not in number.start:
        return False
    return _may_be_built_on(base, low, schedule)


def _may_be_built_on(base: Node, key: str, schedule: Schedule) -> bool:
    # In Dewey a zero brings in a standard subdivision; in LCC a space, a Cutter.
    if key.removeprefix(base.low).startswith(("0", " ")):
        return True
    following = schedule.order[base.index + 1 : base.index + 2]
    if not following or following[0].parent is not base:  # it lists no subdivisions
        return True
    return any(record.marc.has("76X") for node in base.lineage() for record in node.records)


def _is_below(number: Number, node: Node, schedule: Schedule) -> bool:
    named = schedule.classes[node.scheme.code].get(node.scheme.write(number))
    if named and node in named.ancestors():
        return True
    low, high = node.scheme.bounds(number)
    return number.table == node.notation.table and node.low <= low and high <= node.high
