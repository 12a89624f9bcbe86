"""A schedule as SKOS in Turtle. It is drawn from entries, so it holds what its reader may see."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from os.path import commonprefix
from typing import IO
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, serialize

from renderer.converting.notes import InAllLanguages, kind_of
from renderer.display.entry import Link, Note
from renderer.display.legend import about_scheme, scheme_title
from renderer.language.codes import SOURCE_LANGUAGE, UNDETERMINED
from renderer.note_kinds import NOTE_KINDS, STAFF_PROPERTY
from renderer.problems import Problem, problem
from renderer.readers.skos.graph import PREFIXES, SCHEME_CODES
from renderer.schedule.model import Schedule
from renderer.schedule.node import Node
from renderer.schemes.generic import GENERIC
from renderer.settings import Settings, in_language

_USED_PREFIXES = ("dct", "owl", "rdf", "scopenote", "skos", "vann", "xkos")
_PREFIXES = {name: PREFIXES[name] for name in _USED_PREFIXES}
_LABELS = ("skos:prefLabel", "skos:altLabel", "skos:hiddenLabel")
_SEE_ALSO = NOTE_KINDS["see-also"].written_to_skos
_PUBLIC_PROPERTIES = {kind.written_to_skos for kind in NOTE_KINDS.values() if kind.is_public}
_DEFAULT_BASE = "urn:scopenote:"

Statement = tuple[str, NamedNode | Literal]  # a property, and its value


def write_turtle(schedule: Schedule, settings: Settings, file: IO[bytes]) -> list[Problem]:
    """Returns any warning."""
    export = _Export(schedule, settings)
    serialize(export.triples(), file, RdfFormat.TURTLE, prefixes=_PREFIXES)
    return export.warnings()


class _Export:
    def __init__(self, schedule: Schedule, settings: Settings) -> None:
        self._settings = settings
        self._texts = InAllLanguages(schedule, settings)
        self._reader = self._texts.reader
        self._schedule = self._reader.schedule
        self._base = settings.base_uri or _DEFAULT_BASE
        # Other tools need a language on every text. That of the rest is the likeliest.
        self._languages = self._schedule.languages - {UNDETERMINED}
        self._usual_lang = min(self._languages) if len(self._languages) == 1 else self._reader.lang
        self._has_assumed_lang = False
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
            statements = _with_distinct_labels(list(self._describe_class(node)))
            yield from _about(self._addresses[node.index], statements)

    def warnings(self) -> list[Problem]:
        is_guess = self._has_assumed_lang and not self._languages
        return [problem("language-assumed", lang=self._usual_lang)] if is_guess else []

    def _literal(self, text: str, lang: str) -> Literal:
        self._has_assumed_lang |= lang == UNDETERMINED
        return Literal(text, language=self._usual_lang if lang == UNDETERMINED else lang)

    def _scheme_address(self, code: str) -> NamedNode:
        if len(self._schedule.schemes) == 1:
            return NamedNode(self._base)
        return NamedNode(f"{self._base}{quote(code, '')}/")

    def _new_address(self, node: Node) -> NamedNode:
        return NamedNode(self._scheme_address(node.scheme.code).value + quote(node.number, ""))

    def _namespace(self, code: str) -> str:
        """What the addresses of its classes start with. They may be those of another publisher."""
        ours = self._scheme_address(code).value
        nodes = [node for node in self._schedule.order if node.scheme.code == code]
        addresses = [self._addresses[node.index].value for node in nodes]
        shared = re.sub(r"[^/#:]*$", "", commonprefix(addresses))  # noqa: RUF071 (not paths)
        has_host = shared.count("/") >= 3  # as `http://example.org/` has
        return shared if has_host and not shared.startswith(ours) else ours

    def _describe_scheme(self, code: str) -> Iterator[Statement]:
        yield "rdf:type", _term("skos:ConceptScheme")
        yield "vann:preferredNamespaceUri", Literal(self._namespace(code))
        yield "vann:preferredNamespacePrefix", Literal("plan" if code == GENERIC else code)
        given = [lang for its_code, lang in self._schedule.titles if its_code == code]
        languages = [lang for lang in given if lang != UNDETERMINED] or [self._usual_lang]
        for lang in languages:
            yield from self._title_and_description(code, lang)
        if licence := about_scheme(self._reader, code, "licence"):
            try:
                yield "dct:license", NamedNode(licence)
            except ValueError:  # it is a statement, and no address
                yield "dct:rights", self._literal(licence, languages[0])
        for node in self._schedule.order:
            if node.scheme.code == code and not node.parent:
                yield "skos:hasTopConcept", self._addresses[node.index]
        if code != GENERIC:
            yield "dct:conformsTo", NamedNode(SCHEME_CODES + quote(code, ""))

    def _title_and_description(self, code: str, lang: str) -> Iterator[Statement]:
        """SkoHub needs both. Where the scheme has none, they are made from what we know of it."""
        reader = self._texts.notes_in(lang).reader
        our_lang = lang if lang in self._texts.translated else SOURCE_LANGUAGE
        titles = self._schedule.titles
        given = titles.get((code, lang)) or titles.get((code, UNDETERMINED))
        given = in_language(self._settings.title, lang) or given
        title = given or scheme_title(reader, code)
        for name in ("dct:title", "skos:prefLabel"):  # Skosify and Skosmos look for the second
            yield name, self._literal(title, lang if given else our_lang)

        about = self._schedule.about
        described = about.get((code, "description", lang)) or about.get(
            (code, "description", UNDETERMINED)
        )
        described = described or in_language(self._settings.credit, lang)
        if described:
            yield "dct:description", self._literal(described, lang)
        elif not any(key[:2] == (code, "description") for key in about):
            count = len(self._schedule.classes[code])
            ours = reader.phrases.ngettext(
                "A classification of {n} class.", "A classification of {n} classes.", count
            )
            yield "dct:description", self._literal(ours, our_lang)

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
        for child in self._schedule.children(node):
            yield "skos:narrower", self._addresses[child.index]
        if node.is_withheld:
            yield "scopenote:audience", Literal("classifier")
        if node.is_invalid:
            yield "owl:deprecated", Literal(True)
        captions = self._texts.captions(node)
        if self._usual_lang in captions:
            captions.pop(UNDETERMINED, None)  # a concept has one label in each language
        for lang, caption in captions.items():
            yield "skos:prefLabel", self._literal(caption, lang)
        for (name, lang), notes in self._texts.notes(node, _property).items():
            yield from self._statements(name, lang, notes, node)

    def _statements(
        self, name: str, lang: str, notes: list[Note], node: Node
    ) -> Iterator[Statement]:
        if name in _LABELS:
            for note in notes:
                yield name, self._literal(note.text, lang)
            return
        colon = self._texts.notes_in(lang).reader.phrases(": ")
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
                is_headed = note.kind == "note" or note.variant == "public"
                texts.append(note.label + colon + note.text if is_headed else note.text)
        if not texts:
            return
        text = "\n\n".join(texts)  # in one literal, since triples have no order
        yield name, self._literal(text, lang)
        if name == _SEE_ALSO:  # SKOS has no property for such a sentence, so others get a note
            label = notes[0].label + colon if notes[0].shows_label else ""
            yield "skos:note", self._literal(label + text, lang)

    def _may_relate(self, node: Node, link: Link) -> bool:
        """SKOS forbids a concept to be related to one above it."""
        other = self._schedule.order[link.position]
        return node.is_invalid or not (other in node.ancestors() or node in other.ancestors())


def _property(note: Note, is_public: bool) -> str:
    """What the public may not see takes a property that is read back as a classifier's."""
    kind = kind_of(note)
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


def _with_distinct_labels(statements: list[Statement]) -> list[Statement]:
    """SKOS forbids one text to be two kinds of label (its rule S13). The more visible is kept."""
    kinds: dict[object, str] = {}
    for kind in _LABELS:
        for name, value in statements:
            if name == kind:
                kinds.setdefault(value, kind)
    return [
        (name, value) for name, value in statements if name not in _LABELS or kinds[value] == name
    ]


def _about(subject: NamedNode, statements: Iterable[Statement]) -> Iterator[Triple]:
    return (Triple(subject, _term(name), value) for name, value in dict.fromkeys(statements))


@cache
def _term(name: str) -> NamedNode:
    prefix, _, rest = name.partition(":")
    return NamedNode(_PREFIXES[prefix] + rest)
