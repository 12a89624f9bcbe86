"""The notes of a concept. A property is public only if we know its whole address to be so."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from renderer.column_meanings import note_kind
from renderer.note_kinds import NOTE_KINDS
from renderer.readers import prose
from renderer.readers.plan_data import PlanClass, Remark
from renderer.readers.skos.graph import Literal, Properties, addresses, last_part, literals
from renderer.readers.skos.hierarchy import reference
from renderer.readers.skos.markup import from_markup, is_markup
from renderer.readers.skos.texts import Texts
from renderer.readers.statements import Stated

# The kind of note that each property holds, in the order in which they are shown.
_KINDS = {name: kind.name for kind in NOTE_KINDS.values() for name in kind.read_from_skos}
_REFERENCES = {"dct:isReplacedBy": "see", "skos:related": "see-also"}
# These are read elsewhere, or say again what another says.
_STRUCTURE = frozenset(
    """rdf:type skos:notation skos:prefLabel skosxl:prefLabel skos:broader skos:narrower
    skos:broaderTransitive skos:narrowerTransitive skos:inScheme skos:topConceptOf skos:member
    skos:memberList owl:deprecated dct:isPartOf scopenote:audience""".split()
)
# These are about the record of a concept, and not about its subject.
_HOUSEKEEPING = frozenset(
    "created modified issued date identifier publisher creator contributor source "
    "versionInfo status".split()
)


class NoteReader:
    def __init__(self, classes: Mapping[str, PlanClass], texts: Texts, stated: Stated) -> None:
        self._classes = classes
        self._texts = texts
        self._stated = stated
        self._stated_kinds: dict[str, str | None] = {}
        self.unknown: Counter[str] = Counter()  # the properties that only classifiers will see
        self.left_out: Counter[str] = Counter()  # links and dates, which are no text

    def remarks(self, properties: Properties, draft: PlanClass) -> list[Remark]:
        kinds = {name: kind for name, kind in _KINDS.items() if name in properties}
        kinds |= {name: "" for name in properties if name not in _KINDS and name not in _STRUCTURE}
        texts = {}
        for name in list(kinds):
            texts[name] = self._texts_of(name, properties, draft)
            kinds[name] = self._kind(name, kinds[name], has_text=bool(texts[name]))
        for_staff = {
            text.text.strip()
            for name, kind in kinds.items()
            if not (kind and NOTE_KINDS[kind].is_public)
            for text in texts[name]
        }
        said = [text.text for name in kinds if kinds[name] == "see-also" for text in texts[name]]

        remarks: list[Remark] = []
        terms: list[Remark] = []
        for name, kind in kinds.items():
            for text in texts[name] if kind else ():
                is_copy = name == "skos:note" and any(map(text.text.endswith, said))
                is_withheld = NOTE_KINDS[kind].is_public and text.text.strip() in for_staff
                if kind in ("index", "search"):
                    terms.append(Remark(kind, self._texts.lang(text), text.text))
                elif not (is_copy or is_withheld):
                    remarks += self._lines(kind, name, text)
        others = self._texts.other_labels(properties, draft.captions)
        terms += [Remark("index", self._texts.lang(label), label.text) for label in others]
        return [*remarks, *self._references(properties, " ".join(said)), *terms]

    def _texts_of(self, name: str, properties: Properties, draft: PlanClass) -> list[Literal]:
        if name in _KINDS and name != "rdfs:seeAlso":
            return self._texts.of(properties, name)
        if last_part(name) in _HOUSEKEEPING:
            return []
        # A link to another concept, or to a page, has a label too; but that is not its text.
        own = [text for text in literals(properties, name) if not text.datatype]
        if not own and last_part(name).endswith(("Note", "note")):
            own = self._texts.of(properties, name)
        return [text for text in own if text.text not in draft.captions.values()]

    def _kind(self, name: str, usual: str, has_text: bool) -> str:
        """Nothing for a property that is left out."""
        if name not in self._stated_kinds:
            meaning = self._stated.meaning(name)
            self._stated_kinds[name] = note_kind(meaning.name) if meaning else None
            self._stated.statements.mark_used(self._stated.statements_met([(name, None)]))
        stated = self._stated_kinds[name]
        if stated is not None:
            return stated
        if has_text and not usual:
            self.unknown[name] += 1
            return "unknown"
        if not has_text and name not in _REFERENCES and (not usual or name == "rdfs:seeAlso"):
            self.left_out[name] += name != "rdfs:label"
        return usual

    def _lines(self, kind: str, name: str, text: Literal) -> Iterator[Remark]:
        if is_markup(text.text):
            lines, links = from_markup(text.text, self._number_at)
        else:
            lines, links = prose.lines(text.text), set()
        heading = last_part(name) if kind in ("unknown", "public") else ""
        for line in lines:
            yield Remark(kind, self._texts.lang(text), line, heading, frozenset(links))

    def _references(self, properties: Properties, said: str) -> Iterator[Remark]:
        """`said` are its see-also sentences, which need no bare number beside them."""
        for name, kind in _REFERENCES.items():
            for address in addresses(properties, name):
                target = self._classes.get(address)
                if target is None:
                    self.left_out[name] += 1
                elif not (kind == "see-also" and _names(said, target.number)):
                    yield reference(kind, target)

    def _number_at(self, address: str) -> str | None:
        target = self._classes.get(address)
        return target.number if target and not target.is_unnumbered else None


def _names(text: str, number: str) -> bool:
    return number in text and bool(re.search(rf"(?<![\w.]){re.escape(number)}(?!\.?\w)", text))
