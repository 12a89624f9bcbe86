"""JSKOS is JSON-LD whose context is on the network. Its keys are fixed, so we need not fetch it."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from typing import Any

from renderer import limits
from renderer.problems import Place, failure
from renderer.readers.skos.graph import PREFIXES, Graph, Literal, Value

_SKOS_KEYS = (
    "notation prefLabel altLabel hiddenLabel scopeNote definition example note historyNote "
    "editorialNote changeNote broader narrower related inScheme topConceptOf member"
).split()
_TERMS_KEYS = "created modified issued identifier license publisher creator contributor".split()
_PROPERTIES = {
    **{key: f"skos:{key}" for key in _SKOS_KEYS},
    **{key: f"dct:{key}" for key in _TERMS_KEYS},
    "ancestors": "skos:broaderTransitive",
    "concepts": "scopenote:concepts",
    "topConcepts": "skos:hasTopConcept",
    "replacedBy": "dct:isReplacedBy",
    "deprecated": "owl:deprecated",
    "url": "dct:source",
}
_LINKS = frozenset(
    "broader narrower related inScheme topConceptOf member ancestors concepts topConcepts "
    "replacedBy license".split()
)
_MOST_COMPARED = 20  # a longer list of values is not searched for repeats


def is_jskos(items: list[Any]) -> bool:
    return any(
        isinstance(item, dict)
        and not isinstance(item.get("@context"), dict)
        and isinstance(item.get("prefLabel"), dict)
        and "@value" not in item["prefLabel"]
        for item in items
    )


def graph_of_jskos(items: list[Any], place: Place) -> Graph:
    reader = _Reader()
    try:
        for item in items:
            if isinstance(item, dict):
                reader.graph[reader.add(item)]["rdf:type"].append(PREFIXES["skos"] + "Concept")
    except RecursionError:
        raise failure("too-deep", place, limit=limits.HIERARCHY_DEPTH) from None
    return reader.graph


class _Reader:
    def __init__(self) -> None:
        self.graph: Graph = defaultdict(lambda: defaultdict(list))
        self._blanks = count()

    def add(self, item: dict[str, Any]) -> str:
        """Add an object, and those nested in it. Returns its address."""
        subject = str(item.get("uri") or f"_{next(self._blanks)}")
        for key, given in item.items():
            if key in ("uri", "@context"):
                continue
            values = self._values(key, given if isinstance(given, list) else [given])
            held = self.graph[subject]["rdf:type" if key == "type" else _PROPERTIES.get(key, key)]
            held += [value for value in values if len(held) > _MOST_COMPARED or value not in held]
        if "concepts" in item or "topConcepts" in item:
            self.graph[subject]["rdf:type"].append(PREFIXES["skos"] + "ConceptScheme")
        return subject

    def _values(self, key: str, given: list[Any]) -> list[Value]:
        if key in _LINKS:
            return [self.add(item) for item in given if isinstance(item, dict)]
        if key == "type":
            return list(map(str, given))
        return [literal for item in given for literal in _literals(item)]


def _literals(value: object) -> Iterator[Literal]:
    """A text, or an object with a text or a list of texts for each language."""
    if isinstance(value, dict):
        for lang, texts in value.items():
            for text in texts if isinstance(texts, list) else [texts]:
                if isinstance(text, str) and text and not lang.endswith("-") and lang != "uri":
                    yield Literal(text, lang)
    elif isinstance(value, bool):
        yield Literal(str(value).lower(), datatype="boolean")
    elif value is not None:
        yield Literal(str(value))
