"""The levels above a class, with those that have a caption (153 $h, $k) but no number.

If QL676 has the captions "Zoology, Birds, Bird watching" above it, and its parent is "Birds", then
"Bird watching" is a level with no number. A listing prints it as a heading.
"""

from collections.abc import Sequence
from functools import lru_cache

from renderer.display.entry import Step, UnnumberedHeading
from renderer.display.links import CLASSES_REMEMBERED, Links
from renderer.display.notes.local_layer import layered_captions_above
from renderer.language.codes import UNDETERMINED
from renderer.language.folding import folded_phrase
from renderer.schedule.languages import caption_of
from renderer.schedule.node import Node


class Outline:
    def __init__(self, links: Links) -> None:
        self._links = links
        self._schedule = links.reader.schedule
        self._lang = links.reader.lang
        self.through = lru_cache(CLASSES_REMEMBERED)(self._levels_through)
        self._captions_through = lru_cache(CLASSES_REMEMBERED)(self._captions)

    def captions_above(self, node: Node) -> list[str]:
        """As the class's own record gives them."""
        if self._schedule.has_local_layer:
            return layered_captions_above(node, self._lang)
        return caption_of(node, self._lang).captions_above

    def through_parent(self, node: Node) -> tuple[Step, ...]:
        return self.through(node.parent) if node.parent else ()

    def above(self, node: Node, captions: Sequence[str]) -> tuple[Step, ...]:
        """Every level above a class, broadest first. `captions` are its `captions_above`."""
        unnumbered = self.unnumbered(node, captions)
        if not unnumbered:
            return self.through_parent(node)
        lang = self._links.to(node).lang
        return (*self.through_parent(node), *(Step(caption, lang, None) for caption in unnumbered))

    def unnumbered(self, node: Node, captions: Sequence[str]) -> Sequence[str]:
        """Those of its `captions_above` that stand between a class and its parent."""
        if not captions or self.is_only_root(node):
            return ()
        if not node.parent:
            return captions
        path = self._captions_through(node.parent)
        if captions[-1] == path[-1] and len(captions) <= len(path):  # nearly always
            return ()
        languages = {self._links.to(node).lang, self._links.to(node.parent).lang} - {UNDETERMINED}
        if len(languages) > 1:  # words cannot be compared, so only their count can tell
            return captions[len(path) :] if len(path) > 1 else ()
        return captions[_past_parent(captions, path) :]

    def opened_by(
        self, node: Node, above: Sequence[Step], is_first: bool
    ) -> list[UnnumberedHeading]:
        """The headings to print before a class: those that the class before it is not under."""
        level = len(self.through_parent(node))
        if level < len(above) and not is_first and node.index > 0:
            before = self._schedule.order[node.index - 1]
            if before.section == node.section:
                level = _first_difference(above, self.through(before), level)
        return [
            UnnumberedHeading(
                step.caption, step.lang, own_level, count_unnumbered(above[:own_level])
            )
            for own_level, step in enumerate(above[level:], level)
        ]

    def is_only_root(self, node: Node) -> bool:
        """The top of an extract. What stands above it is told in one line, and not as headings."""
        return not node.parent and self._schedule.roots[node.section] == 1

    def _levels_through(self, node: Node) -> tuple[Step, ...]:
        link = self._links.to(node)
        return (*self.above(node, self.captions_above(node)), Step(link.caption, link.lang, link))

    def _captions(self, node: Node) -> Sequence[str]:
        above: Sequence[str] = self.captions_above(node)
        if not above and node.parent:
            above = self._captions_through(node.parent)
        return (*above, self._links.to(node).caption)


def count_unnumbered(steps: Sequence[Step]) -> int:
    return sum(step.target is None for step in steps)


def _first_difference(ours: Sequence[Step], theirs: Sequence[Step], level: int) -> int:
    """The first level, from this one down, at which two paths part."""
    for one, other in zip(ours[level:], theirs[level:], strict=False):
        if folded_phrase(one.caption) != folded_phrase(other.caption):
            break
        level += 1
    return level


def _past_parent(captions: Sequence[str], path: Sequence[str]) -> int:
    """Where a class's captions go past its parent, which they may word otherwise or omit.

    `path` is the parent's captions above, then its own.
    """
    captions = list(map(folded_phrase, captions))
    path = list(map(folded_phrase, path))
    parent = path[-1]
    expected = len(path) - 1
    # Failing the parent itself, its ancestors show how far down it must be.
    of_ancestors = [index for index, caption in enumerate(captions[:expected]) if caption in path]
    start = of_ancestors[-1] + 1 if of_ancestors else 0

    places = [index for index, caption in enumerate(captions) if caption == parent]
    if not places:
        places = [
            index for index in range(start, len(captions)) if _is_alike(captions[index], parent)
        ]
    if places:
        return min(places, key=lambda index: abs(index - expected)) + 1
    return start if of_ancestors else len(captions)


def _is_alike(first: str, second: str) -> bool:
    """Do two captions share half of their longer words?"""
    ours = {word[:5] for word in first.split() if len(word) > 3}
    theirs = {word[:5] for word in second.split() if len(word) > 3}
    return bool(ours and theirs) and 2 * len(ours & theirs) >= min(len(ours), len(theirs))
