"""Which class of an earlier edition is which class of a later one."""

from collections import defaultdict
from typing import NamedTuple

from renderer.display.notes.class_notes import Notes
from renderer.language.folding import folded_phrase
from renderer.marc.emphasis import plain
from renderer.revisions.renaming import Renaming
from renderer.revisions.vocabulary import Vocabulary, stems_of
from renderer.schedule.languages import caption_of
from renderer.schedule.node import POSITION_OF, Node

_MOST_NAMESAKES = 10  # classes in one line of descent that share a caption
_SUBDIVISIONS_COMPARED = 5
_SLIGHT_SHARE = 0.3  # of the weight of a caption's words


class Caption(NamedTuple):
    text: str
    lang: str


class Edition:
    """The publisher's classes in use, of one scheme."""

    def __init__(self, notes: Notes, code: str) -> None:
        self.notes = notes
        self.reader = notes.reader
        self.code = code
        self.classes = self.reader.schedule.classes.get(code, {})
        self.nodes = sorted(filter(_is_published_and_valid, self.classes.values()), key=POSITION_OF)
        self.by_uri = {uri: node for node in self.nodes if (uri := _uri(node))}
        self.by_subject: dict[str, list[Node]] = defaultdict(list)
        for node in self.nodes:
            self.by_subject[self.subject(node)].append(node)

    def caption(self, node: Node, lang: str | None = None) -> Caption:
        record = caption_of(node, lang or self.reader.lang, is_published=True)
        return Caption(plain(record.caption), record.lang)

    def subject(self, node: Node) -> str:
        """Its caption, whatever the case, accents and punctuation."""
        return folded_phrase(self.caption(node).text)

    def is_telling(self, subject: str) -> bool:
        """Does the caption name one subject? "General works" stands in many branches."""
        *others, deepest = self.by_subject[subject]
        return len(others) < _MOST_NAMESAKES and set(others) <= set(deepest.ancestors())

    def surroundings(self, node: Node) -> list[str]:
        """A class's notes and its first subdivisions, which a mere change of words leaves alone."""
        start = node.index + 1
        following = self.reader.schedule.order[start : start + _SUBDIVISIONS_COMPARED]
        texts = [note.text for note in self.notes.of(node) if not note.is_local]
        texts += [self.caption(other).text for other in following if node in other.ancestors()]
        return texts


class Pairing:
    """Classes are paired by URI, then by number, then by caption.

    Throughout, `before` is a class of the old edition and `after` one of the new.
    """

    def __init__(self, old: Edition, new: Edition) -> None:
        self._old = old
        self._new = new
        self.vocabulary = Vocabulary(
            edition.caption(node).text for edition in (old, new) for node in edition.nodes
        )
        self.pairs = {
            node: new.by_uri[uri] for uri, node in old.by_uri.items() if uri in new.by_uri
        }
        self.inferred: set[Node] = set()  # old classes that are paired only by their captions
        self._paired_by_uri = set(self.pairs)
        self._renaming = Renaming(set(old.by_subject), set(new.by_subject))
        self._pair_by_number()
        self._pair_by_caption()
        for before, after in list(self.pairs.items()):
            if before not in self._paired_by_uri and self._is_another_subject(before, after):
                del self.pairs[before]

    def namesake_below(self, before: Node) -> Node | None:
        """What has become of a subdivision that has the same caption, and so the same subject."""
        for namesake in self._old.by_subject[self._old.subject(before)]:
            if before in namesake.ancestors() and namesake in self.inferred:
                return self.pairs.get(namesake)
        return None

    def _pair_by_number(self) -> None:
        """Where URIs last from one edition to the next, another URI is another class."""
        uris_last = 2 * len(self.pairs) > len(self._old.by_uri)
        unpaired = set(self._new.nodes) - set(self.pairs.values())
        for before in self._old.nodes:
            after = self._new.classes.get(before.number)
            if after is None or after not in unpaired or before in self.pairs:
                continue
            has_other_uri = uris_last and _uri(before) and _uri(after)
            if not has_other_uri or self._has_same_subject(before, after):
                self.pairs[before] = after

    def _pair_by_caption(self) -> None:
        """From the top down, so that the parents of a class are paired before it."""
        settled: set[Node] = set()  # of both editions
        for before, after in self.pairs.items():
            if before in self._paired_by_uri or self._has_same_subject(before, after):
                settled |= {before, after}
        paired_by_number = {after: before for before, after in self.pairs.items()}
        by_subject_and_parent: dict[tuple[str, Node | None], list[Node]] = defaultdict(list)
        for after in self._new.nodes:
            if after not in settled:
                by_subject_and_parent[self._new.subject(after), after.parent].append(after)

        for before in self._old.nodes:
            if before in settled or not (subject := self._subject_today(before)):
                continue
            candidates = []
            if before.parent is None:
                candidates = by_subject_and_parent[subject, None]
            elif before.parent in self.pairs:
                candidates = by_subject_and_parent[subject, self.pairs[before.parent]]
            candidates = candidates or self._elsewhere(before, subject, settled)
            if len(candidates) != 1:
                continue
            (after,) = candidates
            if after in settled or self._is_kin(before, after):
                continue
            displaced = paired_by_number.get(after)
            if displaced and self.pairs.get(displaced) is after:
                del self.pairs[displaced]
            self.pairs[before] = after
            self.inferred.add(before)
            settled.add(after)

    def _elsewhere(self, before: Node, subject: str, settled: set[Node]) -> list[Node]:
        """The classes with the same caption in other branches, if that caption says enough."""
        if subject not in self._new.by_subject:
            return []
        earlier = self._old.subject(before)
        if not (self._old.is_telling(earlier) and self._new.is_telling(subject)):
            return []
        departed = [node for node in self._old.by_subject[earlier] if node not in settled]
        arrived = [node for node in self._new.by_subject[subject] if node not in settled]
        if len(departed) == len(arrived) == 1:
            return arrived
        return [node for node in arrived if node.depth == before.depth]

    def _has_same_subject(self, before: Node, after: Node) -> bool:
        return self._subject_today(before) == self._new.subject(after)

    def _subject_today(self, before: Node) -> str:
        return self._renaming.today(self._old.subject(before))

    def _is_kin(self, before: Node, after: Node) -> bool:
        """A class that is widened may hand its caption to a subdivision, and has not moved."""
        kept = self.pairs.get(before)
        return bool(kept and (kept in after.ancestors() or after in kept.ancestors()))

    def _is_another_subject(self, before: Node, after: Node) -> bool:
        """Do their captions share only stock words, and their surroundings at most half?"""
        old = self._old.caption(before)
        new = self._new.caption(after)
        if old.text == new.text or old.lang != new.lang:
            return False
        telling, weight = self.vocabulary.telling, self.vocabulary.weight
        old_stems = stems_of([old.text])
        new_stems = stems_of([new.text])
        shared = old_stems & new_stems
        if not old_stems or not new_stems or telling(shared):
            return False
        if shared and weight(shared) >= _SLIGHT_SHARE * min(weight(old_stems), weight(new_stems)):
            return False
        around_old = telling(stems_of(self._old.surroundings(before)))
        around_new = telling(stems_of(self._new.surroundings(after)))
        return 2 * len(around_old & around_new) <= min(len(around_old), len(around_new))


def _is_published_and_valid(node: Node) -> bool:
    return not node.is_invalid and not all(record.origin.is_local for record in node.records)


def _uri(node: Node) -> str:
    return next(filter(None, (record.uri for record in node.records)), "")
