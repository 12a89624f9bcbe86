"""One type for everything that can be wrong, with a stable code and a place. Private."""

import errno
import os
import sys
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal, NamedTuple

from renderer.language.codes import language_code
from renderer.language.translation import N_, Translator, translator
from renderer.problems.codes import (
    ERRORS,
    INFO,
    OPEN_ELSEWHERE,
    PLAIN,
    SKIPPABLE,
    SYSTEM_CAUSES,
    WARNINGS,
)

_MANY_ROWS = N_("This holds for {times} rows: {positions}.")
_MANY_CONCEPTS = N_("This holds for {times} concepts.")


class Place(NamedTuple):
    """Where a problem is. `record` is a position in the file, from 1."""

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


class Advice(NamedTuple):
    """A line for the settings file, which settles a doubt."""

    file: str
    line: str
    replaced: str  # the setting that it takes the place of, if any
    stated: Mapping[str, Any]  # what the line adds, as data


class Outcome(NamedTuple):
    """What a file gives when it is read under a line of the settings."""

    classes: int
    at_the_top: int
    example: str  # the number of a class whose place tells this reading from the present one
    its_parent: str

    def in_words(self, _: Translator) -> str:
        """Such as `1,110 classes, 10 at the top; 641 under 640`."""
        classes = _.ngettext("{n} class", "{n} classes", self.classes)
        if self.at_the_top == self.classes:
            return _("{classes}, side by side", classes=classes)
        return _(
            "{classes}, {count} at the top; {example} under {parent}",
            classes=classes,
            count=_.count(self.at_the_top),
            example=self.example,
            parent=self.its_parent,
        )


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

    @property
    def line(self) -> str:
        """For a doubt: the line of the settings file that settles it."""
        advice = self._advice()
        return advice.line if advice else ""

    def message(self, lang: str = "en", locales: tuple[Path, ...] = ()) -> str:
        """The cause, and what to do about it."""
        cause = self._cause(translator(language_code(lang), locales))
        return f"{cause} {self.line}" if self.line else cause

    def describe(self, lang: str = "en", locales: tuple[Path, ...] = ()) -> str:
        """One line: the place, the level, the message and the code.

        A line to paste into the settings follows by itself, so that it is easy to copy.
        """
        _ = translator(language_code(lang), locales)
        level = {"error": _("error"), "warning": _("warning")}.get(self.level, "")
        message = f"{self._cause(_)} [{self.code}]"
        described = printable(_(": ").join(filter(None, (where(self, _), level, message))))
        return f"{described}\n    {printable(self.line)}" if self.line else described

    def _cause(self, _: Translator) -> str:
        cause = reworded(self, self._wording(), _)
        if "times" in self._values:  # see `gathering.py`
            cause += " " + reworded(self, _MANY_ROWS if self.unit == "row" else _MANY_CONCEPTS, _)
        advice = self._advice()
        if advice is None:
            return cause
        if outcome := outcome_of(self):
            cause += " " + _("The line below gives {outcome}.", outcome=outcome.in_words(_))
        if advice.replaced:
            how = _(
                "Put this line at the top of {file}, and remove its other “{key}”:",
                file=advice.file,
                key=advice.replaced,
            )
        else:
            how = _("Put this line at the top of {file}:", file=advice.file)
        return f"{cause} {how}"

    def _advice(self) -> Advice | None:
        given = self._values.get("advice")  # the cache gives it back as a list
        return Advice(*given) if isinstance(given, tuple | list) else None

    def _wording(self) -> str:
        if self.unit != "record" and self.code in PLAIN:
            return PLAIN[self.code]
        return ERRORS.get(self.code) or WARNINGS.get(self.code) or INFO[self.code]

    def _record_name(self, _: Translator) -> str:
        """Such as `record 12 (001 ocm4711, 598.65)`, or `row 12 (598.65)`."""
        names = []
        if self.control_number and self.unit == "record":
            names.append(f"001 {self.control_number}")
        if self.number:
            names.append(self.number)
        known_as = ", ".join(names)
        if not self.record:
            return known_as
        if self.unit == "row":
            position = _("row {n}", n=self.record)
        elif self.unit == "concept":
            position = _("concept {n}", n=self.control_number or self.record)
        else:
            position = _("record {n}", n=self.record)
        return f"{position} ({known_as})" if known_as else position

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
    """`values` fill the `{name}` places of the code's message."""
    if code in ERRORS:
        return Problem(code, "error", *place, values)
    if code in INFO:
        return Problem(code, "info", *place, values)
    return Problem(code, "warning", *place, values)


def failure(code: str, place: Place = NOWHERE, /, **values: object) -> ScopenoteError:
    return ScopenoteError(problem(code, place, **values))


def where(fault: Problem, _: Translator) -> str:
    """Such as `plan.xlsx, sheet “Adults”, row 12 (598)`."""
    sheet = fault.sheet and _("sheet “{name}”", name=fault.sheet)
    return ", ".join(filter(None, (fault.file, sheet, fault._record_name(_))))


def reworded(fault: Problem, wording: str, _: Translator) -> str:
    """Any message, with the values of this problem in its `{name}` places."""
    return _(wording, **{name: _shown(value, _) for name, value in fault._values.items()})


def values_of(fault: Problem) -> Mapping[str, Any]:
    """They are private, so a problem has no method for them."""
    return fault._values


def outcome_of(fault: Problem) -> Outcome | None:
    """Of its line, where that was tried."""
    given = fault._values.get("outcome")  # the cache gives it back as a list
    return Outcome(*given) if isinstance(given, tuple | list) else None


def not_ignored(problems: Iterable[Problem], ignore: Container[str]) -> list[Problem]:
    """A warning met while reading or writing can be switched off. An error cannot."""
    return [fault for fault in problems if fault.level == "error" or fault.code not in ignore]


def skipped(problems: Iterable[Problem]) -> list[Problem]:
    """As `--skip-bad` has them: an unreadable record is only a warning."""
    return [
        replace(fault, level="warning") if fault.code in SKIPPABLE else fault for fault in problems
    ]


def has_errors(problems: Iterable[Problem]) -> bool:
    return any(fault.level == "error" for fault in problems)


def printable(text: str) -> str:
    """Text from a file or a request, without the control characters that a terminal would obey."""
    return "".join(character if _is_harmless(character) else " " for character in text)


def _is_harmless(character: str) -> bool:
    return character.isprintable() or character in "\u00a0\u202f"  # French has no-break spaces


def system_cause(error: OSError) -> str:
    """The operating system's reason, in words that can be translated."""
    # Windows reports a file that is in use as it does a missing right.
    is_denied = sys.platform == "win32" and error.errno == errno.EACCES
    if is_denied and error.filename and os.path.isfile(error.filename):  # noqa: PTH113 (never raises)
        return Phrase(OPEN_ELSEWHERE)
    known = SYSTEM_CAUSES.get(error.errno or 0)
    return Phrase(known) if known else error.strerror or str(error)


def _shown(value: object, _: Translator) -> object:
    if isinstance(value, Phrase):
        return _(value)
    return _.count(value) if isinstance(value, int) else value
