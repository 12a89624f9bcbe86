"""What the settings state about how to read a plan. A statement that meets nothing is reported."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from pathlib import PurePath
from typing import Any, NamedTuple

from renderer.column_meanings import MEANINGS
from renderer.language.folding import folded_phrase
from renderer.problems import Advice, Place, Problem, problem
from renderer.readers.column_lines import ColumnLines, Scope, StatedMeaning, StatementPath
from renderer.readers.parts import PartAnswers
from renderer.readers.sheets.reading.column_pins import Pins
from renderer.readers.sheets.reading.headings import Headings
from renderer.readers.sheets.reading.marks import Marks
from renderer.settings import Settings, file_of, folders
from renderer.settings.advice import advice
from renderer.settings.column_keys import pin_in

SheetName = tuple[str, str | None]  # its file, and its own name


class LostColumn(NamedTuple):
    """What a line that withholds says of a column which is no longer there."""

    heading: str
    meaning: str
    has_fingerprint: bool


@dataclass
class Renamings:
    """How the files have moved on since the statements were made. `following.py` finds it out."""

    # By entry of `readings`: the sheet that it is now about, if any, in place of the one it names.
    entries: dict[str, SheetName | None] = field(default_factory=dict)
    rewritten: set[str] = field(default_factory=set)  # entries whose sheet has only its name left
    # The sheets that a lost `use` may have withheld; and whether that is likely.
    uses: dict[SheetName, bool] = field(default_factory=dict)
    columns: dict[SheetName, list[LostColumn]] = field(default_factory=dict)
    parts: frozenset[str] = frozenset()  # see `PartAnswers`


class Statements:
    """The statements of one run. To ask about one changes nothing."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.locales = folders(settings.locales)
        self.headings = Headings(self.locales)
        self.marks = Marks(self.headings)
        self.parts = PartAnswers(settings.parts or {})
        self.renamings = Renamings()
        self.used: set[StatementPath] = set()
        # What workbooks say of their own sheets: by file, then by sheet.
        self.of_workbooks: dict[str, Mapping[str, Mapping[str, Any]]] = {}

    def follow(self, renamings: Renamings) -> None:
        self.renamings = renamings
        self.parts = PartAnswers(self.settings.parts or {}, renamings.parts)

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

    def mark_used(self, paths: Iterable[StatementPath]) -> None:
        self.used.update(paths)

    def faults(self) -> Iterator[Problem]:
        """Call it once all is read."""
        file = file_of(self.settings)
        place = Place(file.name if file else None)
        for path, value in self.naming():
            is_column = path[-2] == "columns"
            if path in self.used:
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

    def naming(self) -> Iterator[tuple[StatementPath, str]]:
        """Each statement that names something."""
        scopes: dict[StatementPath, Mapping[str, Any]] = {(): vars(self.settings)}
        for name, values in (self.settings.readings or {}).items():
            yield ("readings", name), ""
            scopes["readings", name] = values
        for scope, values in scopes.items():
            for key in ("columns", "prefixes", "parts"):
                for name, value in (values.get(key) or {}).items():
                    yield (*scope, key, name), value
            for name in values.get("sheets") or ():
                yield (*scope, "sheets", name), ""


class Stated:
    """What is stated of one file or sheet: by its own entry in `readings`, or else of them all."""

    def __init__(
        self,
        statements: Statements,
        file: str,
        sheet: str | None,
        supposed: Mapping[str, Any] | None = None,
    ) -> None:
        """What is `supposed` overrules the settings, so that a line can be tried."""
        self.statements = statements
        self.headings = statements.headings
        self.marks = statements.marks
        self._file_name = PurePath(file).name
        self.name = f"{self._file_name}/{sheet}" if sheet else self._file_name
        self._sheet = sheet
        self._readings = statements.settings.readings or {}
        renamings = statements.renamings
        self.lost_columns = renamings.columns.get((file, sheet), [])
        self._is_likely_withheld = renamings.uses.get((file, sheet))
        self._of_workbook = statements.of_workbooks.get(file, {}).get(sheet or "", {})

        moved_here = [name for name, now in renamings.entries.items() if now == (file, sheet)]
        named = [name for name in self.entries_named() if name not in renamings.entries]
        self._scopes: list[Scope] = [  # the narrowest first
            *map(self._entry, [*moved_here, *named]),
            ((), vars(statements.settings)),
            (("workbook",), self._of_workbook),
        ]
        if supposed:
            self._scopes.insert(0, (("supposed",), supposed))
        self._own_entries = [*moved_here, *filter(self._is_own_entry, named)]
        others = [name for name in self._readings if name not in (*moved_here, *named)]
        elsewhere = [(("readings", name), self._readings[name]) for name in others]
        self._columns = ColumnLines(self._scopes, elsewhere, statements.meaning_named)

    def entries_named(self) -> list[str]:
        """Those of `readings` that have the name of this sheet or its file, the narrowest first."""
        own_names = dict.fromkeys(filter(None, (self.name, self._sheet, self._file_name)))
        return [name for own in own_names for name in self._readings if _is_same_name(name, own)]

    def may_be_withheld(self, is_main: bool) -> bool:
        """By a `use` that has lost its sheet. The plan itself is, only where that is likely."""
        if self._is_likely_withheld is None:
            return False
        return self._is_likely_withheld or not is_main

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
        statement = self._columns.winning(heading, pins)
        return statement.meaning if statement else None

    def has_own_meaning(self, heading: str, pins: Pins) -> bool:
        """By a line that can only be about this column of this sheet."""
        statement = self._columns.winning(heading, pins)
        if statement is None:
            return False
        is_own = statement.path[0] == "readings" and statement.path[1] in self._own_entries
        return is_own or bool(statement.meaning.pin.fingerprint)

    def statements_met(
        self, columns: Iterable[tuple[str, Pins | None]] = (), collections: Iterable[str] = ()
    ) -> Iterator[StatementPath]:
        """Those that name this file or sheet, or one of these columns or collections of it."""
        yield from (scope for scope, _values in self._scopes)
        yield from self._listings() or ()
        for heading, pins in columns:
            yield from (statement.path for statement in self._columns.naming(heading, pins))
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

    def own_scope(self) -> StatementPath:
        """Where a new statement about this sheet overrules all others, and reaches no other."""
        if self._own_entries:
            return "readings", self._own_entries[0]
        names = (f"{self.name} ({number})" if number > 1 else self.name for number in count(1))
        taken = set(map(_comparable_name, self._readings))
        return "readings", next(name for name in names if _comparable_name(name) not in taken)

    def winning_scope(self, is_alone: bool) -> StatementPath:
        """The same; or the whole of the settings, for the only table, where that will do."""
        has_entry = bool(self._scopes[0][0])
        return () if is_alone and not has_entry else self.own_scope()

    def paths_naming(self, heading: str, pins: Pins | None, is_alone: bool) -> list[StatementPath]:
        """The lines that state a column's meaning, and are about no other table."""
        paths = [statement.path for statement in self._columns.naming(heading, pins)]
        if is_alone:
            return [path for path in paths if path[0] != "workbook"]
        return [path for path in paths if path[:2] == self.own_scope()]

    def advice(self, key: str, value: Any, is_own: bool = False) -> Advice:
        """The line that states a setting; with `is_own`, for this file or sheet alone."""
        if is_own:
            name = self._own_entries[0] if self._own_entries else self.name
            # What she writes herself is about the sheet as it is, whatever the app knew it by.
            is_rewritten = name in self.statements.renamings.rewritten
            stated = {key: value, "known_by": ""} if is_rewritten else {key: value}
            return advice(self.statements.settings, "readings", {name: stated})
        return advice(self.statements.settings, key, value)

    def _listings(self) -> list[StatementPath] | None:
        for scope, values in self._scopes:
            if self._sheet and values.get("sheets"):
                listed = [name for name in values["sheets"] if _is_same_name(name, self._sheet)]
                return [(*scope, "sheets", name) for name in listed]
        return None

    def _is_own_entry(self, name: str) -> bool:
        return _is_same_name(name, self.name) and name not in self.statements.renamings.rewritten

    def _entry(self, name: str) -> Scope:
        """Of a sheet that she has not been shown, an entry publishes nothing."""
        values = dict(self._readings[name])
        if name in self.statements.renamings.rewritten:
            values = {key: value for key, value in values.items() if value != "public"}
            columns = values.get("columns") or {}
            values["columns"] = {key: one for key, one in columns.items() if not self._shows(one)}
        return ("readings", name), values

    def _shows(self, written: str) -> bool:
        stated = self.statements.meaning_named(written)
        return MEANINGS[stated.name if stated else "ignore"].is_public_text


def _comparable_name(name: str) -> str:
    return folded_phrase(name) or name


def _is_same_name(first: str, second: str) -> bool:
    return _comparable_name(first) == _comparable_name(second)
