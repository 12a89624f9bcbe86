"""Alphabetical filing."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from renderer.display.entry import Entry
from renderer.language.translation import N_, UNDETERMINED, Translator, translator_if_any
from renderer.search.words import folded

DIGITS, OTHERS = "0-9", "other"

# Translators: the articles that an index passes over, between bars.
_ARTICLES = N_("the|a|an")
_ROMANIZATION = re.compile("[\u02b9-\u02bf\ufe20-\ufe2f]")  # ayn, alif, soft sign, ties
_WORD = re.compile(r"[^\W_]+")


def filed(entry: Entry, _: Translator) -> Iterator[tuple[str, str, str]]:
    """The key, the text and the language of each heading that an index lists a class under."""
    for text, (pieces, lang) in entry.indexed_under.items():
        sorted_by = text if len(pieces) == 1 else "".join(p.text for p in pieces if p.is_filed)
        if sorted_by == text:  # it has no non-sort marks
            yield _key_past_article(text, lang, _), text, lang
        else:
            yield filing_key(sorted_by) or filing_key(text), text, lang


@lru_cache(1 << 15)  # an index term may stand under many classes
def _key_past_article(text: str, lang: str, _: Translator) -> str:
    own = _ if lang == UNDETERMINED else translator_if_any(lang, _.folders)
    opening = _unfiled(own).match(text)
    return (opening and filing_key(text[opening.end() :])) or filing_key(text)


def filing_key(text: str) -> str:
    """Word by word, so that `sea smoke` precedes `seals`; punctuation is ignored."""
    bare = text.lower() if text.isascii() else folded(_ROMANIZATION.sub("", text).lower()).lower()
    return " ".join(_WORD.findall(bare))


@cache
def _unfiled(_: Translator | None) -> re.Pattern[str]:
    """An opening article, or the opening words that Aleph and PICA mark in plain text."""
    articles = [
        re.escape(word).replace("'", "['’]") + ("" if word.endswith("'") else " ")
        for word in (_.words(_ARTICLES) if _ else ())
    ]
    choices = "|".join(["<<.*?>>", "¬.*?¬", *articles])
    return re.compile(rf"^[“«\"(\s]*(?:{choices})(?=\s*[\w“«\"(])", re.IGNORECASE)


def initial(key: str) -> str:
    first = key[:1]
    return first if "a" <= first <= "z" else DIGITS if first.isdigit() else OTHERS


def in_alphabet_order(initials: set[str]) -> list[str]:
    return sorted(initials, key=lambda each: (each == OTHERS, each))
