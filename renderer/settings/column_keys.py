"""The keys of `columns` for a column that no heading of its own can name.

    #C          the column of that letter
    #C/5        the same, only while the table is five columns wide
    Notes#2     the second that is headed "Notes"
    Notes#2/3   the same, only while three are

A place does not show that the column is still the one that she meant. So the keys that we write
end with `@` and a *fingerprint*: the checksums of two of its cells, which give no text away.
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


class Pin(NamedTuple):
    """Such a key, taken apart. What it does not have is empty."""

    place: str  # all but its fingerprint
    letter: str
    heading: str
    rank: str  # among the columns of that heading
    fingerprint: str


def pin_in(key: str) -> Pin | None:
    """None for a key that is only a heading."""
    match = _PIN.fullmatch(key)
    return Pin(**match.groupdict(default="")) if match else None
