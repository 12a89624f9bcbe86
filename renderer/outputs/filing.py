"""Alphabetical filing, and the words that a search compares."""

import re
import unicodedata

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


def filing_key(text: str) -> str:
    """Word by word, so that `sea smoke` precedes `seals`; punctuation is ignored."""
    return " ".join(words(text))


def initial(key: str) -> str:
    first = key[:1]
    return first if "a" <= first <= "z" else DIGITS if first.isdigit() else OTHERS


def in_alphabet_order(initials: set[str]) -> list[str]:
    return sorted(initials, key=lambda each: (each == OTHERS, each))
