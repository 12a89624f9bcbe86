"""A schedule as SKOS in Turtle. It is drawn from entries, so it holds what its reader may see."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import IO
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, serialize

from renderer.display.entry import Link, Note
from renderer.display.notes.class_notes import Notes
from renderer.display.reader import Reader
from renderer.language.codes import UNDETERMINED
from renderer.language.translation import available_languages
from renderer.note_kinds import NOTE_KINDS, STAFF_PROPERTY
from renderer.readers.skos.plans import SCHEME_CODES
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schemes.generic import GENERIC
from renderer.settings import Settings, folders, in_language

_PREFIXES = {
    "dct": "http://purl.org/dc/terms/",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "xkos": "http://rdf-vocabulary.ddialliance.org/xkos#",
}
_PUBLIC_PROPERTIES = {kind.written_to_skos for kind in NOTE_KINDS.values() if kind.is_public}
_DEFAULT_BASE = "urn:scopenote:"

Statement = tuple[str, NamedNode | Literal]  # a property, and its value


def write_turtle(schedule: Schedule, settings: Settings, file: IO[bytes]) -> None:
    serialize(_Export(schedule, settings).triples(), file, RdfFormat.TURTLE, prefixes=_PREFIXES)


class _Export:
    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        self._settings = settings
        self._reader = Reader(schedule, settings)
        self._schedule = self._reader.schedule
        self._base = settings.base_uri or _DEFAULT_BASE
        self._translated = available_languages(folders(settings.locales))
        public = replace(settings, audience="public")
        self._notes_in = cache(lambda lang: Notes(Reader(schedule, settings, lang)))
        self._public_notes_in = cache(lambda lang: Notes(Reader(schedule, public, lang)))
        self._addresses: list[NamedNode] = []  # by position
        taken: set[NamedNode] = set()
        for node in self._schedule.order:
            address = _given_address(node)
            if address is None or address in taken:
                address = self._new_address(node)
            self._addresses.append(address)
            taken.add(address)

    def triples(self) -> Iterator[Triple]:
        for code in self._schedule.schemes:
            yield from _about(self._scheme_address(code), self._describe_scheme(code))
        for node in self._schedule.order:
            yield from _about(self._addresses[node.index], self._describe_class(node))

    def _scheme_address(self, code: str) -> NamedNode:
        if len(self._schedule.schemes) == 1:
            return NamedNode(self._base)
        return NamedNode(f"{self._base}{quote(code, '')}/")

    def _new_address(self, node: Node) -> NamedNode:
        return NamedNode(self._scheme_address(node.scheme.code).value + quote(node.number, ""))

    def _describe_scheme(self, code: str) -> Iterator[Statement]:
        yield "rdf:type", _term("skos:ConceptScheme")
        for (title_code, lang), published in self._schedule.titles.items():
            title = in_language(self._settings.title, lang) or published
            if title_code == code and title:
                yield "dct:title", _literal(title, lang)
        if code != GENERIC:
            yield "dct:conformsTo", NamedNode(SCHEME_CODES + quote(code, ""))

    def _describe_class(self, node: Node) -> Iterator[Statement]:
        scheme = self._scheme_address(node.scheme.code)
        yield "rdf:type", _term("skos:Concept")
        yield "skos:inScheme", scheme
        if not (node.is_unnumbered or node.is_term):
            yield "skos:notation", Literal(node.number)
        if node.notation.table and not node.is_term:
            yield "dct:isPartOf", Literal(node.notation.table)
        if node.parent:
            yield "skos:broader", self._addresses[node.parent.index]
        else:
            yield "skos:topConceptOf", scheme
        if node.is_invalid:
            yield "owl:deprecated", Literal(True)
        languages = sorted({self._reader.lang, *(record.lang for record in node.records)})
        links = [self._notes_in(lang).links.to(node) for lang in languages]
        captions = {link.lang: link.caption for link in links if link.caption}
        for lang, caption in captions.items():
            yield "skos:prefLabel", _literal(caption, lang)
        for (name, lang), notes in self._grouped_notes(node, languages).items():
            yield from self._statements(name, lang, notes, node)

    def _grouped_notes(self, node: Node, languages: list[str]) -> dict[tuple[str, str], list[Note]]:
        """By property and language. A reader of that language has the last word on its notes."""
        groups: dict[tuple[str, str], list[Note]] = {}
        for lang in languages:
            for (name, note_lang), notes in self._notes_for_reader(node, lang).items():
                if note_lang == lang or (name, note_lang) not in groups:
                    groups[name, note_lang] = notes
        return groups

    def _notes_for_reader(self, node: Node, lang: str) -> dict[tuple[str, str], list[Note]]:
        notes = self._notes_in(lang).of(node)
        public = notes if self._reader.is_public else self._public_notes(node, lang)
        public_texts = {note.text for note in public}
        groups = defaultdict(list)
        for note in notes:
            # With no translation, a reference in our words would be English under another tag.
            if lang in self._translated or note.tag not in ("453", "553"):
                groups[_property(note, is_public=note.text in public_texts), note.lang].append(note)
        return groups

    def _public_notes(self, node: Node, lang: str) -> list[Note]:
        notes = self._public_notes_in(lang)
        as_public = notes.reader.schedule.classes.get(node.scheme.code, {}).get(node.number)
        return notes.of(as_public) if as_public else []

    def _statements(
        self, name: str, lang: str, notes: list[Note], node: Node
    ) -> Iterator[Statement]:
        if name == "skos:altLabel":
            for note in notes:
                yield name, _literal(note.text, lang)
            return
        texts = []
        for note in notes:
            relation = _relation(name, note, node)
            links = (
                [link for link in note.links if self._may_relate(node, link)] if relation else []
            )
            is_only_a_number = bool(links) and len(note.pieces) == 1
            if is_only_a_number or relation == "skos:related":
                for link in links:
                    yield relation, self._addresses[link.position]
            if not is_only_a_number:
                texts.append(f"{note.label}: {note.text}" if note.kind == "note" else note.text)
        if texts:  # in one literal, since triples have no order
            yield name, _literal("\n\n".join(texts), lang)

    def _may_relate(self, node: Node, link: Link) -> bool:
        """SKOS forbids a concept to be related to one above it."""
        other = self._schedule.order[link.position]
        return node.is_invalid or not (other in node.ancestors() or node in other.ancestors())


def _property(note: Note, is_public: bool) -> str:
    """What the public may not see takes a property that is read back as a classifier's."""
    kind = NOTE_KINDS[note.kind]
    variant = NOTE_KINDS.get(note.variant)
    if variant and variant.shown_as == kind.name:
        kind = variant
    if kind.is_public and not is_public:  # as another institution's scope note is not
        return STAFF_PROPERTY
    return kind.written_to_skos


def _relation(name: str, note: Note, node: Node) -> str:
    """How a class stands to those that a public reference names. Nothing for any other note."""
    if name not in _PUBLIC_PROPERTIES:
        return ""
    if note.kind == "see" and node.is_invalid:
        return "dct:isReplacedBy"
    return "skos:related" if note.kind == "see-also" else ""


def _given_address(node: Node) -> NamedNode | None:
    for record in node.records:
        with suppress(ValueError):
            return NamedNode(record.uri)
    return None


def _about(subject: NamedNode, statements: Iterator[Statement]) -> Iterator[Triple]:
    return (Triple(subject, _term(name), value) for name, value in dict.fromkeys(statements))


@cache
def _term(name: str) -> NamedNode:
    prefix, _, rest = name.partition(":")
    return NamedNode(_PREFIXES[prefix] + rest)


def _literal(text: str, lang: str) -> Literal:
    return Literal(text) if lang == UNDETERMINED else Literal(text, language=lang)
