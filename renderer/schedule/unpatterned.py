"""Which class holds a call number, in a scheme that has no pattern to say what a number is.

That one text starts with another proves little there. `templates/common/unpatterned.js` has the
same rules.
"""

import re
from collections.abc import Sequence
from itertools import islice

from renderer.schedule.model import Schedule
from renderer.schedule.node import Node

_LETTERS_AND_DIGITS = re.compile("^([A-Z]*)([0-9]*)")
_LONG_NUMBER = re.compile("[A-Z]+[0-9]+[1-9]")  # one that ends in 0 could be either kind
_CLASSES_SAMPLED = 1000
_SHARE_NESTED = 0.9


def class_alike(schedule: Schedule, narrowest: Node | None, key: str) -> Node | None:
    """Of the classes whose keys cover this one, the narrowest that it can belong to."""
    node = narrowest
    while node and not _is_alike(schedule, node, key):
        node = node.container
    return node


def digits_nest(schedule: Schedule, code: str) -> bool:
    """After letters, is each digit a level, as in A, A1, A11? If not, they are a whole number.

    The plan shows it: WB 1, WB 11, WB 105 and WB 141 lack the levels WB 10 and WB 14.
    """
    answer = schedule.directory(
        f"digits of {code}", lambda: [("nest", _nest(schedule.shelf(code)))]
    )
    return bool(answer.get("nest"))


def _nest(shelf: Sequence[Node]) -> bool:
    sample = islice(shelf, _CLASSES_SAMPLED)
    long_numbers = [node for node in sample if _LONG_NUMBER.fullmatch(node.low)]
    nested = [node for node in long_numbers if node.parent and node.parent.low == node.low[:-1]]
    return bool(nested) and len(nested) >= _SHARE_NESTED * len(long_numbers)


def _is_alike(schedule: Schedule, node: Node, key: str) -> bool:
    """Smith must not pass for class S, nor 598.65 for class 5, nor WB 105 for WB 1."""
    letters, digits = _parts(key)
    class_letters, class_digits = _parts(node.low)
    if letters != class_letters:
        return False
    if not letters:
        return 2 * len(class_digits) >= len(digits)
    if not (digits and class_digits):
        return True
    last_letters, last_digits = _parts(node.scheme.last_key(node.notation) or node.low)
    ends_later = last_letters != letters or int(digits) <= int(last_digits or digits)
    if int(class_digits) <= int(digits) and ends_later:
        return True
    return digits_nest(schedule, node.scheme.code)


def _parts(key: str) -> tuple[str, str]:
    letters, digits = _LETTERS_AND_DIGITS.findall(key)[0]
    return letters, digits
