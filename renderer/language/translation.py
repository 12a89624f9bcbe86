"""Our own phrases in the reader's language, with its numbers and dates.

`folders` are always a library's own locale folders, which are searched before ours.
"""

import datetime
import gettext
import io
import os
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path

from renderer.language.codes import (
    SOURCE_LANGUAGE,
    TRANSLATION,
    available_languages,
    is_language,
    language_code,
)
from renderer.resources import LOCALES

_LANGUAGE_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")  # in gettext's order


def N_(message: str) -> str:
    """Mark a message for extraction; it is translated where it is shown."""
    return message


class Translator:
    """One language's phrases. Call it as gettext's `_`, with `{name}` values as keywords.

    A language that has no translation takes the phrases, numbers and dates of its `stand_in`.
    """

    def __init__(self, lang: str, folders: tuple[Path, ...], stand_in: str = "") -> None:
        self.lang = lang
        self.folders = folders
        self.written_in = stand_in or lang
        self._translations = gettext.NullTranslations()
        # Our English translation is generated from the messages themselves, so it is not read.
        searched = folders if self.written_in == SOURCE_LANGUAGE else (*folders, LOCALES)
        for folder in searched:
            if translation := read_translation(folder, self.written_in):
                self._translations.add_fallback(translation)
        self.phrase: Callable[[str], str] = cache(self._translations.gettext)
        self.date = cache(self._date)

    def __call__(self, message: str, /, **values: object) -> str:
        phrase = self.phrase(message)
        return phrase.format_map(values) if values else phrase

    def ngettext(self, one: str, many: str, count: int, /, **values: object) -> str:
        """The singular or the plural, with the count in place of `{n}`."""
        phrase = self._translations.ngettext(one, many, count)
        return phrase.format(n=self.count(count), **values)

    def count(self, number: int) -> str:
        if number < 1000:
            return str(number)
        from babel.numbers import format_decimal

        return str(format_decimal(number, locale=self.locale))

    def language_name(self, code: str) -> str:
        from babel import Locale

        return str(Locale.parse(self.locale).languages.get(code, code))

    @property
    def locale(self) -> str:
        """For Babel."""
        return self.written_in if is_language(self.written_in) else SOURCE_LANGUAGE

    def _date(self, iso: str) -> str:
        """Spell out `1996-09-30`, `1996-09` or `1996`."""
        from babel.dates import format_date

        _ = self
        year, _dash, month_and_day = iso.partition("-")
        month, _dash, day = month_and_day.partition("-")
        if not month:
            return str(int(year))
        if not day:
            pattern = _("MMMM y")
        elif int(day) == 1:
            # Translators: the date pattern for the first day of a month.
            pattern = _("MMMM '1', y")
        else:
            pattern = _("MMMM d, y")
        date = datetime.date(int(year), int(month), int(day or 1))
        return format_date(date, pattern, self.locale)


@cache
def translator(lang: str, folders: tuple[Path, ...] = (), stand_in: str = "") -> Translator:
    """`stand_in` is only for a language that has no translation."""
    if stand_in and lang in available_languages(folders):
        return translator(lang, folders)
    return Translator(lang, folders, stand_in)


@cache
def translator_if_any(lang: str, folders: tuple[Path, ...] = ()) -> Translator | None:
    if lang not in available_languages(folders):
        return None
    return translator(lang, folders)


def environment_language(folders: tuple[Path, ...] = ()) -> str:
    """The user's language; English if we lack it."""
    available = available_languages(folders)
    for wanted in _languages_wanted().split(":"):
        if language_code(wanted) in available:
            return language_code(wanted)
    return SOURCE_LANGUAGE


def read_translation(folder: Path, lang: str) -> gettext.GNUTranslations | None:
    """Prefer the `.po` source, so that a compiled file is never stale."""
    source = folder / lang / f"{TRANSLATION}.po"
    if source.is_file():
        return gettext.GNUTranslations(io.BytesIO(_compiled(source)))
    compiled = source.with_suffix(".mo")
    if compiled.is_file():
        return gettext.GNUTranslations(io.BytesIO(compiled.read_bytes()))
    return None


def _compiled(source: Path) -> bytes:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    messages = read_po(io.StringIO(source.read_text("utf-8-sig")))
    buffer = io.BytesIO()
    write_mo(buffer, messages)
    return buffer.getvalue()


def _languages_wanted() -> str:
    for name in _LANGUAGE_VARIABLES:
        if os.environ.get(name):
            return os.environ[name]
    if sys.platform == "win32":  # its locale has a name such as `French_France`, and no code
        import ctypes
        import locale

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return ""
