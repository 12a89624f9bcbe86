"""The words that a search compares. `templates/site/words.js` takes the same steps."""

import re
import string
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import pairwise

from renderer.language.folding import folded

# What is no part of a word, and does not cut one either.
SILENT = (
    r"(?<![a-zß-ÿ])(?:[cdjlmnst]|qu|jusqu|lorsqu)['’](?=[aeiouyhà-ÿœ])"  # the l’ of l’eau
    r"|['’]s(?![a-zß-ÿ])"  # a possessive
    "|['’‘`\u02b9-\u02bf]"  # any other apostrophe, or an ayn, an alif or a soft sign
    r"|[\u0300-\u036f\u00ad\ufe20-\ufe2f]"  # a loose accent, a soft hyphen or a tie
)
UNSPACED = "[\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff]+"  # Chinese and Japanese

_SILENT = re.compile(SILENT)
_UNSPACED = re.compile(UNSPACED)
_WORD = re.compile(r"[^\W_]+")
_ASCII_MARKS = string.punctuation.encode() + bytes([*range(32), 127])
_MARKS_TO_SPACES = bytes.maketrans(_ASCII_MARKS, b" " * len(_ASCII_MARKS))


def words(text: str) -> list[str]:
    """In lower case, with their accents. Unspaced scripts give each pair of characters."""
    if text.isascii() and "'" not in text and "`" not in text:  # most are, and bytes are quicker
        return text.lower().encode().translate(_MARKS_TO_SPACES).decode().split()
    return [word for part in text.split(" ") for word in _words_between_spaces(part)]


def last_characters(text: str) -> list[str]:
    """Of each unspaced run. Any other character of it starts a pair, and is found as a prefix."""
    if text.isascii():
        return []
    return [run[-1] for run in _UNSPACED.findall(text)]


def is_unspaced(word: str) -> bool:
    return bool(_UNSPACED.match(word))


def stemmer(lang: str) -> Callable[[str], str]:
    """Snowball's, giving folded stems. One must not be shared between threads."""
    from Stemmer import Stemmer

    try:
        snowball = Stemmer(lang, 0)
    except KeyError:  # it does not know the language
        return folded
    return lambda word: folded(snowball.stemWord(word))


def with_endings_swapped(word: str, swaps: Iterable[tuple[str, str]]) -> list[str]:
    """A form for each swap that fits: `ferry`, with the swap of `y` and `ies`, gives `ferries`."""
    return [word.removesuffix(old) + new for old, new in swaps if word.endswith(old)]


def shared_length(first: str, second: str) -> int:
    """How many characters two words start with in common."""
    for length, (one, other) in enumerate(zip(first, second, strict=False)):
        if one != other:
            return length
    return min(len(first), len(second))


def is_one_slip(typed: str, word: str) -> bool:
    """One letter wrong, extra, missing, or swapped with the next."""
    shared = shared_length(typed, word)
    typed = typed[shared:]
    word = word[shared:]
    is_wrong = typed[1:] == word[1:]
    is_extra = typed[1:] == word
    is_missing = typed == word[1:]
    is_swapped = typed == word[1:2] + word[:1] + word[2:]
    return is_wrong or is_extra or is_missing or is_swapped


@lru_cache(1 << 16)
def _words_between_spaces(text: str) -> list[str]:
    text = _SILENT.sub("", unicodedata.normalize("NFKC", text).lower())
    return _WORD.findall(_UNSPACED.sub(_in_pairs, text))


def _in_pairs(match: re.Match[str]) -> str:
    run = match[0]
    pairs = [first + second for first, second in pairwise(run)]
    return " " + " ".join(pairs or [run]) + " "
