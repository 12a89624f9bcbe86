"""What a column holds, by its heading. The headings are data, in `locales/*/words.toml`."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from renderer.language.codes import is_language, language_code
from renderer.language.folding import folded, folded_words
from renderer.language.translation import available_languages, translator
from renderer.language.word_lists import in_any_language, keys_of, word_list
from renderer.problems import failure

UNKNOWN, IGNORED = "unknown", "ignore"
MEANINGS = (*keys_of("headings"), IGNORED)
_WHOLE_HEADING_ONLY = ("see", "text", "kind", "uri")  # "See Marie first" is no see reference
_MARK = re.compile(r"(?:[@_.\-(\[/]\s*|\s)([^\W\d_]{2,8})(?:[-_][A-Za-z]{2})?[)\]]?\s*$")


class Column(NamedTuple):
    meaning: str
    lang: str | None = None  # where the heading has a mark
    is_exact: bool = False
    written_in: frozenset[str] = frozenset()  # the languages in which it is a heading
    is_of_a_book: bool = False


class Headings:
    def __init__(self, mapped: Mapping[str, str], locales: tuple[Path, ...]) -> None:
        self._locales, self._mapped = locales, dict[str, Column]()
        self._known, self._otherwise, self._of_a_book = _vocabulary(locales)
        self.read = cache(self._read)
        for heading, meaning in mapped.items():
            if (column := self._named(meaning)) is None and (column := self._named(heading)):
                heading = meaning  # written the other way round
            if column is None:
                choices = ", ".join(MEANINGS)
                raise failure("setting-choice", key="columns", value=meaning, choices=choices)
            self._mapped[_singular(heading)] = column

    def _named(self, meaning: str) -> Column | None:
        name, lang = split_language(meaning, self._locales)
        name = name.strip().lower().replace("_", "-")
        column = Column(name, lang, is_exact=True) if name in MEANINGS else self._read(meaning)
        return column._replace(written_in=frozenset()) if column.is_exact else None

    def _read(self, heading: str) -> Column:
        name, lang = split_language(heading, self._locales)
        if mapped := self._mapped.get(_singular(heading)):
            return mapped._replace(lang=mapped.lang or lang)
        words = _singular(name)
        if len(words) > 120 or any(f" {each} " in f" {words} " for each in self._otherwise):
            return Column(UNKNOWN, lang)
        for phrase, (meaning, languages) in self._known.items():
            is_loose = (
                meaning not in _WHOLE_HEADING_ONLY or " " in phrase or phrase == "description"
            )
            if phrase == words or (is_loose and f" {phrase} " in f" {words} "):
                return Column(meaning, lang, phrase == words, languages, phrase in self._of_a_book)
        return Column(UNKNOWN, lang)


def split_language(text: str, locales: tuple[Path, ...]) -> tuple[str, str | None]:
    """`Caption (FR)`, `prefLabel@de`, `title_en` and `Titre anglais`, without their marks."""
    if mark := _MARK.search(text):
        word, is_set_off = mark[1].lower(), mark[0][0] in "@([" or mark[0][-1] in ")]"
        code = _language_names(locales).get(folded(word))
        if (
            not code
            and len(word) <= 3
            and (is_set_off or mark[0][0] == "_")
            and word not in ("no", "id")
        ):
            code = language_code(word) if is_language(language_code(word)) else None
        if code:
            return text[: mark.start()], code
    return text, None


def _singular(text: str) -> str:
    """Folded words, without their plural: `prefLabel(s)` is `pref label`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|\(s\)", " ", text)
    return " ".join(map(_without_plural, folded_words(spaced)))


def _without_plural(word: str) -> str:
    if len(word) > 5 and word.endswith("ies"):
        return word[:-3] + "y"
    if len(word) > 3 and word.endswith(("s", "x")):
        return word[:-1]
    return word


@cache
def _language_names(locales: tuple[Path, ...]) -> dict[str, str]:
    codes = available_languages(locales)
    names = {translator(a, locales).language_name(b).lower(): b for a in codes for b in codes}
    names |= {"eng": "en", "fre": "fr", "fra": "fr"} | {code: code for code in codes}
    return {folded(name): code for name, code in names.items()}


@cache
def _vocabulary(
    locales: tuple[Path, ...],
) -> tuple[dict[str, tuple[str, frozenset[str]]], set[str], set[str]]:
    known: dict[str, tuple[str, frozenset[str]]] = {}
    available = available_languages(locales)
    for meaning in keys_of("headings"):
        for lang in available:
            for phrase in map(_singular, word_list(f"headings.{meaning}", lang, locales)):
                first, languages = known.get(phrase, (meaning, frozenset()))
                known[phrase] = first, languages | {lang}
    otherwise = set(map(_singular, in_any_language("sheets.misleading", locales)))
    of_a_book = set(map(_singular, in_any_language("sheets.book-titles", locales)))
    return dict(sorted(known.items(), key=lambda item: -item[0].count(" "))), otherwise, of_a_book
