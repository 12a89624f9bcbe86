"""Words that an edition has replaced throughout, as NAICS 2022 put "retailers" for "stores"."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator

_FEWEST_CAPTIONS = 3  # fewer may differ by one word by chance

_Gap = tuple[tuple[str, ...], tuple[str, ...]]  # the words before and after one that is left out


class Renaming:
    """A subject is a caption, folded."""

    def __init__(self, old: Collection[str], new: Collection[str]) -> None:
        fillers: dict[_Gap, set[str]] = defaultdict(set)
        for subject in new:
            if subject not in old:
                for gap, word in _gaps(subject):
                    fillers[gap].add(word)
        swaps: dict[str, Counter[str]] = defaultdict(Counter)
        for subject in old:
            if subject not in new:
                for gap, word in _gaps(subject):
                    swaps[word].update(fillers.get(gap, ()))

        old_uses = _count_words(old)
        new_uses = _count_words(new)
        self._new = new
        self._successors = {}
        for word, successors in swaps.items():
            for successor, count in successors.most_common(1):
                is_usual = count >= _FEWEST_CAPTIONS and 2 * count > successors.total()
                has_gone = 2 * new_uses[word] <= old_uses[word]
                if is_usual and has_gone:
                    self._successors[word] = successor

    def today(self, subject: str) -> str:
        """As the new edition words it, if that can be told."""
        if subject in self._new:
            return subject
        return " ".join(self._successors.get(word, word) for word in subject.split())


def _gaps(subject: str) -> Iterator[tuple[_Gap, str]]:
    words = tuple(subject.split())
    for place, word in enumerate(words if len(words) > 1 else ()):
        yield (words[:place], words[place + 1 :]), word


def _count_words(subjects: Collection[str]) -> Counter[str]:
    return Counter(word for subject in subjects for word in set(subject.split()))
