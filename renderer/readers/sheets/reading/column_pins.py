"""Which column a key such as `#C/5@1c291ca3` names. `settings/column_keys.py` has their forms."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from zlib import crc32

from renderer.column_meanings import MEANINGS
from renderer.readers.sheets.reading.headings import comparable
from renderer.settings.column_keys import Pin, pin_in

_CELLS_OF_A_FINGERPRINT = 2  # so that she can rewrite one
_CELLS_BESIDE_A_HEADING = 6  # and there, several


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

    def key_by_heading(self, meaning: str, is_its_own: Callable[[str], bool]) -> str:
        """`is_its_own` says of a text that no other column has it.

        A key that withholds would follow a text that others have, and so withhold those.
        """
        texts = list(dict.fromkeys(self.texts))
        own = list(filter(is_its_own, texts))
        if MEANINGS[meaning].withholds and not own:
            return self.heading
        return f"{self.heading}@{_fingerprint(own or texts or [''], _CELLS_BESIDE_A_HEADING)}"

    def has_text_of(self, pin: Pin) -> bool:
        """Is it that column, under whatever heading?"""
        return bool(self.texts) and is_found(pin.fingerprint, self._checksums)

    def is_named_by(self, key: str, meaning: str) -> bool:
        """`meaning` is what the key states.

        A key that withholds follows its column when that moves, or is renamed. One that publishes
        does not, so a column that is put in its place is not published instead.
        """
        pin = pin_in(key)
        if pin is None:
            return False
        if not pin.fingerprint:
            return key in self.places

        in_place = self._in_place(pin)
        unmoved = [column for column in in_place if column._fits(pin.fingerprint)]
        if not MEANINGS[meaning].withholds:
            return self in unmoved
        if not pin.place:  # it withholds all that its heading alone would
            return self in in_place or (not unmoved and self.has_text_of(pin))
        moved = [column for column in self._headed(pin.heading) if column._fits(pin.fingerprint)]
        renamed = [column for column in self.of_table if column.has_text_of(pin)]
        return self in (unmoved or moved or renamed or in_place)

    def _in_place(self, pin: Pin) -> list["Pins"]:
        if not pin.place:
            return self._headed(pin.heading)
        return [column for column in self.of_table if pin.place in column.places]

    def _headed(self, heading: str) -> list["Pins"]:
        wanted = comparable(heading)
        return [column for column in self.of_table if comparable(column.heading) == wanted]

    def _fits(self, fingerprint: str) -> bool:
        """One of its cells is enough."""
        return not self._checksums.isdisjoint(fingerprint.split("-"))

    @cached_property
    def _checksums(self) -> set[str]:
        return {checksum(text) for text in self.texts or [""]}

    @cached_property
    def _fingerprint(self) -> str:
        """From its longest cells, and if it can, from those that no twin has."""
        twins = [column for column in self._headed(self.heading) if column is not self]
        of_twins = {text for twin in twins for text in twin.texts}
        texts = list(dict.fromkeys(self.texts)) or [""]
        unshared = [text for text in texts if text not in of_twins]
        return _fingerprint(unshared or texts, _CELLS_OF_A_FINGERPRINT)


def is_found(fingerprint: str, among: set[str]) -> bool:
    """One checksum in three is enough, since she goes on writing."""
    checksums = fingerprint.split("-")
    return 3 * len(among.intersection(checksums)) >= len(checksums)


def _fingerprint(texts: Sequence[str], count: int) -> str:
    return "-".join(map(checksum, sorted(texts, key=len, reverse=True)[:count]))


def checksum(text: str) -> str:
    return f"{crc32(text.encode(errors='replace')):08x}"
