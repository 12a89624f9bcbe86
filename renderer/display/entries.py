"""Builds the entries that one reader sees."""

from collections.abc import Sequence
from functools import lru_cache, partial

from renderer.display.entry import Entry, Link, Note, Step
from renderer.display.force import Bequest, applying, bequests, has_force
from renderer.display.notes import Reader, record_notes, traced_notes
from renderer.display.sentence import Context, styled
from renderer.marc.record import first_field, plain, unpack
from renderer.schedule.heading import captions_above
from renderer.schedule.model import Node, Schedule, Version, caption_of, versions_for
from renderer.schedule.ranges import find_all
from renderer.schemes.notation import NO_MARKS, Marks
from renderer.settings import Settings, phrases

_CACHED = 8192


class Display:
    """Builds entries. This is what the outputs hold; `View` is its public face."""

    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        self.schedule, self.settings = schedule, settings
        self.phrases = phrases(settings)
        self.lang = self.phrases.lang
        self.is_public = settings.audience != "classifier"
        self.adopted = find_all(schedule, settings.adopt)
        self.reader = Reader(self.is_public, settings.institution, settings.public_tags)
        self._finders = {code: partial(self._find, code) for code in schedule.classes}
        self.link = lru_cache(_CACHED)(self._link)
        self.alone = lru_cache(_CACHED // 8)(self._alone)  # call numbers crowd into few classes
        self._path = lru_cache(_CACHED)(self._steps)
        self._heritage = lru_cache(_CACHED)(self._handed_through)
        self._bequest = lru_cache(_CACHED)(self._handed_by)

    def __reduce__(self) -> tuple[object, ...]:
        return Display, (self.schedule, self.settings)

    def _link(self, node: Node) -> Link:
        version = caption_of(node, self.lang)
        return Link(
            node.scheme.code,
            node.number,
            self._marked(node),
            plain(version.caption),
            version.lang,
            node.index,
        )

    def listed(self, node: Node) -> Entry:
        """A class in a continuous listing, which does not repeat the notes from above."""
        version = caption_of(node, self.lang)
        notes = self.notes(node)
        marks = self._marks(node)
        notation = node.notation
        return Entry(
            node.scheme.code,
            node.number,
            self._marked(node),
            plain(version.caption),
            version.lang,
            node.index,
            node.depth,
            node.parent.number if node.parent else None,
            styled(version.caption),
            self._hierarchy(node, version),
            [note for note in notes if note.kind != "index"],
            [note for note in notes if note.kind == "index"],
            (),
            node.is_invalid,
            marks.optional,
            node.scheme.has_centred_entries
            and bool(notation.end)
            and not notation.added
            and marks == NO_MARKS,
        )

    def _alone(self, node: Node) -> Entry:
        return self.set_alone(node, self.listed(node))

    def set_alone(self, node: Node, entry: Entry) -> Entry:
        """Give a listed entry what a class needs when it is shown without its neighbours."""
        if node.parent:
            entry.notes += applying(self._heritage(node.parent), (node,))
        entry.path = self._path(node.parent, entry.lang, tuple(entry.hierarchy))
        return entry

    def notes(self, node: Node, citing: bool = False) -> list[Note]:
        """A class's own notes and index terms, then the references that tracings give it."""
        adopts = node in self.adopted
        versions = versions_for(node, self.lang)
        notes = [
            note
            for version in versions
            for note, _ in record_notes(self.context(node, version), self.reader, adopts, citing)
        ]
        if node.tracings:
            context = Context(node.scheme, self._finders[node.scheme.code], self.phrases, self.lang)
            notes += traced_notes(node.tracings, context, self.reader)
        return _once_each(notes) if len(notes) > 1 else notes

    def handed_down(self, heirs: Sequence[Node]) -> list[Note]:
        """The scope notes that apply to any of these classes, from ancestors not among them."""
        inside = set(heirs)
        outside = {
            each: None
            for node in heirs
            if node.parent not in inside
            for each in node.ancestors()
            if each not in inside
        }
        return applying([each for node in outside for each in self._bequest(node)], heirs)

    def cited_by(self, node: Node) -> list[int]:
        """The positions of the other classes that a class's notes link to."""
        cited = {
            link.position: None for note in self.notes(node, citing=True) for link in note.links
        }
        return [position for position in cited if position != node.index]

    def context(self, node: Node, version: Version) -> Context:
        finder = self._finders[node.scheme.code]
        return Context(node.scheme, finder, self.phrases, version.lang, unpack(version.data))

    def _find(self, code: str, number: str) -> Link | None:
        node = self.schedule.classes[code].get(number)
        return self.link(node) if node else None

    def _marks(self, node: Node) -> Marks:
        marks = node.marks or NO_MARKS
        return marks._replace(optional=False) if node in self.adopted else marks

    def _marked(self, node: Node) -> str:
        if node.is_term:
            return ""
        marks = self._marks(node)
        return node.number if marks == NO_MARKS else node.scheme.write(node.notation, marks)

    def _hierarchy(self, node: Node, version: Version) -> list[str]:
        if above := captions_above(first_field(version.data, "153")):
            return above
        return [link.caption for link in self.ancestors(node) if link.caption]

    def ancestors(self, node: Node) -> list[Link]:
        """Broadest first."""
        return [self.link(each) for each in node.ancestors()][::-1]

    def _steps(self, parent: Node | None, lang: str, captions: tuple[str, ...]) -> Sequence[Step]:
        """The captions above a class, each tied to the ancestor that bears it."""
        links = [self.link(each) for each in (parent, *parent.ancestors())] if parent else []
        borne = [link.caption for link in links]
        steps, start = [], 0
        for caption in reversed(captions):
            try:
                start = borne.index(caption, start) + 1
            except ValueError:
                steps.append(Step(caption, lang, None))
            else:
                steps.append(Step(caption, links[start - 1].lang, links[start - 1]))
        return tuple(reversed(steps))

    def _handed_through(self, node: Node) -> list[Bequest]:
        """What a class and all those above it hand down, nearest first."""
        return (
            self._bequest(node) + self._heritage(node.parent)
            if node.parent
            else self._bequest(node)
        )

    def _handed_by(self, node: Node) -> list[Bequest]:
        handed: list[Bequest] = []
        for version in filter(has_force, versions_for(node, self.lang)):
            found = bequests(node, self.link(node), self.context(node, version), self.reader)
            handed += [each for each in found if each not in handed]
        return handed


def _once_each(notes: list[Note]) -> list[Note]:
    if len({note.pieces[0].text for note in notes if note.pieces}) == len(notes):
        return notes
    unique: dict[tuple[object, ...], Note] = {}
    for note in notes:
        unique.setdefault((note.label, note.text, *note.details), note)
    return list(unique.values())
