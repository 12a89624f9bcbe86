"""The levels above a class, with those that have a caption (153 $h, $k) but no number."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from renderer.display.entry import Heading, Link, Step
from renderer.display.notes import local_layer as layer
from renderer.schedule.model import Node, Schedule, caption_of

_CACHED = 8192


class Outline:
    def __init__(self, schedule: Schedule, lang: str, link: Callable[[Node], Link]) -> None:
        self._schedule, self._lang, self._link = schedule, lang, link
        self.through = lru_cache(_CACHED)(self._through)
        self._captions_through = lru_cache(_CACHED)(self._captions)

    def captions_above(self, node: Node) -> list[str]:
        if self._schedule.has_local_layer:
            return layer.captions_above(node, self._lang)
        return caption_of(node, self._lang).captions_above

    def above(self, node: Node, captions: Sequence[str] | None = None) -> tuple[Step, ...]:
        """Every level above a class, broadest first. `captions` are its own $h, if at hand."""
        inherited = self.through(node.parent) if node.parent else ()
        own = self.unnumbered(node, captions)
        lang = self._link(node).lang if own else ""
        return inherited + tuple([Step(caption, lang, None) for caption in own])

    def unnumbered(self, node: Node, captions: Sequence[str] | None = None) -> Sequence[str]:
        """The captions between a class and its parent."""
        captions = self.captions_above(node) if captions is None else captions
        if not captions or not node.parent:
            return () if not captions or self.is_only_root(node) else captions
        path = self._captions_through(node.parent)
        if captions[-1] == path[-1] and len(captions) <= len(path):  # nearly always
            return ()
        is_translated = len({self._link(node).lang, self._link(node.parent).lang} - {"und"}) > 1
        return captions[_past_parent(captions, path, is_translated) :]

    def opened_by(self, node: Node, above: Sequence[Step], is_first: bool) -> list[Heading]:
        """The headings to print before a class: those that the class before it is not under."""
        shared = len(self.through(node.parent)) if node.parent else 0
        if shared < len(above) and not is_first and node.index:
            before = self._schedule.order[node.index - 1]
            if (before.scheme, before.notation.table) == (node.scheme, node.notation.table):
                theirs = self.through(before)
                while shared < min(len(above), len(theirs)) and (
                    _folded(above[shared].caption) == _folded(theirs[shared].caption)
                ):
                    shared += 1
        return [
            Heading(above[level].caption, above[level].lang, level, inset(above[:level]))
            for level in range(shared, len(above))
        ]

    def is_only_root(self, node: Node) -> bool:
        return not node.parent and self._schedule.roots[node.scheme.code, node.notation.table] == 1

    def _through(self, node: Node) -> tuple[Step, ...]:
        link = self._link(node)
        return (*self.above(node), Step(link.caption, link.lang, link))

    def _captions(self, node: Node) -> Sequence[str]:
        above = self.captions_above(node)
        inherited = self._captions_through(node.parent) if node.parent and not above else above
        return (*inherited, self._link(node).caption)


def inset(steps: Sequence[Step]) -> int:
    return [step.target for step in steps].count(None)


def _past_parent(captions: Sequence[str], path: Sequence[str], is_translated: bool) -> int:
    """Where a class's captions go past its parent, which they may word otherwise or omit."""
    expected = len(path) - 1
    if is_translated:
        return len(path) if expected else len(captions)
    own, theirs = list(map(_folded, captions)), list(map(_folded, path))
    places = [at for at, caption in enumerate(own) if caption == theirs[-1]]
    known = [at for at, caption in enumerate(own[:expected]) if caption in theirs]
    start = known[-1] + 1 if known else 0
    places = places or [at for at in range(start, len(own)) if _is_alike(own[at], theirs[-1])]
    if places:
        return min(places, key=lambda at: abs(at - expected)) + 1
    return start if known else len(captions)


def _folded(caption: str) -> str:
    return " ".join(re.findall(r"\w+", caption.casefold()))


def _is_alike(first: str, second: str) -> bool:
    one, other = ({word[:5] for word in each.split() if len(word) > 3} for each in (first, second))
    return bool(one and other) and 2 * len(one & other) >= min(len(one), len(other))
