"""A class's captions and notes in all its languages, for SKOS and for a workbook."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import cache
from typing import TypeVar

from renderer.display.entry import Note
from renderer.display.notes.class_notes import WITHHELD, Notes
from renderer.display.reader import Reader
from renderer.language.codes import available_languages
from renderer.note_kinds import NOTE_KINDS, NoteKind
from renderer.schedule.model import Schedule
from renderer.schedule.narrowing import counterpart
from renderer.schedule.node import Node
from renderer.settings import Settings, folders

Place = TypeVar("Place", bound=Hashable)  # where a format puts a note: a property, or a column


class InAllLanguages:
    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        self.reader = Reader(schedule, settings)
        self.reader.refuse_if_all_withheld()
        self.translated = available_languages(folders(settings.locales))
        public = replace(settings, audience="public")
        self.notes_in = cache(lambda lang: Notes(Reader(schedule, settings, lang)))
        self._public_notes_in = cache(lambda lang: Notes(Reader(schedule, public, lang)))

    def captions(self, node: Node) -> dict[str, str]:
        links = [self.notes_in(lang).links.to(node) for lang in self._languages(node)]
        return {link.lang: link.caption for link in links if link.caption}

    def notes(
        self, node: Node, place_of: Callable[[Note, bool], Place]
    ) -> dict[tuple[Place, str], list[Note]]:
        """By place and language. `place_of` is told whether the public may see the note.

        A reader of a language has the last word on the notes that are in it.
        """
        groups: dict[tuple[Place, str], list[Note]] = {}
        for lang in self._languages(node):
            for_reader: dict[tuple[Place, str], list[Note]] = {}
            for note, is_public in self._for_reader(node, lang):
                for_reader.setdefault((place_of(note, is_public), note.lang), []).append(note)
            for (place, note_lang), notes in for_reader.items():
                if note_lang == lang or (place, note_lang) not in groups:
                    groups[place, note_lang] = notes
        return groups

    def _languages(self, node: Node) -> list[str]:
        return sorted({self.reader.lang, *(record.lang for record in node.records)})

    def _for_reader(self, node: Node, lang: str) -> list[tuple[Note, bool]]:
        notes = [note for note in self.notes_in(lang).of(node) if note.variant != WITHHELD]
        public = notes if self.reader.is_public else self._public_notes(node, lang)
        public_texts = {note.text for note in public}
        # With no translation, a reference in our words would be English under another tag.
        if lang not in self.translated:
            notes = [note for note in notes if note.tag not in ("453", "553")]
        return [(note, note.text in public_texts) for note in notes]

    def _public_notes(self, node: Node, lang: str) -> list[Note]:
        notes = self._public_notes_in(lang)
        as_public = counterpart(node, notes.reader.schedule)
        return notes.of(as_public) if as_public else []


def kind_of(note: Note) -> NoteKind:
    """Its variant, such as `includes`, where it has one that we know."""
    kind = NOTE_KINDS[note.kind]
    variant = NOTE_KINDS.get(note.variant)
    return variant if variant and variant.shown_as == kind.name else kind
