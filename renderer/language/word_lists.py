"""The words that Scopenote looks for in a library's files, such as the headings of columns.

Each language has a `words.toml`, beside its translation. A list is named by its table and its
key there, as in `index.articles`. A library's own file replaces the lists that it gives, and a
list that a language lacks is the English one.
"""

import gettext
import re
from functools import cache
from pathlib import Path

from renderer.language.codes import SOURCE_LANGUAGE, available_languages
from renderer.language.released_word_lists import MESSAGE_IDS
from renderer.language.translation import read_translation
from renderer.resources import LOCALES

WORD_FILE = "words.toml"


class BadWordFile(Exception):
    def __init__(self, key: str) -> None:
        self.key = key  # of the list that is unknown, or that is not a list of words


@cache
def word_list(name: str, lang: str, folders: tuple[Path, ...] = ()) -> tuple[str, ...]:
    """One language's words, in lower case and with straight apostrophes."""
    words = _as_written(name, lang, folders)
    return tuple(word.lower().replace("’", "'") for word in words)


@cache
def in_any_language(name: str, folders: tuple[Path, ...] = ()) -> tuple[str, ...]:
    """The words of every language, for text whose language may not be known."""
    words: list[str] = []
    for lang in available_languages(folders):
        words += word_list(name, lang, folders)
    return tuple(dict.fromkeys(words))


def any_word_of(name: str, folders: tuple[Path, ...] = ()) -> str:
    """A regular expression for one word of a list, in any language."""
    choices = "|".join(map(re.escape, in_any_language(name, folders)))
    return f"(?:{choices})" if choices else "(?!)"  # an empty list matches nothing


def keys_of(table: str) -> list[str]:
    """The keys of one table, in the order of our English file."""
    prefix = f"{table}."
    return [name.removeprefix(prefix) for name in _english() if name.startswith(prefix)]


def check_word_file(path: Path) -> None:
    """Raises `BadWordFile`, or the OSError or ValueError of a file that is not TOML in UTF-8."""
    for name in _read_word_file(path.absolute()):
        if name not in _english():
            raise BadWordFile(name)


def _as_written(name: str, lang: str, folders: tuple[Path, ...]) -> list[str]:
    for folder in folders:
        lists = _read_word_file(folder / lang / WORD_FILE)
        if name in lists:
            return lists[name]
        translation = _translation_without_fallback(folder, lang)
        if name in MESSAGE_IDS and (translated := translation.gettext(MESSAGE_IDS[name])):
            return translated.split("|")
    return _read_word_file(LOCALES / lang / WORD_FILE).get(name, _english()[name])


def _english() -> dict[str, list[str]]:
    return _read_word_file(LOCALES / SOURCE_LANGUAGE / WORD_FILE)


@cache
def _read_word_file(path: Path) -> dict[str, list[str]]:
    import tomllib

    if not path.is_file():
        return {}
    lists = {}
    for table_name, table in tomllib.loads(path.read_text("utf-8-sig")).items():
        if not isinstance(table, dict):
            raise BadWordFile(table_name)
        for key, words in table.items():
            if not _is_list_of_words(words):
                raise BadWordFile(f"{table_name}.{key}")
            lists[f"{table_name}.{key}"] = words
    return lists


def _is_list_of_words(value: object) -> bool:
    if not isinstance(value, list):
        return False
    return all(isinstance(word, str) and word.strip() for word in value)


class _Untranslated(gettext.NullTranslations):
    def gettext(self, message: str) -> str:
        return ""


@cache
def _translation_without_fallback(folder: Path, lang: str) -> gettext.NullTranslations:
    """It gives nothing for a message that it lacks, where gettext would give the message."""
    translation = read_translation(folder, lang) or gettext.NullTranslations()
    translation.add_fallback(_Untranslated())
    return translation
