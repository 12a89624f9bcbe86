"""Builds the entries that one reader sees."""

from collections.abc import Sequence
from functools import lru_cache

from renderer.arithmetic.lcc import LccTables
from renderer.display.entries.held import A_SHELF, HeldCopies
from renderer.display.entries.inheritance import Inheritance
from renderer.display.entries.outline import Outline, count_unnumbered
from renderer.display.entry import Entry, Note, Piece, Step
from renderer.display.links import CLASSES_REMEMBERED
from renderer.display.notes.class_notes import Notes
from renderer.display.notes.sentence import styled
from renderer.display.notes.tables import worked_out_table
from renderer.display.reader import Reader
from renderer.schedule.languages import caption_of
from renderer.schedule.node import ClassRecord, Node
from renderer.schemes.lcc import LCC
from renderer.schemes.notation import NO_MARKS

_ALONE_REMEMBERED = 1024  # call numbers crowd into few classes


class Entries:
    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.notes = Notes(reader)
        self.links = self.notes.links
        self.outline = Outline(self.links)
        self.inheritance = Inheritance(self.notes)
        self.held = HeldCopies(reader)
        self.alone = lru_cache(_ALONE_REMEMBERED)(self._alone)
        self._steps = lru_cache(CLASSES_REMEMBERED)(self._steps_under)

    def __reduce__(self) -> tuple[object, ...]:
        return Entries, (self.reader,)

    def listing(self, nodes: Sequence[Node]) -> list[Entry]:
        """A run of classes that stands by itself, as a page or an extract does."""
        return [self.listed(node, is_first=node is nodes[0]) for node in nodes]

    def listed(self, node: Node, is_first: bool = False) -> Entry:
        """A class in a continuous listing, which does not repeat the notes from above."""
        return self._placed(self.unplaced(node), node, is_first)

    def outlined(self, node: Node) -> Entry:
        """The same, without its notes."""
        return self._placed(self._with_notes(node, []), node, is_first=False)

    def bare_caption(self, node: Node) -> tuple[list[Piece], str] | None:
        """With its language. None if the class may have index terms, which only its entry gives."""
        if any(record.marc.has("7XX", "880") for record in node.records):
            return None
        record = caption_of(node, self.reader.lang)
        return styled(record.caption), record.lang

    def _placed(self, entry: Entry, node: Node, is_first: bool) -> Entry:
        entry.held = self.held.of(node)
        captions = self.outline.captions_above(node)
        entry.hierarchy = captions or self._captions_of_ancestors(node)
        entry.states_path = bool(captions) and self.outline.is_only_root(node)
        above = self.outline.above(node, captions)
        entry.level = len(above)
        if entry.level > node.depth:  # some levels have no number
            entry.inset = count_unnumbered(above)
            entry.headings = self.outline.opened_by(node, above, is_first)
        return entry

    def unplaced(self, node: Node) -> Entry:
        """A class's own words, which is all that a search reads."""
        return self._with_notes(node, self.notes.of(node))

    def _with_notes(self, node: Node, notes: list[Note]) -> Entry:
        record = caption_of(node, self.reader.lang)
        link = self.links.to(node)
        terms = [note for note in notes if note.kind == "index"]
        marks = self.links.marks(node)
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
            hierarchy=[],
            notes=[note for note in notes if note.kind != "index"],
            terms=[term for term in terms if term.variant != "search"],
            search_terms=[term.sentence for term in terms if term.variant == "search"],
            is_invalid=link.is_invalid,
            is_optional=marks.optional,
            data=link.data,
            is_centred=marks == NO_MARKS and is_summary_span(node, record),
        )

    def path(self, node: Node, entry: Entry) -> Sequence[Step]:
        """An entry's hierarchy, each caption tied to the ancestor that bears it."""
        return self._steps(node.parent, entry.lang, tuple(entry.hierarchy))

    def _alone(self, node: Node) -> Entry:
        """A class shown by itself, with its path and the notes that apply from above."""
        entry = self.unplaced(node)
        entry.hierarchy = self.outline.captions_above(node) or self._captions_of_ancestors(node)
        entry.path = self.path(node, entry)
        entry.held = self.held.of(node, A_SHELF)
        works_tables_out = node.scheme.code == LCC and not self.reader.is_public
        if works_tables_out and (rows := LccTables(self.reader).rows(node)):
            entry.notes.append(worked_out_table(rows, node, self.reader.phrases))
        entry.notes += [inherited.note for inherited in self.inheritance.of(node)]
        return entry

    def _captions_of_ancestors(self, node: Node) -> list[str]:
        return [link.caption for link in self.links.to_ancestors(node) if link.caption]

    def _steps_under(
        self, parent: Node | None, lang: str, captions: tuple[str, ...]
    ) -> Sequence[Step]:
        """Captions are matched from the nearest up, and each ancestor is used once."""
        ancestors = [self.links.to(node) for node in parent.lineage()] if parent else []
        their_captions = [link.caption for link in ancestors]
        steps = []
        used = 0
        for caption in reversed(captions):
            try:
                place = their_captions.index(caption, used)
            except ValueError:
                steps.append(Step(caption, lang, None))
            else:
                steps.append(Step(caption, ancestors[place].lang, ancestors[place]))
                used = place + 1
        return tuple(reversed(steps))


def is_summary_span(node: Node, record: ClassRecord) -> bool:
    """008/07 is `c`, or unknown: `b` is a span that only defines a range of numbers."""
    if not (node.scheme.has_centred_entries and node.notation.end) or node.notation.added:
        return False
    return record.marc.value("008")[7:8].lower() not in ("a", "b")
