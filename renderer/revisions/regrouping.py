"""Splits and merges, as the captions of two editions show them.

"Cats and dogs" becomes "Cats", beside a new "Dogs": a split. The other way round is a merge.
"""

from collections import defaultdict

from renderer.revisions.pairing import Edition, Pairing
from renderer.revisions.vocabulary import stems_of
from renderer.schedule.node import POSITION_OF, Node


class Regrouping:
    """`before` is a class of the old edition, and `after` one of the new."""

    def __init__(self, old: Edition, new: Edition, pairing: Pairing) -> None:
        self._old = old
        self._new = new
        self._pairing = pairing
        self._earlier = {after: before for before, after in pairing.pairs.items()}
        self._gainers: dict[str, set[Node]] = defaultdict(set)  # by a word that is new in them
        for after in new.nodes:
            before = self._earlier.get(after)
            for stem in self._words(new, after) - self._words(old, before):
                self._gainers[stem].add(after)

    def heirs_of(self, before: Node) -> list[Node]:
        """The classes, under other numbers, that seem to have taken some or all of its subject."""
        whole = self.merged_into(before)
        heirs = [whole] if whole else self._split_into(before)
        return [heir for heir in heirs if heir.number != before.number]

    def _split_into(self, before: Node) -> list[Node]:
        """The new classes that have words which it has lost, and no word that it did not have."""
        words = self._words(self._old, before)
        kept = self._pairing.pairs.get(before)
        lost = words - self._words(self._new, kept)
        gainers = {after for stem in lost for after in self._gainers.get(stem, ())}
        parts = [
            after
            for after in gainers
            if after not in self._earlier and self._words(self._new, after) < words
        ]
        return self._nearest(before, parts)

    def merged_into(self, before: Node) -> Node | None:
        """For a class that is gone: the one whose caption has gained all its words."""
        if before in self._pairing.pairs:
            return None
        words = self._words(self._old, before)
        gainers = {after for stem in words for after in self._gainers.get(stem, ())}
        wholes = [after for after in gainers if words < self._words(self._new, after)]
        nearest = self._nearest(before, wholes)
        return nearest[0] if len(nearest) == 1 else None

    def _nearest(self, before: Node, candidates: list[Node]) -> list[Node]:
        """Those under its parent: elsewhere, a word may be met by chance.

        Of a class and its only subdivision, which often share a caption, one is kept.
        """
        parent = self._pairing.pairs.get(before.parent) if before.parent else None
        if before.parent and not parent:
            return []
        near = [after for after in candidates if parent is None or parent in after.ancestors()]
        by_subject: dict[str, Node] = {}
        for after in sorted(near, key=lambda node: (abs(node.depth - before.depth), node.index)):
            by_subject.setdefault(self._new.subject(after), after)
        return sorted(by_subject.values(), key=POSITION_OF)

    def _words(self, edition: Edition, node: Node | None) -> set[str]:
        if node is None:
            return set()
        return self._pairing.vocabulary.telling(stems_of([edition.caption(node).text]))
