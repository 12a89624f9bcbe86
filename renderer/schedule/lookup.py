"""From a call number to the narrowest class that contains it.

`templates/widget/lookup.js` takes the same steps, with the same patterns.
"""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from renderer import limits
from renderer.schedule.model import Node, Schedule
from renderer.schemes import scheme_for
from renderer.schemes.generic import GENERIC, Scheme
from renderer.schemes.notation import TIDY, Reading

_OPENING = re.compile("^([A-Z]*)([0-9]*)")
_GOES_ON = r"\d\.?\d"  # C843.54 is within C843
_ALIASES = {"bcl": "bkl"}  # two codes in use for the Basisklassifikation
CERTAIN = 4  # the confidence of an exact match in a scheme that has no pattern


class Found(NamedTuple):
    node: Node
    is_exact: bool


class Shelved(NamedTuple):
    """Where a call number stands, whether or not a class contains it."""

    scheme: str
    key: str
    found: Found | None
    is_guess: bool = False  # or a span: then its digits are not to be taken apart


def find_call_number(
    schedule: Schedule, call_number: str, scheme: str | None = None
) -> Found | None:
    shelved = shelve(schedule, call_number, scheme)
    return shelved.found if shelved else None


def shelve(schedule: Schedule, call_number: str, only: str | None = None) -> Shelved | None:
    """The scheme that reads it most confidently answers, even if that is to say no."""
    if len(call_number) > limits.QUERY_CHARACTERS:
        return None
    text = TIDY(unicodedata.normalize("NFC", call_number))
    if schedule.own_numbers and (own := _own_number(schedule, text)):
        return Shelved(own.node.scheme.code, "", own)
    best, best_rank = None, (0, False, False)
    for code in schedule.schemes:
        if only and code not in (only, _ALIASES.get(only), GENERIC):
            continue
        scheme = scheme_for(code)
        size = re.match(scheme.size_mark, call_number) if scheme.size_mark else None
        own_text = TIDY(call_number[size.end() :]) if size else text
        for pattern, (_, confidence, is_guess) in _readings(scheme):
            if read := pattern.match(own_text):
                low = scheme.key(read[1])
                end = scheme.key(read[2]) if pattern.groups > 1 and read[2] else ""
                found = _contain(schedule, scheme, low, end)
                found = found._replace(is_exact=False) if found and is_guess else found
                found = _same_case(found, call_number.strip()) if found else None
                is_exact = bool(found and found.is_exact)
                rank = (confidence or is_exact * CERTAIN, bool(found), is_exact)
                if rank > best_rank:
                    best, best_rank = Shelved(code, low, found, is_guess or bool(end)), rank
                break
    return best


def _own_number(schedule: Schedule, text: str) -> Found | None:
    """The longest of the library's own numbers that a call number starts with."""
    for end in range(len(text), 0, -1):
        if node := schedule.own_numbers.get(text[:end]):
            if text[end : end + 1] in ("", " "):
                return Found(node, True)
            if re.match(_GOES_ON, text[end - 1 :]):
                return Found(node, False)
    return None


@cache
def _readings(scheme: Scheme) -> list[tuple[re.Pattern[str], Reading]]:
    return [(re.compile(each.pattern, re.ASCII), each) for each in scheme.readings]


def _contain(schedule: Schedule, scheme: Scheme, low: str, end: str) -> Found | None:
    node = schedule.narrowest(scheme.code, low, max(low, end))
    if node is None or not (scheme.has_pattern or _is_alike(low, node.low)):
        return None
    if end:
        same = node
        while (
            same.container and same.container.low == low and scheme.last_key(same.notation) != end
        ):
            same = same.container
        return (
            Found(same, True)
            if (same.low, scheme.last_key(same.notation)) == (low, end)
            else Found(node, False)
        )
    rest = (
        low[len(node.low) :]
        if low.startswith(node.low) and not scheme.last_key(node.notation)
        else None
    )
    return Found(node, rest is not None and bool(re.fullmatch(scheme.item_mark, rest)))


def _is_alike(key: str, own: str) -> bool:
    """With no pattern to go by, Smith must not pass for class S, nor 598.65 for class 5."""
    (letters, digits), (own_letters, own_digits) = (
        _OPENING.findall(key)[0],
        _OPENING.findall(own)[0],
    )
    return letters == own_letters and (bool(letters) or 2 * len(own_digits) >= len(digits))


def _same_case(found: Found, text: str) -> Found:
    """Keys are upper case, yet a scheme may tell 1a from 1A."""
    twin: Node | None = found.node
    while twin and twin.low == found.node.low and twin.high == found.node.high:
        if twin.number.upper() == found.node.number.upper() and text.startswith(twin.number):
            return found._replace(node=twin)
        twin = twin.container
    return found
