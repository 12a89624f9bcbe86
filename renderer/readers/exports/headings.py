"""What a heading says of its column, by the table `exports` in `words.toml`."""

from enum import Enum, auto
from typing import NamedTuple

from renderer.language.folding import folded_phrase
from renderer.readers.exports.copies import Request, has_phrase

_LONGEST_HEADING = 49


class Holds(Enum):
    CALL_NUMBER_OF_COPY = auto()  # Item call number
    CALL_NUMBER = auto()
    OTHER_CALL_NUMBER = auto()  # Old call number, or Call number type
    CLASS_NUMBER = auto()  # Dewey
    PREFIX = auto()
    SUFFIX = auto()
    TITLE = auto()
    BARCODE = auto()
    QUANTITY = auto()
    COLLECTION = auto()
    STATUS = auto()
    GONE = auto()  # yes or no: Withdrawn


SHELVED_BY = (Holds.CALL_NUMBER_OF_COPY, Holds.CALL_NUMBER)
LESS_SURE = (Holds.OTHER_CALL_NUMBER, Holds.CLASS_NUMBER)

# These go by the whole heading. "Title notes" must not be published as titles, nor "Copy number"
# counted as copies.
_BY_WHOLE_HEADING = {
    "title": Holds.TITLE,
    "quantity": Holds.QUANTITY,
    "status": Holds.STATUS,
    "withdrawn": Holds.GONE,
}
_BY_ANY_WORDS = {
    "barcode": Holds.BARCODE,
    "collection": Holds.COLLECTION,
    "class-number": Holds.CLASS_NUMBER,
}
_AFFIXES = {"prefix": Holds.PREFIX, "suffix": Holds.SUFFIX}


class Heading(NamedTuple):
    holds: Holds | None
    subject: str  # its words, less "prefix" or "suffix"


class Headings:
    def __init__(self, request: Request) -> None:
        keys = [*_BY_WHOLE_HEADING, *_BY_ANY_WORDS, *_AFFIXES, "call-number", "of-copy", "other"]
        self._words = {key: request.words(key) for key in keys}

    def read(self, written: str) -> Heading:
        """`CALL #(ITEM)` is read as `call no item`."""
        if len(written) > _LONGEST_HEADING:
            return Heading(None, "")
        phrase = folded_phrase(written.replace("#", " no "))
        for key, holds in _AFFIXES.items():
            subject = " ".join(word for word in phrase.split() if word not in self._words[key])
            is_of_call_number = subject in ("", "cn") or self._has(subject, "call-number")
            if subject != phrase and is_of_call_number:
                return Heading(holds, subject)
        return Heading(self._holds(phrase), phrase)

    def _holds(self, phrase: str) -> Holds | None:
        if self._has(phrase, "call-number"):
            if self._has(phrase, "other"):
                return Holds.OTHER_CALL_NUMBER
            if self._has(phrase, "of-copy"):
                return Holds.CALL_NUMBER_OF_COPY
            return Holds.CALL_NUMBER
        for key, holds in _BY_WHOLE_HEADING.items():
            if phrase in self._words[key]:
                return holds
        for key, holds in _BY_ANY_WORDS.items():
            if self._has(phrase, key):
                return holds
        return None

    def _has(self, phrase: str, key: str) -> bool:
        return has_phrase(phrase, self._words[key])
