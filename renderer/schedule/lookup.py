"""From a call number to the narrowest class that contains it.

A call number is a prefix, a number and a mark: `Doc./570 RON`. It is tried in this order:

1. as a number of the library's own, such as `BD TIN`;
2. by a prefix that the library has stated, after which the rest may be tried in the same way;
3. by the patterns of each scheme, which may guess that some words are a prefix.

`templates/common/lookup.js` takes the same steps, with the same patterns.
"""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from renderer import limits
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schedule.prefixes import NO_PREFIXES, Prefixes, class_named
from renderer.schedule.unpatterned import class_alike
from renderer.schemes import scheme_for
from renderer.schemes.generic import GENERIC, Scheme
from renderer.schemes.notation import COUNTED, TIDY, CallNumberPattern
from renderer.settings.call_numbers import PLAN, Prefix

CERTAIN = 4  # the confidence of an exact match in a scheme that has no pattern

_COUNTED = re.compile(COUNTED, re.ASCII)
_LETTER_OR_DIGIT = re.compile(r"[^\W_]")
_DIGITS_GO_ON = re.compile(r"\d\.?\d")
_SEGMENTATION_MARK = re.compile(r"(?<=[\d.])['/](?=[\d. ]|$)")
_ALIASES = {"bcl": "bkl"}  # two codes in use for the Basisklassifikation


class Shelved(NamedTuple):
    """Where a call number stands, whether or not a class contains it."""

    scheme: str
    key: str
    node: Node | None
    is_exact: bool = False  # it is that class, and not a subdivision of it
    is_guess: bool = False  # or a span: then its digits are not to be taken apart
    skips_prefix: bool = False  # one that the library has not stated


def shelve(
    schedule: Schedule,
    call_number: str,
    only: str | None = None,
    prefixes: Prefixes = NO_PREFIXES,
) -> Shelved | None:
    """`only` is the scheme that it is known to be of."""
    if len(call_number) > limits.QUERY_CHARACTERS:
        return None
    written = unicodedata.normalize("NFC", call_number)
    if own := by_own_number(schedule, written):
        return own
    prefix, rest = prefixes.split(written)
    if prefix is None:
        return _by_any_scheme(schedule, written, only, prefixes.allow_guesses)
    if prefix.meaning == PLAN:
        return shelve(schedule, rest, only, prefixes)
    return at_class_of(schedule, prefix)


def at_class_of(schedule: Schedule, prefix: Prefix) -> Shelved | None:
    if node := class_named(schedule, prefix):
        return Shelved(node.scheme.code, "" if node.is_own else node.low, node, is_exact=True)
    return None


def _by_any_scheme(
    schedule: Schedule, written: str, only: str | None, may_guess: bool
) -> Shelved | None:
    """The scheme that reads it most confidently answers, even if that is to say no."""
    best = None
    best_rank = (0, False, False)
    for code in schedule.schemes:
        if only and code not in (only, _ALIASES.get(only), GENERIC):
            continue
        if answer := _by_scheme(schedule, scheme_for(code), written, may_guess):
            shelved, confidence = answer
            rank = (confidence, shelved.node is not None, shelved.is_exact)
            if rank > best_rank:
                best = shelved
                best_rank = rank
    return best


def by_own_number(schedule: Schedule, written: str) -> Shelved | None:
    """`C843/.54` is `C843.54`. But a number of the library's own may have a `/` in it."""
    if not schedule.own_numbers:
        return None
    text = TIDY(written)
    as_written = _longest_own_number(schedule, text)
    unmarked = _longest_own_number(schedule, _SEGMENTATION_MARK.sub("", text))
    return max(as_written, unmarked, key=_length_of_number)


def _length_of_number(shelved: Shelved | None) -> int:
    return len(shelved.node.number) if shelved and shelved.node else 0


def _longest_own_number(schedule: Schedule, text: str) -> Shelved | None:
    """The longest of the library's own numbers that a call number starts with."""
    for length in range(len(text), 0, -1):
        node = schedule.own_numbers.get(text[:length])
        if node is None:
            continue
        if text[length : length + 1] in ("", " "):
            return Shelved(node.scheme.code, "", node, is_exact=True)
        if _DIGITS_GO_ON.match(text, length - 1):  # C843.54 is within C843
            return Shelved(node.scheme.code, "", node)
    return None


def _by_scheme(
    schedule: Schedule, scheme: Scheme, written: str, may_guess: bool
) -> tuple[Shelved, int] | None:
    """What the scheme's first fitting pattern makes of a call number, and how confidently."""
    text = TIDY(_without_marks(scheme, written, may_guess))
    for compiled, pattern in _compiled_patterns(scheme):
        match = compiled.match(text)
        if not match:
            continue
        skips_a_prefix = bool(_LETTER_OR_DIGIT.search(text, 0, match.start(1)))
        if skips_a_prefix and (not may_guess or _COUNTED.match(text)):
            continue
        key = scheme.key(match[1])
        end = scheme.key(match[2]) if compiled.groups > 1 and match[2] else ""
        node, is_exact = _containing(schedule, scheme, key, end)
        if node and node.container and node.container.low == node.low:
            node = _in_same_case(node, written.strip())
        is_exact = is_exact and not pattern.is_guess
        confidence = pattern.confidence
        if is_exact and not confidence:
            confidence = CERTAIN
        is_guess = pattern.is_guess or bool(end)
        return Shelved(scheme.code, key, node, is_exact, is_guess, skips_a_prefix), confidence
    return None


def _without_marks(scheme: Scheme, written: str, may_guess: bool) -> str:
    if written.isupper():  # both marks are in lower case
        return written
    unmarked = _without(scheme.work_mark, written)
    return _without(scheme.size_mark, unmarked) if may_guess else unmarked


def _without(mark: str, written: str) -> str:
    match = re.match(mark, written, re.ASCII)
    return match[1] + written[match.end() :] if match else written


@cache
def _compiled_patterns(scheme: Scheme) -> list[tuple[re.Pattern[str], CallNumberPattern]]:
    return [(re.compile(pattern.pattern, re.ASCII), pattern) for pattern in scheme.call_numbers]


def _containing(schedule: Schedule, scheme: Scheme, key: str, end: str) -> tuple[Node | None, bool]:
    """The class around a key or a span of keys, and whether it is exactly that."""
    node = schedule.narrowest(scheme.code, key, max(key, end))
    if not scheme.has_pattern:
        node = class_alike(schedule, node, key)
    if node is None:
        return None, False
    if end:
        same_span = _span_from(node, key, end)
        return same_span or node, same_span is not None
    if node.notation.end or not key.startswith(node.low):
        return node, False
    return node, bool(re.fullmatch(scheme.item_mark, key.removeprefix(node.low)))


def _span_from(node: Node, low: str, end: str) -> Node | None:
    """The class, or one around it, that runs from this key to that."""
    while node.container and node.container.low == low:
        if node.scheme.last_key(node.notation) == end:
            break
        node = node.container
    is_that_span = node.low == low and node.scheme.last_key(node.notation) == end
    return node if is_that_span else None


def _in_same_case(node: Node, text: str) -> Node:
    """Keys are upper case, yet a scheme may tell 1a from 1A."""
    twin: Node | None = node
    while twin and twin.low == node.low and twin.high == node.high:
        if twin.number.upper() == node.number.upper() and text.startswith(twin.number):
            return twin
        twin = twin.container
    return node
