"""What misleads readers: wrong references, spans and hierarchical force."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from renderer.checks.standard import Finding
from renderer.display.entries.inheritance import subordinates
from renderer.display.notes import moves
from renderer.display.notes.fields import meaning_of
from renderer.display.notes.sentence import Cited, Context, Roles, tokens
from renderer.display.notes.tables import PREFERENCE
from renderer.marc.record import Field
from renderer.schedule.heading import TRACING_TAGS, parse_control
from renderer.schedule.model import LOW, Node, Schedule
from renderer.schemes.generic import natural
from renderer.schemes.notation import Number

_REFERRING = ("253", "353", "680", "683")
FOUND = "reference-found"  # no problem: counted to tell an extract from a whole scheme
_ANY_NUMBER = Roles(numbers="abdexnrs", unlinked="")
_ROLES = {"153": Roles("a", "", silent="ef"), "685": moves.ROLES, "768": PREFERENCE}


def cited(field: Field, context: Context) -> list[tuple[str, Number]]:
    """The numbers in a heading, a tracing or a note, each with its subfield code."""
    meaning = meaning_of(field)
    if field.tag not in TRACING_TAGS and (meaning is None or meaning.kind == "index"):
        return []
    found = tokens(field.subfields, _ROLES.get(field.tag, _ANY_NUMBER), context)
    return [(code, value.number) for code, value in found if isinstance(value, Cited)]


def check_field(
    field: Field,
    numbers: Sequence[tuple[str, Number]],
    node: Node,
    schedule: Schedule,
    context: Context,
) -> Iterator[Finding]:
    scheme = node.scheme
    for code, number in numbers:
        if number.end and _is_backward(number, node):
            yield "backward-span", {"tag": field.tag, "span": scheme.write(number)}
        elif code == "a" and field.tag in _REFERRING:
            yield from _check_reference(field.tag, number, node, schedule)
    if field.tag in TRACING_TAGS and node.is_invalid:
        control = parse_control(field)
        if not control.is_hidden and not control.is_history:
            yield "reference-invalid", {"tag": field.tag, "target": node.number}
    if field.tag == "680":
        named = subordinates(field, node, context) if field.ind1 == "2" else None
        if named is not None and not any(_is_below(each, node, schedule) for each in named):
            yield "semi-hierarchical-empty", {}


def _is_backward(number: Number, node: Node) -> bool:
    low, high = node.scheme.bounds(number)
    if node.scheme.is_positional:
        return low > high
    return low > high and natural(number.start) > natural(number.end)  # 9-12 may be a count


def _check_reference(tag: str, number: Number, node: Node, schedule: Schedule) -> Iterator[Finding]:
    written = node.scheme.write(number)
    target = schedule.classes[node.scheme.code].get(written)
    if target is None:
        if not _may_lack_a_record(number, node, schedule):
            yield "reference-missing", {"tag": tag, "target": written}
    elif target.is_invalid and target is not node:
        yield "reference-invalid", {"tag": tag, "target": written}
    else:
        yield FOUND, {}


def _may_lack_a_record(number: Number, node: Node, schedule: Schedule) -> bool:
    """A table fragment, a span over classes that exist, or a built number."""
    scheme = node.scheme
    is_whole = any(re.match(reading.pattern, number.start.upper()) for reading in scheme.readings)
    if number.table or number.added or not is_whole:
        return True
    low, high = scheme.bounds(number)
    shelf = schedule.shelves.get((scheme.code, ""), [])
    at = bisect_left(shelf, low, key=LOW)
    if number.end and at < len(shelf) and shelf[at].low < high:
        return True
    base = schedule.narrowest(scheme.code, low, low)
    if base is None or not scheme.is_positional or "." not in number.start:
        return False
    following = schedule.order[base.index + 1 : base.index + 2]
    is_leaf = not following or following[0].parent is not base
    has_instructions = any(
        record.marc.has("76X") for each in (base, *base.ancestors()) for record in each.records
    )
    # In Dewey a zero brings in a standard subdivision; in LCC a space, a Cutter.
    return is_leaf or has_instructions or low.removeprefix(base.low).startswith(("0", " "))


def _is_below(number: Number, node: Node, schedule: Schedule) -> bool:
    named = schedule.classes[node.scheme.code].get(node.scheme.write(number))
    if named and node in named.ancestors():
        return True
    low, high = node.scheme.bounds(number)
    return number.table == node.notation.table and node.low <= low and high <= node.high
