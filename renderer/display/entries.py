"""Builds the entries that one reader sees."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache, partial

from renderer.display.audience import Audience
from renderer.display.entry import Entry, Link, Note, Step
from renderer.display.fields import meaning_of
from renderer.display.force import InheritedNote, applying, scope_notes
from renderer.display.notes import record_notes, traced_notes
from renderer.display.sentence import Context, styled
from renderer.marc.emphasis import plain
from renderer.schedule.model import ClassRecord, Node, Schedule, caption_of, records_for
from renderer.schedule.ranges import find_all
from renderer.schedule.tracings import narrowed
from renderer.schemes.notation import NO_MARKS, Marks
from renderer.settings import Settings, phrases

_CACHED = 8192


class Display:
    """Builds entries. This is what the outputs hold; `View` is its public face."""

    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        self.settings, self.audience = settings, Audience.of(settings)
        self.schedule = schedule = narrowed(schedule, self.audience, self.audience.may_see)
        self.phrases = phrases(settings)
        self.lang = self.phrases.lang
        self.is_public = self.audience.is_public
        self.adopted = {
            own
            for node in find_all(schedule.whole, settings.adopt)
            if (own := schedule.classes[node.scheme.code].get(node.number))
        }
        self._finders = {code: partial(self._find, code) for code in schedule.classes}
        self.link = lru_cache(_CACHED)(self._link)
        self.alone = lru_cache(_CACHED // 8)(self._alone)  # call numbers crowd into few classes
        self._path = lru_cache(_CACHED)(self._steps)
        self._inherited_through = lru_cache(_CACHED)(self._notes_through)
        self._inherited_from = lru_cache(_CACHED)(self._notes_with_force)

    def __reduce__(self) -> tuple[object, ...]:
        return Display, (self.schedule, self.settings)

    def _link(self, node: Node) -> Link:
        record = caption_of(node, self.lang)
        return Link(
            node.scheme.code,
            node.number,
            self._marked(node),
            plain(record.caption),
            record.lang,
            node.index,
        )

    def listed(self, node: Node) -> Entry:
        """A class in a continuous listing, which does not repeat the notes from above."""
        record = caption_of(node, self.lang)
        notes = self.notes(node)
        marks = self._marks(node)
        notation = node.notation
        return Entry(
            node.scheme.code,
            node.number,
            self._marked(node),
            plain(record.caption),
            record.lang,
            node.index,
            node.depth,
            node.parent.number if node.parent else None,
            styled(record.caption),
            self._hierarchy(node, record),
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
            entry.notes += applying(self._inherited_through(node.parent), (node,))
        entry.path = self._path(node.parent, entry.lang, tuple(entry.hierarchy))
        return entry

    def notes(self, node: Node, citing: bool = False) -> list[Note]:
        """A class's own notes and index terms, then the references that tracings give it."""
        adopts = node in self.adopted
        records = records_for(node, self.lang)
        notes = [
            note
            for record in records
            for note, _ in record_notes(self.context(node, record), self.audience, adopts, citing)
        ]
        if node.tracings:
            context = Context(node.scheme, self._finders[node.scheme.code], self.phrases, self.lang)
            notes += traced_notes(node.tracings, context)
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
        return applying([each for node in outside for each in self._inherited_from(node)], heirs)

    def cited_by(self, node: Node) -> list[int]:
        """The positions of the other classes that a class's notes link to."""
        cited = {
            link.position: None for note in self.notes(node, citing=True) for link in note.links
        }
        return [position for position in cited if position != node.index]

    def weight(self, node: Node) -> int:
        """Roughly, the characters of a class in its longest language. Nothing hidden counts."""
        sizes: dict[str, int] = defaultdict(int)
        for record in node.records:
            for field in self.audience.fields(record.marc):
                meaning = meaning_of(field)
                if field.tag == "153" or (meaning and self.audience.admits(meaning, field.tag)):
                    sizes[record.lang] += field.size
        return max(sizes.values(), default=0)

    def context(self, node: Node, record: ClassRecord) -> Context:
        finder = self._finders[node.scheme.code]
        return Context(
            node.scheme, finder, self.phrases, record.lang, self.audience.fields(record.marc)
        )

    def _find(self, code: str, number: str) -> Link | None:
        node = self.schedule.classes[code].get(number)
        return self.link(node) if node else None

    def _marks(self, node: Node) -> Marks:
        marks = node.marks
        return marks._replace(optional=False) if node in self.adopted else marks

    def _marked(self, node: Node) -> str:
        if node.is_term:
            return ""
        marks = self._marks(node)
        return node.number if marks == NO_MARKS else node.scheme.write(node.notation, marks)

    def _hierarchy(self, node: Node, record: ClassRecord) -> list[str]:
        if above := record.captions_above:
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

    def _notes_through(self, node: Node) -> list[InheritedNote]:
        """The notes with force of a class and of all those above it, nearest first."""
        own = self._inherited_from(node)
        return own + self._inherited_through(node.parent) if node.parent else own

    def _notes_with_force(self, node: Node) -> list[InheritedNote]:
        unique: dict[tuple[object, ...], InheritedNote] = {}
        for record in records_for(node, self.lang):
            context = self.context(node, record)
            for each in scope_notes(node, self.link(node), context, self.audience):
                unique.setdefault((each.note.text, *each.note.details), each)
        return list(unique.values())


def _once_each(notes: list[Note]) -> list[Note]:
    if len({note.pieces[0].text for note in notes if note.pieces}) == len(notes):
        return notes
    unique: dict[tuple[object, ...], Note] = {}
    for note in notes:
        unique.setdefault((note.label, note.text, *note.details), note)
    return list(unique.values())
