"""One type for everything that can be wrong, with a stable code and a place. Private."""

from collections.abc import Container, Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal, NamedTuple

from renderer.language.translation import Translator, language_code, translator
from renderer.problems.codes import ERRORS, INFO, PLAIN, SYSTEM_CAUSES, WARNINGS


class Place(NamedTuple):
    file: str | None = None
    record: int | None = None
    control_number: str | None = None
    number: str | None = None
    sheet: str | None = None
    unit: str = "record"  # what `record` counts: or "row", or "concept"


class Origin(NamedTuple):
    """Where some records come from."""

    file: str
    sheet: str | None = None
    unit: str = "record"
    is_local: bool = False  # the library's own layer

    def place(self, position: int | None) -> Place:
        return Place(self.file, position, sheet=self.sheet, unit=self.unit)


NOWHERE = Place()


class Phrase(str):
    """A value that is itself a message, and is translated with the sentence around it."""


@dataclass(frozen=True, slots=True)
class Problem:
    """Something wrong with a file, a record or a request."""

    code: str
    level: Literal["error", "warning", "info"]
    file: str | None = None
    record: int | None = None
    control_number: str | None = None
    number: str | None = None
    sheet: str | None = None
    unit: str = "record"
    _values: dict[str, object] = field(default_factory=dict, repr=False, hash=False)

    def message(self, lang: str = "en", locales: tuple[Path, ...] = ()) -> str:
        """The cause, and what to do about it."""
        _ = translator(language_code(lang), locales)
        values = {name: _shown(value, _) for name, value in self._values.items()}
        plain = PLAIN.get(self.code) if self.unit != "record" else None
        return _(
            plain or ERRORS.get(self.code) or WARNINGS.get(self.code) or INFO[self.code], **values
        )

    def describe(self, lang: str = "en", locales: tuple[Path, ...] = ()) -> str:
        """One line: the place, the level, the message and the code."""
        _ = translator(language_code(lang), locales)
        level = {"error": _("error"), "warning": _("warning")}.get(self.level, "")
        sheet = self.sheet and _("sheet “{name}”", name=self.sheet)
        where = ", ".join(filter(None, (self.file, sheet, self._known_as(_))))
        line = labelled(_, where, level, f"{self.message(lang, locales)} [{self.code}]")
        return printable(line)

    def _known_as(self, _: Translator) -> str:
        control = self.control_number if self.unit == "record" else None
        names = ", ".join(filter(None, (control and f"001 {control}", self.number)))
        if not self.record:
            return names
        unit = {"row": _("row {n}"), "concept": _("concept {n}")}.get(self.unit, _("record {n}"))
        position = self.control_number if self.unit == "concept" else None
        return unit.format(n=position or self.record) + (f" ({names})" if names else "")

    def __str__(self) -> str:
        return self.describe()


class ScopenoteError(Exception):
    """A job that could not be done. `problems` says why."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def problem(code: str, place: Place = NOWHERE, /, **values: object) -> Problem:
    return Problem(
        code, "error" if code in ERRORS else "info" if code in INFO else "warning", *place, values
    )


def failure(code: str, place: Place = NOWHERE, /, **values: object) -> ScopenoteError:
    return ScopenoteError(problem(code, place, **values))


def not_ignored(problems: Iterable[Problem], ignore: Container[str]) -> list[Problem]:
    """A warning met while reading or writing can be switched off. An error cannot."""
    return [each for each in problems if each.level == "error" or each.code not in ignore]


def as_warning(found: Problem) -> Problem:
    return replace(found, level="warning")


def printable(text: str) -> str:
    """Text from a file or a request, without the control characters that a terminal would obey."""
    return "".join(c if c.isprintable() or c in "\u00a0\u202f" else " " for c in text)


def labelled(_: Translator, *parts: str) -> str:
    return _(": ").join(filter(None, parts))


def system_cause(error: OSError) -> str:
    """The operating system's reason, in words that the catalogues have."""
    known = SYSTEM_CAUSES.get(error.errno or 0)
    return Phrase(known) if known else error.strerror or str(error)


def _shown(value: object, _: Translator) -> object:
    if isinstance(value, Phrase):
        return _(value)
    return _.count(value) if isinstance(value, int) else value
