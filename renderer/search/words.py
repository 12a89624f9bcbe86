"""The words that a search compares. `templates/site/words.js` takes the same steps."""

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache

# Letters that Unicode does not decompose, but that English and French file as these.
LIGATURES = dict(
    zip("œæßøđðþłıς", ("oe", "ae", "ss", "o", "d", "d", "th", "l", "i", "σ"), strict=True)
)
_APOSTROPHE = "['’‘`\u02b9-\u02bf]"  # or ayn, alif, soft sign
# An elided article and a possessive are no part of a word. Other such marks do not cut one.
SILENT = (
    rf"(?<![a-zß-ÿ])(?:[cdjlmnst]|qu|jusqu|lorsqu)['’](?=[aeiouyhà-ÿœ])|['’]s(?![a-zß-ÿ])"
    rf"|{_APOSTROPHE}|[\u0300-\u036f\u00ad\ufe20-\ufe2f]"
)
UNSPACED = "[\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff]+"  # Chinese and Japanese

_SILENT, _UNSPACED = re.compile(SILENT), re.compile(f"({UNSPACED})")
_LIGATURE = re.compile(f"[{''.join(LIGATURES)}]")
_ACCENTS = re.compile("[\u0300-\u036f\u00ad]")
_WORD = re.compile(r"[^\W_]+")
_ASCII_WORDS = bytes(byte if chr(byte).isalnum() else 32 for byte in range(128)).lower() * 2


def words(text: str) -> list[str]:
    """In lower case, with their accents. Unspaced scripts give each pair of characters."""
    if text.isascii() and "'" not in text and "`" not in text:
        return text.encode().translate(_ASCII_WORDS).decode().split()
    return [word for each in text.split(" ") for word in _words_between_spaces(each)]


@lru_cache(1 << 16)
def _words_between_spaces(text: str) -> list[str]:
    text = _SILENT.sub("", unicodedata.normalize("NFKC", text).lower())
    return _WORD.findall(_UNSPACED.sub(_in_pairs, text))


def last_characters(text: str) -> list[str]:
    """Any other unspaced character starts a pair, and is found as a prefix."""
    return [] if text.isascii() else [run[-1] for run in _UNSPACED.findall(text)]


def is_unspaced(word: str) -> bool:
    return bool(_UNSPACED.match(word))


@lru_cache(1 << 16)
def folded(text: str) -> str:
    """Without accents or ligatures."""
    if text.isascii():
        return text
    bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", text))
    if bare.isascii():
        return bare
    return _LIGATURE.sub(lambda found: LIGATURES[found[0]], unicodedata.normalize("NFC", bare))


def stemmer(lang: str) -> Callable[[str], str]:
    """Snowball's, giving folded stems. One must not be shared between threads."""
    from Stemmer import Stemmer

    with suppress(KeyError):
        stem = Stemmer(lang, 0).stemWord
        return lambda word: folded(stem(word))
    return folded


def shared_length(first: str, second: str) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((at for at, (a, b) in pairs if a != b), min(len(first), len(second)))


def is_one_slip(first: str, second: str) -> bool:
    """One letter wrong, missing, extra, or swapped with the next."""
    at = shared_length(first, second)
    a, b = first[at:], second[at:]
    return a[1:] in (b[1:], b) or a == b[1:] or (a[:2] == b[1::-1] and a[2:] == b[2:])


def _in_pairs(run: re.Match[str]) -> str:
    return f" {' '.join(run[0][at : at + 2] for at in range(max(len(run[0]) - 1, 1)))} "
