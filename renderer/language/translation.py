"""Language codes, message catalogues and dates. Private."""

import datetime
import gettext
import io
import os
import re
from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path

from renderer.resources import LOCALES

UNDETERMINED = "und"
_CATALOGUE = "LC_MESSAGES/scopenote"
_BIBLIOGRAPHIC = (
    "alb arm baq bur chi cze dut fre geo ger gre ice mac mao may per rum slo tib wel".split()
)
_COMMON = {"eng": "en", "fre": "fr", "fra": "fr", "english": "en", "french": "fr", "français": "fr"}


def N_(message: str) -> str:
    """Mark a message for extraction; it is translated where it is shown."""
    return message


@lru_cache(512)
def language_code(written: str) -> str:
    """Reduce `fr-CA`, `fr_FR.UTF-8` or MARC's `FRE` to `fr`."""
    code = re.split(r"[-_.@\s]", written.strip().lower())[0]
    code = _COMMON.get(code, code)
    if not re.fullmatch("[a-z]{2,3}", code) or code in ("mul", "zxx"):
        return UNDETERMINED
    if len(code) == 3 and code != UNDETERMINED:
        from babel.core import get_global

        return str(get_global("language_aliases").get(code, code)).partition("_")[0]
    return code


def is_language(code: str) -> bool:
    from babel.localedata import exists

    return exists(code)


def available_languages(folders: tuple[Path, ...] = ()) -> list[str]:
    """The languages that have a catalogue."""
    pattern = f"*/{_CATALOGUE}.[pm]o"
    return sorted({p.parts[-3] for folder in (*folders, LOCALES) for p in folder.glob(pattern)})


def environment_language(folders: tuple[Path, ...] = ()) -> str:
    """The user's language, by gettext's order of variables; English if we lack it."""
    names = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    wanted = next((os.environ[name] for name in names if os.environ.get(name)), "")
    if not wanted and os.name == "nt":
        import locale

        wanted = locale.getlocale()[0] or ""
    known = available_languages(folders)
    return next((code for code in map(language_code, wanted.split(":")) if code in known), "en")


class Translator:
    """One language's phrases. Call it as gettext's `_`, with `{name}` values as keywords."""

    def __init__(self, lang: str, folders: tuple[Path, ...]) -> None:
        self.lang, self.folders = lang, folders
        self._catalogue = gettext.NullTranslations()
        # Our English catalogue is generated from the messages themselves, so it need not be read.
        for folder in folders if lang == "en" else (*folders, LOCALES):
            if found := _read_catalogue(folder / lang / _CATALOGUE):
                self._catalogue.add_fallback(found)
        self.phrase: Callable[[str], str] = cache(self._catalogue.gettext)
        self.date = cache(self._date)

    def __call__(self, message: str, /, **values: object) -> str:
        phrase = self.phrase(message)
        return phrase.format_map(values) if values else phrase

    def ngettext(self, one: str, many: str, count: int, /, **values: object) -> str:
        return self._catalogue.ngettext(one, many, count).format(n=self.count(count), **values)

    def words(self, message: str) -> list[str]:
        """Some messages are lists of words to look for in records, between bars."""
        return self.phrase(message).lower().replace("’", "'").split("|")

    def count(self, number: int) -> str:
        if number < 1000:
            return str(number)
        from babel.numbers import format_decimal

        return str(format_decimal(number, locale=self._locale))

    def language_name(self, code: str) -> str:
        from babel import Locale

        return str(Locale.parse(self._locale).languages.get(code, code))

    @property
    def _locale(self) -> str:
        return self.lang if is_language(self.lang) else "en"

    def _date(self, iso: str) -> str:
        """Spell out `1996-09-30`, `1996-09` or `1996`."""
        from babel.dates import format_date

        _ = self
        year, month, day = [*map(int, iso.split("-")), 0, 0][:3]
        if not month:
            return str(year)
        if not day:
            pattern = _("MMMM y")
        elif day == 1:
            # Translators: the date pattern for the first day of a month.
            pattern = _("MMMM '1', y")
        else:
            pattern = _("MMMM d, y")
        return format_date(datetime.date(year, month, day or 1), pattern, self._locale)


@cache
def translator(lang: str, folders: tuple[Path, ...] = ()) -> Translator:
    return Translator(lang, folders)


@cache
def translator_if_any(lang: str, folders: tuple[Path, ...] = ()) -> Translator | None:
    return translator(lang, folders) if lang in available_languages(folders) else None


def _read_catalogue(stem: Path) -> gettext.GNUTranslations | None:
    """Prefer the `.po` source, so that a compiled file is never stale."""
    source, compiled = stem.with_suffix(".po"), stem.with_suffix(".mo")
    if source.is_file():
        from babel.messages.mofile import write_mo
        from babel.messages.pofile import read_po

        buffer = io.BytesIO()
        write_mo(buffer, read_po(io.StringIO(source.read_text("utf-8-sig"))))
        return gettext.GNUTranslations(io.BytesIO(buffer.getvalue()))
    if compiled.is_file():
        return gettext.GNUTranslations(io.BytesIO(compiled.read_bytes()))
    return None


@cache
def in_any_language(message: str, folders: tuple[Path, ...] = ()) -> tuple[str, ...]:
    """The words of a message that lists some between bars, in every catalogue, in lower case."""
    lists = (translator(lang, folders).words(message) for lang in available_languages(folders))
    return tuple(dict.fromkeys(word for words in lists for word in words))


def language_in_name(file: str) -> str:
    """The language of `ddc.fr.txt`, `ddc_fr.txt` or `ddc21fr-003.xml`."""
    name = Path(file).name.lower()
    stem = re.sub(
        r"(?:\.(?:gz|zip|xml|txt|mrc|mrk8?|(?:nd)?json(?:ld)?|dat|[ct]sv|xlsx?|ods|ttl|nt|rdf))+$",
        "",
        name,
    )
    marked = re.findall(r"\.([a-z]{2,3})(?:[-_][a-z]{2})?(?=\.|$)", stem)
    # Elsewhere in a name, `de` and `en` are as likely to be French words.
    marked += re.findall(r"(?:^|[-_])(en|fr|eng|fre|fra)(?:[-_][a-z]{2})?$", stem)
    marked += re.findall(r"\d(en|fr)(?![a-z])", stem)
    codes = map(language_code, marked)
    return next((code for code in codes if len(code) == 2 and is_language(code)), UNDETERMINED)


@cache
def marc_language(code: str) -> str:
    """The three letters that MARC uses: where ISO 639-2 has two codes, the bibliographic one."""
    from babel.core import get_global

    aliases = [
        old for old, new in get_global("language_aliases").items() if new == code and len(old) == 3
    ]
    return next((each for each in aliases if each in _BIBLIOGRAPHIC), None) or min(
        aliases, key=lambda each: (each[0] != code[0], code[1:] not in each), default=code
    )
