"""Alphabetical filing: word by word, so that `sea smoke` precedes `seals`."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from renderer.display.entry import Entry
from renderer.language.codes import UNDETERMINED, available_languages
from renderer.language.folding import folded_phrase
from renderer.language.translation import Translator
from renderer.language.word_lists import word_list

DIGITS = "0-9"
OTHERS = "other"

_ROMANIZATION = re.compile("[\u02b9-\u02bf\ufe20-\ufe2f]")  # ayn, alif, soft sign, ties


class Filed(NamedTuple):
    """A heading that an index lists a class under."""

    key: str
    text: str
    lang: str


def filed(entry: Entry, _: Translator) -> Iterator[Filed]:
    for text, (pieces, lang) in entry.indexed_under.items():
        if len(pieces) == 1 or all(piece.is_filed for piece in pieces):
            yield _filed_past_article(text, lang, _)
        else:  # the record itself says which words to pass over
            filed_words = "".join(piece.text for piece in pieces if piece.is_filed)
            yield Filed(_filing_key(filed_words) or _filing_key(text), text, lang)


def initial(key: str) -> str:
    first = key[:1]
    if "a" <= first <= "z":
        return first
    return DIGITS if first.isdigit() else OTHERS


def in_alphabet_order(initials: set[str]) -> list[str]:
    return sorted(initials, key=lambda letter: (letter == OTHERS, letter))


@lru_cache(1 << 15)  # an index term may stand under many classes
def _filed_past_article(text: str, lang: str, _: Translator) -> Filed:
    opening = _unfiled_opening(_.lang if lang == UNDETERMINED else lang, _.folders).match(text)
    key = _filing_key(text[opening.end() :]) if opening else ""
    return Filed(key or _filing_key(text), text, lang)


def _filing_key(text: str) -> str:
    return folded_phrase(text if text.isascii() else _ROMANIZATION.sub("", text))


@cache
def _unfiled_opening(lang: str, locales: tuple[Path, ...]) -> re.Pattern[str]:
    """An opening article, or the opening words that Aleph and PICA mark in plain text."""
    openings = ["<<.*?>>", "¬.*?¬"]
    if lang in available_languages(locales):
        for article in word_list("index.articles", lang, locales):
            space = "" if article.endswith("'") else " "
            openings.append(re.escape(article).replace("'", "['’]") + space)
    choices = "|".join(openings)
    return re.compile(rf"^[“«\"(\s]*(?:{choices})(?=\s*[\w“«\"(])", re.IGNORECASE)
