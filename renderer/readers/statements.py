"""What the settings state about how to read a plan. A statement that meets nothing is reported."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import PurePath
from typing import Any, NamedTuple

from renderer.column_meanings import MEANINGS
from renderer.language.folding import folded_phrase
from renderer.problems import Advice, Place, Problem, problem
from renderer.readers.sheets.reading.column_pins import Pins
from renderer.readers.sheets.reading.headings import Headings, comparable
from renderer.settings import Settings, file_of, folders
from renderer.settings.advice import advice
from renderer.settings.column_keys import pin_in

_Path = tuple[str, ...]  # to a statement, as `("readings", "Children", "columns", "Floor")`


class StatedMeaning(NamedTuple):
    name: str
    lang: str | None  # where that is stated too


class _ColumnStatement(NamedTuple):
    path: _Path
    meaning: StatedMeaning


class Statements:
    """The statements of one run. To ask about one changes nothing: only `mark_used` does."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.locales = folders(settings.locales)
        self.headings = Headings(self.locales)
        self._used: set[_Path] = set()
        # What workbooks say of their own sheets: by file, then by sheet.
        self.of_workbooks: dict[str, Mapping[str, Mapping[str, Any]]] = {}

    def about(self, file: str, sheet: str | None = None) -> "Stated":
        return Stated(self, file, sheet)

    def prefix_of(self, collection: str) -> str | None:
        key = self.prefix_key_for(collection)
        if key is None or self.settings.prefixes is None:
            return None
        return self.settings.prefixes[key].strip()

    def prefix_key_for(self, collection: str) -> str | None:
        """The key of `prefixes` that names a collection, however either is spelt."""
        keys = self.settings.prefixes or {}
        return next((key for key in keys if _is_same_name(key, collection)), None)

    def mark_used(self, paths: Iterable[_Path]) -> None:
        self._used.update(paths)

    def faults(self) -> Iterator[Problem]:
        """Call it once all is read."""
        file = file_of(self.settings)
        place = Place(file.name if file else None)
        for path, value in self._all():
            is_column = path[-2] == "columns"
            if path in self._used:
                continue
            if is_column and not self.meaning_named(value):
                choices = ", ".join(MEANINGS)
                yield problem("setting-choice", place, key="columns", value=value, choices=choices)
            else:
                yield problem("setting-unused", place, key=path[-2], name=path[-1], path=path)

    def meaning_named(self, written: str) -> StatedMeaning | None:
        """A meaning is given by its name, as in `scope (fr)`, or by a heading that has it."""
        name, lang = self.headings.without_language(written)
        name = name.strip().lower().replace("_", "-")
        if name in MEANINGS:
            return StatedMeaning(name, lang)
        heading = self.headings.read(written)
        return StatedMeaning(heading.meaning, heading.lang) if heading.is_exact else None

    def _all(self) -> Iterator[tuple[_Path, str]]:
        """Each statement that names something."""
        scopes: dict[_Path, Mapping[str, Any]] = {(): vars(self.settings)}
        for name, values in (self.settings.readings or {}).items():
            yield ("readings", name), ""
            scopes["readings", name] = values
        for scope, values in scopes.items():
            for key in ("columns", "prefixes"):
                for name, value in (values.get(key) or {}).items():
                    yield (*scope, key, name), value
            for name in values.get("sheets") or ():
                yield (*scope, "sheets", name), ""


class Stated:
    """What is stated of one file or sheet: by its own entry in `readings`, or else of them all."""

    def __init__(self, statements: Statements, file: str, sheet: str | None) -> None:
        self.statements = statements
        self.headings = statements.headings
        file_name = PurePath(file).name
        self.name = f"{file_name}/{sheet}" if sheet else file_name
        self._sheet = sheet
        self._scopes: list[tuple[_Path, Mapping[str, Any]]] = []  # the narrowest first
        for own_name in dict.fromkeys(filter(None, (self.name, sheet, file_name))):
            for name, values in (statements.settings.readings or {}).items():
                if _is_same_name(name, own_name):
                    self._scopes.append((("readings", name), values))
        self._scopes.append(((), vars(statements.settings)))
        self._of_workbook = statements.of_workbooks.get(file, {}).get(sheet or "", {})
        self._scopes.append((("workbook",), self._of_workbook))

    def of_workbook(self, key: str) -> Any:
        return self._of_workbook.get(key)

    def get(self, key: str) -> Any:
        """None where nothing is stated."""
        given = (values.get(key) for _scope, values in self._scopes)
        return next((value for value in given if value is not None), None)

    def lists_sheet(self) -> bool | None:
        """Does the setting `sheets` name this one? None where it names none."""
        listings = self._listings()
        return None if listings is None else bool(listings)

    def meaning(self, heading: str, pins: Pins | None = None) -> StatedMeaning | None:
        """Of a column, a kind of note or a property."""
        statement = self._winning(heading, pins)
        return statement.meaning if statement else None

    def statements_met(
        self, columns: Iterable[tuple[str, Pins | None]] = (), collections: Iterable[str] = ()
    ) -> Iterator[_Path]:
        """Those that name this file or sheet, or one of these columns or collections of it."""
        yield from (scope for scope, _values in self._scopes)
        yield from self._listings() or ()
        for heading, pins in columns:
            if statement := self._winning(heading, pins):
                yield statement.path
        for collection in collections:
            key = self.statements.prefix_key_for(collection)
            if key is not None:
                yield "prefixes", key

    def meaning_by_letter(self, letter: str) -> StatedMeaning | None:
        """A clue to where the header is. Until that is known, no fingerprint can be checked."""
        for _scope, values in self._scopes:
            for key, value in (values.get("columns") or {}).items():
                pin = pin_in(key)
                if pin and pin.place == f"#{letter}":
                    return self.statements.meaning_named(value)
        return None

    def winning_scope(self, is_alone: bool) -> _Path:
        """Where a new statement about this sheet overrules all others, and reaches no other."""
        narrowest, _values = self._scopes[0]
        if narrowest and (is_alone or _is_same_name(narrowest[-1], self.name)):
            return narrowest
        return () if is_alone else ("readings", self.name)

    def keys_naming(self, heading: str, pins: Pins, scope: _Path) -> list[str]:
        """The keys of one scope's `columns` that state a column's meaning."""
        columns = dict(self._scopes).get(scope, {}).get("columns") or {}
        return [key for key in columns if self._meaning_in(key, columns[key], heading, pins)]

    def advice(self, key: str, value: Any, is_own: bool = False) -> Advice:
        """The line that states a setting; with `is_own`, for this file or sheet alone."""
        if is_own:
            return advice(self.statements.settings, "readings", {self.name: {key: value}})
        return advice(self.statements.settings, key, value)

    def _listings(self) -> list[_Path] | None:
        for scope, values in self._scopes:
            if self._sheet and values.get("sheets"):
                listed = [name for name in values["sheets"] if _is_same_name(name, self._sheet)]
                return [(*scope, "sheets", name) for name in listed]
        return None

    def _winning(self, heading: str, pins: Pins | None) -> _ColumnStatement | None:
        """The narrowest scope wins, and within it a pin comes before a heading."""
        for scope, values in self._scopes:
            columns = values.get("columns") or {}
            for key in sorted(columns, key=lambda key: pin_in(key) is None):
                if meaning := self._meaning_in(key, columns[key], heading, pins):
                    return _ColumnStatement((*scope, "columns", key), meaning)
        return None

    def _meaning_in(
        self, key: str, value: str, heading: str, pins: Pins | None
    ) -> StatedMeaning | None:
        if meaning := self.statements.meaning_named(value):
            is_pinned = pins is not None and pins.is_named_by(key, meaning.name)
            return meaning if is_pinned or _is_same_heading(key, heading) else None
        if _is_same_heading(value, heading):  # written the other way round: `number = "Shelf"`
            return self.statements.meaning_named(key)
        return None


def _is_same_name(first: str, second: str) -> bool:
    return (folded_phrase(first) or first) == (folded_phrase(second) or second)


def _is_same_heading(key: str, heading: str) -> bool:
    if pin_in(key):  # "Notes#2" is not the heading "Notes 2"
        return key == heading
    return (comparable(key) or key) == (comparable(heading) or heading)
