"""What a column holds, by its heading. The headings are data, in `locales/`."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from renderer.language.translation import (
    N_,
    available_languages,
    is_language,
    language_code,
    translator,
)
from renderer.problems import failure
from renderer.system.encodings import unaccented

UNKNOWN, IGNORED = "unknown", "ignore"
# Where a heading has the words of two meanings, the longer wins, and then the earlier.
_HEADINGS = {
    # Translators: here and below, the headings of a column, between bars and in the singular.
    "parent": N_("parent|broader|parent code|parent number|broader class"),
    "level": N_("level|depth|hierarchical structure"),
    "see-also": N_("see also|related"),
    "excludes": N_("excludes|exclusion|excluding|does not include"),
    "see": N_("see|class elsewhere"),
    "instruction": N_("instruction|editorial note"),
    "history": N_("history|history note|change note"),
    "index": N_("index term|keyword|key word|alt label|synonym"),
    "examples": N_("example"),
    "includes": N_("includes|inclusion|including"),
    "scope": N_("scope|scope note|definition|public note"),
    "kind": N_("kind|type|note type|element type|kind of note|type of note"),
    "text": N_("text|note text|note|description"),
    "caption": N_("caption|heading|title|label|name|pref label"),
    "number": N_(
        "number|call number|class number|class mark|shelf mark|code|notation|dewey|ddc|lcc"
    ),
    "uri": N_("uri"),
}
MEANINGS = (*_HEADINGS, IGNORED)
# Translators: words that show a column is not what its other words suggest, or is for staff.
_OTHERWISE = N_("staff|internal|private|confidential|draft|old|former|previous|count|of copy|bar")
# Translators: caption headings that a list of books has too.
_OF_A_BOOK = N_("title|name")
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
            self._mapped[_folded(heading)] = column

    def _named(self, meaning: str) -> Column | None:
        name, lang = split_language(meaning, self._locales)
        name = name.strip().lower().replace("_", "-")
        column = Column(name, lang, is_exact=True) if name in MEANINGS else self._read(meaning)
        return column._replace(written_in=frozenset()) if column.is_exact else None

    def _read(self, heading: str) -> Column:
        name, lang = split_language(heading, self._locales)
        if mapped := self._mapped.get(_folded(heading)):
            return mapped._replace(lang=mapped.lang or lang)
        words = _folded(name)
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
        code = _language_names(locales).get(unaccented(word))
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


def _folded(text: str) -> str:
    """Words without case, accents or plural."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|\(s\)", " ", text)
    words = re.findall(r"[^\W_]+", unaccented(spaced).lower())
    return " ".join(
        re.sub(r"(?<=...)(?:(ies)|[sx])$", lambda m: "y" if m[1] else "", w) for w in words
    )


@cache
def _language_names(locales: tuple[Path, ...]) -> dict[str, str]:
    codes = available_languages(locales)
    names = {translator(a, locales).language_name(b).lower(): b for a in codes for b in codes}
    names |= {"eng": "en", "fre": "fr", "fra": "fr"} | {code: code for code in codes}
    return {unaccented(name): code for name, code in names.items()}


@cache
def _vocabulary(
    locales: tuple[Path, ...],
) -> tuple[dict[str, tuple[str, frozenset[str]]], set[str], set[str]]:
    translators = [translator(lang, locales) for lang in available_languages(locales)]
    known: dict[str, tuple[str, frozenset[str]]] = {}
    for meaning, message in _HEADINGS.items():
        for _ in translators:
            for phrase in map(_folded, _.words(message)):
                first, languages = known.get(phrase, (meaning, frozenset()))
                known[phrase] = first, languages | {_.lang}
    otherwise, of_a_book = (
        {_folded(word) for _ in translators for word in _.words(message)}
        for message in (_OTHERWISE, _OF_A_BOOK)
    )
    return dict(sorted(known.items(), key=lambda item: -item[0].count(" "))), otherwise, of_a_book
