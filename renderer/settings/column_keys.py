"""The keys of `columns` that say more than a heading.

    #C          the column of that letter
    #C/5        the same, only while the table is five columns wide
    Notes#2     the second that is headed "Notes"
    Notes#2/3   the same, only while three are
    Notes@…     the one that is headed "Notes". Without its fingerprint, that is a mere heading

Neither a place nor a heading shows that the column is still the one that she meant. So the keys
that we write end with `@` and a *fingerprint*: the checksums of a few of its cells.
"""

import re
from typing import NamedTuple

_PIN = re.compile(
    r"""
    (?P<place>
        (?: \#(?P<letter>[A-Z]+) | (?P<heading>.+)\#(?P<rank>\d+) )
        (?: /\d+ )?
    )
    (?: @(?P<fingerprint>[0-9a-f-]+) )?
    """,
    re.VERBOSE,
)
# Its checksums must be whole, since `Caption@de` is a heading.
_HEADING_PIN = re.compile(r"(?P<heading>.+)@(?P<fingerprint>[0-9a-f]{8}(?:-[0-9a-f]{8})*)")


class Pin(NamedTuple):
    """Such a key, taken apart. What it does not have is empty."""

    place: str = ""  # all but its fingerprint, where it has a letter or a rank
    letter: str = ""
    heading: str = ""
    rank: str = ""  # among the columns of that heading
    fingerprint: str = ""


def pin_in(key: str) -> Pin | None:
    """None for a key that is only a heading."""
    match = _PIN.fullmatch(key) or _HEADING_PIN.fullmatch(key)
    return Pin(**match.groupdict(default="")) if match else None
