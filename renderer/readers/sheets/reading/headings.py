"""What the words of a heading say. The words are data, in `locales/*/words.toml`."""

import re
from enum import IntEnum, auto
from functools import cache
from pathlib import Path
from typing import NamedTuple

from renderer.column_meanings import MEANINGS
from renderer.language.codes import available_languages, codes_for, is_language, language_code
from renderer.language.folding import folded, folded_words
from renderer.language.translation import translator
from renderer.language.word_lists import in_any_language, keys_of, word_list

_LONGEST_HEADING = 120
_LANGUAGE_MARK = re.compile(r"(?:[@_.\-(\[/]\s*|\s)([^\W\d_]{2,8})(?:[-_][A-Za-z]{2})?[)\]]?\s*$")
_WORD_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[^\W\d])(?=\d)|\(s\)")
_LEVEL = re.compile(r"(?<![\d.])\d(?![\d.])")
_PROPERTY_NAME = re.compile(r"skos:|[a-z]+[A-Z]")  # `scopeNote` is of no language


class Fit(IntEnum):
    NONE = auto()
    LOOSE = auto()  # it has a known heading in it, among words that may change its sense
    FULL = auto()  # every word is accounted for, as in "Class definition"
    EXACT = auto()


class Heading(NamedTuple):
    meaning: str = ""  # that its words suggest
    fit: Fit = Fit.NONE
    phrase: str = ""  # the known heading that it has in it
    lang: str | None = None  # where it has a mark
    written_in: frozenset[str] = frozenset()  # the languages in which that phrase is a heading
    level: int | None = None  # the 2 of "Level 2"
    is_for_staff: bool = False
    is_for_public: bool = False
    is_harmless: bool = False  # it has no word that we cannot account for

    @property
    def is_exact(self) -> bool:
        return self.fit == Fit.EXACT

    @property
    def is_sure(self) -> bool:
        return self.fit >= Fit.FULL

    @property
    def is_only_a_language(self) -> bool:
        return bool(self.lang) and self.is_harmless and not self.meaning


class Headings:
    def __init__(self, locales: tuple[Path, ...]) -> None:
        self._locales = locales
        self._known = _known_headings(locales)
        self.read = cache(self._read)

    def words(self, name: str) -> frozenset[str]:
        """A list of the table `sheets`, in every language, in the form of `comparable`."""
        return _comparable_list(f"sheets.{name}", self._locales)

    def mentions(self, text: str, name: str) -> bool:
        """Has a text any word or phrase of that list?"""
        return _has_any(comparable(text), self.words(name))

    def is_for_staff(self, name: str) -> bool:
        """Has it a word for staff? For a text that may name a subject, see `marks.py`."""
        return any(self.mentions(name, words) for words in ("staff", "refusals", "orders"))

    def says_only(self, text: str, *names: str) -> bool:
        """Is each word harmless, a number, or in one of these lists?"""
        _found, others = self.sorted_out(text, *names, "harmless")
        return not others

    def sorted_out(self, text: str, *names: str) -> tuple[set[str], list[str]]:
        """The phrases of these lists that a text has, and its other words but for numbers."""
        found = set()
        rest = f" {comparable(text)} "
        for phrase in _longest_first(names, self._locales):
            while f" {phrase} " in rest:
                found.add(phrase)
                rest = rest.replace(f" {phrase} ", " | ")
        return found, [word for word in rest.split() if word != "|" and not word.isdigit()]

    def without_language(self, text: str) -> tuple[str, str | None]:
        """`Caption (FR)`, `prefLabel@de`, `title_en` and `English title`, and their languages."""
        names = _language_names(self._locales)
        if mark := _LANGUAGE_MARK.search(text):
            word = mark[1].lower()
            is_set_off = mark[0][0] in "@([_" or mark[0][-1] in ")]"
            code = names.get(folded(word))
            if not code and is_set_off and _is_language_code(word):
                code = language_code(word)
            if code:
                return text[: mark.start()], code
        first, rest = re.findall(r"(?s)^\W*([^\W_]*)(.*)", text)[0]
        is_french_preposition = first in ("en", "En") and rest.startswith(" ")
        if folded(first) in names and not is_french_preposition:
            return rest, names[folded(first)]
        return text, None

    def _read(self, text: str) -> Heading:
        """In "Draft scope note (FR)", the `phrase` is "scope note", and `others` is "draft"."""
        if len(text) > _LONGEST_HEADING:
            return Heading(is_for_staff=self.is_for_staff(text))
        name, lang = self.without_language(text)
        words = comparable(name)
        phrase = next((known for known in self._known if _has_any(words, [known])), "")
        meaning, languages = self._known.get(phrase, ("", frozenset()))
        others = f" {words} ".replace(f" {phrase} ", " ", 1).strip() if phrase else words
        levels = _LEVEL.findall(name)
        heading = Heading(lang=lang, level=int(levels[0]) if len(levels) == 1 else None)

        is_negated = _has_any(others, self.words("negations"))
        if is_negated or self.is_for_staff(others):
            return heading._replace(is_for_staff=True)
        if _has_any(words, self.words("misleading")):
            return heading
        is_chore = _has_any(words, self.words("chores"))  # "À voir" is not "Voir"
        is_harmless = not (is_chore or self._unaccounted(others, meaning, name))
        heading = heading._replace(
            is_harmless=is_harmless, is_for_public=_has_any(words, self.words("public"))
        )
        if not phrase:
            return heading
        if not others:
            fit = Fit.EXACT
        elif is_harmless:
            fit = Fit.FULL
        elif MEANINGS[meaning].needs_whole_heading:
            return heading
        else:
            fit = Fit.LOOSE
        written_in = frozenset() if _PROPERTY_NAME.match(text) else languages
        return heading._replace(meaning=meaning, fit=fit, phrase=phrase, written_in=written_in)

    def _unaccounted(self, others: str, meaning: str, as_written: str) -> list[str]:
        """The words beside the known heading that may change its sense."""
        welcome = {meaning, "tier", "level"}  # as in "Cote Dewey", or "Group title"
        if meaning == "parent":
            welcome |= {"number", "uri", "caption"}
        for phrase, (its_meaning, _languages) in self._known.items():
            if its_meaning in welcome:
                others = f" {others} ".replace(f" {phrase} ", " ").strip()
        harmless = self.words("harmless") | self.words("public")
        if meaning and MEANINGS[meaning].may_have_initials and not as_written.isupper():
            harmless |= set(map(comparable, re.findall(r"\b[A-Z]{2,7}(?![A-Za-z])", as_written)))
        return [word for word in others.split() if word not in harmless and not word.isdigit()]


def comparable(text: str) -> str:
    """Folded words, without their plural: `prefLabel(s)` is `pref label`."""
    return " ".join(map(_singular, folded_words(_WORD_BREAK.sub(" ", text))))


def _singular(word: str) -> str:
    if len(word) > 5 and word.endswith("ies"):
        return word[:-3] + "y"
    if len(word) > 3 and word.endswith(("s", "x")):
        return word[:-1]
    return word


def _has_any(words: str, phrases: frozenset[str] | list[str]) -> bool:
    padded = f" {words} "
    return any(f" {phrase} " in padded for phrase in phrases)


def _is_language_code(word: str) -> bool:
    """Three letters in brackets are as likely to be someone's initials, or "(pro)"."""
    code = language_code(word)
    return len(word) <= 3 and len(code) == 2 and word not in ("no", "id") and is_language(code)


@cache
def _comparable_list(name: str, locales: tuple[Path, ...]) -> frozenset[str]:
    return frozenset(comparable(word) or word for word in in_any_language(name, locales))


@cache
def _longest_first(names: tuple[str, ...], locales: tuple[Path, ...]) -> list[str]:
    phrases = {phrase for name in names for phrase in _comparable_list(f"sheets.{name}", locales)}
    return sorted(phrases, key=lambda phrase: (-len(phrase), phrase))


@cache
def _language_names(locales: tuple[Path, ...]) -> dict[str, str]:
    """Such as `french`, `francais`, `fre` and `fr`."""
    codes = available_languages(locales)
    names = {"anglaise": "en", "francaise": "fr"}  # as in "version anglaise"
    for code in codes:
        names |= dict.fromkeys(codes_for(code), code)
        for speaker in codes:
            names[folded(translator(speaker, locales).language_name(code))] = code
    return names


@cache
def _known_headings(locales: tuple[Path, ...]) -> dict[str, tuple[str, frozenset[str]]]:
    """Each phrase's meaning and languages. The longest come first, then in the table's order."""
    known: dict[str, tuple[str, frozenset[str]]] = {}
    for meaning in keys_of("headings"):
        for lang in available_languages(locales):
            for phrase in map(comparable, word_list(f"headings.{meaning}", lang, locales)):
                first_meaning, languages = known.get(phrase, (meaning, frozenset()))
                known[phrase] = first_meaning, languages | {lang}
    return dict(sorted(known.items(), key=lambda item: -item[0].count(" ")))
