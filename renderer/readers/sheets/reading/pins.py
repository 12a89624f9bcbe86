"""The keys of `columns` for a column that no heading of its own can name.

    #C          the column of that letter
    #C/5        the same, only while the table is five columns wide
    Notes#2     the second that is headed "Notes"
    Notes#2/3   the same, only while three are

A place does not show that the column is still the one that she meant. So the keys that we write
end with `@` and a *fingerprint*: the checksums of two of its cells, which give no text away.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from zlib import crc32

from renderer.readers.sheets.reading.headings import comparable

PIN = re.compile(r"(?P<place>(?:#[A-Z]+|(?P<heading>.+)#\d+)(?:/\d+)?)(?:@(?P<sums>[0-9a-f-]+))?")
# Without one of these, text could become public. So such a statement follows a column that moves.
_WITHHOLDING = ("staff", "ignore", "instruction", "history", "publish", "withhold")
_CELLS_OF_A_FINGERPRINT = 2  # so that she can rewrite one


@dataclass(eq=False)
class Pins:
    """Of one column."""

    heading: str = ""
    texts: Sequence[str] = ()
    places: tuple[str, ...] = ()  # in the order above; the first two, if it has no heading
    of_table: Sequence["Pins"] = field(default=(), repr=False)

    def key_for(self, meaning: str) -> str:
        lasting, guarded = self.places[-2:]
        place = lasting if meaning in _WITHHOLDING else guarded
        return f"{place}@{self._fingerprint}"

    def key_by_letter(self) -> str:
        """Only a letter can point to a header that is not yet found."""
        return f"{self.places[0]}@{self._fingerprint}"

    def include(self, key: str, meaning: str) -> bool:
        """Does a key name this column, when it states this meaning?"""
        pin = PIN.fullmatch(key)
        if pin is None:
            return False
        if pin["sums"] is None:
            return key in self.places

        sums = pin["sums"].split("-")
        in_place = [one for one in self.of_table if pin["place"] in one.places]
        unmoved = [one for one in in_place if one._holds_any(sums)]
        if unmoved or meaning not in _WITHHOLDING:
            return self in unmoved
        moved = [one for one in self._headed(pin["heading"] or "") if one._holds_any(sums)]
        return self in (moved or in_place)

    def _headed(self, heading: str) -> list["Pins"]:
        return [one for one in self.of_table if comparable(one.heading) == comparable(heading)]

    def _holds_any(self, sums: Sequence[str]) -> bool:
        return not self._checksums.isdisjoint(sums)

    @cached_property
    def _checksums(self) -> set[str]:
        return {_checksum(text) for text in self.texts or [""]}

    @cached_property
    def _fingerprint(self) -> str:
        """From its longest cells, and if it can, from those that no twin has."""
        twins = [one for one in self._headed(self.heading) if one is not self]
        of_twins = {text for twin in twins for text in twin.texts}
        texts = list(dict.fromkeys(self.texts)) or [""]
        its_own = [text for text in texts if text not in of_twins] or texts
        longest = sorted(its_own, key=len, reverse=True)[:_CELLS_OF_A_FINGERPRINT]
        return "-".join(map(_checksum, longest))


def _checksum(text: str) -> str:
    return f"{crc32(text.encode(errors='replace')):08x}"
