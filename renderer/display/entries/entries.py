"""Builds the entries that one reader sees."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache, partial

from renderer.arithmetic.analysis import AddedRow
from renderer.arithmetic.dewey import Schedules
from renderer.arithmetic.lcc import LCC, Tables
from renderer.display.entries.inheritance import InheritedNote, applying, references, scope_notes
from renderer.display.entries.outline import Outline, inset
from renderer.display.entry import Entry, Link, Note, Part, Step, in_runs
from renderer.display.notes import local_layer as layer
from renderer.display.notes import tables
from renderer.display.notes.audience import ALL_TAGS, Audience, Tags
from renderer.display.notes.fields import Rank
from renderer.display.notes.record_notes import mark_local, record_notes
from renderer.display.notes.references import History, Told, traced_notes
from renderer.display.notes.sentence import Context, styled
from renderer.marc.emphasis import plain
from renderer.marc.record import Field
from renderer.problems import ScopenoteError
from renderer.schedule.heading import parse_control
from renderer.schedule.model import (
    ClassRecord,
    Node,
    Schedule,
    Tracing,
    caption_of,
    preferring,
    records_for,
)
from renderer.schedule.options import adoptions, chosen
from renderer.schedule.tracings import narrowed
from renderer.schemes.notation import NO_MARKS, Marks
from renderer.settings import Settings, phrases

_CACHED = 8192


class Display:
    """Builds entries. This is what the outputs hold; `View` is its public face."""

    def __init__(self, schedule: Schedule, settings: Settings, lang: str | None = None) -> None:
        self.settings, self.audience = settings, Audience.of(settings)
        self.schedule = schedule = narrowed(schedule, self.audience, self.audience.may_see)
        self.phrases = phrases(settings, lang)
        self.lang = self.phrases.lang
        self.is_public = self.audience.is_public
        self.adopted = _adopted(schedule, settings.adopt)
        self._finders = {
            code: (partial(self._find, code), partial(self._find_table, code))
            for code in schedule.classes
        }
        self.link = lru_cache(_CACHED)(self._link)
        self.alone = lru_cache(_CACHED // 8)(self._alone)  # call numbers crowd into few classes
        self.outline = Outline(schedule, self.lang, self.link)
        self.history = lru_cache(_CACHED)(self._history)
        self._sees_history = not self.is_public or "685" in settings.public_tags
        self._path = lru_cache(_CACHED)(self._steps)
        self._inherited_through = lru_cache(_CACHED)(self._notes_through)
        self._inherited_from = lru_cache(_CACHED)(self._notes_with_force)

    @cached_property
    def dewey(self) -> Schedules:
        return Schedules(self.schedule, self.lang, self._fields, self.phrases.folders)

    @cached_property
    def tables(self) -> Tables:
        return Tables(self.schedule, self.lang, self._fields)

    def _fields(self, node: Node, *tags: str) -> list[Field]:
        found = (f for record in records_for(node, self.lang) for f in record.marc.fields(*tags))
        return list(filter(self.audience.may_see, found))

    def part(self, piece: Node | AddedRow) -> Part:
        if isinstance(piece, AddedRow):
            number = f"{piece.row.holder.number}:{piece.digits}"
            return Part(number, piece.row.caption, piece.row.lang)
        link = self.link(piece)
        return Part(link.number, link.caption, link.lang)

    def __reduce__(self) -> tuple[object, ...]:
        return Display, (self.schedule, self.settings, self.lang)

    def _link(self, node: Node) -> Link:
        record = caption_of(node, self.lang)
        return Link(
            node.scheme.code,
            node.number,
            self._marked(node),
            plain(record.caption),
            record.lang,
            node.index,
            node.is_invalid,
        )

    def listed(self, node: Node, is_first: bool = False) -> Entry:
        """A class in a continuous listing, which does not repeat the notes from above."""
        captions = self.outline.captions_above(node)
        entry = self._entry(node, captions or self._ancestors_captions(node))
        above = self.outline.above(node, captions)
        entry.level, entry.inset = len(above), inset(above) if len(above) > node.depth else 0
        entry.headings = self.outline.opened_by(node, above, is_first) if entry.inset else ()
        entry.states_path = bool(captions) and self.outline.is_only_root(node)
        return entry

    def unplaced(self, node: Node) -> Entry:
        """A class's own words, which is all that a search reads."""
        return self._entry(node, [])

    def listing(self, nodes: Sequence[Node]) -> list[Entry]:
        """A run of classes that stands by itself, as a page or an extract does."""
        return [self.listed(node, is_first=node is nodes[0]) for node in nodes]

    def _entry(self, node: Node, hierarchy: list[str]) -> Entry:
        record, link = caption_of(node, self.lang), self.link(node)
        notes, marks = self.notes(node), self._marks(node)
        return Entry(
            scheme=node.scheme.code,
            number=node.number,
            display=link.display,
            caption=link.caption,
            lang=record.lang,
            position=node.index,
            depth=node.depth,
            parent=node.parent.number if node.parent else None,
            caption_pieces=styled(record.caption),
            hierarchy=hierarchy,
            notes=[note for note in notes if note.kind != "index"],
            terms=[note for note in notes if note.kind == "index"],
            is_invalid=link.is_invalid,
            is_optional=marks.optional,
            is_centred=marks == NO_MARKS and _is_summary_span(node, record),
        )

    def _alone(self, node: Node) -> Entry:
        entry = self._entry(
            node, self.outline.captions_above(node) or self._ancestors_captions(node)
        )
        if node.scheme.code == LCC and not self.is_public and (rows := self.tables.rows(node)):
            entry.notes.append(tables.worked_out(rows, node, self.phrases, Rank.INSTRUCTION))
        entry.notes += self.inherited(node)
        entry.path = self.path(node, entry)
        return entry

    def inherited(self, node: Node) -> list[Note]:
        """The notes that apply from above. Classes that share a note get the same object."""
        return applying(self._inherited_through(node.parent), (node,)) if node.parent else []

    def path(self, node: Node, entry: Entry) -> Sequence[Step]:
        return self._path(node.parent, entry.lang, tuple(entry.hierarchy))

    def notes(self, node: Node) -> list[Note]:
        """A class's own notes and index terms, then the references that tracings give it."""
        notes: list[Note] = []
        for record in records_for(node, self.lang):
            choices = self.adopted.get(node)
            context = self.context(node, record, ALL_TAGS if choices else self.audience.note_tags)
            adopted = chosen(context.fields, choices) if choices else ()
            found = [note for note, _ in record_notes(context, self.audience, adopted)]
            if record.origin.is_local:
                layer.mark_as_own(found, self.phrases)
            notes += found
        notes += self._traced(node) if node.tracings else ()
        if self.schedule.has_local_layer:
            notes = layer.under_own_caption(notes, node, self.is_public, self.phrases)
        return _once_each(notes) if len(notes) > 1 else notes

    def handed_down(self, heirs: Sequence[Node]) -> list[Note]:
        """The notes that apply to any of these classes, from ancestors not among them."""
        inside = set(heirs)
        outside = {
            each: None
            for node in heirs
            if node.parent not in inside
            for each in node.ancestors()
            if each not in inside
        }
        return in_runs(applying([n for node in outside for n in self._inherited_from(node)], heirs))

    def _traced(self, node: Node) -> Iterator[Note]:
        by_source: dict[str, list[Tracing]] = defaultdict(list)
        for tracing in node.tracings:
            by_source[tracing.source].append(tracing)
        sources = map(self.schedule.classes[node.scheme.code].__getitem__, by_source)
        told = None
        for source in sorted(sources, key=lambda source: source.index):
            for field, _, record in preferring(by_source[source.number], self.lang):
                past, control = None, parse_control(field)
                if self._sees_history and (control.is_history or control.has_history):
                    own = (self.history(node, each) for each in records_for(node, self.lang))
                    told = told or Told([move for each in own for move in each.moves])
                    past = self.history(source, record)
                holder = Context(
                    source, *self._finders[node.scheme.code], self.phrases, record.lang
                )
                for note, origin in traced_notes(
                    field, node.notation, holder, past, told if past else None
                ):
                    mark_local(note, origin, holder)
                    yield note

    def _history(self, node: Node, record: ClassRecord) -> History:
        return History(self.context(node, record))

    def weight(self, node: Node) -> int:
        """Roughly, the characters of a class in its longest language. Nothing hidden counts."""
        sizes: dict[str, int] = {}
        for record in node.records:
            sizes[record.lang] = sizes.get(record.lang, 0) + self.audience.weight(record.marc)
        return max(sizes.values()) if sizes else 0

    def context(self, node: Node, record: ClassRecord, tags: Tags = ALL_TAGS) -> Context:
        finders, fields = self._finders[node.scheme.code], self.audience.fields(record.marc, tags)
        return Context(node, *finders, self.phrases, record.lang, fields)

    def _find(self, code: str, number: str) -> Link | None:
        node = self.schedule.classes[code].get(number)
        return self.link(node) if node else None

    def _find_table(self, code: str, table: str) -> Link | None:
        rows = self.schedule.shelves.get((code, table))
        return replace(self.link(rows[0]), is_table=True) if rows else None

    def _marks(self, node: Node) -> Marks:
        marks = node.marks
        return (
            marks._replace(optional=False) if marks.optional and self._is_adopted(node) else marks
        )

    def _is_adopted(self, node: Node) -> bool:
        """An optional number is adopted with its subdivisions."""
        return any(
            each in self.adopted and each.marks.optional for each in (node, *node.ancestors())
        )

    def _marked(self, node: Node) -> str:
        if node.is_term or node.is_unnumbered:
            return ""
        marks = self._marks(node)
        return node.number if marks == NO_MARKS else node.scheme.write(node.notation, marks)

    def ancestors(self, node: Node) -> list[Link]:
        """Broadest first."""
        return [self.link(each) for each in node.ancestors()][::-1]

    def _ancestors_captions(self, node: Node) -> list[str]:
        return [link.caption for link in self.ancestors(node) if link.caption]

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
            context = self.context(node, record, ("680",))
            for each in scope_notes(node, self.link(node), context, self.audience):
                if record.origin.is_local:
                    layer.mark_as_own([each.note], self.phrases)
                unique.setdefault((each.note.text, *each.note.details), each)
        inherited = list(unique.values())
        if node.scheme.inherits_references and not self.is_public:
            inherited += references(self.notes(node), self.link(node))
        return inherited


def _adopted(schedule: Schedule, written: Sequence[str]) -> dict[Node, set[str]]:
    try:
        return adoptions(schedule, written)
    except ScopenoteError:  # no fault, if the class is only hidden from this reader
        return {
            own: choices
            for node, choices in adoptions(schedule.whole, written).items()
            if (own := schedule.classes[node.scheme.code].get(node.number))
        }


def _is_summary_span(node: Node, record: ClassRecord) -> bool:
    """008/07 is `c`, or unknown: `b` is a span that only defines a range of numbers."""
    is_span = node.scheme.has_centred_entries and node.notation.end and not node.notation.added
    return bool(is_span) and record.marc.value("008")[7:8].lower() not in ("a", "b")


def _once_each(notes: list[Note]) -> list[Note]:
    if len({note.pieces[0].text for note in notes if note.pieces}) == len(notes):
        return notes
    unique: dict[tuple[object, ...], Note] = {}
    for note in notes:
        unique.setdefault((note.label, note.text, *note.details), note)
    return list(unique.values())
