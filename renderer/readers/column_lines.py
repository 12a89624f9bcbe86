"""The lines of the setting `columns` that are about one sheet, and which of them decides."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from renderer.column_meanings import MEANINGS
from renderer.readers.sheets.reading.column_pins import Pins
from renderer.readers.sheets.reading.headings import comparable
from renderer.settings.column_keys import Pin, pin_in

StatementPath = tuple[str, ...]  # as `("readings", "Children", "columns", "Floor")`
Scope = tuple[StatementPath, Mapping[str, Any]]  # a part of the settings, and what it states


class StatedMeaning(NamedTuple):
    name: str
    lang: str | None  # where that is stated too
    pin: Pin = Pin()  # where its key is more than a heading


class ColumnLine(NamedTuple):
    path: StatementPath
    meaning: StatedMeaning


class ColumnLines:
    def __init__(
        self,
        scopes: Sequence[Scope],
        elsewhere: Sequence[Scope],
        meaning_named: Callable[[str], StatedMeaning | None],
    ) -> None:
        """`scopes` are the sheet's, the narrowest first. `elsewhere` are those of other sheets."""
        self._scopes = scopes
        self._elsewhere = elsewhere
        self._meaning_named = meaning_named

    def winning(self, heading: str, pins: Pins | None) -> ColumnLine | None:
        """A line that knows a column by its heading and its text comes before any other."""

        def knows_text(statement: ColumnLine) -> bool:
            pin = statement.meaning.pin
            return bool(pins and pin.fingerprint and pins.has_text_of(pin))

        statements = list(self.naming(heading, pins))
        is_loose = statements and not statements[0].meaning.pin.place
        by_text = filter(knows_text, statements) if is_loose else ()
        return next(iter([*by_text, *statements]), None)

    def naming(self, heading: str, pins: Pins | None) -> Iterator[ColumnLine]:
        """The narrowest scope first, and within it a place comes before a heading."""
        for scope, values in self._scopes:
            columns = values.get("columns") or {}
            for key in sorted(columns, key=_looseness):
                if meaning := self._meaning_in(key, columns[key], heading, pins):
                    yield ColumnLine((*scope, "columns", key), meaning)
        if pins:
            yield from self._withheld_elsewhere(pins)

    def _withheld_elsewhere(self, pins: Pins) -> Iterator[ColumnLine]:
        """A column that was withheld in another sheet, and has been moved or copied to this."""
        for scope, values in self._elsewhere:
            for key, value in (values.get("columns") or {}).items():
                pin = pin_in(key) or Pin()
                meaning = self._meaning_named(value)
                is_withheld = meaning and MEANINGS[meaning.name].withholds
                if meaning and is_withheld and pin.fingerprint and pins.has_text_of(pin):
                    path = (*scope, "columns", key)
                    yield ColumnLine(path, meaning._replace(pin=pin))

    def _meaning_in(
        self, key: str, value: str, heading: str, pins: Pins | None
    ) -> StatedMeaning | None:
        meaning = self._meaning_named(value)
        if meaning is None:  # it may be written the other way round: `number = "Shelf"`
            return self._meaning_named(key) if _is_same_heading(value, heading) else None
        if _is_same_heading(key, heading):
            return meaning
        pin = pin_in(key)
        if pin is None:
            return None
        if pins is None:  # the header is not found yet, so no fingerprint can be checked
            is_named = not pin.place and _is_same_heading(pin.heading, heading)
        else:
            is_named = pins.is_named_by(key, meaning.name)
        return meaning._replace(pin=pin) if is_named else None


def _looseness(key: str) -> tuple[bool, bool]:
    pin = pin_in(key) or Pin()
    return not pin.place, not any(pin)


def _is_same_heading(key: str, heading: str) -> bool:
    if pin_in(key):  # "Notes#2" is not the heading "Notes 2"
        return key == heading
    return (comparable(key) or key) == (comparable(heading) or heading)
