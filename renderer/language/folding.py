"""The one way to compare texts whatever their case and accents.

`templates/common/folding.js` has the same steps for a browser.
"""

import re
import unicodedata

# Letters that Unicode does not take apart, but that English and French file as these.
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
_WITHOUT_LIGATURES = str.maketrans(LIGATURES)
_ACCENTS = re.compile("[\u0300-\u036f\u00ad]")  # and the soft hyphen
_WORD = re.compile(r"[^\W_]+")


def folded(text: str) -> str:
    """`Œuvres complètes` is `oeuvres completes`."""
    if text.isascii():
        return text.lower()
    taken_apart = unicodedata.normalize("NFKD", text.lower())
    bare = _ACCENTS.sub("", taken_apart).lower()  # taking `™` apart gave capitals
    if bare.isascii():
        return bare
    # Other scripts keep their marks, and Korean its syllables.
    return unicodedata.normalize("NFC", bare).translate(_WITHOUT_LIGATURES)


def folded_words(text: str) -> list[str]:
    """`Mots-clés (FR)` is `mots`, `cles` and `fr`."""
    return _WORD.findall(folded(text))


def folded_phrase(text: str) -> str:
    """The same words, with one space between them."""
    if text.isascii() and text.replace(" ", "").isalnum():  # most are, and need no pattern
        return " ".join(text.lower().split())
    return " ".join(folded_words(text))


def long_word_openings(text: str, letters: int) -> set[str]:
    """The first letters of each word that has so many, so that `Painters` meets `Painting`."""
    return {word[:letters] for word in folded_words(text) if len(word) >= letters}
