"""Which column a key such as `#C/5@1c291ca3` names. `settings/column_keys.py` has their forms."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from zlib import crc32

from renderer.column_meanings import MEANINGS
from renderer.readers.sheets.reading.headings import comparable
from renderer.settings.column_keys import pin_in

_CELLS_OF_A_FINGERPRINT = 2  # so that she can rewrite one


@dataclass(eq=False)
class Pins:
    """All that a key may know one column by: its places, its heading and its cells."""

    heading: str = ""
    texts: Sequence[str] = ()
    places: tuple[str, ...] = ()  # `#C` and `#C/5`; then, with a heading, `Notes#2` and `Notes#2/3`
    of_table: Sequence["Pins"] = field(default=(), repr=False)

    def key_for(self, meaning: str) -> str:
        without_count, with_count = self.places[-2:]
        place = without_count if MEANINGS[meaning].withholds else with_count
        return f"{place}@{self._fingerprint}"

    def key_by_letter(self) -> str:
        """Only a letter can point to a header that is not yet found."""
        return f"{self.places[0]}@{self._fingerprint}"

    def is_named_by(self, key: str, meaning: str) -> bool:
        """`meaning` is what the key states.

        A key that withholds follows its column when that moves. One that publishes does not, so a
        column that is put in its place is not published instead.
        """
        pin = pin_in(key)
        if pin is None:
            return False
        if not pin.fingerprint:
            return key in self.places

        in_place = [column for column in self.of_table if pin.place in column.places]
        unmoved = [column for column in in_place if column._fits(pin.fingerprint)]
        if unmoved or not MEANINGS[meaning].withholds:
            return self in unmoved
        moved = [column for column in self._headed(pin.heading) if column._fits(pin.fingerprint)]
        return self in (moved or in_place)

    def _headed(self, heading: str) -> list["Pins"]:
        wanted = comparable(heading)
        return [column for column in self.of_table if comparable(column.heading) == wanted]

    def _fits(self, fingerprint: str) -> bool:
        """One of its cells is enough."""
        return any(checksum in self._checksums for checksum in fingerprint.split("-"))

    @cached_property
    def _checksums(self) -> set[str]:
        return {_checksum(text) for text in self.texts or [""]}

    @cached_property
    def _fingerprint(self) -> str:
        """From its longest cells, and if it can, from those that no twin has."""
        twins = [column for column in self._headed(self.heading) if column is not self]
        of_twins = {text for twin in twins for text in twin.texts}
        texts = list(dict.fromkeys(self.texts)) or [""]
        unshared = [text for text in texts if text not in of_twins]
        longest = sorted(unshared or texts, key=len, reverse=True)[:_CELLS_OF_A_FINGERPRINT]
        return "-".join(map(_checksum, longest))


def _checksum(text: str) -> str:
    return f"{crc32(text.encode(errors='replace')):08x}"
