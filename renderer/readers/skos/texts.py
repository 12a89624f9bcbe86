"""The texts of a resource, by language. A text may be a resource itself, and may have expired."""

import datetime
from collections import defaultdict
from collections.abc import Sequence

from renderer.language.codes import UNDETERMINED, is_language, language_code
from renderer.readers.skos.concepts import schemes_in
from renderer.readers.skos.graph import (
    Graph,
    Literal,
    Properties,
    Value,
    addresses,
    last_part,
    literals,
)

# Where a note or a label that is a resource keeps its text, the richest first.
_HOLDERS = (
    "eurovoc:noteLiteral",
    "skosxl:literalForm",
    "rdf:value",
    "xkos:plainText",
    "rdfs:comment",
    "rdfs:label",
)
_LANGUAGES = ("dct:language", "dc:language")
_LABELS = ("skos:prefLabel", "skosxl:prefLabel")


def declared_language(graph: Graph) -> str:
    """The one language that its schemes declare, as a code or as an address that ends in one."""
    codes: set[str] = set()
    for scheme in schemes_in(graph):
        codes.update(text.text for text in literals(graph[scheme], *_LANGUAGES))
        codes.update(map(last_part, addresses(graph[scheme], *_LANGUAGES)))
    languages = {language_code(code.lower()) for code in codes}
    if len(languages) != 1:
        return UNDETERMINED
    (language,) = languages
    return language if is_language(language) else UNDETERMINED


class Texts:
    def __init__(self, graph: Graph, usual_lang: str, regions: Sequence[str]) -> None:
        """`usual_lang` is that of a text with no tag. `regions` are asked for, such as `fr-ca`."""
        self._graph = graph
        self._usual_lang = usual_lang
        self._regions = regions
        self._today = datetime.date.today().isoformat()
        self.expired = 0

    def of(self, properties: Properties, *names: str) -> list[Literal]:
        """Where a text is given for a region that is asked for, other regions' are left out."""
        texts = self._all(properties, names)
        asked = {text.lang for text in texts}.intersection(self._regions)
        if asked:
            served = set(map(language_code, asked))
            texts = [
                text
                for text in texts
                if text.lang in asked or "-" not in text.lang or self.lang(text) not in served
            ]
        return texts

    def lang(self, text: Literal) -> str:
        return language_code(text.lang) if text.lang else self._usual_lang

    def labels(self, properties: Properties, *names: str) -> dict[str, str]:
        """One text for each language: of the region asked for, or of none, or else the first."""
        by_language: dict[str, list[Literal]] = defaultdict(list)
        for text in self._all(properties, names or _LABELS):
            by_language[self.lang(text)].append(text)
        return {lang: max(texts, key=self._merit).text for lang, texts in by_language.items()}

    def other_labels(self, properties: Properties, chosen: dict[str, str]) -> list[Literal]:
        """The plain labels that `labels` passed over, such as another region's."""
        labels = literals(properties, "skos:prefLabel")
        return [label for label in labels if label.text != chosen.get(self.lang(label))]

    def _merit(self, text: Literal) -> tuple[bool, bool]:
        return text.lang in self._regions, "-" not in text.lang

    def _all(self, properties: Properties, names: Sequence[str]) -> list[Literal]:
        texts: list[Literal] = []
        for name in names:
            for value in properties.get(name, ()):
                texts += self._in(value)
        return [
            text._replace(lang=text.lang.lower()) if "-" in text.lang else text for text in texts
        ]

    def _in(self, value: Value) -> Sequence[Literal]:
        if isinstance(value, Literal):
            return (value,)
        resource = self._graph.get(value, {})
        if any(end.text[:10] < self._today for end in literals(resource, "insee:validUntil")):
            self.expired += 1
            return ()
        stated = [lang.text for lang in literals(resource, *_LANGUAGES)]
        tagged = [text.lang for text in literals(resource, *_HOLDERS) if text.lang]
        lang = next(iter(stated + tagged), "")
        texts = next((found for name in _HOLDERS if (found := literals(resource, name))), [])
        return [Literal(text.text, text.lang or lang) for text in texts]
