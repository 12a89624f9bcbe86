"""The setting `parts`: who sees one row, cell, heading, hidden column, table or title.

A key is a name for people to read, `@`, and a *token* for each part that it is about. A token is
two checksums, of the part's place and of its text: for a row, its number and its caption.

An answer that publishes needs both to fit, so it covers only what she was shown. So does one that
withholds, while some part fits both. Once none does, either is enough: the row has been
renumbered, or reworded.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations
from typing import NamedTuple

from renderer.readers.sheets.reading.column_pins import checksum
from renderer.readers.thresholds import HALF, share

_MIDDLE = 8  # of a token
_LONGEST_NAME = 40


class Part(NamedTuple):
    kind: str
    place: str  # it may have none
    text: str

    @property
    def token(self) -> str:
        words = " ".join(self.text.split())
        return checksum(f"{self.kind} {self.place or words}") + checksum(f"{self.kind} {words}")


def key_for(parts: Sequence[Part]) -> str:
    first = parts[0]
    name = " ".join((first.place or first.text).split())[:_LONGEST_NAME]
    tokens = dict.fromkeys(part.token for part in parts)
    if len(tokens) > 1:
        name += "…"
    return f"{name}@{'-'.join(tokens)}"


class PartAnswers:
    """`lost` are the tokens that withhold, and that no part fits wholly."""

    def __init__(self, stated: Mapping[str, str], lost: frozenset[str] = frozenset()) -> None:
        self._stated = stated
        self._keys: dict[str, list[str]] = defaultdict(list)  # by token, or by half of one
        for key in stated:
            for token in _tokens_in(key):
                self._keys[token].append(key)
                if token in lost and stated[key] == "staff":
                    self._keys[token[:_MIDDLE]].append(key)
                    self._keys[token[_MIDDLE:]].append(key)

    def __bool__(self) -> bool:
        return bool(self._stated)

    def audience(self, part: Part) -> str | None:
        """Of two answers, the one that withholds wins."""
        answers = {self._stated[key] for key in self.keys_naming(part)}
        return "staff" if "staff" in answers else next(iter(answers), None)

    def keys_naming(self, part: Part) -> list[str]:
        token = part.token
        clues = (token, token[:_MIDDLE], token[_MIDDLE:])
        return [key for clue in clues for key in self._keys.get(clue, ())]

    def lost_among(self, sheets: Iterable[Iterable[Part]]) -> frozenset[str]:
        """A token that she has left behind in a copy of its sheet is lost too."""
        withholding = [key for key, answer in self._stated.items() if answer == "staff"]
        tokens = frozenset(token for key in withholding for token in _tokens_in(key))
        if not tokens:
            return tokens
        of_sheets = [{part.token for part in parts} for parts in sheets]
        lost = tokens.difference(*of_sheets)
        for one, other in permutations(of_sheets, 2):
            left_behind = (tokens & one) - other
            if left_behind and _is_copy(one, other):
                lost |= left_behind
        return lost


def _is_copy(tokens: set[str], of_other: set[str]) -> bool:
    texts = {token[_MIDDLE:] for token in of_other}
    return share(tokens, lambda token: token[_MIDDLE:] in texts) > HALF


def _tokens_in(key: str) -> list[str]:
    return key.rpartition("@")[2].split("-")
