"""The notes of a class for one reader: from its own records, and from others' tracings."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from renderer.display.entry import Note, Piece
from renderer.display.links import CLASSES_REMEMBERED, Links
from renderer.display.notes.context import Context
from renderer.display.notes.local_layer import mark_as_own, under_own_caption
from renderer.display.notes.record_history import KnownMoves, RecordHistory
from renderer.display.notes.record_notes import record_notes
from renderer.display.notes.references import tracing_notes, tracing_notes_with_history
from renderer.display.notes.visible_fields import ALL_TAGS, tags_for, visible_fields
from renderer.display.reader import Reader
from renderer.language.translation import Translator
from renderer.schedule.heading import tracing_codes
from renderer.schedule.languages import preferring, records_for
from renderer.schedule.node import POSITION_OF, ClassRecord, Node, Tracing
from renderer.schedule.options import chosen_options

WITHHELD = "withheld"  # the variant of the note which says that the public does not see a class


class Notes:
    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.links = Links(reader)
        self.history = lru_cache(CLASSES_REMEMBERED)(self._history)
        self._tags = tags_for(reader.audience)
        self._has_local_layer = reader.schedule.has_local_layer
        self._has_withheld = reader.schedule.has_withheld

    def __reduce__(self) -> tuple[object, ...]:
        return Notes, (self.reader,)

    def of(self, node: Node) -> list[Note]:
        """A class's own notes and index terms, then the references that tracings give it."""
        notes: list[Note] = []
        for record in records_for(node, self.reader.lang):
            notes += self._of_record(node, record)
        if self._has_withheld and node.is_withheld:
            notes.insert(0, _withheld_notice(self.reader.phrases))
        if node.tracings:
            notes += self._of_tracings(node)
        if self._has_local_layer:
            notes = under_own_caption(notes, node, self.reader)
        return _without_repeats(notes) if len(notes) > 1 else notes

    def context(self, node: Node, record: ClassRecord, tags: tuple[str, ...] = ALL_TAGS) -> Context:
        fields = visible_fields(record.marc, self.reader.audience, tags)
        return Context(node, self.links, self.reader.phrases, record.lang, fields)

    def _history(self, node: Node, record: ClassRecord) -> RecordHistory:
        return RecordHistory(self.context(node, record))

    def _of_record(self, node: Node, record: ClassRecord) -> list[Note]:
        reader = self.reader
        choices = reader.adopted.get(node)
        tags = ALL_TAGS if choices else self._tags  # an adopted option may become a public note
        context = self.context(node, record, tags)
        adopted = chosen_options(context.fields, choices) if choices else ()
        notes = [note for note, _field in record_notes(context, reader.audience, adopted)]
        if record.origin.is_local:
            for note in notes:
                mark_as_own(note, reader.phrases)
        if record.is_withheld and not node.is_withheld:
            for note in notes:
                note.add_detail(reader.phrases("Not public"))
        return notes

    def _of_tracings(self, node: Node) -> list[Note]:
        reader = self.reader
        notes = []
        known = None
        for source, (field, _number, record) in self._tracings_in_order(node):
            codes = tracing_codes(field)
            if reader.audience.sees_history and (codes.is_history or codes.has_history):
                known = known or self._known_moves(node)
                history = self.history(source, record)
                notes += tracing_notes_with_history(field, node.notation, history, known)
            else:
                holder = Context(source, self.links, reader.phrases, record.lang)
                notes += tracing_notes(field, holder)
        return notes

    def _tracings_in_order(self, node: Node) -> Iterator[tuple[Node, Tracing]]:
        """By the class that holds them, and from each in one language."""
        classes = self.reader.schedule.classes[node.scheme.code]
        by_source: dict[Node, list[Tracing]] = defaultdict(list)
        for tracing in node.tracings:
            by_source[classes[tracing.source]].append(tracing)
        for source in sorted(by_source, key=POSITION_OF):
            for tracing in preferring(by_source[source], self.reader.lang):
                yield source, tracing

    def _known_moves(self, node: Node) -> KnownMoves:
        records = records_for(node, self.reader.lang)
        return KnownMoves(self.history(node, record) for record in records)


def _withheld_notice(_: Translator) -> Note:
    pieces = [Piece(_("Only classifiers see this class."))]
    return Note("153", "note", _("Not public"), pieces, _.lang, variant=WITHHELD)


def _without_repeats(notes: list[Note]) -> list[Note]:
    openings = {note.pieces[0].text for note in notes if note.pieces}
    if len(openings) == len(notes):  # nearly always, and far quicker to tell
        return notes
    unique: dict[tuple[object, ...], Note] = {}
    for note in notes:
        unique.setdefault((note.label, note.text, *note.details), note)
    return list(unique.values())
