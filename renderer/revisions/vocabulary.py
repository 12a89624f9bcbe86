"""How much a word tells of a subject. One that many captions share tells little."""

import math
from collections import Counter
from collections.abc import Iterable

from renderer.language.folding import folded_words

_EMPTY_WORDS = {"and", "the", "for", "und", "der", "die"}
# A stock word, such as "Manufacture", is in at least this share of the captions, and this many.
_STOCK_SHARE = 0.05
_STOCK_CAPTIONS = 6  # of both editions together


class Vocabulary:
    def __init__(self, captions: Iterable[str]) -> None:
        stems = [stems_of([caption]) for caption in captions]
        self._captions = len(stems)
        self._counts = Counter(stem for its_stems in stems for stem in its_stems)

    def telling(self, stems: set[str]) -> set[str]:
        stock = max(_STOCK_SHARE * self._captions, _STOCK_CAPTIONS)
        return {stem for stem in stems if self._counts[stem] < stock}

    def weight(self, stems: set[str]) -> float:
        return sum(math.log(self._captions / max(self._counts[stem], 1)) for stem in sorted(stems))


def stems_of(texts: Iterable[str]) -> set[str]:
    """Roughly, and in any language: the first four letters of each word's singular."""
    stems = {word.rstrip("sx")[:4] for word in folded_words(" ".join(texts))}
    return {stem for stem in stems if len(stem) > 2} - _EMPTY_WORDS
