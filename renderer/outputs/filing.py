"""Alphabetical filing, and the words that a search compares."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from renderer.display.entry import Entry, joined
from renderer.i18n import N_, UNDETERMINED, Translator, translator_if_any

# Letters that Unicode does not decompose, but that English and French file as these.
LIGATURES = {
    "œ": "oe",
    "æ": "ae",
    "ß": "ss",
    "ø": "o",
    "đ": "d",
    "ð": "d",
    "þ": "th",
    "ł": "l",
    "ı": "i",
    "ς": "σ",
}
DIGITS, OTHERS = "0-9", "other"

# Translators: the articles that an index passes over, between bars.
_ARTICLES = N_("the|a|an")
_ROMANIZATION = re.compile("[\u02b9-\u02bf\ufe20-\ufe2f]")  # ayn, alif, soft sign, ties
_LIGATURE = re.compile(f"[{''.join(LIGATURES)}]")
_ACCENTS = re.compile("[\u0300-\u036f\u00ad]")
_WORD = re.compile(r"[^\W_]+")
_ASCII_WORDS = bytes(byte if chr(byte).isalnum() else 32 for byte in range(128)).lower() * 2


def words(text: str) -> list[str]:
    """The words of a text, without case, accents or ligatures. `site.js` does the same."""
    if text.isascii():
        return text.encode().translate(_ASCII_WORDS).decode().split()
    bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", text)).lower()
    return _WORD.findall(_LIGATURE.sub(lambda found: LIGATURES[found[0]], bare))


def filed(entry: Entry, _: Translator) -> Iterator[tuple[str, str, str]]:
    """The key, the text and the language of each heading that an index lists a class under."""
    for pieces, lang in entry.indexed_under:
        text = joined(pieces)
        sorted_by = text if len(pieces) == 1 else "".join(p.text for p in pieces if p.is_filed)
        if sorted_by == text:  # it has no non-sort marks
            own = _ if lang == UNDETERMINED else translator_if_any(lang, _.folders)
            sorted_by = _unfiled(own).sub("", text)
        yield filing_key(sorted_by) or filing_key(text), text, lang


def filing_key(text: str) -> str:
    """Word by word, so that `sea smoke` precedes `seals`; punctuation is ignored."""
    return " ".join(words(text if text.isascii() else _ROMANIZATION.sub("", text)))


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
