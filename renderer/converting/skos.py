"""A schedule as SKOS in Turtle. It is drawn from entries, so it holds what its reader may see."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import IO
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, serialize

from renderer.display.entries.entries import Display
from renderer.display.entry import Link, Note
from renderer.language.translation import UNDETERMINED, available_languages
from renderer.readers.skos.plans import SCHEME_CODES
from renderer.schedule.model import Node, Schedule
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
_PUBLIC = {
    "scope": "skos:scopeNote",
    "includes": "xkos:inclusionNote",
    "examples": "skos:example",
    "see": "xkos:exclusionNote",
    "excludes": "xkos:exclusionNote",
    "see-also": "rdfs:seeAlso",
    "index": "skos:altLabel",
    "caption": "skos:altLabel",
}
_DEFAULT_BASE = "urn:scopenote:"

Statement = tuple[str, NamedNode | Literal]


def write_turtle(schedule: Schedule, settings: Settings, file: IO[bytes]) -> None:
    serialize(_Export(schedule, settings).triples(), file, RdfFormat.TURTLE, prefixes=_PREFIXES)


class _Export:
    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        self.settings, self.reader = settings, Display(schedule, settings)
        self.schedule, self.base = self.reader.schedule, settings.base_uri or _DEFAULT_BASE
        self.catalogued = available_languages(folders(settings.locales))
        public = replace(settings, audience="public")
        self.display = cache(lambda lang: Display(schedule, settings, lang))
        self.public = cache(lambda lang: Display(schedule, public, lang))
        self.addresses: list[NamedNode] = []  # by position
        taken: set[NamedNode] = set()
        for node in self.schedule.order:
            given = _given_address(node)
            self.addresses.append(given if given and given not in taken else self._minted(node))
            taken.add(self.addresses[-1])

    def triples(self) -> Iterator[Triple]:
        for code in self.schedule.schemes:
            yield from _about(self._scheme(code), self._describe_scheme(code))
        for node in self.schedule.order:
            yield from _about(self.addresses[node.index], self._describe(node))

    def _scheme(self, code: str) -> NamedNode:
        return NamedNode(self.base + (f"{quote(code, '')}/" * (len(self.schedule.schemes) > 1)))

    def _minted(self, node: Node) -> NamedNode:
        return NamedNode(self._scheme(node.scheme.code).value + quote(node.number, ""))

    def _describe_scheme(self, code: str) -> Iterator[Statement]:
        yield "rdf:type", _term("skos:ConceptScheme")
        for (own, lang), title in self.schedule.titles.items():
            if own == code and (title := in_language(self.settings.title, lang) or title):
                yield "dct:title", _literal(title, lang)
        if code != GENERIC:
            yield "dct:conformsTo", NamedNode(SCHEME_CODES + quote(code, ""))

    def _describe(self, node: Node) -> Iterator[Statement]:
        scheme = self._scheme(node.scheme.code)
        yield "rdf:type", _term("skos:Concept")
        yield "skos:inScheme", scheme
        if not (node.is_unnumbered or node.is_term):
            yield "skos:notation", Literal(node.number)
        if node.notation.table and not node.is_term:
            yield "dct:isPartOf", Literal(node.notation.table)
        if node.parent:
            yield "skos:broader", self.addresses[node.parent.index]
        else:
            yield "skos:topConceptOf", scheme
        if node.is_invalid:
            yield "owl:deprecated", Literal(True)
        languages = sorted({each.lang for each in node.records} | {self.reader.lang})
        links = (self.display(lang).link(node) for lang in languages)
        for lang, caption in {link.lang: link.caption for link in links if link.caption}.items():
            yield "skos:prefLabel", _literal(caption, lang)
        for (name, lang), notes in self._notes(node, languages).items():
            yield from self._say(name, lang, notes, node)

    def _notes(self, node: Node, languages: list[str]) -> dict[tuple[str, str], list[Note]]:
        """By property and language, as a reader of that language gets them."""
        found: dict[tuple[str, str], list[Note]] = {}
        for lang in languages:
            notes = self.display(lang).notes(node)
            public = notes if self.reader.is_public else self._public_notes(node, lang)
            texts = {note.text for note in public}
            own = defaultdict(list)
            for note in notes:
                # With no catalogue, a generated reference would be English under another tag.
                if lang in self.catalogued or note.tag not in ("453", "553"):
                    own[_property(note, is_public=note.text in texts), note.lang].append(note)
            found |= {key: each for key, each in own.items() if key not in found or key[1] == lang}
        return found

    def _public_notes(self, node: Node, lang: str) -> list[Note]:
        display = self.public(lang)
        seen = display.schedule.classes.get(node.scheme.code, {}).get(node.number)
        return display.notes(seen) if seen else []

    def _say(self, name: str, lang: str, notes: list[Note], node: Node) -> Iterator[Statement]:
        if name == "skos:altLabel":
            yield from ((name, _literal(note.text, lang)) for note in notes)
            return
        texts = []
        for note in notes:
            relation = "skos:related" if name == "rdfs:seeAlso" else ""
            relation = "dct:isReplacedBy" if note.kind == "see" and node.is_invalid else relation
            links = [link for link in note.links if relation and self._is_apart(link, node)]
            links = links if name in _PUBLIC.values() else []
            is_bare = bool(links) and len(note.pieces) == 1
            if is_bare or relation == "skos:related":
                yield from ((relation, self.addresses[link.position]) for link in links)
            if not is_bare:
                texts.append(f"{note.label}: {note.text}" if note.kind == "note" else note.text)
        if texts:  # in one literal, since triples have no order
            yield name, _literal("\n\n".join(texts), lang)

    def _is_apart(self, link: Link, node: Node) -> bool:
        """SKOS forbids a concept to be related to one above it."""
        other = self.schedule.order[link.position]
        return node.is_invalid or not (other in node.ancestors() or node in other.ancestors())


def _property(note: Note, is_public: bool) -> str:
    """What the public may not see takes a property that is read back as a classifier's."""
    if note.kind == "history":
        return "skos:historyNote"
    return (is_public and _PUBLIC.get(note.variant or note.kind)) or "skos:editorialNote"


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
