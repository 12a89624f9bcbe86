"""Which class of an earlier edition is which class of a later one."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from renderer.display.entries.entries import Display
from renderer.marc.emphasis import plain
from renderer.schedule.model import Node, caption_of
from renderer.system.encodings import unaccented


class Edition:
    """The publisher's classes in use, of one scheme."""

    def __init__(self, display: Display, code: str) -> None:
        self.display, self.classes = display, display.schedule.classes.get(code, {})
        self.nodes = [
            node
            for node in sorted(self.classes.values(), key=lambda node: node.index)
            if not node.is_invalid and not all(each.origin.is_local for each in node.records)
        ]
        self.by_uri = {uri: node for node in self.nodes if (uri := _uri(node))}
        self.by_caption: dict[str, list[Node]] = defaultdict(list)
        for node in self.nodes:
            self.by_caption[self.subject(node)].append(node)

    def caption(self, node: Node, lang: str | None = None) -> tuple[str, str]:
        """And its language."""
        record = caption_of(node, lang or self.display.lang, is_published=True)
        return plain(record.caption), record.lang

    def subject(self, node: Node) -> str:
        return " ".join(re.findall(r"\w+", _folded(self.caption(node)[0])))

    def is_telling(self, subject: str) -> bool:
        """Does the caption name one subject? "General works" stands in many branches."""
        *above, deepest = self.by_caption[subject]
        return len(above) < 10 and {*above} <= {*deepest.ancestors()}


class Pairing:
    def __init__(self, old: Edition, new: Edition) -> None:
        self.old, self.new = old, new
        self.pairs = {n: new.by_uri[uri] for uri, n in old.by_uri.items() if uri in new.by_uri}
        self.inferred: set[Node] = set()  # old classes that are paired only by their captions
        self._by_uri = set(self.pairs)
        self._pair_by_number()
        self._pair_by_caption()
        for before, after in list(self.pairs.items()):
            if before not in self._by_uri and self._is_another_subject(before, after):
                del self.pairs[before]

    def _pair_by_number(self) -> None:
        """Where URIs last from one edition to the next, another URI is another class."""
        uris_last = 2 * len(self.pairs) > len(self.old.by_uri)
        free = set(self.new.nodes) - set(self.pairs.values())
        for before in self.old.nodes:
            after = self.new.classes.get(before.number)
            if after in free and after and before not in self.pairs:
                is_other = uris_last and _uri(before) and _uri(after)
                if not is_other or self.old.subject(before) == self.new.subject(after):
                    self.pairs[before] = after

    def _pair_by_caption(self) -> None:
        """From the top down, so that the parents of a class are paired before it."""
        old, new = self.old, self.new
        settled = {
            node
            for pair in self.pairs.items()
            if pair[0] in self._by_uri or old.subject(pair[0]) == new.subject(pair[1])
            for node in pair
        }
        owners = {after: before for before, after in self.pairs.items()}
        arrived: dict[tuple[str, object], list[Node]] = defaultdict(list)
        for node in (each for each in new.nodes if each not in settled):
            arrived[new.subject(node), node.parent].append(node)
        for before in (each for each in old.nodes if each not in settled):
            if not (subject := old.subject(before)):
                continue
            parent = self.pairs.get(before.parent) if before.parent else None
            found = arrived[subject, parent] if parent or not before.parent else []
            if not found and subject in new.by_caption and old.is_telling(subject):
                found = self._elsewhere(before, subject, settled)
            if len(found) == 1 and found[0] not in settled and not self._is_kin(before, found[0]):
                after = found[0]
                if after in owners and self.pairs.get(owners[after]) is after:
                    del self.pairs[owners[after]]
                self.pairs[before] = after
                self.inferred.add(before)
                settled.add(after)

    def _elsewhere(self, before: Node, subject: str, settled: set[Node]) -> list[Node]:
        if not self.new.is_telling(subject):
            return []
        left, come = (
            [each for each in edition.by_caption[subject] if each not in settled]
            for edition in (self.old, self.new)
        )
        if len(left) == len(come) == 1:
            return come
        return [each for each in come if each.depth == before.depth]

    def _is_kin(self, before: Node, after: Node) -> bool:
        """A class that is widened may hand its caption to a subdivision, and has not moved."""
        kept = self.pairs.get(before)
        return bool(kept and (kept in after.ancestors() or after in kept.ancestors()))

    def _is_another_subject(self, before: Node, after: Node) -> bool:
        (first, lang), (second, other_lang) = self.old.caption(before), self.new.caption(after)
        if first == second or lang != other_lang or not (_stems([first]) and _stems([second])):
            return False
        if _stems([first]) & _stems([second]):
            return False
        ours, theirs = (
            _stems(_surroundings(edition, node))
            for edition, node in ((self.old, before), (self.new, after))
        )
        return 2 * len(ours & theirs) <= min(len(ours), len(theirs))


def _surroundings(edition: Edition, node: Node) -> Sequence[str]:
    """A class's notes and its first subdivisions, which a mere change of words leaves alone."""
    following = edition.display.schedule.order[node.index + 1 : node.index + 6]
    return [
        *(note.text for note in edition.display.notes(node) if not note.is_local),
        *(edition.caption(each)[0] for each in following if node in each.ancestors()),
    ]


def _uri(node: Node) -> str:
    return next(filter(None, (each.uri for each in node.records)), "")


def _stems(texts: Iterable[str]) -> set[str]:
    words = re.findall(r"\w+", _folded(" ".join(texts)))
    stems = {word.rstrip("sx")[:4] for word in words}
    return {stem for stem in stems if len(stem) > 2} - {"and", "the", "for", "und", "der", "die"}


def _folded(text: str) -> str:
    return unaccented(text.casefold())
